#include "measurements/spectrum/readings.h"

#include "acoustics/peaks.h"
#include "acoustics/sounding-note.h"
#include "acoustics/tone-fit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static PvReading bin_reading(const PvSpectrumTraces *traces, unsigned channel, size_t bin)
{
    const PvTrace trace = pv_spectrum_traces_get(traces, channel, PV_CURVE_MEAN);
    const PvTrace held = pv_spectrum_traces_get(traces, channel, PV_CURVE_HELD);
    const PvChannels shown = traces->result->base.channels;
    return (PvReading){
        .held_db = held.power ? pv_trace_db(held, bin) : (double)NAN,
        .frequency_hz = pv_spectrum_frequency_hz(trace.spectrum, bin),
        .resolution_hz = pv_spectrum_bin_width_hz(trace.spectrum),
        .level_db = pv_trace_db(trace, bin),
        .unit = pv_unit_symbol(trace.unit, pv_spectrum_is_absolute(traces->result)),
        .curve_db = pv_trace_drawn_db(trace, bin),
        .reference_hz = traces->style.music.reference_hz,
        .channel = channel,
        .channel_number = shown.count > 1 ? shown.index[channel] + 1 : 0,
    };
}

/* Only then does a tone's corrected level lie on the curve that is drawn. */
static bool shows_tone_levels(const PvSpectrumTraces *traces)
{
    return traces->style.unit == PV_UNIT_LEVEL &&
           traces->style.curves.smoothing.kind == PV_SMOOTHING_NONE;
}

static PvReading tone_reading(const PvSpectrumTraces *traces, unsigned channel, size_t bin,
                              PvTone tone)
{
    PvReading reading = bin_reading(traces, channel, bin);
    reading.frequency_hz = tone.frequency_hz;
    reading.level_db =
        tone.level_dbfs + pv_spectrum_offset_db(traces->result, channel, PV_UNIT_LEVEL);
    reading.unit = pv_unit_symbol(PV_UNIT_LEVEL, pv_spectrum_is_absolute(traces->result));
    if (shows_tone_levels(traces))
        reading.curve_db =
            reading.level_db + pv_tilt_db(traces->style.music.tilt_db, tone.frequency_hz);
    return reading;
}

static bool is_peak(const GArray *peak_bins, size_t bin)
{
    for (guint i = 0; i < peak_bins->len; i++)
        if (g_array_index(peak_bins, size_t, i) == bin)
            return true;
    return false;
}

bool pv_spectrum_read(const PvSpectrumTraces *traces, double low_hz, double high_hz,
                      PvReading *reading)
{
    for (unsigned channel = 0; channel < traces->channels; channel++) {
        const PvTrace trace = pv_spectrum_traces_top(traces, channel);
        const size_t bin = pv_trace_highest_bin(trace, low_hz, high_hz);
        const PvReading here =
            shows_tone_levels(traces) && is_peak(traces->result->peak_bins[channel], bin)
                ? tone_reading(traces, channel, bin, pv_fit_tone(trace.spectrum, bin))
                : bin_reading(traces, channel, bin);
        if (channel == 0 || here.level_db > reading->level_db)
            *reading = here;
    }
    return traces->channels > 0;
}

static int by_falling_level(const void *a, const void *b)
{
    const PvReading *first = a;
    const PvReading *second = b;
    return (first->level_db < second->level_db) - (first->level_db > second->level_db);
}

size_t pv_spectrum_read_peaks(const PvSpectrumTraces *traces, PvAxis frequency, size_t most,
                              PvReading *readings)
{
    const PvPeakSearch search = {MIN(most, PV_PEAK_LABELS_MAX), frequency.low, frequency.high};
    PvReading all[PV_OVERLAY_MAX * PV_PEAK_LABELS_MAX];
    size_t count = 0;
    for (unsigned channel = 0; channel < traces->channels; channel++) {
        PvPeak peaks[PV_PEAK_LABELS_MAX];
        const size_t found = pv_strongest_peaks(traces->result->spectra[channel],
                                                traces->result->peak_bins[channel], search, peaks);
        for (size_t i = 0; i < found; i++)
            all[count++] = tone_reading(traces, channel, peaks[i].bin,
                                        (PvTone){peaks[i].frequency_hz, peaks[i].level_dbfs});
    }
    qsort(all, count, sizeof *all, by_falling_level);
    count = MIN(count, search.count);
    memcpy(readings, all, count * sizeof *all);
    return count;
}

/* Zoomed in on one partial or on other peaks, the user is not looking at the note. */
static bool is_in_view(const PvSoundingNote *note, PvAxis frequency)
{
    return note->frequency_hz <= frequency.high &&
           (note->frequency_hz >= frequency.low ||
            (note->highest_hz >= frequency.low && frequency.high >= 2 * frequency.low));
}

bool pv_spectrum_headline(const PvSpectrumTraces *traces, PvViewport viewport, PvReading *reading)
{
    PvReading strongest;
    if (pv_spectrum_read_peaks(traces, viewport.frequency, 1, &strongest) == 0 ||
        strongest.curve_db < viewport.level.low)
        return false;

    const PvSoundingNote note = pv_sounding_note(traces->result->spectra[strongest.channel],
                                                 traces->result->peak_bins[strongest.channel]);
    if (!is_in_view(&note, viewport.frequency)) {
        *reading = strongest;
        reading->subject = PV_READING_STRONGEST;
        return true;
    }
    *reading = tone_reading(traces, strongest.channel, note.bin,
                            (PvTone){note.frequency_hz, note.level_dbfs});
    if (isnan(note.level_dbfs))
        reading->subject = PV_READING_IMPLIED;
    else if (reading->level_db < strongest.level_db)
        reading->subject = PV_READING_FUNDAMENTAL;
    return true;
}
