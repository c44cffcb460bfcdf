/* Whole files in and out. */
#ifndef WB_FILES_H
#define WB_FILES_H

#include "common/pool.h"

#include <stdint.h>

enum { MAX_FILE_MEGABYTES = 512 };

/* Followed by a 0 byte that `length` does not count. */
typedef struct bytes {
    char *data;
    size_t length;
} bytes;

/* Unpacks a gzip file, whatever its name. The limit applies to the unpacked bytes too. */
bool file_read(arena *memory, const char *path, bytes *content, fault *why);
bool file_is_packed(const char *path);

/* Writes beside the file and renames, so that a reader or a crash never meets half of one.
 * A path that is no plain file, such as /dev/stdout, is written in place. */
bool file_write(const char *path, const char *data, size_t length, fault *why);
/* Ends the draft and writes it. */
bool file_write_draft(const char *path, draft *d, fault *why);
/* The same in place, which is cheaper, and may leave half a file. */
bool file_overwrite_draft(const char *path, draft *d, fault *why);

/* Byte for byte, and executable if the original is. Creates the folder of `to`. */
bool file_copy(const char *from, const char *to, fault *why);

/* Renames it to NAME.kept, and says so. */
bool file_set_aside(const char *path, fault *why);

bool file_exists(const char *path);
bool folder_exists(const char *path);
/* Whether both exist and are one file or folder. */
bool is_same_file(const char *a, const char *b);
/* The absolute path of a program on the PATH, or NULL. */
const char *program_on_path(arena *memory, const char *name);
/* $TMPDIR, or /tmp. */
const char *temporary_folder(void);
/* With its parents. */
bool folder_create(const char *path, fault *why);

/* `path` as it is if absolute, or else inside `folder`. */
const char *path_join(arena *memory, const char *folder, const char *path);
/* From the working folder. */
const char *path_absolute(arena *memory, const char *path);
const char *path_folder(arena *memory, const char *path);
const char *path_name(const char *path);
/* What follows the folder in the path, or NULL if the path does not begin with it. */
const char *path_inside(const char *path, const char *folder);
/* Ignoring letter case. */
bool path_ends_with(const char *path, const char *ending);
const char *path_without_gz(arena *memory, const char *path);

/* 128 bits of xxHash in hexadecimal. */
const char *digest_of(arena *memory, const void *data, size_t length);
/* That of the file's content, or NULL. */
const char *file_digest(arena *memory, const char *path, fault *why);
uint64_t hash_of(const char *text);

/* A file of data/ or plots/ that is built into the program, or NULL. */
const char *embedded_text(const char *path);

typedef struct embedded_file {
    const char *path;
    const unsigned char *text;
} embedded_file;
extern const embedded_file embedded_files[];

#endif
