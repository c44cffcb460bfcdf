/* Numbers names in the order of their arrival, with constant-time look-up. */
#ifndef WB_NAME_INDEX_H
#define WB_NAME_INDEX_H

#include "common/pool.h"

#include <stdint.h>

#define NO_NAME SIZE_MAX

typedef struct name_index {
    word_list names;
    size_t *slots;   /* a name's number plus 1, or 0 */
    size_t capacity; /* a power of two */
} name_index;

size_t name_find(const name_index *index, const char *name);
/* The name is new, and is not copied. Returns its number. */
size_t name_add(arena *memory, name_index *index, const char *name);
/* Adds the name if it is new. Returns its number either way. */
size_t name_intern(arena *memory, name_index *index, const char *name);

#endif
