#include "common/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

enum {
    GZIP_WINDOW = 16 + MAX_WBITS, /* zlib's way of asking for the gzip wrapper */
    BEST_RATIO = 1032             /* deflate cannot pack any tighter */
};

bool is_gzip(bytes content) {
    return content.length >= 2 && memcmp(content.data, "\x1F\x8B", 2) == 0;
}

/* A file ends with the size of its last member, which is usually the only one. */
static size_t likely_size(bytes packed, size_t limit) {
    size_t size = 0;
    for (size_t k = 1; k <= 4 && k <= packed.length; k++)
        size = size << 8 | (unsigned char)packed.data[packed.length - k];
    return size <= limit && size / BEST_RATIO <= packed.length ? size : 0;
}

/* Tapes and some tools pad a file with zeros. */
static bool has_more_input(z_stream *stream) {
    while (stream->avail_in > 0 && *stream->next_in == 0)
        stream->next_in++, stream->avail_in--;
    return stream->avail_in > 0;
}

/* Fills `room`, and only counts the bytes beyond it, until their `total` passes the limit. */
static bool inflate_into(bytes packed, bytes room, size_t limit, size_t *total, fault *why) {
    Bytef overflow[1 << 15];
    z_stream stream = {.next_in = (const Bytef *)packed.data, .avail_in = (uInt)packed.length};
    int status = inflateInit2(&stream, GZIP_WINDOW);
    for (*total = 0; status == Z_OK && *total <= limit;) {
        const bool fits = *total < room.length;
        const size_t space = fits ? room.length - *total : sizeof overflow;
        stream.next_out = fits ? (Bytef *)room.data + *total : overflow;
        stream.avail_out = (uInt)space;
        status = inflate(&stream, Z_NO_FLUSH);
        *total += space - stream.avail_out;
        if (status == Z_STREAM_END && has_more_input(&stream))
            status = inflateReset(&stream);
    }
    if (status == Z_MEM_ERROR)
        out_of_memory();
    const bool is_sound = status == Z_OK || status == Z_STREAM_END;
    if (status == Z_BUF_ERROR)
        fault_set(why, "the gzip file is cut off");
    else if (!is_sound)
        fault_set(why, "the gzip file is damaged (%s)", stream.msg ? stream.msg : zError(status));
    inflateEnd(&stream);
    return is_sound;
}

bool gzip_unpack(arena *memory, bytes *content, size_t most_megabytes, fault *why) {
    const size_t limit = most_megabytes << 20;
    size_t total = likely_size(*content, limit);
    bytes room;
    do {
        room = (bytes){NEW(memory, char, total + 1), total};
        if (!inflate_into(*content, room, limit, &total, why))
            return false;
        if (total > limit)
            return fail(why, "unpacked, the file is larger than the limit of %zu MB",
                        most_megabytes);
    } while (total > room.length);
    *content = (bytes){room.data, total};
    return true;
}

bytes gzip_pack(arena *memory, bytes content) {
    z_stream stream = {.next_in = (const Bytef *)content.data, .avail_in = (uInt)content.length};
    if (deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, GZIP_WINDOW, MAX_MEM_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        out_of_memory();
    stream.avail_out = (uInt)deflateBound(&stream, content.length);
    char *packed = NEW(memory, char, stream.avail_out + 1);
    stream.next_out = (Bytef *)packed;
    deflate(&stream, Z_FINISH);
    deflateEnd(&stream);
    return (bytes){packed, stream.total_out};
}

bytes gzip_peek(arena *memory, const char *path, unsigned most) {
    bytes start = {NEW(memory, char, most + 1), 0};
    gzFile in = gzopen(path, "rbe");
    const int length = in ? gzread(in, start.data, most) : 0;
    start.length = length > 0 ? (size_t)length : 0;
    if (in)
        gzclose(in);
    return start;
}
