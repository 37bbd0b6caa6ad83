#include "acoustics/peaks.h"
#include "acoustics/tone-fit.h"
#include "measurements/spectrum/traces.h"

#include <math.h>
#include <stdlib.h>

static PvReading bin_reading(PvSpectrumPlot *plot, const PvTheme *theme, unsigned channel,
                             size_t bin)
{
    const PvTrace trace = pv_spectrum_plot_trace(plot, channel, PV_CURVE_MEAN);
    const PvTrace held = pv_spectrum_plot_trace(plot, channel, PV_CURVE_HELD);
    return (PvReading){
        .held_db = held.power ? pv_trace_db(held, bin) : (double)NAN,
        .frequency_hz = pv_spectrum_frequency_hz(trace.spectrum, bin),
        .resolution_hz = pv_spectrum_bin_width_hz(trace.spectrum),
        .level_db = pv_trace_db(trace, bin),
        .unit = pv_unit_symbol(trace.unit, pv_spectrum_is_absolute(plot->result)),
        .curve_db = pv_trace_drawn_db(trace, bin),
        .reference_hz = plot->style.music.reference_hz,
        .channel = channel,
        .colour = theme->traces[channel],
    };
}

/* Only then does a tone's corrected level lie on the curve that is drawn. */
static bool shows_tone_levels(const PvSpectrumPlot *plot)
{
    return plot->style.unit == PV_UNIT_LEVEL &&
           plot->style.curves.smoothing.kind == PV_SMOOTHING_NONE;
}

static PvReading tone_reading(PvSpectrumPlot *plot, const PvTheme *theme, unsigned channel,
                              size_t bin, PvTone tone)
{
    PvReading reading = bin_reading(plot, theme, channel, bin);
    reading.frequency_hz = tone.frequency_hz;
    reading.level_db =
        tone.level_dbfs + pv_spectrum_offset_db(plot->result, channel, PV_UNIT_LEVEL);
    reading.unit = pv_unit_symbol(PV_UNIT_LEVEL, pv_spectrum_is_absolute(plot->result));
    if (shows_tone_levels(plot))
        reading.curve_db =
            reading.level_db + pv_tilt_db(plot->style.music.tilt_db, tone.frequency_hz);
    return reading;
}

static bool is_peak(const GArray *peak_bins, size_t bin)
{
    for (guint i = 0; i < peak_bins->len; i++)
        if (g_array_index(peak_bins, size_t, i) == bin)
            return true;
    return false;
}

bool pv_spectrum_plot_read(PvSpectrumPlot *plot, const PvTheme *theme, double low_hz,
                           double high_hz, PvReading *reading)
{
    for (unsigned channel = 0; channel < pv_spectrum_plot_channels(plot); channel++) {
        const PvTrace trace = pv_spectrum_plot_top_trace(plot, channel);
        const size_t bin = pv_trace_highest_bin(trace, low_hz, high_hz);
        const PvReading here =
            shows_tone_levels(plot) && is_peak(plot->result->peak_bins[channel], bin)
                ? tone_reading(plot, theme, channel, bin, pv_fit_tone(trace.spectrum, bin))
                : bin_reading(plot, theme, channel, bin);
        if (channel == 0 || here.level_db > reading->level_db)
            *reading = here;
    }
    return pv_spectrum_plot_channels(plot) > 0;
}

static int by_falling_level(const void *a, const void *b)
{
    const PvReading *first = a;
    const PvReading *second = b;
    return (first->level_db < second->level_db) - (first->level_db > second->level_db);
}

size_t pv_spectrum_plot_peaks(PvSpectrumPlot *plot, const PvTheme *theme, PvAxis frequency,
                              size_t most, PvReading *readings)
{
    const PvPeakSearch search = {MIN(most, PV_PEAK_LABELS_MAX), frequency.low, frequency.high};
    size_t count = 0;
    for (unsigned channel = 0; channel < pv_spectrum_plot_channels(plot); channel++) {
        PvPeak peaks[PV_PEAK_LABELS_MAX];
        const size_t found = pv_strongest_peaks(plot->result->spectra[channel],
                                                plot->result->peak_bins[channel], search, peaks);
        for (size_t i = 0; i < found; i++)
            readings[count++] = tone_reading(plot, theme, channel, peaks[i].bin,
                                             (PvTone){peaks[i].frequency_hz, peaks[i].level_dbfs});
    }
    qsort(readings, count, sizeof *readings, by_falling_level);
    return MIN(count, search.count);
}

static const PvSoundingNote *note_of(PvSpectrumPlot *plot, unsigned channel)
{
    if (!plot->has_note[channel])
        plot->notes[channel] =
            pv_sounding_note(plot->result->spectra[channel], plot->result->peak_bins[channel]);
    plot->has_note[channel] = true;
    return &plot->notes[channel];
}

/* Zoomed in on one partial or on other peaks, the user is not looking at the note. */
static bool is_in_view(const PvSoundingNote *note, PvAxis frequency)
{
    return note->frequency_hz <= frequency.high &&
           (note->frequency_hz >= frequency.low ||
            (note->highest_hz >= frequency.low && frequency.high >= 2 * frequency.low));
}

bool pv_spectrum_plot_headline(PvSpectrumPlot *plot, const PvTheme *theme, PvViewport viewport,
                               PvReading *reading)
{
    PvReading strongest[PV_OVERLAY_MAX];
    if (pv_spectrum_plot_peaks(plot, theme, viewport.frequency, 1, strongest) == 0 ||
        strongest->curve_db < viewport.level.low)
        return false;

    const PvSoundingNote *note = note_of(plot, strongest->channel);
    if (!is_in_view(note, viewport.frequency)) {
        *reading = *strongest;
        reading->subject = PV_READING_STRONGEST;
        return true;
    }
    *reading = tone_reading(plot, theme, strongest->channel, note->bin,
                            (PvTone){note->frequency_hz, note->level_dbfs});
    if (isnan(note->level_dbfs))
        reading->subject = PV_READING_IMPLIED;
    else if (reading->level_db < strongest->level_db)
        reading->subject = PV_READING_FUNDAMENTAL;
    return true;
}
