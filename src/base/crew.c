#include "base/crew.h"

#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    PvCrew *crew;
    unsigned index;
    pthread_t id;
} Member;

struct PvCrew {
    PvCrewWork *work;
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
static void do_next_job(PvCrew *crew, unsigned thread)
{
    const uint64_t number = crew->begun++;
    const PvCrewJob job = {number % crew->slot_count, thread};
    pthread_mutex_unlock(&crew->lock);
    crew->work->prepare(crew->work, job);

    pthread_mutex_lock(&crew->lock);
    while (crew->done < number)
        pthread_cond_wait(&crew->job_done, &crew->lock);
    pthread_mutex_unlock(&crew->lock);
    crew->work->hand_in(crew->work, job);

    pthread_mutex_lock(&crew->lock);
    crew->done++;
    pthread_cond_broadcast(&crew->job_done);
}

static void *serve(void *data)
{
    const Member *member = data;
    PvCrew *crew = member->crew;
    pthread_mutex_lock(&crew->lock);
    while (!crew->closing) {
        if (crew->begun < crew->submitted)
            do_next_job(crew, member->index);
        else
            pthread_cond_wait(&crew->job_waiting, &crew->lock);
    }
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

PvCrew *pv_crew_new(PvCrewWork *work, unsigned threads)
{
    PvCrew *crew = g_new0(PvCrew, 1);
    crew->work = work;
    /* Each member has jobs waiting for as long as the owner takes over one. */
    crew->slot_count = threads > 1 ? 2 * (size_t)threads + 1 : 1;
    crew->members = g_new(Member, threads);
    pthread_mutex_init(&crew->lock, NULL);
    pthread_cond_init(&crew->job_waiting, NULL);
    pthread_cond_init(&crew->job_done, NULL);
    while (crew->member_count + 1 < threads) {
        Member *member = &crew->members[crew->member_count];
        *member = (Member){.crew = crew, .index = crew->member_count + 1};
        if (pthread_create(&member->id, NULL, serve, member) != 0)
            break;
        crew->member_count++;
    }
    return crew;
}

void pv_crew_free(PvCrew *crew)
{
    pv_crew_settle(crew);
    pthread_mutex_lock(&crew->lock);
    crew->closing = true;
    pthread_cond_broadcast(&crew->job_waiting);
    pthread_mutex_unlock(&crew->lock);
    for (unsigned i = 0; i < crew->member_count; i++)
        pthread_join(crew->members[i].id, NULL);

    pthread_cond_destroy(&crew->job_waiting);
    pthread_cond_destroy(&crew->job_done);
    pthread_mutex_destroy(&crew->lock);
    g_free(crew->members);
    g_free(crew);
}

size_t pv_crew_slot_count(const PvCrew *crew)
{
    return crew->slot_count;
}

size_t pv_crew_open_slot(const PvCrew *crew)
{
    return crew->submitted % crew->slot_count;
}

/* The lock is held before and after. */
static void help_until(PvCrew *crew, size_t most_unfinished)
{
    while (crew->submitted - crew->done > most_unfinished) {
        if (crew->begun < crew->submitted)
            do_next_job(crew, 0);
        else
            pthread_cond_wait(&crew->job_done, &crew->lock);
    }
}

void pv_crew_submit(PvCrew *crew)
{
    pthread_mutex_lock(&crew->lock);
    crew->submitted++;
    pthread_cond_signal(&crew->job_waiting);
    help_until(crew, crew->slot_count - 1);
    pthread_mutex_unlock(&crew->lock);
}

void pv_crew_settle(PvCrew *crew)
{
    pthread_mutex_lock(&crew->lock);
    help_until(crew, 0);
    pthread_mutex_unlock(&crew->lock);
}
