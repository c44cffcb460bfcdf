/* Memory for the program. Unlike the library, the program ends when memory runs out, so nothing
 * here returns NULL. */
#ifndef WB_ALLOCATION_H
#define WB_ALLOCATION_H

#include "solvers/ground/arena.h"

#include <setjmp.h>

void *pool_alloc(arena *memory, size_t count, size_t size) __attribute__((returns_nonnull));
#define NEW(memory, type, count) ((type *)pool_alloc(memory, count, sizeof(type)))
/* Ends the program, or the innermost call_with_rescue. */
_Noreturn void out_of_memory(void);
/* For a caller that must not end the program. Returns false if memory ran out in the function. */
bool call_with_rescue(void (*function)(void *data), void *data);
/* Where that call goes on, or NULL. */
extern _Thread_local jmp_buf *memory_rescue;

/* Gives a block's memory back to the system, as when a large list has moved out of it. */
void pool_discard(void *block, size_t size);
/* madvise, for the whole pages inside a block. */
void pool_advise(void *block, size_t size, int advice);

#endif
