#include "measurements/listening/mixer.h"

#include "audio/stream.h"
#include "dsp/exchange.h"
#include "dsp/window.h"

#include <string.h>

struct PvMixer {
    double fade_step;
    double gains[PV_LISTENING_COUNT];

    PvTrigFitter *fitter;
    PvExchange exchange; /* half a span */
    double *span;
    double *window;
    double *tail; /* the second half of the previous fit */
};

PvMixer *pv_mixer_new(double sample_rate_hz)
{
    const size_t span = pv_fit_default_samples(sample_rate_hz);
    PvMixer *mixer = g_new0(PvMixer, 1);
    mixer->fade_step = 1 / (PV_MIXER_FADE_S * sample_rate_hz);
    mixer->gains[PV_LISTEN_OFF] = 1;
    mixer->fitter = pv_trig_fitter_new(span);
    mixer->exchange = pv_exchange_make(span / 2);
    mixer->span = g_new0(double, span);
    mixer->window = g_new(double, span);
    mixer->tail = g_new0(double, span / 2);
    pv_window_fill((PvWindow){.kind = PV_WINDOW_HANN}, mixer->window, span);
    return mixer;
}

void pv_mixer_free(PvMixer *mixer)
{
    pv_trig_fitter_free(mixer->fitter);
    pv_exchange_clear(&mixer->exchange);
    g_free(mixer->span);
    g_free(mixer->window);
    g_free(mixer->tail);
    g_free(mixer);
}

/* A span that is not heard, or has no pitch, is silent. */
static void refit(PvMixer *mixer, PvControls *controls, bool heard)
{
    const size_t half = mixer->exchange.size;
    double *block = mixer->exchange.block;
    memcpy(mixer->span, mixer->span + half, half * sizeof *block);
    memcpy(mixer->span + half, block, half * sizeof *block);

    PvTrigFit fit;
    const PvFitRequest request = {.basis = controls->basis, .degree = controls->degree};
    const bool found = heard && pv_trig_fit(mixer->fitter, mixer->span, request, &fit);
    for (size_t j = 0; j < half; j++) {
        block[j] = mixer->tail[j] + (found ? mixer->window[j] * fit.fitted[j] : 0);
        mixer->tail[j] = found ? mixer->window[half + j] * fit.fitted[half + j] : 0;
    }
}

void pv_mixer_process(PvMixer *mixer, PvControls *controls, const PvHeard *heard,
                      double *const out[2])
{
    const PvListening chosen = controls->listening;
    double *gains = mixer->gains;
    double fitted[PV_BLOCK_FRAMES_MAX];
    PvTransfer transfer = {heard->shown, fitted, heard->count};
    while (pv_exchange_next(&mixer->exchange, &transfer))
        refit(mixer, controls, chosen == PV_LISTEN_FIT || gains[PV_LISTEN_FIT] > 0);

    for (size_t j = 0; j < heard->count; j++) {
        for (PvListening sound = 0; sound < PV_LISTENING_COUNT; sound++) {
            const double gain = gains[sound] + (sound == chosen ? 1 : -1) * mixer->fade_step;
            gains[sound] = CLAMP(gain, 0, 1);
        }
        for (size_t side = 0; side < 2; side++) {
            const double input = heard->input[side][j];
            const double filtered = heard->filtered[side][j];
            out[side][j] = gains[PV_LISTEN_INPUT] * input + gains[PV_LISTEN_FILTERED] * filtered +
                           gains[PV_LISTEN_REMOVED] * (input - filtered) +
                           gains[PV_LISTEN_FIT] * fitted[j];
        }
    }
}

bool pv_mixer_is_silent(const PvMixer *mixer)
{
    return mixer->gains[PV_LISTEN_OFF] == 1;
}
