/* The adapter for zlib. */
#ifndef WB_GZIP_H
#define WB_GZIP_H

#include "common/files.h"

/* By the first two bytes. */
bool is_gzip(bytes content);

/* Replaces the content by that of all its members. Fails on damage, and past `most_megabytes`. */
bool gzip_unpack(arena *memory, bytes *content, size_t most_megabytes, fault *why);

/* The same content always gives the same bytes. */
bytes gzip_pack(arena *memory, bytes content);

/* The first bytes of a file, packed or not. None if it cannot be read. */
bytes gzip_peek(arena *memory, const char *path, unsigned most);

#endif
