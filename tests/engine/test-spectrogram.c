#include "measurements/spectrogram/analyzer.h"
#include "support/check.h"
#include "support/signals.h"

static PvSpectrogramSettings settings_for(bool sharp, PvGrid grid)
{
    return (PvSpectrogramSettings){first_channel(), sharp, welch_settings(4096, "hann", 50), grid};
}

/* The size of the pane in a maximised window. */
static const PvGrid pane = {true, 8, 20000, .rows = 800, .columns = 1000};

static PvResult *analyze(const Signal *signal, bool sharp, PvGrid grid)
{
    const PvSpectrogramSettings settings = settings_for(sharp, grid);
    return signal_analyze(signal, pv_spectrogram_analyzer_new(&settings), 4096);
}

static double cell(const PvResult *result, size_t column, size_t row)
{
    const PvSpectrogramResult *map = pv_spectrogram_result(result);
    g_assert_true(column < map->columns && row < map->settings.grid.rows);
    return (double)map->power[row * map->columns + column];
}

static size_t row_of(const PvResult *result, double frequency_hz)
{
    return (size_t)pv_grid_row(&pv_spectrogram_result(result)->settings.grid, frequency_hz);
}

/* How many cells of a column lie within `depth_db` of its strongest. */
static size_t lit_cells(const PvResult *result, size_t column, double depth_db, size_t *strongest)
{
    const size_t rows = pv_spectrogram_result(result)->settings.grid.rows;
    *strongest = 0;
    for (size_t row = 0; row < rows; row++)
        *strongest =
            cell(result, column, row) > cell(result, column, *strongest) ? row : *strongest;
    size_t lit = 0;
    for (size_t row = 0; row < rows; row++)
        lit += decibels(cell(result, column, row) / cell(result, column, *strongest)) > -depth_db;
    return lit;
}

static void test_sharp_sweep_is_two_pixels_wide(void)
{
    const double seconds = 10;
    const double growth = log(16000 / 30.0) / seconds;
    g_autoptr(Signal) sweep = signal_new(480000, 1, 48000);
    for (size_t j = 0; j < sweep->frames; j++)
        sweep->samples[j] = 0.5 * sin(2 * G_PI * 30 * expm1(growth * (double)j / 48000) / growth);

    g_autoptr(PvResult) sharp = analyze(sweep, true, pane);
    g_autoptr(PvResult) plain = analyze(sweep, false, pane);
    size_t row = 0;
    for (size_t column = 100; column < 990; column++) {
        /* Only the longest frames, in which this sweep bends, leave faint specks beside the line.
         */
        const double frequency_hz = 30 * exp(growth * ((double)column + 0.5) / 100);
        g_assert_cmpuint(lit_cells(sharp, column, frequency_hz < 70 ? 10 : 30, &row), <=, 2);
        assert_near((double)row, (double)row_of(sharp, frequency_hz), 1);
    }
    g_assert_cmpuint(lit_cells(plain, 100, 30, &row), >, 50);
}

static void test_sharp_bass_semitones_are_two_lines(void)
{
    g_autoptr(Signal) chord = signal_tone(240000, 48000, 41.203, 0.25);
    signal_add_tone(chord, 0, 43.654, 0.25, 1);
    g_autoptr(PvResult) result = analyze(chord, true, pane);
    const size_t e1 = row_of(result, 41.203);
    const size_t f1 = row_of(result, 43.654);
    double mean_power = 0; /* the beats move it to and fro in time */
    for (size_t column = 200; column < 800; column++) {
        const double weaker = fmin(cell(result, column, e1), cell(result, column, f1));
        mean_power += (cell(result, column, e1) + cell(result, column, f1)) / 1200;
        for (size_t row = e1 + 2; row <= f1 - 2; row++)
            g_assert_cmpfloat(decibels(cell(result, column, row) / weaker), <, -15);
    }
    assert_near(decibels(mean_power), -12.04, 0.5);
}

