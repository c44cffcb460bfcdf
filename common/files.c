#include "common/files.h"

#include "common/gzip.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xxhash.h>

static bool read_whole(arena *memory, int in, bytes *content, fault *why) {
    const size_t limit = (size_t)MAX_FILE_MEGABYTES << 20;
    struct stat status;
    size_t capacity =
        fstat(in, &status) == 0 && status.st_size > 0 ? (size_t)status.st_size + 1 : 4096;
    for (*content = (bytes){0}; capacity <= limit + 1; capacity *= 2) {
        char *larger = NEW(memory, char, capacity + 1);
        if (content->data)
            memcpy(larger, content->data, content->length);
        content->data = larger;
        while (content->length < capacity) {
            const ssize_t got = read(in, larger + content->length, capacity - content->length);
            if (got == 0 || (got < 0 && errno != EINTR))
                return got == 0 || fail(why, "%s", strerror(errno));
            content->length += got > 0 ? (size_t)got : 0;
        }
    }
    return fail(why, "the file is larger than the limit of %d MB", MAX_FILE_MEGABYTES);
}

static bool read_raw(arena *memory, const char *path, bytes *content, fault *why) {
    const int in = open(path, O_RDONLY | O_CLOEXEC);
    if (in < 0)
        return fail(why, "%s", strerror(errno));
    const bool done = read_whole(memory, in, content, why);
    close(in);
    return done;
}

bool file_read(arena *memory, const char *path, bytes *content, fault *why) {
    return (read_raw(memory, path, content, why) &&
            (!is_gzip(*content) || gzip_unpack(memory, content, MAX_FILE_MEGABYTES, why))) ||
           fail_within(why, "cannot read %s", path);
}

bool file_is_packed(const char *path) {
    char start[2];
    FILE *in = fopen(path, "rbe");
    if (!in)
        return false;
    const bool is_packed = is_gzip((bytes){start, fread(start, 1, sizeof start, in)});
    fclose(in);
    return is_packed;
}

static bool write_plainly(const char *path, const char *data, size_t length) {
    const int out = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (out < 0)
        return false;
    while (length > 0) {
        const ssize_t written = write(out, data, length);
        if (written < 0 && errno == EINTR)
            continue;
        if (written <= 0)
            break;
        data += written;
        length -= (size_t)written;
    }
    return close(out) == 0 && length == 0;
}

bool file_write(const char *path, const char *data, size_t length, fault *why) {
    arena scratch = {0};
    struct stat status;
    const bool in_place = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    const char *first =
        in_place ? path : pool_format(&scratch, "%s.%ld.partial", path, (long)getpid());
    const bool done = write_plainly(first, data, length) && (in_place || rename(first, path) == 0);
    if (!done)
        fault_set(why, "cannot write %s: %s", path, strerror(errno));
    if (!done && !in_place)
        unlink(first);
    arena_free(&scratch);
    return done;
}

bool file_write_draft(const char *path, draft *d, fault *why) {
    draft_close(d);
    const bool done = file_write(path, d->text, d->length, why);
    free(d->text);
    return done;
}

bool file_overwrite_draft(const char *path, draft *d, fault *why) {
    draft_close(d);
    const bool done = write_plainly(path, d->text, d->length) ||
                      fail(why, "cannot write %s: %s", path, strerror(errno));
    free(d->text);
    return done;
}

bool file_copy(const char *from, const char *to, fault *why) {
    arena scratch = {0};
    bytes content;
    struct stat status;
    const char *folder = path_folder(&scratch, to);
    const bool done =
        (read_raw(&scratch, from, &content, why) || fail_within(why, "cannot read %s", from)) &&
        (folder_exists(folder) || folder_create(folder, why)) &&
        file_write(to, content.data, content.length, why);
    if (done && stat(from, &status) == 0 && status.st_mode & S_IXUSR)
        chmod(to, (status.st_mode & 0777) | S_IWUSR);
    arena_free(&scratch);
    return done;
}

bool file_set_aside(const char *path, fault *why) {
    arena scratch = {0};
    const char *aside = pool_format(&scratch, "%s.kept", path);
    for (int copy = 2; file_exists(aside); copy++)
        aside = pool_format(&scratch, "%s.kept%d", path, copy);
    const bool done =
        rename(path, aside) == 0 || fail(why, "cannot rename %s: %s", path, strerror(errno));
    if (done)
        fprintf(stderr, "wolfebench: note: %s would have been replaced, so it is now %s\n", path,
                aside);
    arena_free(&scratch);
    return done;
}

bool is_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool folder_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

const char *program_on_path(arena *memory, const char *name) {
    const char *rest = getenv("PATH");
    for (rest = rest ? rest : "/usr/bin:/bin"; *rest; rest += *rest == ':') {
        const size_t length = strcspn(rest, ":");
        const char *path = path_join(memory, length ? pool_copy(memory, rest, length) : ".", name);
        if (access(path, X_OK) == 0 && !folder_exists(path))
            return path_absolute(memory, path);
        rest += length;
    }
    return NULL;
}

const char *temporary_folder(void) {
    const char *folder = getenv("TMPDIR");
    return folder && *folder ? folder : "/tmp";
}

bool folder_create(const char *path, fault *why) {
    arena scratch = {0};
    char *partial = pool_format(&scratch, "%s/", path);
    bool done = true;
    for (char *slash = strchr(partial + 1, '/'); slash && done; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0) {
            const int cause = errno;
            done = folder_exists(partial) ||
                   fail(why, "cannot create the folder %s: %s", partial, strerror(cause));
        }
        *slash = '/';
    }
    arena_free(&scratch);
    return done;
}

const char *path_join(arena *memory, const char *folder, const char *path) {
    if (path[0] == '/' || strcmp(folder, ".") == 0)
        return path;
    return pool_format(memory, "%s%s%s", folder, path_ends_with(folder, "/") ? "" : "/", path);
}

const char *path_absolute(arena *memory, const char *path) {
    char *folder = getcwd(NULL, 0);
    const char *whole = folder ? path_join(memory, folder, path) : path;
    free(folder);
    return whole;
}

const char *path_folder(arena *memory, const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? pool_copy(memory, path, slash == path ? 1 : (size_t)(slash - path)) : ".";
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_inside(const char *path, const char *folder) {
    const size_t length = strlen(folder);
    return strncmp(path, folder, length) == 0 && path[length] == '/' ? path + length + 1 : NULL;
}

bool path_ends_with(const char *path, const char *ending) {
    const size_t length = strlen(path), tail = strlen(ending);
    return length >= tail && strcasecmp(path + length - tail, ending) == 0;
}

const char *path_without_gz(arena *memory, const char *path) {
    return path_ends_with(path, ".gz") ? pool_copy(memory, path, strlen(path) - 3) : path;
}

const char *digest_of(arena *memory, const void *data, size_t length) {
    const XXH128_hash_t hash = XXH3_128bits(data, length);
    return pool_format(memory, "%016" PRIx64 "%016" PRIx64, hash.high64, hash.low64);
}

const char *file_digest(arena *memory, const char *path, fault *why) {
    arena scratch = {0};
    bytes content;
    const char *digest = file_read(&scratch, path, &content, why)
                             ? digest_of(memory, content.data, content.length)
                             : NULL;
    arena_free(&scratch);
    return digest;
}

uint64_t hash_of(const char *text) {
    return XXH3_64bits(text, strlen(text));
}

const char *embedded_text(const char *path) {
    for (const embedded_file *file = embedded_files; file->path; file++)
        if (strcmp(file->path, path) == 0)
            return (const char *)file->text;
    return NULL;
}
