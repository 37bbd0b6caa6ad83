#include "engine/front-end.h"

#include "dsp/convolver.h"
#include "dsp/fft.h"
#include "dsp/lead-in.h"
#include "dsp/minimum-phase.h"

#define CORRECTION_S 0.25 /* the length of the filter that undoes the response */
#define BLOCK 2048        /* of its convolution */

struct PvFrontEnd {
    PvFrontEndHandler handler;
    PvAnalyzer *analyzer;
    PvWeightingFilter *weighting;
    PvConvolver *correction; /* or NULL */
    PvExchange delay;        /* keeps the raw samples in step with it */
    size_t latency;

    PvLeadIn *lead_in;
    double *start; /* the first samples, which wait for their lead-in */
    size_t start_count;
    size_t start_size;
    bool primed;
    size_t uncounted; /* outputs still to come that belong to the lead-in */
    double weighted[PV_BLOCK_FRAMES_MAX];
    double raw[PV_BLOCK_FRAMES_MAX];
};

static PvConvolver *correction_for(const PvCalibration *calibration, double rate_hz)
{
    const size_t length = pv_fft_round_up((size_t)ceil(CORRECTION_S * rate_hz) + 16);
    const size_t size = 4 * length;
    g_autofree double *gains_db = pv_calibration_gains(calibration, size, rate_hz);
    if (!gains_db)
        return NULL;
    for (size_t k = 0; k < pv_fft_bin_count(size); k++)
        gains_db[k] = 10 * log10(gains_db[k]);
    g_autofree double *taps = pv_minimum_phase(gains_db, size);
    return pv_convolver_new((PvSamples){taps, length}, BLOCK);
}

PvFrontEnd *pv_front_end_new(PvAnalyzer *analyzer, PvWeighting weighting, PvFrontEndHandler handler)
{
    const double rate_hz = analyzer->input.stream->sample_rate_hz;
    PvFrontEnd *front_end = g_new0(PvFrontEnd, 1);
    front_end->handler = handler;
    front_end->analyzer = analyzer;
    front_end->weighting = pv_weighting_filter_new(weighting, rate_hz, PV_BLOCK_FRAMES_MAX);
    front_end->correction = correction_for(analyzer->input.calibrations[0], rate_hz);
    front_end->delay = pv_exchange_make(BLOCK);
    front_end->latency = front_end->correction ? BLOCK : 0;
    front_end->lead_in = pv_lead_in_new(rate_hz);
    front_end->start_size = (size_t)ceil(PV_LEAD_IN_RECORD_S * rate_hz);
    front_end->start = g_new(double, front_end->start_size);
    return front_end;
}

void pv_front_end_free(PvFrontEnd *front_end)
{
    pv_weighting_filter_free(front_end->weighting);
    g_clear_pointer(&front_end->correction, pv_convolver_free);
    pv_exchange_clear(&front_end->delay);
    pv_lead_in_free(front_end->lead_in);
    g_free(front_end->start);
    g_free(front_end);
}

static void filter(PvFrontEnd *front_end, PvSamples samples)
{
    for (size_t done = 0, count; done < samples.count; done += count) {
        const double *in = samples.values + done;
        count = MIN(samples.count - done, PV_BLOCK_FRAMES_MAX);
        count = front_end->uncounted > 0 ? MIN(count, front_end->uncounted) : count;
        if (front_end->correction) {
            pv_convolver_process(front_end->correction,
                                 (PvTransfer){in, front_end->weighted, count});
            for (PvTransfer transfer = {in, front_end->raw, count};
                 pv_exchange_next(&front_end->delay, &transfer);)
                ;
        } else {
            memcpy(front_end->weighted, in, count * sizeof *in);
        }
        pv_weighting_filter_process(front_end->weighting, front_end->weighted, count);

        const double *raw = front_end->correction ? front_end->raw : in;
        front_end->handler(
            front_end->analyzer,
            (PvWeighted){{front_end->weighted, count}, front_end->uncounted > 0 ? NULL : raw});
        front_end->uncounted -= MIN(front_end->uncounted, count);
    }
}

static void prime(PvFrontEnd *front_end)
{
    const PvSamples start = {front_end->start, front_end->start_count};
    const PvSamples lead_in = pv_lead_in_before(front_end->lead_in, start);
    front_end->uncounted = lead_in.count + front_end->latency;
    filter(front_end, lead_in);
    filter(front_end, start);
    front_end->primed = true;
}

void pv_front_end_push(PvFrontEnd *front_end, PvSamples samples)
{
    const size_t waiting = MIN(samples.count, front_end->start_size - front_end->start_count);
    memcpy(front_end->start + front_end->start_count, samples.values, waiting * sizeof(double));
    front_end->start_count += waiting;
    if (!front_end->primed && front_end->start_count == front_end->start_size)
        prime(front_end);
    filter(front_end, (PvSamples){samples.values + waiting, samples.count - waiting});
}

void pv_front_end_flush(PvFrontEnd *front_end)
{
    static const double silence[BLOCK];
    if (front_end->start_count == 0)
        return;
    if (!front_end->primed)
        prime(front_end);
    filter(front_end, (PvSamples){silence, front_end->latency});
    front_end->primed = false;
    front_end->start_count = 0;
}