static void test_tones_read_their_levels(void)
{
    static const double tones_hz[] = {10, 60, 1007.8125, 15000};
    g_autoptr(Signal) chord = signal_new(240000, 1, 48000);
    for (size_t i = 0; i < G_N_ELEMENTS(tones_hz); i++)
        signal_add_tone(chord, 0, tones_hz[i], 0.1, 0);
    g_autoptr(PvResult) sharp = analyze(chord, true, pane);
    g_autoptr(PvResult) plain = analyze(chord, false, pane);
    for (size_t column = 250; column < 750; column++) {
        for (size_t i = 0; i < G_N_ELEMENTS(tones_hz); i++)
            assert_near(decibels(cell(sharp, column, row_of(sharp, tones_hz[i]))), -20, 0.2);
        assert_near(decibels(cell(plain, column, row_of(plain, 15000))), -20, 0.01);
    }
}

static void test_sharp_treble_notes_stay_apart_in_time(void)
{
    /* 20 notes a second, between C7 and D7. */
    g_autoptr(Signal) trill = signal_new(48000, 1, 48000);
    for (size_t j = 0; j < trill->frames; j++)
        trill->samples[j] =
            0.5 * sin(2 * G_PI * (j / 2400 % 2 ? 2349.3 : 2093) * (double)j / 48000);
    g_autoptr(PvResult) result = analyze(trill, true, pane);
    for (size_t note = 1; note < 19; note++) {
        const double c7 = cell(result, 50 * note + 25, row_of(result, 2093));
        const double d7 = cell(result, 50 * note + 25, row_of(result, 2349.3));
        g_assert_cmpfloat(decibels(note % 2 ? d7 / c7 : c7 / d7), >, 30);
    }
}

static void test_map_keeps_its_size_however_long_the_sound(void)
{
    g_autoptr(Signal) sound = signal_tone(160000, 8000, 1000, 0.5);
    memset(sound->samples, 0, 120000 * sizeof(double));
    for (int sharp = 0; sharp <= 1; sharp++) {
        PvGrid grid = {false, 3, 2003, 50, 100, .column_s = 0.1, .growth = PV_MAP_SCROLLING};
        g_autoptr(PvResult) scrolled = analyze(sound, sharp, grid);
        g_assert_cmpuint(pv_spectrogram_result(scrolled)->columns, ==, 100);
        assert_near(pv_spectrogram_result(scrolled)->start_s, 10, 0.11);
        assert_near(cell(scrolled, 40, 24), 0, 1e-9);
        assert_near(cell(scrolled, 60, 24), 0.25, 0.01);

        grid.growth = PV_MAP_MERGING;
        grid.column_s = 0.0625;
        g_autoptr(PvResult) merged = analyze(sound, sharp, grid);
        assert_near(pv_spectrogram_result(merged)->settings.grid.column_s, 0.25, 0);
        assert_near(cell(merged, 55, 24), 0, 1e-9);
        assert_near(cell(merged, 65, 24), 0.25, 0.01);
    }
}

static void test_blocks_do_not_matter(void)
{
    g_autoptr(Signal) noise = signal_noise(30000, 22050, 0.1, 3);
    for (int sharp = 0; sharp <= 1; sharp++) {
        const PvSpectrogramSettings settings =
            settings_for(sharp, (PvGrid){true, 20, 0, .rows = 60, .columns = 80});
        g_autoptr(PvResult) whole =
            signal_analyze(noise, pv_spectrogram_analyzer_new(&settings), 4096);
        g_autoptr(PvResult) cut = signal_analyze(noise, pv_spectrogram_analyzer_new(&settings), 53);
        for (size_t i = 0; i < 4800; i++)
            assert_near(cell(cut, i % 80, i / 80), cell(whole, i % 80, i / 80),
                        1e-6 * cell(whole, i % 80, i / 80));
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/spectrogram/sharp-sweep-is-two-pixels-wide",
                    test_sharp_sweep_is_two_pixels_wide);
    g_test_add_func("/spectrogram/sharp-bass-semitones-are-two-lines",
                    test_sharp_bass_semitones_are_two_lines);
    g_test_add_func("/spectrogram/tones-read-their-levels", test_tones_read_their_levels);
    g_test_add_func("/spectrogram/sharp-treble-notes-stay-apart-in-time",
                    test_sharp_treble_notes_stay_apart_in_time);
    g_test_add_func("/spectrogram/map-keeps-its-size-however-long-the-sound",
                    test_map_keeps_its_size_however_long_the_sound);
    g_test_add_func("/spectrogram/blocks-do-not-matter", test_blocks_do_not_matter);
    return test_finish();
}
