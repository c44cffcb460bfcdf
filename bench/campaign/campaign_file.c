/* A campaign's INI text, line by line. */
#include "bench/campaign/campaign.h"
#include "common/text.h"

#include <ctype.h>

enum { LONGEST_LINE = 16000 };

typedef struct ini_reading {
    arena *memory;
    campaign *c;
    const char *where; /* the file and line */
    block *current;    /* NULL before the first section */
} ini_reading;

static bool open_section(ini_reading *r, const char *line) {
    const char *name = text_trim(pool_copy(r->memory, line + 1, strcspn(line + 1, "]")));
    if (text_same_key(name, "campaign")) {
        r->current = &r->c->defaults;
    } else {
        APPEND(r->memory, r->c->blocks,
               (block){.name = text_printable(r->memory, name), .where = r->where});
        r->current = &r->c->blocks.items[r->c->blocks.count - 1];
    }
    return strchr(line, ']') != NULL;
}

/* The first ';' or '#' that follows a blank outside double quotes, or else the end. */
static const char *comment_in(const char *text) {
    const char *at = text;
    for (; *at; at++) {
        if (at > text && strchr(";#", *at) && isspace((unsigned char)at[-1]))
            break;
        if (*at == '"' && strchr(at + 1, '"'))
            at = strchr(at + 1, '"');
    }
    return at;
}

/* Prose has blanks between its words, and a comment's '#' has one after it. */
static bool looks_like_a_value(arena *memory, const char *comment, bool is_name) {
    if (comment[0] == '#' && !is_name)
        return comment[1] && !strchr(" \t#", comment[1]);
    size_t words = 0;
    char *rest = NULL;
    for (char *piece = strtok_r(pool_format(memory, "%s", comment + 1), ",;", &rest); piece;
         piece = strtok_r(NULL, ",;", &rest)) {
        piece = text_trim(piece);
        if (strpbrk(piece, " \t") && !(comment[0] == '#' && comment[1] != ' '))
            return false;
        words += *piece != '\0';
    }
    return words > 0;
}

/* `written` is the setting's value with its quotes and comment. */
static void weigh_comment(ini_reading *r, const setting *s, const char *written) {
    const char *mark = comment_in(written), *end = mark;
    if (!*mark || (*mark == '#' && written[0] == '"'))
        return;
    /* A plain comment may still follow. */
    do
        end = comment_in(end);
    while (*end == ';' || (*end && end[1] && !isspace((unsigned char)end[1])));
    doubtful_comment doubt = {
        .where = s->where,
        .text = text_trim(pool_copy(r->memory, mark, (size_t)(end - mark))),
        .whole = text_trim(pool_copy(r->memory, written, (size_t)(end - written)))};
    if (!looks_like_a_value(r->memory, doubt.text, text_same_key(s->key, "name")))
        return;
    if (is_list_key(s->key))
        APPEND(r->memory, r->c->doubts, doubt);
    else
        note_comment(&doubt, false);
}

static bool take_setting(ini_reading *r, char *line) {
    static const char *const singulars[] = {"problem", "solver", "plugin"};
    char *sign = strpbrk(line, "=:");
    if (!sign || sign > comment_in(line))
        return false;
    *sign = '\0';
    const char *key = text_trim(line), *rest = text_trim(sign + 1);
    setting s = {.key = pool_format(r->memory, "%s", key),
                 .value = text_trim(pool_copy(r->memory, rest, (size_t)(comment_in(rest) - rest))),
                 .where = pool_format(r->memory, "%s: %s", r->where, key)};
    const size_t length = strlen(s.value);
    if (length >= 2 && s.value[0] == '"' && strchr(s.value + 1, '"') == s.value + length - 1)
        s.value = pool_copy(r->memory, s.value + 1, length - 2);
    for (size_t k = 0; k < COUNT_OF(singulars); k++)
        if (text_same_key(key, singulars[k]))
            s.key = pool_format(r->memory, "%ss", singulars[k]);
    weigh_comment(r, &s, rest);
    block *b = r->current ? r->current : &r->c->defaults;
    APPEND(r->memory, b->settings, s);
    return true;
}

static bool read_line(ini_reading *r, char *line, fault *why) {
    if (strlen(line) > LONGEST_LINE)
        return fail(why, "%s: the line is longer than %d bytes; repeat the key on a new line",
                    r->where, LONGEST_LINE);
    const bool is_title = !r->current && line[0] != '[' && !strchr(line, '=');
    return !*line || strchr(";#", line[0]) || is_title ||
           (line[0] == '[' ? open_section(r, line) : take_setting(r, line)) ||
           fail(why, "%s: expected [section] or key = value", r->where);
}

bool campaign_parse(arena *memory, char *text, const char *path, campaign *c, fault *why) {
    const char *file = path_name(path);
    *c = (campaign){
        .name = pool_copy(memory, file, strlen(file) - (path_ends_with(file, ".ini") ? 4 : 0)),
        .text = pool_copy(memory, text, strlen(text)),
        .path = path,
        .folder = path_folder(memory, path),
        .defaults = {.name = "campaign", .where = path}};
    ini_reading r = {.memory = memory, .c = c};
    size_t number = 0;
    for (char *line = text_next_line(&text); line; line = text_next_line(&text)) {
        r.where = pool_format(memory, "%s:%zu", path, ++number);
        if (!read_line(&r, text_trim(line), why))
            return false;
    }
    const setting *folder = campaign_find(c, &c->defaults, "folder");
    c->folder = folder ? path_join(memory, c->folder, folder->value) : c->folder;
    int64_t format = CAMPAIGN_FORMAT;
    return campaign_integer(c, &c->defaults, "format", 1, INT32_MAX, &format, why) &&
           (format <= CAMPAIGN_FORMAT ||
            fail(why, "%s has format version %lld, but this release reads up to %d", path,
                 (long long)format, CAMPAIGN_FORMAT));
}

bool campaign_read(arena *memory, const char *path, campaign *c, fault *why) {
    const char *name = path_ends_with(path, ".ini") ? path : pool_format(memory, "%s.ini", path);
    const char *built_in = embedded_text(pool_format(memory, "data/%s", name));
    const bool is_file = file_exists(path) && !folder_exists(path);
    const char *note = NULL;
    char *text = built_in && !is_file ? pool_copy(memory, built_in, strlen(built_in))
                                      : text_read_noting(memory, path, &note, why);
    if (note)
        fprintf(stderr, "wolfebench: note: %s\n", note);
    return text && campaign_parse(memory, text, path, c, why);
}
