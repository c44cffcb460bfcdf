#include "testsuite/files/nl_lock.h"

#include "common/pool.h"

#include <pthread.h>

static pthread_mutex_t asl_lock = PTHREAD_MUTEX_INITIALIZER;

static void lock(void) {
    pthread_mutex_lock(&asl_lock);
}

static void unlock(void) {
    pthread_mutex_unlock(&asl_lock);
}

/* A child would otherwise inherit the lock from a thread that it does not have. */
__attribute__((constructor)) static void lock_around_forks(void) {
    pthread_atfork(lock, unlock, unlock);
}

void call_alone_in_asl(void (*function)(void *data), void *data) {
    lock();
    const bool has_returned = call_with_rescue(function, data);
    unlock();
    if (!has_returned)
        out_of_memory();
}
