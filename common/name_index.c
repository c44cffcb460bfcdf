#include "common/name_index.h"

#include "common/files.h"

static size_t *slot_for(const name_index *index, const char *name) {
    size_t place = hash_of(name) & (index->capacity - 1);
    while (index->slots[place] && strcmp(index->names.items[index->slots[place] - 1], name) != 0)
        place = (place + 1) & (index->capacity - 1);
    return &index->slots[place];
}

size_t name_find(const name_index *index, const char *name) {
    const size_t slot = index->capacity ? *slot_for(index, name) : 0;
    return slot ? slot - 1 : NO_NAME;
}

size_t name_add(arena *memory, name_index *index, const char *name) {
    size_t first_unplaced = index->names.count;
    APPEND(memory, index->names, name);
    if (2 * index->names.count > index->capacity) {
        index->capacity = index->capacity ? 4 * index->capacity : 8;
        index->slots = NEW(memory, size_t, index->capacity);
        first_unplaced = 0;
    }
    for (size_t k = first_unplaced; k < index->names.count; k++)
        *slot_for(index, index->names.items[k]) = k + 1;
    return index->names.count - 1;
}

size_t name_intern(arena *memory, name_index *index, const char *name) {
    const size_t number = name_find(index, name);
    return number == NO_NAME ? name_add(memory, index, name) : number;
}
