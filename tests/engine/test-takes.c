/* The waveform of a take that stands still, its table, and saving its filtered sound. */
#include "measurements/filter/denoise.h"
#include "measurements/waveform/report.h"
#include "support/check.h"
#include "support/signals.h"

#define RATE_HZ 8000.0

static PvWaveformRequest request_for(const char *path, bool filter)
{
    return (PvWaveformRequest){.take = {.kind = PV_SOURCE_FILE, .name = path},
                               .settings = {.channels = first_channel(),
                                            .filter = filter,
                                            .setup.limit_db = PV_REDUCTION_DEFAULT_DB,
                                            .welch = pv_welch_settings_default()},
                               .moment_s = NAN};
}

typedef struct {
    PvJob base;
    double stop_at;
    double fraction;
} Watcher;

static void advance(PvJob *base, double fraction)
{
    Watcher *watcher = (Watcher *)base;
    g_assert_cmpfloat(fraction, >=, watcher->fraction);
    watcher->fraction = fraction;
    if (fraction >= watcher->stop_at)
        pv_job_cancel(base);
}

static void warn(PvJob *watcher, const PvRemarks *remarks)
{
    g_error("%s", remarks->items[0].cause);
}

static bool denoise(const PvWaveformRequest *request, const char *path, double stop_at,
                    GError **error)
{
    Watcher watcher = {.stop_at = stop_at};
    pv_job_init(&watcher.base, (PvJobListener){.advance = advance, .warn = warn});
    g_autoptr(PvSource) source = pv_source_open(&request->take, NULL, NULL);
    const PvDenoising job = {.input = &request->take,
                             .setup = &request->settings.setup,
                             .channel_count = pv_source_info(source)->channels,
                             .path = path};
    const bool saved = pv_denoise(&job, source, &watcher.base, error);
    pv_job_clear(&watcher.base);
    if (saved)
        assert_near(watcher.fraction, 1, 1e-12);
    return saved;
}

static const char *noisy_stereo(void)
{
    g_autoptr(Signal) sound = signal_new(40000, 2, RATE_HZ);
    signal_add_noise(sound, 0.02, 1);
    signal_add_tone(sound, 0, 440, 0.3, 0);
    signal_add_tone(sound, 1, 2500, 0.2, 0);
    return signal_save(sound, "stereo.wav", WAV_DOUBLE);
}

static void test_what_is_shown_is_what_is_saved(void)
{
    PvWaveformRequest request = request_for(noisy_stereo(), true);
    request.settings.channels.index[0] = 1;
    request.take.start_s = 1;
    request.take.duration_s = 3;
    g_assert_true(denoise(&request, scratch("out.wav"), HUGE_VAL, NULL));
    g_autoptr(Signal) saved = signal_load(scratch("out.wav"));
    g_autoptr(Signal) input = signal_load(request.take.name);

    g_autoptr(PvResult) result = pv_waveform_read(&request, NULL, NULL);
    const PvWaveformResult *waves = pv_waveform_result(result);
    g_assert_cmpuint(waves->count, ==, 24000);
    g_assert_cmpuint(saved->frames, ==, 24000);
    for (size_t j = 0; j < waves->count; j++) {
        assert_near(waves->input[j], input->samples[2 * (8000 + j) + 1], 0);
        assert_near(waves->filtered[j], saved->samples[2 * j + 1], 0);
    }
}

static void test_drawn_noise_is_taken_out_of_what_is_saved(void)
{
    PvWaveformRequest request = request_for(noisy_stereo(), true);
    pv_noise_sketch_draw(&request.settings.setup.sketch, (PvSketchPoint){380, 0.05},
                         (PvSketchPoint){500, 0.05});
    g_assert_true(denoise(&request, scratch("out.wav"), HUGE_VAL, NULL));
    g_autoptr(Signal) saved = signal_load(scratch("out.wav"));
    double energies[2] = {0};
    for (size_t i = 0; i < 2 * saved->frames; i++)
        energies[i % 2] += saved->samples[i] * saved->samples[i] / (double)saved->frames;
    g_assert_cmpfloat(decibels(energies[0] / (0.3 * 0.3 / 2)), <, -25);
    assert_near(decibels(energies[1] / (0.2 * 0.2 / 2)), 0, 0.3);
}

