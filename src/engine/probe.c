#include "engine/probe.h"

#include "dsp/convolver.h"
#include "dsp/fft.h"
#include "dsp/lead-in.h"
#include "dsp/minimum-phase.h"

#define CORRECTION_S 0.25 /* the length of the filter that undoes the response */
#define BLOCK 2048        /* of its convolution */

struct PvProbe {
    PvProbeHandler handler;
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

static PvConvolver *correction_for(const PvLabInput *input)
{
    const size_t length = pv_fft_round_up((size_t)ceil(CORRECTION_S * input->sample_rate_hz) + 16);
    const size_t size = 4 * length;
    g_autofree double *gains_db =
        pv_calibration_gains(input->calibration, size, input->sample_rate_hz);
    if (!gains_db)
        return NULL;
    for (size_t k = 0; k < pv_fft_bin_count(size); k++)
        gains_db[k] = 10 * log10(gains_db[k]);
    g_autofree double *taps = pv_minimum_phase(gains_db, size);
    return pv_convolver_new((PvSamples){taps, length}, BLOCK);
}

PvProbe *pv_probe_new(const PvLabInput *input, PvWeighting weighting, PvProbeHandler handler,
                      PvAnalyzer *analyzer)
{
    PvProbe *probe = g_new0(PvProbe, 1);
    probe->handler = handler;
    probe->analyzer = analyzer;
    probe->weighting =
        pv_weighting_filter_new(weighting, input->sample_rate_hz, PV_BLOCK_FRAMES_MAX);
    probe->correction = correction_for(input);
    probe->delay = pv_exchange_make(BLOCK);
    probe->latency = probe->correction ? BLOCK : 0;
    probe->lead_in = pv_lead_in_new(input->sample_rate_hz);
    probe->start_size = (size_t)ceil(PV_LEAD_IN_RECORD_S * input->sample_rate_hz);
    probe->start = g_new(double, probe->start_size);
    return probe;
}

void pv_probe_free(PvProbe *probe)
{
    pv_weighting_filter_free(probe->weighting);
    g_clear_pointer(&probe->correction, pv_convolver_free);
    pv_exchange_clear(&probe->delay);
    pv_lead_in_free(probe->lead_in);
    g_free(probe->start);
    g_free(probe);
}

static void filter(PvProbe *probe, PvSamples samples)
{
    for (size_t done = 0, count; done < samples.count; done += count) {
        const double *in = samples.values + done;
        count = MIN(samples.count - done, PV_BLOCK_FRAMES_MAX);
        count = probe->uncounted > 0 ? MIN(count, probe->uncounted) : count;
        if (probe->correction) {
            pv_convolver_process(probe->correction, (PvTransfer){in, probe->weighted, count});
            for (PvTransfer transfer = {in, probe->raw, count};
                 pv_exchange_next(&probe->delay, &transfer);)
                ;
        } else {
            memcpy(probe->weighted, in, count * sizeof *in);
        }
        pv_weighting_filter_process(probe->weighting, probe->weighted, count);

        const double *raw = probe->correction ? probe->raw : in;
        probe->handler(probe->analyzer,
                       (PvProbed){{probe->weighted, count}, probe->uncounted > 0 ? NULL : raw});
        probe->uncounted -= MIN(probe->uncounted, count);
    }
}

static void prime(PvProbe *probe)
{
    const PvSamples start = {probe->start, probe->start_count};
    const PvSamples lead_in = pv_lead_in_before(probe->lead_in, start);
    probe->uncounted = lead_in.count + probe->latency;
    filter(probe, lead_in);
    filter(probe, start);
    probe->primed = true;
}

void pv_probe_push(PvProbe *probe, PvSamples samples)
{
    const size_t waiting = MIN(samples.count, probe->start_size - probe->start_count);
    memcpy(probe->start + probe->start_count, samples.values, waiting * sizeof(double));
    probe->start_count += waiting;
    if (!probe->primed && probe->start_count == probe->start_size)
        prime(probe);
    filter(probe, (PvSamples){samples.values + waiting, samples.count - waiting});
}

void pv_probe_flush(PvProbe *probe)
{
    static const double silence[BLOCK];
    if (probe->start_count == 0)
        return;
    if (!probe->primed)
        prime(probe);
    filter(probe, (PvSamples){silence, probe->latency});
    probe->primed = false;
    probe->start_count = 0;
}
