#include "plot/ticks.h"
#include "plot/viewport.h"
#include "support/check.h"

static void test_zoom_keeps_its_anchor(void)
{
    for (PvScale scale = PV_SCALE_LOG; scale <= PV_SCALE_LINEAR; scale++) {
        const PvAxis axis = pv_frequency_axis_default(scale, 48000);
        const PvAxis zoomed = pv_axis_zoom(axis, 0.3, 4, pv_frequency_limits(scale, 48000));
        assert_near(pv_axis_value(zoomed, 0.3), pv_axis_value(axis, 0.3), 1e-9);
        assert_near(pv_axis_fraction(axis, zoomed.high) - pv_axis_fraction(axis, zoomed.low), 0.25,
                    1e-12);
    }
}

static void test_reaches_below_one_hertz_and_minus_200_db(void)
{
    const PvAxis wide = pv_axis_zoom(pv_frequency_axis_default(PV_SCALE_LOG, 48000), 0.5, 0.1,
                                     pv_frequency_limits(PV_SCALE_LOG, 48000));
    g_assert_true(wide.low < 0.05 && wide.high == 24000);

    const PvAxis deep = pv_axis_pan(pv_level_axis_default(PV_UNIT_LEVEL), -5, pv_level_limits());
    g_assert_cmpfloat(deep.low, <=, -200);
    assert_near(deep.high - deep.low, 130, 1e-9);
}

static void check_ticks(PvAxis axis, double spacing)
{
    PvTicks ticks;
    pv_ticks_choose(&ticks, axis, spacing);
    const PvTick *previous = NULL;
    for (const PvTick *tick = ticks.items; tick < ticks.items + ticks.count; tick++) {
        if (!tick->labelled)
            continue;
        if (previous) {
            const double gap =
                pv_axis_fraction(axis, tick->value) - pv_axis_fraction(axis, previous->value);
            const PvNumberText label = pv_tick_label(&ticks, tick->value);
            const PvNumberText earlier = pv_tick_label(&ticks, previous->value);
            g_assert_cmpfloat(gap, >=, spacing * 0.999);
            g_assert_cmpstr(label.text, !=, earlier.text);
        }
        previous = tick;
    }
    g_assert_nonnull(previous);
}

static void test_any_walk_stays_in_limits_with_readable_ticks(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (PvScale scale = PV_SCALE_LOG; scale <= PV_SCALE_LINEAR; scale++) {
        const PvAxisLimits limits = pv_frequency_limits(scale, 48000);
        PvAxis axis = pv_frequency_axis_default(scale, 48000);
        for (int step = 0; step < 5000; step++) {
            axis = pv_axis_zoom(axis, g_rand_double(random),
                                exp(g_rand_double_range(random, -1.5, 1.5)), limits);
            axis = pv_axis_pan(axis, g_rand_double_range(random, -1, 1), limits);
            g_assert_true(limits.low <= axis.low && axis.low < axis.high &&
                          axis.high <= limits.high);
            check_ticks(axis, g_rand_double_range(random, 0.03, 0.15));
        }
    }
}

static void test_low_plot_has_a_scale(void)
{
    PvTicks ticks;
    pv_ticks_choose_two(&ticks, (PvAxis){PV_SCALE_LINEAR, -0.48, 0.48}, 0.25);
    g_assert_cmpuint(ticks.count, ==, 5);
    assert_near(ticks.items[4].value, 0.4, 1e-12);

    pv_ticks_choose_two(&ticks, (PvAxis){PV_SCALE_LINEAR, -0.5, 0.5}, 0.25);
    assert_near(ticks.step, 0.5, 1e-12);
}

static void assert_label(const char *title, double value, const char *expected)
{
    PvTicks ticks;
    pv_ticks_choose(&ticks, (PvAxis){PV_SCALE_LINEAR, -4000, 4000}, 0.05);
    pv_ticks_suit_title(&ticks, title);
    const PvNumberText label = pv_tick_label(&ticks, value);
    g_assert_cmpstr(label.text, ==, expected);
}

static void test_no_prefix_lands_on_another(void)
{
    assert_label("Frequency (Hz) · tilt 3 dB/octave", 1500, "1.5k");
    assert_label("Size N", 2000, "2k");
    assert_label("Time (ms)", -1500, "−1500");
    assert_label("Time (µs)", 2000, "2000");
    assert_label("Frequency (kHz)", 2000, "2000");
    assert_label("", 2000, "2000");

    PvAxis time = {PV_SCALE_LINEAR, -20, 20};
    g_assert_cmpstr(pv_time_axis_from_ms(&time), ==, "Time (ms)");
    assert_near(time.low, -20, 0);
    time.low = -1500;
    g_assert_cmpstr(pv_time_axis_from_ms(&time), ==, "Time (s)");
    assert_near(time.low, -1.5, 0);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/axis/zoom-keeps-its-anchor", test_zoom_keeps_its_anchor);
    g_test_add_func("/axis/reaches-below-one-hertz-and-minus-200-db",
                    test_reaches_below_one_hertz_and_minus_200_db);
    g_test_add_func("/axis/any-walk-stays-in-limits-with-readable-ticks",
                    test_any_walk_stays_in_limits_with_readable_ticks);
    g_test_add_func("/axis/low-plot-has-a-scale", test_low_plot_has_a_scale);
    g_test_add_func("/axis/no-prefix-lands-on-another", test_no_prefix_lands_on_another);
    return test_finish();
}
