#include "dsp/lead-in.h"

#include "dsp/burg.h"

#include <stdbool.h>
#include <string.h>

#define ORDER 48
#define LEAST_SUSTAIN 0.25 /* the energy of a record's second half over that of its first */

struct PvLeadIn {
    size_t count;
    size_t longest_record;
    double *samples;
    PvBurg *burg;
};

PvLeadIn *pv_lead_in_new(double sample_rate_hz)
{
    const size_t count = (size_t)ceil(PV_LEAD_IN_S * sample_rate_hz);
    const size_t record = (size_t)ceil(PV_LEAD_IN_RECORD_S * sample_rate_hz);
    PvLeadIn *lead_in = g_new(PvLeadIn, 1);
    *lead_in = (PvLeadIn){count, record, g_new(double, count), pv_burg_new(record, 2)};
    return lead_in;
}

void pv_lead_in_free(PvLeadIn *lead_in)
{
    pv_burg_free(lead_in->burg);
    g_free(lead_in->samples);
    g_free(lead_in);
}

static bool dies_away(PvSamples record)
{
    const size_t half = record.count / 2;
    return pv_samples_energy((PvSamples){record.values + half, half}) <
           LEAST_SUSTAIN * pv_samples_energy((PvSamples){record.values, half});
}

PvSamples pv_lead_in_before(PvLeadIn *lead_in, PvSamples start)
{
    double *samples = lead_in->samples;
    const size_t count = lead_in->count;
    const size_t known = MIN(start.count, lead_in->longest_record);
    /* A blow or a click has no past, and an invented one would ring on in the filters. */
    if (dies_away((PvSamples){start.values, known})) {
        memset(samples, 0, count * sizeof *samples);
        return (PvSamples){samples, count};
    }

    for (size_t j = 0; j < known; j++)
        samples[j] = start.values[known - 1 - j];
    pv_burg_fit(lead_in->burg, (PvSamples){samples, known}, ORDER);
    pv_burg_predict(lead_in->burg, samples, count);

    for (size_t j = 0; j < count / 2; j++) {
        const double distant = samples[count - 1 - j];
        samples[count - 1 - j] = samples[j];
        samples[j] = distant * pow(sin(G_PI * (double)j / (double)count), 2);
    }
    return (PvSamples){samples, count};
}
