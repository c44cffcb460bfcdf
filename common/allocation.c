#include "common/allocation.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* From this size on, faulting in small pages would take longer than filling them. */
enum { HUGE_BLOCK = 8 << 20 };

_Thread_local jmp_buf *memory_rescue;

_Noreturn void out_of_memory(void) {
    if (memory_rescue)
        longjmp(*memory_rescue, 1);
    fputs("wolfebench: out of memory\n", stderr);
    _Exit(1);
}

bool call_with_rescue(void (*function)(void *data), void *data) {
    jmp_buf rescue, *const outer = memory_rescue;
    volatile bool has_returned = false;
    memory_rescue = &rescue;
    if (setjmp(rescue) == 0) {
        function(data);
        has_returned = true;
    }
    memory_rescue = outer;
    return has_returned;
}

void *pool_alloc(arena *memory, size_t count, size_t size) {
    void *block = arena_alloc(memory, count, size);
    if (!block)
        out_of_memory();
    if (count * size >= HUGE_BLOCK)
        pool_advise(block, count * size, MADV_HUGEPAGE);
    return block;
}

void pool_advise(void *block, size_t size, int advice) {
    const size_t page = (size_t)sysconf(_SC_PAGESIZE), lead = -(uintptr_t)block % page;
    if (size >= lead + page)
        madvise((char *)block + lead, (size - lead) / page * page, advice);
}

void pool_discard(void *block, size_t size) {
    pool_advise(block, size, MADV_DONTNEED);
}
