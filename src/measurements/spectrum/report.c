#include "measurements/spectrum/report.h"

#include "acoustics/note.h"
#include "dsp/burg.h"
#include "engine/provenance.h"

#include <glib/gi18n.h>
#include <inttypes.h>
#include <math.h>

static size_t hop_frames(const PvSpectrumResult *result)
{
    return pv_welch_settings_hop(&result->settings, result->base.stream.sample_rate_hz);
}

static double overlap_percent(const PvSpectrumResult *result)
{
    if (result->all_poles.used)
        return 0;
    if (!result->settings.automatic_overlap)
        return result->settings.overlap_percent;
    return 100 * (1 - (double)hop_frames(result) / (double)result->settings.size);
}

static void add_welch_settings(PvFields *meta, const PvSpectrumResult *result)
{
    g_autofree char *window = pv_window_name(result->settings.window);
    pv_fields_add_text(meta, "window", window);
    pv_fields_add_number(meta, "overlap", overlap_percent(result));
    pv_fields_add_boolean(meta, "automatic_overlap", result->settings.automatic_overlap);
    pv_fields_add_number(meta, "hop_frames", (double)hop_frames(result));
}

static void add_all_poles_settings(PvTable *table, const PvSpectrumResult *result)
{
    pv_fields_add_number(&table->meta, "order", (double)result->all_poles.order);
    pv_fields_add_boolean(&table->meta, "automatic_order",
                          result->all_poles.requested_order == PV_ORDER_AUTOMATIC);
    pv_fields_add_number(&table->summary, "order", (double)result->all_poles.order);
}

static PvTable *new_table(const PvSpectrumResult *result, size_t row_count)
{
    const PvWelchSettings *settings = &result->settings;
    const PvSpectrum *spectrum = result->spectra[0];
    g_autofree char *average = pv_averaging_name(settings->averaging);

    PvTable *table = pv_result_table_new(&result->base, row_count);
    pv_fields_add_number(&table->meta, "skipped_segments", (double)result->skipped_segments);
    pv_fields_add_text(&table->meta, "method",
                       result->all_poles.used ? "maximum-entropy" : "welch");
    pv_fields_add_number(&table->meta, "size", (double)settings->size);
    if (result->all_poles.used)
        add_all_poles_settings(table, result);
    else
        add_welch_settings(&table->meta, result);
    pv_fields_add_text(&table->meta, "average", average);

    pv_fields_add_number(&table->summary, "segments", (double)spectrum->segments);
    pv_fields_add_number(&table->summary, "bin_width_hz", pv_spectrum_bin_width_hz(spectrum));
    pv_fields_add_number(&table->summary, "enbw_hz",
                         result->all_poles.used ? (double)NAN : pv_spectrum_enbw_hz(spectrum));
    return table;
}

static void add_scaled(PvTable *table, const char *prefix, const char *name,
                       const PvSpectrum *spectrum, const double *power, PvUnit unit)
{
    g_autofree char *full_name = g_strconcat(prefix, name, NULL);
    double *column = pv_table_add_numbers(table, full_name);
    for (size_t k = 0; k < spectrum->bin_count; k++) {
        const double value = power[k] * pv_spectrum_scale(spectrum, unit, k);
        column[k] = unit == PV_UNIT_LEVEL ? 10 * log10(value) : value;
    }
}

static void add_spl(PvTable *table, const PvSpectrumResult *result, unsigned channel,
                    const double *levels_dbfs)
{
    if (!pv_spectrum_is_absolute(result))
        return;
    g_autofree char *name = g_strconcat(pv_overlay_prefix(channel), "level_db_spl", NULL);
    double *column = pv_table_add_numbers(table, name);
    for (size_t row = 0; row < table->row_count; row++)
        column[row] = levels_dbfs[row] + pv_spectrum_offset_db(result, channel, PV_UNIT_LEVEL);
}

static void add_channel(PvTable *table, const PvSpectrumResult *result, unsigned channel,
                        PvCurveOptions options)
{
    const PvSpectrum *spectrum = result->spectra[channel];
    const char *prefix = pv_overlay_prefix(channel);
    const size_t level_column = table->column_count;
    options.band = true;
    g_auto(PvCurves) curves = pv_curves_make(spectrum, options);
    add_scaled(table, prefix, "level_dbfs", spectrum, curves.power, PV_UNIT_LEVEL);
    add_scaled(table, prefix, "psd", spectrum, curves.power, PV_UNIT_DENSITY);
    add_scaled(table, prefix, "psd_low", spectrum, curves.low, PV_UNIT_DENSITY);
    add_scaled(table, prefix, "psd_high", spectrum, curves.high, PV_UNIT_DENSITY);
    add_scaled(table, prefix, "power", spectrum, curves.power, PV_UNIT_POWER);
    if (curves.held)
        add_scaled(table, prefix, "hold_dbfs", spectrum, curves.held, PV_UNIT_LEVEL);
    add_spl(table, result, channel, table->columns[level_column].numbers);
}

