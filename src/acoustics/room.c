#include "acoustics/room.h"

#include "acoustics/decay.h"
#include "base/number.h"
#include "dsp/biquad.h"
#include "dsp/fft.h"

#include <glib/gi18n.h>

#define ORDER 3          /* the least for class 1, and so the least ringing */
#define ONSET_SHARE 0.1  /* of the largest sample: 20 dB */
#define MARGIN_DB 10.0   /* between the end of a fit and the noise */
#define LEAST_CYCLES 8.0 /* bandwidth times decay time; under it the filter's own ringing shows */
#define LEAST_STRAIGHTNESS 0.5 /* under it, the curve is more a step than a slope */
#define RINGING_CYCLES 12.0
#define NOISE_CLEARANCE 1.5 /* of the onset, over the largest sample of the noise */

#define POINTS_PER_OCTAVE 96
#define LOWEST_HZ 10.0
#define LEAST_SPAN_S 4.0 /* that is transformed, so that bins are dense in the bass */

static const PvRemarkKind little_decay = {
    .code = "decay-in-noise",
    .affects = "edt_s t20_s t30_s c50_db c80_db d50",
    .remedy = N_("Use a louder or longer sweep, or a quieter room."),
    .traits = PV_REMARK_IN_COLUMN,
};
static const PvRemarkKind ends_early = {
    .code = "response-too-short",
    .affects = "edt_s t20_s t30_s",
    .remedy = N_("Record more of the decay."),
    .traits = PV_REMARK_IN_COLUMN,
};
static const PvRemarkKind narrow_band = {
    .code = "band-too-narrow",
    .affects = "edt_s t20_s t30_s c50_db c80_db d50",
    .remedy = N_("Choose wider bands."),
    .traits = PV_REMARK_IN_COLUMN,
};
static const PvRemarkKind uneven = {
    .code = "decay-uneven",
    .affects = "edt_s t20_s t30_s",
    .remedy = N_("Try another position in the room."),
    .traits = PV_REMARK_IN_COLUMN,
};
static const PvRemarkKind no_decay = {
    .code = "no-decay",
    .remedy = N_("Give an impulse response, or measure one with a sweep."),
    .traits = PV_REMARK_IN_COLUMN,
};

static size_t strongest(PvSamples samples)
{
    size_t best = 0;
    for (size_t j = 0; j < samples.count; j++)
        best = fabs(samples.values[j]) > fabs(samples.values[best]) ? j : best;
    return best;
}

/* From the direct sound to the end of the noise. Empty if no sound stands out. */
static PvSamples trim(PvSamples response)
{
    response = pv_decay_unpadded(response);

    /* Noise that is seen at the end must not pass for the sound at the start. */
    const size_t last = response.count * 9 / 10;
    const PvSamples end = {response.values + last, response.count - last};
    const double peak = fabs(response.values[strongest(response)]);
    const double threshold =
        fmax(NOISE_CLEARANCE * fabs(end.values[strongest(end)]), ONSET_SHARE * peak);
    if (threshold > peak / 2)
        return (PvSamples){response.values, 0};
    while (fabs(response.values[0]) < threshold)
        response = (PvSamples){response.values + 1, response.count - 1};
    return response;
}

typedef struct {
    PvSamples response; /* from its onset */
    double rate_hz;
    PvCascade filter; /* at rest */
    double width_hz;
    double *scratch; /* as long as the response */
} Scene;

/* Takes it. A band keeps only its first. */
static void remark(PvRoomBand *band, PvRemark reason)
{
    if (band->remark.kind)
        pv_remark_clear(&reason);
    else
        band->remark = reason;
}

static double decay_time(const Scene *scene, PvRoomBand *band, PvSamples curve, const char *name,
                         double from_db, double to_db)
{
    const PvDecayFit fit = pv_decay_fit(curve, scene->rate_hz, from_db, to_db);
    if (band->range_db < MARGIN_DB - to_db)
        remark(band, pv_remark_make(&little_decay,
                                    _("%s needs %s dB of decay above the noise, and there are %s"),
                                    name, pv_number_fixed(MARGIN_DB - to_db, 0).text,
                                    pv_number_fixed(floor(band->range_db), 0).text));
    else if (isnan(fit.seconds))
        remark(band, pv_remark_make(&ends_early, _("The response ends too soon for %s"), name));
    else if (fit.seconds * scene->width_hz < LEAST_CYCLES)
        remark(band, pv_remark_make(&narrow_band, _("%s is too short for so narrow a band"), name));
    else if (fit.straightness < LEAST_STRAIGHTNESS)
        remark(band, pv_remark_make(&uneven, _("The decay is too uneven for %s"), name));
    else
        return fit.seconds;
    return (double)NAN;
}

