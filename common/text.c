#include "common/text.h"

#include <ctype.h>
#include <iconv.h>

static bool begins_with(bytes raw, const char *mark, size_t length) {
    return raw.length >= length && memcmp(raw.data, mark, length) == 0;
}

/* Zip, gzip, xz, Zstandard or bzip2. */
static bool is_archive(bytes raw) {
    return begins_with(raw, "PK\3\4", 4) || begins_with(raw, "\x1F\x8B", 2) ||
           begins_with(raw, "\xFD\x37zXZ", 5) || begins_with(raw, "\x28\xB5\x2F\xFD", 4) ||
           (begins_with(raw, "BZh", 3) && raw.length >= 10 && !memcmp(raw.data + 4, "1AY&SY", 6));
}

/* By the byte-order mark, or by where the zero bytes of plain letters fall. */
static const char *wide_encoding(bytes raw) {
    if (begins_with(raw, "\xFF\xFE\0\0", 4) || begins_with(raw, "\0\0\xFE\xFF", 4))
        return "UTF-32";
    if (begins_with(raw, "\xFF\xFE", 2) || begins_with(raw, "\xFE\xFF", 2))
        return "UTF-16";
    if (raw.length >= 4 && !raw.data[0] != !raw.data[1] && !raw.data[0] == !raw.data[2])
        return raw.data[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

/* The length of the valid UTF-8 character at `text`, or 0. */
static size_t character_length(const char *text) {
    const unsigned char *u = (const unsigned char *)text;
    if (u[0] < 0x80)
        return 1;
    const size_t length = u[0] < 0xC2 || u[0] > 0xF4 ? 0 : 2U + (u[0] >= 0xE0) + (u[0] >= 0xF0);
    for (size_t k = 1; k < length; k++)
        if ((u[k] & 0xC0) != 0x80)
            return 0;
    const bool out_of_range = (u[0] == 0xE0 && u[1] < 0xA0) || (u[0] == 0xED && u[1] > 0x9F) ||
                              (u[0] == 0xF0 && u[1] < 0x90) || (u[0] == 0xF4 && u[1] > 0x8F);
    return out_of_range ? 0 : length;
}

static bool is_plain(char letter) {
    return (letter >= ' ' && letter <= '~') || letter == '\n' || letter == '\t';
}

static bool is_utf8(bytes raw) {
    for (size_t at = 0, length = 0; at < raw.length; at += length) {
        length = is_plain(raw.data[at]) ? 1 : character_length(raw.data + at);
        if (length == 0)
            return false;
    }
    return true;
}

static bool convert(arena *memory, const char *encoding, bytes *text, fault *why) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return fail(why, "this system cannot convert from %s", encoding);
    size_t room = 3 * text->length;
    char *const converted = NEW(memory, char, room + 1);
    char *out = converted;
    const bool done = iconv(converter, &text->data, &text->length, &out, &room) != (size_t)-1;
    iconv_close(converter);
    *text = (bytes){converted, (size_t)(out - converted)};
    return done || fail(why,
                        "this is neither UTF-8 nor valid %s; if it is text in another code page, "
                        "save it as UTF-8",
                        encoding);
}

/* Whether decoding would change nothing. Blocks of a fixed length let the compiler vectorise. */
static bool is_all_plain(bytes raw) {
    enum { BLOCK = 256 };
    unsigned char others = 0;
    size_t at = 0;
    for (; !others && at + BLOCK <= raw.length; at += BLOCK)
        for (size_t k = 0; k < BLOCK; k++)
            others |= !is_plain(raw.data[at + k]);
    for (; !others && at < raw.length; at++)
        others |= !is_plain(raw.data[at]);
    return !others;
}

static char *normalised(arena *memory, bytes text) {
    static const struct {
        const char *from, *to;
    } swaps[] = {{"\r\r\n", "\n"},     {"\r\n", "\n"},        {"\r", "\n"},
                 {"\xEF\xBB\xBF", ""}, {"\xE2\x80\x8B", ""},  {"\x1A", ""},
                 {"\xC2\xA0", " "},    {"\xE2\x80\xAF", " "}, {"\xE2\x88\x92", "-"}};
    char *const clean = NEW(memory, char, text.length + 1);
    char *out = clean;
    for (const char *in = text.data; *in;) {
        size_t k = is_plain(*in) ? COUNT_OF(swaps) : 0;
        while (k < COUNT_OF(swaps) && strncmp(in, swaps[k].from, strlen(swaps[k].from)) != 0)
            k++;
        if (k == COUNT_OF(swaps)) {
            *out++ = *in++;
        } else {
            out = stpcpy(out, swaps[k].to);
            in += strlen(swaps[k].from);
        }
    }
    return clean;
}

/* No byte says which code page a file is in. */
static bool needs_code_page(bytes raw) {
    return !wide_encoding(raw) && !is_utf8(raw);
}

char *text_decode(arena *memory, bytes raw, fault *why) {
    const char *encoding = needs_code_page(raw) ? "WINDOWS-1252" : wide_encoding(raw);
    if (is_archive(raw)) {
        fault_set(why, "this is a compressed file or a workbook: unpack it, or save it as text");
        return NULL;
    }
    if (encoding && !convert(memory, encoding, &raw, why))
        return NULL;
    while (raw.length > 0 && raw.data[raw.length - 1] == '\0')
        raw.length--;
    if (strlen(raw.data) < raw.length) {
        fault_set(why, "this is not text: byte %zu is zero", strlen(raw.data) + 1);
        return NULL;
    }
    return normalised(memory, raw);
}

/* Quotes the first word that depends on the code page. NULL if none does. */
static const char *code_page_note(arena *memory, const char *path, const char *text) {
    enum { MOST_QUOTED = 60 };
    static const char separators[] = " \t\n,;|=\"";
    const char *word = text, *at = text;
    size_t line = 1;
    for (; *at && (unsigned char)*at < 0x80; at++) {
        line += *at == '\n';
        word = strchr(separators, *at) ? at + 1 : word;
    }
    if (!*at)
        return NULL;
    return pool_format(
        memory,
        "%s:%zu: the file is not UTF-8, so it was read in the code page Windows-1252; if '%s' is "
        "garbled, save the file as UTF-8",
        path, line,
        text_printable(memory,
                       pool_copy(memory, word, fewer(strcspn(word, separators), MOST_QUOTED))));
}

char *text_read(arena *memory, const char *path, fault *why) {
    return text_read_noting(memory, path, NULL, why);
}

char *text_read_noting(arena *memory, const char *path, const char **note, fault *why) {
    bytes raw;
    if (note)
        *note = NULL;
    if (!file_read(memory, path, &raw, why))
        return NULL;
    if (is_all_plain(raw))
        return raw.data;
    char *text = text_decode(memory, raw, why);
    if (!text)
        fault_prefix(why, "%s", path);
    else if (note && needs_code_page(raw))
        *note = code_page_note(memory, path, text);
    return text;
}

char *text_next_line(char **rest) {
    char *line = *rest;
    if (!*line)
        return NULL;
    char *end = strchrnul(line, '\n');
    *rest = end + (*end != '\0');
    *end = '\0';
    return line;
}

char *text_trim(char *text) {
    while (isspace((unsigned char)*text))
        text++;
    for (size_t length = strlen(text); length > 0 && isspace((unsigned char)text[length - 1]);
         length--)
        text[length - 1] = '\0';
    return text;
}

const char *text_printable(arena *memory, const char *text) {
    char *const copy = pool_copy(memory, text, strlen(text));
    for (char *at = copy; *at;) {
        const size_t length = character_length(at);
        if (length == 0 || iscntrl((unsigned char)*at))
            *at = isspace((unsigned char)*at) ? ' ' : '?';
        at += length ? length : 1;
    }
    return copy;
}

static int key_letter(char letter) {
    return letter == '-' || letter == ' ' ? '_' : tolower((unsigned char)letter);
}

bool text_same_key(const char *a, const char *b) {
    while (*a && key_letter(*a) == key_letter(*b))
        a++, b++;
    return *a == *b;
}
