#include "measurements/spectrogram/spectrogram.h"

#include "engine/provenance.h"
#include "measurements/options.h"
#include "measurements/spectrogram/analyzer.h"
#include "measurements/spectrogram/page.h"
#include "measurements/spectrum/parameters.h"

#define LOWEST_HZ 8 /* just under the lowest note that has a name */
/* A row of the table covers this many cells each way. One for each would not fit a spreadsheet. */
#define TILE 5

static const PvRemarkKind unused_options = {.code = "unused-options"};

static const PvParameter parameters[] = {
    {.name = "shown",
     .role = PV_SHAPES_PICTURE,
     .row = {.title = N_("Show spectrogram"),
             .section = PV_SECTION_SPECTROGRAM,
             .key = "show-spectrogram",
             .initial = "true",
             .tip = N_("The spectrum over time, under the spectrum.")}},
    {.name = "reassign",
     .help = N_("The sharp mode, which chooses its own frames: long ones in the bass"),
     .row = {.title = N_("Sharp"),
             .section = PV_SECTION_SPECTROGRAM,
             .key = "spectrogram-sharp",
             .when = {"show-spectrogram", "true"},
             .tip = N_("Draws tones as thin lines, and separates low notes. Noise turns grainy, "
                       "and the bass comes a second late.")}},
    {.name = "top",
     .type = PV_PARAMETER_NUMBER,
     .range = {-150, 60},
     .initial = "-10",
     .role = PV_SHAPES_PICTURE,
     .row = {.title = N_("Brightest (dBFS)"),
             .section = PV_SECTION_SPECTROGRAM,
             .key = "spectrogram-top",
             .step = 5,
             .when = {"show-spectrogram", "true"},
             .tip = N_("Lower it for quiet sounds.")}},
    {.name = "depth",
     .type = PV_PARAMETER_NUMBER,
     .range = {10, 200},
     .initial = "80",
     .role = PV_SHAPES_PICTURE,
     .row = {.title = N_("Range (dB)"),
             .section = PV_SECTION_SPECTROGRAM,
             .key = "spectrogram-depth",
             .step = 5,
             .when = {"show-spectrogram", "true"},
             .tip = N_("More shows fainter sounds, with less contrast.")}},
    {0},
};

static void from_window(PvValues *values, PvSituation situation)
{
    static const char *const segment_options[] = {"size", "window", "overlap"};
    const double top_db = pv_values_number(values, "top");
    pv_segments_from_window(values, situation);
    for (size_t i = 0; i < G_N_ELEMENTS(segment_options) && pv_values_flag(values, "reassign"); i++)
        pv_values_put(values, segment_options[i], NULL);
    pv_values_put_range(
        values, "level-range",
        (PvRange){.least = top_db - pv_values_number(values, "depth"), .most = top_db});
}

static bool check(PvValues *values, PvRemarks *remarks, GError **error)
{
    if (pv_values_flag(values, "reassign") &&
        (pv_values_given(values, "size") || pv_values_given(values, "window") ||
         pv_values_given(values, "overlap")))
        pv_remarks_add(remarks, &unused_options,
                       _("--reassign chooses its own frames, so --size, --window and --overlap are "
                         "not used."));
    return pv_axes_check(values, error);
}

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    PvAxis frequency = pv_values_viewport(values).frequency;
    if (frequency.high == 0 && frequency.scale == PV_SCALE_LOG)
        frequency.low = LOWEST_HZ;
    const PvSpectrogramSettings settings = {.channels = channels,
                                            .sharp = pv_values_flag(values, "reassign"),
                                            .welch = pv_values_welch(values),
                                            .grid = pv_spectrogram_figure_grid(frequency)};
    return pv_spectrogram_analyzer_new_threaded(&settings, use.threads);
}

/* The mean over time of the highest power at each time, so a steady sine keeps its level. */
static double tile_power(const PvSpectrogramResult *self, size_t first_column, size_t first_row)
{
    double sum = 0;
    for (size_t column = first_column; column < first_column + TILE; column++) {
        float highest = 0;
        for (size_t row = first_row; row < first_row + TILE; row++)
            highest = MAX(highest, self->power[row * self->columns + column]);
        sum += (double)highest;
    }
    return sum / TILE;
}

static PvTable *table(const PvResult *result, const PvValues *values)
{
    const PvSpectrogramResult *self = pv_spectrogram_result(result);
    const PvGrid *grid = &self->settings.grid;
    const size_t times = self->columns / TILE;
    const size_t frequencies = grid->rows / TILE;
    PvTable *tiles = pv_result_table_new(result, times * frequencies);
    pv_fields_add_text(&tiles->meta, "axis", pv_values_text(values, "axis"));
    pv_fields_add_number(&tiles->summary, "times", (double)times);
    pv_fields_add_number(&tiles->summary, "frequencies", (double)frequencies);
    pv_table_add_numbers(tiles, "time_s");
    pv_table_add_numbers(tiles, "frequency_hz");
    pv_table_add_numbers(tiles, "level_dbfs");
    for (size_t f = 0; f < frequencies; f++) {
        const double frequency_hz = pv_grid_frequency_hz(grid, ((double)f + 0.5) * TILE);
        const double correction_db =
            pv_calibration_correction_db(result->calibrations[0], frequency_hz);
        for (size_t t = 0; t < times; t++)
            pv_table_set_row(
                tiles, t * frequencies + f,
                (double[]){self->start_s + ((double)t + 0.5) * TILE * grid->column_s, frequency_hz,
                           10 * log10(tile_power(self, t * TILE, f * TILE)) + correction_db});
    }
    if (pv_calibration_is_absolute(result->calibrations[0])) {
        double *spl = pv_table_add_numbers(tiles, "level_db_spl");
        for (size_t row = 0; row < tiles->row_count; row++)
            spl[row] =
                tiles->columns[2].numbers[row] + pv_calibration_offset_db(result->calibrations[0]);
    }
    return tiles;
}

static PvPage *page(PvResult *result, const PvValues *values)
{
    return pv_spectrogram_page(result,
                               (PvSpectrogramStyle){.level = pv_values_viewport(values).level,
                                                    .music = pv_values_music(values)});
}

const PvMeasurement pv_measurement_spectrogram = {
    .usage = {.name = "spectrogram",
              .operands = N_("[FILE…]"),
              .summary = N_("Draw how the spectrum changes over time"),
              .example = "spectrogram takes/*.wav --reassign --keyboard -o pictures/"},
    .noun = N_("spectrogram"),
    .parameters = {pv_segment_parameters, pv_axis_parameters, parameters},
    .is_picture = true,
    .from_window = from_window,
    .check = check,
    .analyzer = analyzer,
    .table = table,
    .page = page,
};
