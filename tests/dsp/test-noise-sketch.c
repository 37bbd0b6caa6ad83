#include "dsp/noise-sketch.h"
#include "support/check.h"

#define BINS 4097

static double rendered_at(const PvNoiseSketch *sketch, double rate_hz, double frequency_hz)
{
    double noise[BINS];
    pv_noise_sketch_render(sketch, rate_hz, noise, BINS);
    return noise[lround(frequency_hz / (rate_hz / 2) * (BINS - 1))];
}

/* White noise of variance σ² has the one-sided density σ² / (fs/2). */
static void test_pink_line_gives_its_density_at_any_rate(void)
{
    PvNoiseSketch sketch = {0};
    pv_noise_sketch_draw(&sketch, (PvSketchPoint){6000, 1e-6 / 6000},
                         (PvSketchPoint){300, 1e-6 / 300});
    for (int rate_hz = 16000; rate_hz <= 96000; rate_hz += 16000) {
        for (int hz = 500; hz < 6000; hz += 500)
            assert_near(decibels(rendered_at(&sketch, rate_hz, hz)),
                        decibels(1e-6 / hz * rate_hz / 2), 0.1);
        g_assert_true(isnan(rendered_at(&sketch, rate_hz, 250)));
        g_assert_true(isnan(rendered_at(&sketch, rate_hz, 6200)));
    }
}

static void test_dot_between_bass_bins_is_kept(void)
{
    PvNoiseSketch sketch = {0};
    const PvSketchPoint dot = {50.5, 1e-4};
    pv_noise_sketch_draw(&sketch, dot, dot);
    assert_near(decibels(rendered_at(&sketch, 48000, 50.5)), decibels(1e-4 * 24000), 1e-5);
}

static void test_erasing_leaves_the_rest(void)
{
    PvNoiseSketch sketch = {0};
    g_assert_true(pv_noise_sketch_is_empty(&sketch));
    pv_noise_sketch_draw(&sketch, (PvSketchPoint){0, 1e-9}, (PvSketchPoint){1e9, 1e-9});
    pv_noise_sketch_erase(&sketch, 2000, 1000);
    g_assert_true(isnan(rendered_at(&sketch, 48000, 1500)));
    assert_near(decibels(rendered_at(&sketch, 48000, 0)), decibels(1e-9 * 24000), 1e-5);
    assert_near(decibels(rendered_at(&sketch, 48000, 24000)), decibels(1e-9 * 24000), 1e-5);
    g_assert_false(pv_noise_sketch_is_empty(&sketch));
    pv_noise_sketch_erase(&sketch, 0, 1e9);
    g_assert_true(pv_noise_sketch_is_empty(&sketch));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/noise-sketch/pink-line-gives-its-density-at-any-rate",
                    test_pink_line_gives_its_density_at_any_rate);
    g_test_add_func("/noise-sketch/dot-between-bass-bins-is-kept",
                    test_dot_between_bass_bins_is_kept);
    g_test_add_func("/noise-sketch/erasing-leaves-the-rest", test_erasing_leaves_the_rest);
    return test_finish();
}