static void test_saving_harms_no_file(void)
{
    const PvWaveformRequest request = request_for(noisy_stereo(), true);
    const goffset size = file_size(request.take.name);
    g_autoptr(GError) error = NULL;
    g_assert_false(denoise(&request, request.take.name, HUGE_VAL, &error));
    g_assert_cmpint(file_size(request.take.name), ==, size);

    /* In the survey, and in the filtering. */
    g_assert_true(g_file_set_contents(scratch("old.wav"), "old", -1, NULL));
    g_autoptr(GPtrArray) before = list_folder(scratch(""));
    for (int i = 0; i < 2; i++) {
        g_clear_error(&error);
        g_assert_false(denoise(&request, scratch("old.wav"), 0.1 + 0.6 * i, &error));
        assert_contains(error->message, "interrupted");
    }
    g_autoptr(GPtrArray) after = list_folder(scratch(""));
    g_assert_cmpuint(after->len, ==, before->len);
    g_assert_cmpint(file_size(scratch("old.wav")), ==, 3);
}

static const double *column(const PvTable *table, const char *name)
{
    for (size_t i = 0; i < table->column_count; i++)
        if (g_str_equal(table->columns[i].name, name))
            return table->columns[i].numbers;
    g_error("There is no column %s", name);
}

static void check_envelope_table(const PvTable *table, const Signal *sound)
{
    const size_t part = (size_t)pv_fields_find(&table->meta, "samples_per_row")->number;
    g_assert_cmpuint(table->row_count, ==, (sound->frames + part - 1) / part);
    g_assert_cmpuint(table->row_count, <=, PV_ENVELOPE_PARTS_MAX);
    const double *least = column(table, "input_min_fs");
    const double *most = column(table, "input_max_fs");
    for (size_t row = 0; row < table->row_count; row++) {
        PvExtremes truth = {HUGE_VAL, -HUGE_VAL};
        for (size_t j = row * part; j < MIN((row + 1) * part, sound->frames); j++)
            truth = (PvExtremes){fmin(truth.least, sound->samples[j]),
                                 fmax(truth.most, sound->samples[j])};
        g_assert_true(least[row] == truth.least && most[row] == truth.most);
    }
}

static void test_a_long_take_is_covered_and_zooms_to_samples(void)
{
    /* A note of one second, near the end of nine minutes of hiss with a louder click. */
    g_autoptr(Signal) made = signal_noise(PV_WAVEFORM_HELD_MAX + 125696, RATE_HZ, 0.01, 1);
    signal_add_tone(&(Signal){made->samples + 530L * 8000, 8000, 1, RATE_HZ}, 0, 250, 0.4, 0);
    made->samples[800000] = 0.99;
    const PvWaveformRequest request = request_for(signal_save(made, "long.wav", WAV_16), true);
    g_autoptr(Signal) sound = signal_load(request.take.name);
    g_autoptr(PvResult) result = pv_waveform_read(&request, NULL, NULL);
    g_assert_null(pv_waveform_result(result)->input);
    assert_near(pv_waveform_extent(result).end_s, 540, 0);

    g_autoptr(PvScope) scope = pv_scope_new();
    PvScopeSettings settings = {.fit = true, .request = {PV_FIT_LOCKED, 1, 0}, .view = {0, 540}};
    g_autoptr(PvScopeFrame) far = pv_scope_frame(scope, result, settings);
    g_autoptr(PvTable) outline = pv_waveform_table(far, settings.view);
    check_envelope_table(outline, sound);
    assert_near(far->fitted.start_s, 530.5, 0.6);

    settings.view = (PvStretch){530.5, 530.51};
    g_autoptr(PvScopeFrame) near = pv_scope_frame(scope, result, settings);
    g_autoptr(PvTable) table = pv_waveform_table(near, settings.view);
    assert_near(pv_series_amplitude(&near->fit.series, 1), 0.4, 0.01);
    g_assert_cmpuint(table->row_count, ==, near->fit.series.sample_count);
    for (size_t row = 0; row < table->row_count; row++) {
        const double time_s = column(table, "time_s")[row];
        assert_near(column(table, "input_fs")[row], sound->samples[lround(time_s * RATE_HZ)], 0);
        assert_near(column(table, "filtered_fs")[row], 0.4 * cos(2 * G_PI * 250 * time_s), 0.02);
    }
}

static double fit_from_summary(const PvFields *summary, double time_s)
{
    const double x = 2 * G_PI * pv_fields_find(summary, "fundamental_hz")->number *
                     (time_s - pv_fields_find(summary, "fit_centre_s")->number);
    double sum = pv_fields_find(summary, "a0_pa")->number / 2;
    for (int k = 1; k <= pv_fields_find(summary, "degree")->number; k++) {
        g_autofree char *a = g_strdup_printf("a%d_pa", k);
        g_autofree char *b = g_strdup_printf("b%d_pa", k);
        sum += pv_fields_find(summary, a)->number * cos(k * x) +
               pv_fields_find(summary, b)->number * sin(k * x);
    }
    return sum;
}

