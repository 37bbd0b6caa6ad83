#include "dsp/hum-remover.h"

#include "base/vector.h"
#include "dsp/hum.h"

#include <string.h>

/* A survey holds back this many frames' worth of samples, about five seconds, to prime the hum. */
#define OPENING_FRAMES 32

struct PvHumRemover {
    PvHum *hum;
    size_t hop;
    double *humming; /* a hop of the hum */
    double *rest;    /* and of the rest */
    PvExchange delay;
    double least_gain;

    size_t opening_count;
    size_t opening_room;
    double *opening;
    double *opening_rest;
    bool heard; /* has there been any hum? */
    bool idle;  /* a survey found none */
};

PvHumRemover *pv_hum_remover_new(size_t size, double sample_rate_hz, size_t delay,
                                 const double *drawn)
{
    PvHumRemover *remover = g_new(PvHumRemover, 1);
    *remover = (PvHumRemover){.hum = pv_hum_new(size, sample_rate_hz, drawn),
                              .hop = size / 2,
                              .humming = g_new(double, size / 2),
                              .rest = g_new(double, size / 2),
                              .delay = pv_exchange_make(delay),
                              .opening_room = OPENING_FRAMES * size};
    return remover;
}

void pv_hum_remover_free(PvHumRemover *remover)
{
    pv_hum_free(remover->hum);
    g_free(remover->humming);
    g_free(remover->rest);
    pv_exchange_clear(&remover->delay);
    g_free(remover->opening);
    g_free(remover->opening_rest);
    g_free(remover);
}

void pv_hum_remover_set_limit(PvHumRemover *remover, double limit_db)
{
    remover->least_gain = pow(10, -limit_db / 20);
}

void pv_hum_remover_redraw(PvHumRemover *remover)
{
    pv_hum_renew(remover->hum);
}

PV_VECTORISED PvSamples pv_hum_remover_subtract(PvHumRemover *remover, PvSamples samples)
{
    if (remover->idle)
        return samples;
    pv_hum_process(remover->hum, (PvTransfer){samples.values, remover->humming, samples.count});
    remover->heard |= pv_hum_is_present(remover->hum);
    for (size_t j = 0; j < samples.count; j++)
        remover->rest[j] = pv_sound_sample(samples.values[j]) - remover->humming[j];
    return (PvSamples){remover->rest, samples.count};
}

PV_VECTORISED void pv_hum_remover_restore(PvHumRemover *remover, double *output, size_t count)
{
    if (remover->idle)
        return;
    PvTransfer transfer = {remover->humming, remover->humming, count};
    while (transfer.count > 0)
        pv_exchange_next(&remover->delay, &transfer);
    for (size_t j = 0; j < count; j++)
        output[j] += remover->least_gain * remover->humming[j];
}

static void prime(PvHumRemover *remover)
{
    pv_hum_prime(remover->hum, (PvSamples){remover->opening, remover->opening_count});
    remover->heard |= pv_hum_is_present(remover->hum);
}

static PvSamples release_opening(PvHumRemover *remover)
{
    prime(remover);
    remover->opening_rest = g_new(double, remover->opening_count);
    for (size_t j = 0; j < remover->opening_count; j += remover->hop) {
        const PvSamples rest = pv_hum_remover_subtract(
            remover,
            (PvSamples){remover->opening + j, MIN(remover->hop, remover->opening_count - j)});
        memcpy(remover->opening_rest + j, rest.values, rest.count * sizeof(double));
    }
    return (PvSamples){remover->opening_rest, remover->opening_count};
}

PvSamples pv_hum_remover_survey(PvHumRemover *remover, PvSamples *samples)
{
    const size_t room = remover->opening_room - remover->opening_count;
    const PvSamples taken = {samples->values, MIN(samples->count, room > 0 ? room : remover->hop)};
    *samples = (PvSamples){samples->values + taken.count, samples->count - taken.count};
    if (room == 0)
        return pv_hum_remover_subtract(remover, taken);

    if (!remover->opening)
        remover->opening = g_new(double, remover->opening_room);
    memcpy(remover->opening + remover->opening_count, taken.values, taken.count * sizeof(double));
    remover->opening_count += taken.count;
    return taken.count == room ? release_opening(remover) : (PvSamples){0};
}

PvSamples pv_hum_remover_end_survey(PvHumRemover *remover)
{
    const PvSamples rest =
        remover->opening_count < remover->opening_room ? release_opening(remover) : (PvSamples){0};
    remover->idle = !remover->heard;
    prime(remover);
    return rest;
}

bool pv_hum_remover_is_active(const PvHumRemover *remover)
{
    return pv_hum_is_present(remover->hum);
}

void pv_hum_remover_add_lines(const PvHumRemover *remover, double *noise)
{
    pv_hum_add_lines(remover->hum, noise);
}

double *pv_without_hum(PvSamples samples, size_t size, double sample_rate_hz)
{
    PvHum *hum = pv_hum_new(size, sample_rate_hz, NULL);
    pv_hum_prime(hum, (PvSamples){samples.values, MIN(samples.count, OPENING_FRAMES * size)});
    double *rest = NULL;
    if (pv_hum_is_present(hum)) {
        rest = g_new(double, samples.count);
        pv_hum_process(hum, (PvTransfer){samples.values, rest, samples.count});
        for (size_t j = 0; j < samples.count; j++)
            rest[j] = samples.values[j] - rest[j];
    }
    pv_hum_free(hum);
    return rest;
}