PvTable *pv_spectrum_table(const PvSpectrumResult *result, PvCurveOptions options)
{
    const PvSpectrum *spectrum = result->spectra[0];
    g_autofree char *smoothing = pv_smoothing_name(options.smoothing);
    const size_t width = options.smoothing.kind == PV_SMOOTHING_BINS ? options.smoothing.amount : 1;

    PvTable *table = new_table(result, spectrum->bin_count);
    pv_fields_add_text(&table->meta, "smoothing", smoothing);
    pv_fields_add_boolean(&table->meta, "peak_hold", options.hold && spectrum->held);
    /* Octave smoothing gives each bin its own. */
    pv_fields_add_number(&table->summary, "degrees_of_freedom",
                         options.smoothing.kind == PV_SMOOTHING_OCTAVE
                             ? (double)NAN
                             : pv_degrees_of_freedom(&spectrum->covariance, width));

    double *frequencies = pv_table_add_numbers(table, "frequency_hz");
    for (size_t k = 0; k < spectrum->bin_count; k++)
        frequencies[k] = pv_spectrum_frequency_hz(spectrum, k);
    for (unsigned i = 0; i < result->base.channels.count; i++)
        add_channel(table, result, i, options);
    return table;
}

PvTable *pv_peaks_table(const PvSpectrumResult *result, size_t most, PvPeakFilter filter)
{
    g_autoptr(GArray) bins = pv_find_peak_bins(result->spectra[0], filter);
    g_autofree PvPeak *peaks = g_new(PvPeak, most);
    const size_t count =
        pv_strongest_peaks(result->spectra[0], bins, (PvPeakSearch){most, 0, HUGE_VAL}, peaks);

    PvTable *table = new_table(result, count);
    double *frequencies = pv_table_add_numbers(table, "frequency_hz");
    double *levels = pv_table_add_numbers(table, "level_dbfs");
    char **notes = pv_table_add_texts(table, "note");
    double *cents = pv_table_add_numbers(table, "cents");

    for (size_t i = 0; i < count; i++) {
        PvNote note;
        const bool named = pv_note_nearest(peaks[i].frequency_hz, &note);
        frequencies[i] = peaks[i].frequency_hz;
        levels[i] = peaks[i].level_dbfs;
        notes[i] = named ? g_strdup(note.name) : NULL;
        cents[i] = named ? note.cents : (double)NAN;
    }
    add_spl(table, result, 0, levels);
    return table;
}

PvResponse *pv_spectrum_trace(const PvSpectrumResult *result, PvSmoothing smoothing)
{
    const PvSpectrum *spectrum = result->spectra[0];
    const double offset_db = pv_spectrum_offset_db(result, 0, PV_UNIT_LEVEL);
    g_auto(PvCurves) curves = pv_curves_make(spectrum, (PvCurveOptions){.smoothing = smoothing});
    g_autofree double *frequencies = g_new(double, spectrum->bin_count);
    g_autofree double *levels = g_new(double, spectrum->bin_count);
    for (size_t k = 1; k < spectrum->bin_count; k++) {
        frequencies[k - 1] = pv_spectrum_frequency_hz(spectrum, k);
        levels[k - 1] =
            10 * log10(curves.power[k] * pv_spectrum_scale(spectrum, PV_UNIT_LEVEL, k)) + offset_db;
    }
    return pv_response_new("", pv_spectrum_is_absolute(result) ? "dB SPL" : "dBFS", "",
                           (PvPoints){spectrum->bin_count - 1, frequencies, levels, NULL});
}

char *pv_spectrum_resolution_text(const PvSpectrumResult *result)
{
    const PvSpectrum *spectrum = result->spectra[0];
    if (result->all_poles.used)
        return g_strdup_printf(_("%s · maximum entropy, order %zu"),
                               pv_number_frequency(spectrum->sample_rate_hz, 6).text,
                               result->all_poles.order);

    g_autofree char *window = pv_window_title(result->settings.window);
    /* Translators: sample rate, window, size, bin width, equivalent noise bandwidth. */
    return g_strdup_printf(_("%s · %s %zu · bin %s · noise bandwidth %s"),
                           pv_number_frequency(spectrum->sample_rate_hz, 6).text, window,
                           spectrum->size,
                           pv_number_frequency(pv_spectrum_bin_width_hz(spectrum), 3).text,
                           pv_number_frequency(pv_spectrum_enbw_hz(spectrum), 3).text);
}

char *pv_spectrum_averaging_text(const PvSpectrumResult *result, PvSmoothing smoothing)
{
    const PvAveraging averaging = result->settings.averaging;
    const uint64_t segments = result->spectra[0]->segments;
    GString *text = g_string_new(NULL);

    g_string_append_printf(text, _("%s%% overlap"),
                           pv_number_rounded(overlap_percent(result), 3).text);
    g_string_append(text, " · ");
    if (averaging.mode == PV_AVERAGE_EXPONENTIAL)
        g_string_append_printf(text, _("exponential average, %g s"), averaging.time_constant_s);
    else
        g_string_append_printf(
            text, ngettext("%" PRIu64 " segment", "mean of %" PRIu64 " segments", segments),
            segments);

    if (smoothing.kind != PV_SMOOTHING_NONE)
        g_string_append(text, " · ");
    if (smoothing.kind == PV_SMOOTHING_BINS)
        g_string_append_printf(text, _("%u-bin smoothing"), smoothing.amount);
    if (smoothing.kind == PV_SMOOTHING_OCTAVE)
        g_string_append_printf(text, _("1/%u-octave smoothing"), smoothing.amount);
    return g_string_free(text, FALSE);
}