static size_t ringing_frames(const Scene *scene)
{
    return (size_t)(RINGING_CYCLES * scene->rate_hz / scene->width_hz);
}

/* The centre of the energy of the filter's own impulse response. */
static size_t filter_delay_frames(const Scene *scene)
{
    PvCascade filter = scene->filter;
    double energy = 0;
    double moment = 0;
    for (size_t j = 0; j < ringing_frames(scene); j++) {
        double sample = j == 0;
        pv_cascade_process(&filter, &sample, &sample, 1);
        energy += sample * sample;
        moment += sample * sample * (double)j;
    }
    return (size_t)lround(moment / energy);
}

/* Fills the scratch, and returns the energy that rings on before the onset. */
static double filter_backwards(const Scene *scene)
{
    PvCascade filter = scene->filter;
    for (size_t j = scene->response.count; j-- > 0;)
        pv_cascade_process(&filter, scene->response.values + j, scene->scratch + j, 1);
    double energy = 0;
    for (size_t j = 0; j < ringing_frames(scene); j++) {
        double sample = 0;
        pv_cascade_process(&filter, &sample, &sample, 1);
        energy += sample * sample;
    }
    return energy;
}

/* Filtered backwards, the direct sound rings away from the late sound, not into it. Cutting before
 * filtering would do that too, but each cut spills other bands into this one. */
static void measure_clarity(const Scene *scene, PvRoomBand *band, PvFloor floor)
{
    const size_t delay = filter_delay_frames(scene);
    const size_t at_50 = (size_t)lround(0.05 * scene->rate_hz);
    const size_t at_80 = (size_t)lround(0.08 * scene->rate_hz);
    if (delay >= at_50) {
        remark(band, pv_remark_make(&narrow_band, _("Clarity needs a wider band")));
        return;
    }
    if (floor.range_db >= 2 * MARGIN_DB && at_50 + delay < floor.crossing) {
        /* The floor was found forwards, where all comes two delays later. */
        const double before = filter_backwards(scene);
        const size_t ends[] = {at_50 - delay, MIN(at_80 + delay, floor.crossing) - 2 * delay,
                               floor.crossing - 2 * delay};
        const double *sound = scene->scratch;
        const PvFloor noise = {.crossing = floor.crossing, .noise = floor.noise};
        const double early = before + pv_decay_energy((PvSamples){sound, ends[0]}, noise);
        const double middle =
            pv_decay_energy((PvSamples){sound + ends[0], ends[1] - ends[0]}, noise);
        const double late =
            pv_decay_energy((PvSamples){sound + ends[1], ends[2] - ends[1]}, noise) + floor.tail;
        band->c50_db = 10 * log10(early / (middle + late));
        band->d50 = early / (early + middle + late);
        if (ends[1] < ends[2])
            band->c80_db = 10 * log10((early + middle) / late);
    }
    if (isnan(band->c80_db))
        remark(band, pv_remark_make(&little_decay, _("The late sound is lost in the noise")));
}

/* Returns the decay curve, at about a point a millisecond. */
static GArray *measure_band(const Scene *scene, PvRoomBand *band)
{
    GArray *thinned = g_array_new(FALSE, FALSE, sizeof(double));
    band->edt_s = band->t20_s = band->t30_s = band->c50_db = band->c80_db = band->d50 = (double)NAN;
    if (scene->response.count == 0) {
        remark(band, pv_remark_make(&no_decay,
                                    _("The sound does not die away, as a room’s response would")));
        return thinned;
    }

    PvCascade filter = scene->filter;
    pv_cascade_process(&filter, scene->response.values, scene->scratch, scene->response.count);
    const PvSamples filtered = {scene->scratch, scene->response.count};
    const PvFloor floor = pv_floor_find(filtered, scene->rate_hz, scene->width_hz);
    g_autofree double *levels = pv_decay_curve(filtered, floor);
    const PvSamples curve = {levels, floor.range_db > 0 ? floor.crossing : 0};
    band->range_db = floor.range_db;
    /* The first refusal is the one that is told, and T30 is the figure most wanted. */
    band->t30_s = decay_time(scene, band, curve, "T30", -5, -35);
    band->t20_s = decay_time(scene, band, curve, "T20", -5, -25);
    /* The filter's delay leaves the curve level at first, which is not part of the decay. */
    band->edt_s = decay_time(scene, band, curve, "EDT", -0.1, -10);
    measure_clarity(scene, band, floor);

    for (size_t j = 0; j < curve.count; j += (size_t)ceil(scene->rate_hz / 1000))
        g_array_append_val(thinned, levels[j]);
    return thinned;
}

