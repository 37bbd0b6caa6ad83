#include "base/thread-pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    PvThreadPool *pool;
    unsigned index;
    pthread_t id;
} Member;

struct PvThreadPool {
    PvPoolWork *work;
    size_t slot_count;
    Member *members; /* all but the owner */
    unsigned member_count;

    pthread_mutex_t lock; /* over the rest */
    pthread_cond_t job_waiting;
    pthread_cond_t job_done;
    uint64_t submitted; /* only the owner changes it */
    uint64_t begun;
    uint64_t done;
    bool closing;
};

unsigned pv_core_count(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (unsigned)CPU_COUNT(&cores)
                                                           : g_get_num_processors();
}

/* The lock is held before and after. */
static void do_next_job(PvThreadPool *pool, unsigned thread)
{
    const uint64_t number = pool->begun++;
    const PvPoolTask job = {number % pool->slot_count, thread};
    pthread_mutex_unlock(&pool->lock);
    pool->work->prepare(pool->work, job);

    pthread_mutex_lock(&pool->lock);
    while (pool->done < number)
        pthread_cond_wait(&pool->job_done, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    pool->work->hand_in(pool->work, job);

    pthread_mutex_lock(&pool->lock);
    pool->done++;
    pthread_cond_broadcast(&pool->job_done);
}

static void *serve(void *data)
{
    const Member *member = data;
    PvThreadPool *pool = member->pool;
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        if (pool->begun < pool->submitted)
            do_next_job(pool, member->index);
        else
            pthread_cond_wait(&pool->job_waiting, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

PvThreadPool *pv_thread_pool_new(PvPoolWork *work, unsigned threads)
{
    PvThreadPool *pool = g_new0(PvThreadPool, 1);
    pool->work = work;
    /* Each member has jobs waiting for as long as the owner takes over one. */
    pool->slot_count = threads > 1 ? 2 * (size_t)threads + 1 : 1;
    pool->members = g_new(Member, threads);
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->job_waiting, NULL);
    pthread_cond_init(&pool->job_done, NULL);
    while (pool->member_count + 1 < threads) {
        Member *member = &pool->members[pool->member_count];
        *member = (Member){.pool = pool, .index = pool->member_count + 1};
        if (pthread_create(&member->id, NULL, serve, member) != 0)
            break;
        pool->member_count++;
    }
    return pool;
}

void pv_thread_pool_free(PvThreadPool *pool)
{
    pv_thread_pool_settle(pool);
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->job_waiting);
    pthread_mutex_unlock(&pool->lock);
    for (unsigned i = 0; i < pool->member_count; i++)
        pthread_join(pool->members[i].id, NULL);

    pthread_cond_destroy(&pool->job_waiting);
    pthread_cond_destroy(&pool->job_done);
    pthread_mutex_destroy(&pool->lock);
    g_free(pool->members);
    g_free(pool);
}

size_t pv_thread_pool_slot_count(const PvThreadPool *pool)
{
    return pool->slot_count;
}

size_t pv_thread_pool_open_slot(const PvThreadPool *pool)
{
    return pool->submitted % pool->slot_count;
}

/* The lock is held before and after. */
static void help_until(PvThreadPool *pool, size_t most_unfinished)
{
    while (pool->submitted - pool->done > most_unfinished) {
        if (pool->begun < pool->submitted)
            do_next_job(pool, 0);
        else
            pthread_cond_wait(&pool->job_done, &pool->lock);
    }
}

void pv_thread_pool_submit(PvThreadPool *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->submitted++;
    pthread_cond_signal(&pool->job_waiting);
    help_until(pool, pool->slot_count - 1);
    pthread_mutex_unlock(&pool->lock);
}

void pv_thread_pool_settle(PvThreadPool *pool)
{
    pthread_mutex_lock(&pool->lock);
    help_until(pool, 0);
    pthread_mutex_unlock(&pool->lock);
}