/* Full scale is 114 dB, so a sine of a tenth of it is 94 dB: 1.00238 Pa RMS. */
static void test_calibrated_table_is_in_pascals(void)
{
    g_autoptr(Signal) sound = signal_tone(16000, RATE_HZ, 250, 0.1);
    signal_add_noise(sound, 1e-5, 1);
    PvWaveformRequest request = request_for(signal_save(sound, "94.wav", WAV_DOUBLE), false);
    g_autoptr(GPtrArray) calibrations = request.calibrations = pv_calibration_array_new();
    g_ptr_array_add(calibrations,
                    pv_calibration_new(NULL, 0, pv_sensitivity_make(114, 0, 0), NULL));
    g_autoptr(PvResult) result = pv_waveform_read(&request, NULL, NULL);
    g_autoptr(PvScope) scope = pv_scope_new();

    /* The second has a term at Nyquist. */
    static const PvFitRequest requests[] = {{PV_FIT_LOCKED, 3, 0}, {PV_FIT_SPAN, 1000, 0}};
    for (size_t i = 0; i < G_N_ELEMENTS(requests); i++) {
        const PvScopeSettings settings = {true, requests[i], {1, 1.016}, {0.99, 1.01}};
        g_autoptr(PvScopeFrame) frame = pv_scope_frame(scope, result, settings);
        g_autoptr(PvTable) table = pv_waveform_table(frame, settings.view);
        g_assert_cmpuint(table->row_count, ==, 80 + 128);
        g_assert_true(isnan(column(table, "fit_pa")[79]));
        const PvSamples periods = {column(table, "input_pa") + 80, 128};
        assert_near(sqrt(pv_samples_energy(periods) / 128), 1.00238, 1e-4);
        for (size_t row = 80; row < table->row_count; row++) {
            const double fit = column(table, "fit_pa")[row];
            assert_near(fit + column(table, "residual_pa")[row], column(table, "input_pa")[row],
                        1e-12);
            assert_near(fit_from_summary(&table->summary, column(table, "time_s")[row]), fit, 1e-9);
        }
    }
}

static void test_frozen_input_tells_of_its_volume(void)
{
    const PvVolume lowered = {.channels = 1, .percent = {70}, .ceiling = {0.343F}};
    g_autoptr(Signal) sound = signal_tone(4000, RATE_HZ, 250, 0.35);
    g_autoptr(PvTape) tape = pv_tape_new(&(PvStreamInfo){.name = (char[]){"in"},
                                                         .title = (char[]){"In"},
                                                         .sample_rate_hz = RATE_HZ,
                                                         .channels = 1,
                                                         .clip_level = 1});
    pv_tape_write(tape, &(PvBlock){.samples = sound->samples,
                                   .frames = sound->frames,
                                   .channels = 1,
                                   .volume = &lowered});
    pv_tape_end(tape);

    PvWaveformRequest request = request_for("in", false);
    request.take.tape = tape;
    g_autoptr(GPtrArray) calibrations = request.calibrations = pv_calibration_array_new();
    g_ptr_array_add(calibrations,
                    pv_calibration_new(NULL, 0, pv_sensitivity_make(114, 0, 100), NULL));
    g_autoptr(PvResult) result = pv_waveform_read(&request, NULL, NULL);
    g_autofree char *warnings = pv_remarks_text(&result->remarks, 0);
    assert_contains(warnings, "may be clipped");
    assert_contains(warnings, "9.3 dB too low");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/takes/what-is-shown-is-what-is-saved", test_what_is_shown_is_what_is_saved);
    g_test_add_func("/takes/drawn-noise-is-taken-out-of-what-is-saved",
                    test_drawn_noise_is_taken_out_of_what_is_saved);
    g_test_add_func("/takes/saving-harms-no-file", test_saving_harms_no_file);
    g_test_add_func("/takes/a-long-take-is-covered-and-zooms-to-samples",
                    test_a_long_take_is_covered_and_zooms_to_samples);
    g_test_add_func("/takes/calibrated-table-is-in-pascals", test_calibrated_table_is_in_pascals);
    g_test_add_func("/takes/frozen-input-tells-of-its-volume",
                    test_frozen_input_tells_of_its_volume);
    return test_finish();
}
