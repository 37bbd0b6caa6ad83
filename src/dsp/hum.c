#include "dsp/hum.h"

#include "dsp/fft.h"
#include "dsp/hann-frames.h"
#include "dsp/hum-model.h"
#include "dsp/mains.h"

#include <stdint.h>
#include <string.h>

/* The model starts afresh if the search finds the hum this far from it. */
#define ASTRAY_HZ 0.3
/* Other sound may hide the hum from the search for this long. */
#define PATIENCE_S 12.0
/* Hum that is missing for this long has been switched off, and is looked for anew. */
#define GONE_S 0.4
/* Hum that never makes up this share of a frame's power is masked. It is left to the gain. */
#define EXPOSED_SHARE 0.05

enum {
    TABLE_SIZE = 4096, /* straight lines between its points are within −54 dB at any harmonic */
    FADES_IN_HOP = 4,
    LOBE_BINS = 2,
};

/* One period of the hum. */
typedef struct {
    bool sounding;
    double start; /* where in the table the stream's sample `origin` lies */
    double step;
    int64_t origin;
    double table[TABLE_SIZE + 1];
} Wave;

struct PvHum {
    size_t size;
    double hop_s;
    PvHannFrames *frames;
    PvMainsSearch *search;
    const double *drawn;

    bool locked;
    bool exposed;
    PvHumModel model;
    int64_t centre; /* of the model's last frame, in samples */
    double unseen_s;
    double missing_s;

    PvFft *synthesis;
    int64_t position;
    int64_t changed; /* where the newer wave began to take over */
    size_t newer;
    Wave waves[2];
};

PvHum *pv_hum_new(size_t size, double sample_rate_hz, const double *drawn)
{
    PvHum *hum = g_new0(PvHum, 1);
    hum->size = size;
    hum->drawn = drawn;
    hum->hop_s = (double)size / 2 / sample_rate_hz;
    hum->frames = pv_hann_frames_new(size);
    hum->search = pv_mains_search_new(size, sample_rate_hz);
    hum->synthesis = pv_fft_new_invertible(TABLE_SIZE);
    return hum;
}

void pv_hum_free(PvHum *hum)
{
    pv_hann_frames_free(hum->frames);
    pv_mains_search_free(hum->search);
    pv_fft_free(hum->synthesis);
    g_free(hum);
}

static double complex amplitude_of(const PvHum *hum, size_t index)
{
    const size_t bin = (size_t)lround(pv_hum_model_place(&hum->model, index));
    return hum->drawn && !isnan(hum->drawn[bin]) ? 0 : pv_hum_model_amplitude(&hum->model, index);
}

/* A tone of amplitude a gives Σ|X|² = 1.5·(a·N/4)². */
static bool is_exposed(const PvHum *hum, const double complex *bins)
{
    double humming = 0;
    double all = 0;
    for (size_t i = 0; i < hum->model.count; i++)
        humming += 1.5 * pv_norm(pv_hum_model_amplitude(&hum->model, i) * ((double)hum->size / 4));
    for (size_t k = 2; k < pv_fft_bin_count(hum->size); k++) /* past any DC offset */
        all += pv_norm(bins[k]);
    return humming > EXPOSED_SHARE * all;
}

static void take_frame(PvHum *hum, PvSamples frame, int64_t centre)
{
    const double complex *bins = pv_hann_frames_transform(hum->frames, frame);
    const double turn_per_hz = 2 * G_PI * hum->hop_s;
    const double found_hz = pv_mains_search_next(hum->search, bins);
    if (found_hz > 0 &&
        (!hum->locked || fabs(found_hz - hum->model.turn / turn_per_hz) > ASTRAY_HZ)) {
        hum->model = pv_hum_model_make(hum->size, found_hz * turn_per_hz);
        hum->centre = centre;
        hum->locked = true;
    }
    if (!hum->locked)
        return;

    pv_hum_model_update(&hum->model, bins, 2 * (double)(centre - hum->centre) / (double)hum->size);
    hum->centre = centre;
    hum->unseen_s = found_hz > 0 ? 0 : hum->unseen_s + hum->hop_s;
    hum->missing_s = hum->model.missing ? hum->missing_s + hum->hop_s : 0;
    if (hum->missing_s > GONE_S)
        pv_mains_search_forget(hum->search);
    hum->locked = hum->missing_s <= GONE_S && hum->unseen_s < PATIENCE_S &&
                  pv_is_mains(hum->model.turn / turn_per_hz);
    hum->exposed = hum->locked && (hum->exposed || is_exposed(hum, bins));
}

