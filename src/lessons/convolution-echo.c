/* Correlation finds the echo of a known pulse under noise. */
#include "audio/noise.h"
#include "dsp/convolver.h"
#include "lessons/convolution-parts.h"
#include "lessons/filter-charts.h"

#define RECORD_S 0.9
#define RECORD_RMS 0.2
#define CHIRP_FROM_HZ 300.0
#define CHIRP_TO_HZ 4000.0
#define TONE_HZ 1000.0

typedef enum {
    CHIRP,
    BURST,
    TONE
} Pulse;

typedef struct {
    double rate_hz;
    size_t count; /* of each of the four signals */
    size_t pulse_count;
    size_t delay;
    double strength;
    double noise_rms;
    double *sent; /* a pulse with an RMS of 1, and then silence */
    double *echo;
    double *received;
    double *correlation; /* from lag 0. It is 1 at the echo's, but for the noise */
} Echo;

static void send_pulse(Echo *echo, const PvLessonState *state, PvNoise *noise)
{
    const size_t count = echo->pulse_count;
    const Pulse kind = (Pulse)pv_lesson_count(state, PV_CONVOLUTION_PULSE);
    for (size_t j = 0; j < count; j++) {
        const double mean_hz = kind == TONE ? TONE_HZ
                                            : CHIRP_FROM_HZ + (CHIRP_TO_HZ - CHIRP_FROM_HZ) / 2 *
                                                                  (double)j / (double)count;
        if (state->input.count > 0)
            echo->sent[j] = state->input.values[state->input.count - count + j];
        else if (kind == BURST)
            echo->sent[j] = pv_noise_white(noise);
        else
            echo->sent[j] = sin(2 * G_PI * mean_hz * (double)j / echo->rate_hz);
    }
    const double rms = sqrt(pv_samples_energy((PvSamples){echo->sent, count}) / (double)count);
    for (size_t j = 0; j < count; j++)
        echo->sent[j] = rms > 0 ? echo->sent[j] / rms : 0;
}

/* What of the pulse is in a signal at each lag, as a multiple of the echo. The caller frees it. */
static double *correlate(const Echo *echo, const double *signal)
{
    double *all =
        pv_correlate((PvSamples){signal, echo->count}, (PvSamples){echo->sent, echo->pulse_count});
    for (size_t j = 0; j < echo->count; j++)
        all[j] = all[j + echo->pulse_count - 1] / (echo->strength * (double)echo->pulse_count);
    return all;
}

static Echo echo_make(const PvLessonState *state)
{
    const bool live = state->input.count > 0;
    const double ratio = pow(10, state->values[PV_CONVOLUTION_NOISE] / 20);
    Echo echo = {.rate_hz = live ? state->input_rate_hz : PV_SCENE_RATE_HZ};
    const double per_ms = echo.rate_hz / 1000;
    echo.count = (size_t)(RECORD_S * echo.rate_hz) + 1;
    echo.pulse_count = (size_t)ceil(state->values[PV_CONVOLUTION_PULSE_LENGTH] * per_ms);
    echo.pulse_count = live ? MIN(echo.pulse_count, state->input.count) : echo.pulse_count;
    echo.delay = (size_t)round(state->values[PV_CONVOLUTION_DELAY] * per_ms);
    echo.strength = RECORD_RMS / hypot(1, ratio);
    echo.noise_rms = ratio * echo.strength;
    echo.sent = g_new0(double, echo.count);
    echo.echo = g_new0(double, echo.count);
    echo.received = g_new0(double, echo.count);

    g_autoptr(PvNoise) noise = pv_noise_new(state->seed, echo.rate_hz);
    for (size_t j = 0; j < echo.count; j++)
        echo.received[j] = echo.noise_rms * pv_noise_white(noise);
    send_pulse(&echo, state, noise);
    for (size_t j = echo.delay; j < echo.count; j++) {
        echo.echo[j] = echo.strength * echo.sent[j - echo.delay];
        echo.received[j] += echo.echo[j];
    }
    echo.correlation = correlate(&echo, echo.received);
    return echo;
}

static void echo_clear(Echo *echo)
{
    g_free(echo->sent);
    g_free(echo->echo);
    g_free(echo->received);
    g_free(echo->correlation);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Echo, echo_clear)

/* How far the noise in the correlation lies under 1, over the lags that use the whole pulse. */
static double margin_db(const Echo *echo, const double *ideal)
{
    const size_t count = echo->count - echo->pulse_count + 1;
    double sum = 0;
    for (size_t j = 0; j < count; j++)
        sum += pow(echo->correlation[j] - ideal[j], 2);
    return -10 * log10(sum / (double)count);
}

PvPage *pv_echo_page(const PvLessonState *state)
{
    g_auto(Echo) echo = echo_make(state);
    g_autofree double *ideal = correlate(&echo, echo.echo);
    const double step_ms = 1000 / echo.rate_hz;
    size_t peak = 0;
    for (size_t j = 0; j < echo.count; j++)
        peak = echo.correlation[j] > echo.correlation[peak] ? j : peak;

    PvPage *page = pv_scene_page_new((PvSamples){echo.sent, echo.pulse_count});
    const double found_ms = page->warning ? (double)NAN : (double)peak * step_ms;
    const double theory_db =
        10 * log10((double)echo.pulse_count) - state->values[PV_CONVOLUTION_NOISE];
    pv_page_add_readout(page, _("Delay found"), found_ms, 2, "ms");
    pv_page_add_readout(page, _("Peak over noise"), margin_db(&echo, ideal), 1, "dB");
    pv_page_add_readout(page, _("Theory"), page->warning ? (double)NAN : theory_db, 1, "dB");

    PvChart *time = pv_page_add_chart(page, _("Time (ms)"), pv_linear(0, 1000 * RECORD_S),
                                      _("Amplitude"), pv_linear(-1, 1));
    pv_chart_add_even(time, pv_style(PV_GRAPH_LINE, PV_INK_FAINT, _("Record")), 0, step_ms,
                      (PvSamples){echo.received, echo.count});
    pv_chart_add_even(
        time, pv_style(PV_GRAPH_LINE, PV_INK_ORANGE, _("The echo in it")),
        (double)echo.delay * step_ms, step_ms,
        (PvSamples){echo.echo + echo.delay, MIN(echo.pulse_count, echo.count - echo.delay)});
    time->weight = 0.85;

    PvChart *lags =
        pv_page_add_chart(page, _("Lag (ms)"), time->x, _("Correlation"), pv_linear(-1.3, 1.7));

    pv_chart_add_even(lags, pv_style(PV_GRAPH_LINE, PV_INK_BLUE, _("Measured")), 0, step_ms,
                      (PvSamples){echo.correlation, echo.count});
    pv_chart_add_even(lags, pv_style(PV_GRAPH_LINE, PV_INK_ORANGE, _("Without noise")), 0, step_ms,
                      (PvSamples){ideal, echo.count});
    pv_chart_add_points(lags, pv_style(PV_GRAPH_POINTS, PV_INK_BLUE, NULL), &found_ms,
                        (PvSamples){&echo.correlation[peak], page->warning ? 0 : 1});
    return page;
}

PvLessonSound pv_echo_sound(const PvLessonState *state, size_t which)
{
    g_auto(Echo) echo = echo_make(state);
    for (size_t j = 0; j < echo.count; j++)
        echo.sent[j] *= RECORD_RMS;
    const double *const signals[] = {echo.sent, echo.received, echo.correlation};
    return (PvLessonSound){g_memdup2(signals[which], echo.count * sizeof(double)), echo.count,
                           echo.rate_hz};
}