PvRoom pv_room_measure(PvSamples response, double sample_rate_hz, PvRoomRequest request)
{
    g_autoptr(GArray) bands = pv_bands_between(request.fraction, fmax(request.low_hz, 50),
                                               fmin(request.high_hz, 10000), sample_rate_hz);
    g_autofree double *scratch = g_new(double, response.count);
    g_autoptr(GPtrArray) curves = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    Scene scene = {.response = trim(response), .rate_hz = sample_rate_hz, .scratch = scratch};
    PvRoom room = {.onset_s = (double)(scene.response.values - response.values) / sample_rate_hz,
                   .count = bands->len,
                   .bands = g_new0(PvRoomBand, bands->len)};

    size_t longest = 0;
    for (size_t i = 0; i < room.count; i++) {
        const PvBand band = room.bands[i].band = g_array_index(bands, PvBand, i);
        scene.filter =
            pv_band_pass(ORDER, band.low_hz / sample_rate_hz, band.high_hz / sample_rate_hz);
        scene.width_hz = band.high_hz - band.low_hz;
        GArray *curve = measure_band(&scene, &room.bands[i]);
        longest = MAX(longest, curve->len);
        g_ptr_array_add(curves, curve);
    }

    const size_t stride = longest / PV_DECAY_POINTS + 1;
    room.decay_step_s = (double)stride * ceil(sample_rate_hz / 1000) / sample_rate_hz;
    for (size_t i = 0; i < room.count; i++) {
        const GArray *curve = curves->pdata[i];
        for (size_t j = 0; j < PV_DECAY_POINTS; j++)
            room.bands[i].decay_db[j] =
                j * stride < curve->len ? g_array_index(curve, double, j *stride) : (double)NAN;
    }
    return room;
}

void pv_room_clear(PvRoom *room)
{
    for (size_t i = 0; i < room->count; i++)
        pv_remark_clear(&room->bands[i].remark);
    g_free(room->bands);
}

PvResponse *pv_frequency_response(PvSamples response, double sample_rate_hz, unsigned smoothing)
{
    const size_t size =
        pv_fft_round_up(MAX(response.count, (size_t)(LEAST_SPAN_S * sample_rate_hz)));
    const size_t peak = strongest(response);
    g_autoptr(PvFft) fft = pv_fft_new(size);
    for (size_t j = 0; j < response.count; j++)
        pv_fft_samples(fft)[(j + size - peak) % size] = response.values[j];
    pv_fft_forward(fft);

    const size_t count = (size_t)fmax(POINTS_PER_OCTAVE * log2(sample_rate_hz / 2 / LOWEST_HZ), 0);
    const double half = exp2(0.5 / smoothing);
    g_autofree double *frequencies = g_new(double, count);
    g_autofree double *levels = g_new(double, count);
    g_autofree double *phases = g_new(double, count);
    for (size_t i = 0; i < count; i++) {
        frequencies[i] = LOWEST_HZ * exp2((double)i / POINTS_PER_OCTAVE);
        const double bin = frequencies[i] * (double)size / sample_rate_hz;
        const size_t first = (size_t)lround(bin / half);
        const size_t last = MIN((size_t)lround(bin * half), size / 2);
        double power = 0;
        for (size_t k = first; k <= last; k++)
            power += pv_norm(pv_fft_bins(fft)[k]);
        levels[i] = 10 * log10(power / (double)(last + 1 - first));
        phases[i] = carg(pv_fft_bins(fft)[lround(bin)]) * 180 / G_PI;
    }
    return pv_response_new("", PV_UNIT_RELATIVE, "",
                           (PvPoints){count, frequencies, levels, phases});
}

void pv_room_add_remarks(const PvRoom *room, PvRemarks *remarks)
{
    for (const PvRoomBand *band = room->bands; band < room->bands + room->count; band++) {
        const PvRemarkKind *kind = band->remark.kind;
        if (!kind || pv_remarks_find(remarks, kind->code))
            continue;
        unsigned more = 0;
        for (const PvRoomBand *other = band + 1; other < room->bands + room->count; other++)
            more += other->remark.kind == kind;
        const PvNumberText name = pv_number_frequency(band->band.nominal_hz, 4);
        if (more == 0)
            pv_remarks_add(remarks, kind, "%s: %s.", name.text, band->remark.cause);
        else
            pv_remarks_add(remarks, kind,
                           ngettext("%s: %s. It is similar in %u more band.",
                                    "%s: %s. It is similar in %u more bands.", more),
                           name.text, band->remark.cause, more);
    }
}