void pv_hum_renew(PvHum *hum)
{
    hum->changed = hum->position;
    hum->newer = 1 - hum->newer;
    Wave *wave = &hum->waves[hum->newer];
    wave->sounding = hum->exposed && !hum->model.missing;
    if (!wave->sounding)
        return;

    double complex *bins = pv_fft_bins(hum->synthesis);
    memset(bins, 0, pv_fft_bin_count(TABLE_SIZE) * sizeof *bins);
    for (size_t i = 0; i < hum->model.count; i++)
        bins[i + 1] = amplitude_of(hum, i) / 2;
    pv_fft_inverse(hum->synthesis);
    memcpy(wave->table, pv_fft_samples(hum->synthesis), TABLE_SIZE * sizeof(double));
    wave->table[TABLE_SIZE] = wave->table[0];

    /* Whole periods are added, so that even a sample before the origin has a positive place. */
    const double periods = hum->model.phase / (2 * G_PI) + ceil(hum->model.turn);
    wave->start = TABLE_SIZE * periods;
    wave->step = TABLE_SIZE * hum->model.turn / (G_PI * (double)hum->size);
    wave->origin = hum->centre;
}

static inline double wave_at(const Wave *wave, int64_t position)
{
    if (!wave->sounding)
        return 0;
    const double place = wave->start + wave->step * (double)(position - wave->origin);
    const int64_t whole = (int64_t)place;
    const double *pair = wave->table + (whole & (TABLE_SIZE - 1));
    return pair[0] + (place - (double)whole) * (pair[1] - pair[0]);
}

static void play(PvHum *hum, double *out, size_t count)
{
    const Wave *newer = &hum->waves[hum->newer];
    const Wave *older = &hum->waves[1 - hum->newer];
    const int64_t fade = (int64_t)hum->size / 2 / FADES_IN_HOP;
    memset(out, 0, count * sizeof *out);
    for (size_t j = 0; j < count && (newer->sounding || older->sounding); j++) {
        const int64_t position = hum->position + (int64_t)j;
        const int64_t left = hum->changed + fade - position;
        out[j] = wave_at(newer, position);
        if (left > 0)
            out[j] += (wave_at(older, position) - out[j]) * (double)left / (double)fade;
    }
    hum->position += (int64_t)count;
}

void pv_hum_prime(PvHum *hum, PvSamples opening)
{
    const size_t hop = hum->size / 2;
    hum->locked = hum->exposed = false;
    pv_mains_search_restart(hum->search, true);
    for (size_t end = opening.count - opening.count % hop; end >= hum->size; end -= hop)
        take_frame(hum, (PvSamples){opening.values + end - hum->size, hum->size},
                   (int64_t)(end - hop));

    pv_mains_search_restart(hum->search, false);
    pv_hann_frames_restart(hum->frames);
    hum->position = 0;
    pv_hum_renew(hum);
    pv_hum_renew(hum); /* there is nothing else to fade from */
}

void pv_hum_process(PvHum *hum, PvTransfer transfer)
{
    while (transfer.count > 0) {
        PvSamples rest = {transfer.in, transfer.count};
        const bool whole = pv_hann_frames_next(hum->frames, &rest);
        const size_t taken = transfer.count - rest.count;
        play(hum, transfer.out, taken);
        transfer = (PvTransfer){rest.values, transfer.out + taken, rest.count};
        if (whole) {
            take_frame(hum, pv_hann_frames_gathered(hum->frames),
                       hum->position - (int64_t)hum->size / 2);
            pv_hum_renew(hum);
        }
    }
}

bool pv_hum_is_present(const PvHum *hum)
{
    return hum->exposed;
}

/* A tone of amplitude a gives |X| = a·N/4 at its peak, and Σw² is 3N/8. */
void pv_hum_add_lines(const PvHum *hum, double *noise)
{
    for (size_t i = 0; hum->exposed && i < hum->model.count; i++) {
        const double place = pv_hum_model_place(&hum->model, i);
        const double peak = pv_norm(amplitude_of(hum, i)) * (double)hum->size / 6;
        for (size_t k = (size_t)place + 1 - LOBE_BINS; k <= (size_t)place + LOBE_BINS; k++)
            noise[k] += peak * pow(pv_hann_lobe((double)k - place), 2);
    }
}
