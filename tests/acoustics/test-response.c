#include "acoustics/response.h"
#include "support/check.h"

#define MOST_POINTS 64

/* A slope in dB per decade through 0 dB at 1 Hz, and a phase that falls by `turn_deg` per decade.
 */
static PvResponse *slope(double low_hz, double high_hz, size_t count, double db, double turn_deg)
{
    double hz[MOST_POINTS];
    double levels[MOST_POINTS];
    double phases[MOST_POINTS];
    for (size_t i = 0; i < count; i++) {
        hz[i] = low_hz * pow(high_hz / low_hz, (double)i / (double)(count - 1));
        levels[i] = db * log10(hz[i]);
        phases[i] = remainder(-turn_deg * log10(hz[i]), 360);
    }
    return pv_response_new("slope", "dBFS", "", (PvPoints){count, hz, levels, phases});
}

static PvResponse *flat(const char *name, const char *unit, const char *notes, double db)
{
    return pv_response_new(name, unit, notes,
                           (PvPoints){2, (double[]){0, 1000}, (double[]){db, db}, NULL});
}

static void test_interpolates_on_log_frequency(void)
{
    g_autoptr(PvResponse) response = slope(10, 10000, 8, -20, 0);
    for (int hz = 10; hz <= 10000; hz += 37)
        assert_near(pv_response_level_db(response, hz), -20 * log10(hz), 1e-12);
    assert_near(pv_response_level_db(response, 0), -20, 1e-12);
    assert_near(pv_response_level_db(response, 96000), -80, 1e-12);
}

static void test_is_linear_from_0_hz(void)
{
    g_autoptr(PvResponse) response =
        pv_response_new("", "", "", (PvPoints){2, (double[]){0, 20}, (double[]){-8, 0}, NULL});
    assert_near(pv_response_level_db(response, 0), -8, 0);
    assert_near(pv_response_level_db(response, 5), -6, 1e-14);
}

static void test_drops_what_is_not_sound(void)
{
    const double hz[] = {-1, 10, 20, 30, NAN, 1e300};
    const double levels[] = {0, -INFINITY, 3, 1e300, 0, 0};
    g_autoptr(PvResponse) one = pv_response_new("", "", "", (PvPoints){6, hz, levels, NULL});
    g_assert_cmpuint(one->count, ==, 1);
    assert_near(pv_response_level_db(one, 500), 3, 0);

    g_autoptr(PvResponse) none = pv_response_new("", "", "", (PvPoints){2, hz, levels, NULL});
    g_assert_true(isnan(pv_response_level_db(none, 500)));
    g_assert_null(pv_response_subtract(one, none, NULL));
    g_assert_null(pv_response_subtract(none, one, NULL));
}

/* The grids differ, and both phases wrap several times. */
static void test_subtracts_over_the_common_range(void)
{
    g_autoptr(PvResponse) a = slope(1, 1e5, 51, 6, 700);
    g_autoptr(PvResponse) b = slope(9, 11000, 17, -20, 450);
    g_autoptr(PvResponse) difference = pv_response_subtract(a, b, NULL);
    g_assert_cmpuint(difference->count, ==, 31);
    for (size_t i = 0; i < difference->count; i++) {
        const double decades = 1 + (double)i / 10;
        assert_near(log10(difference->frequency_hz[i]), decades, 1e-12);
        assert_near(difference->level_db[i], 26 * decades, 1e-11);
        assert_near(remainder(difference->phase_deg[i] + 250 * decades, 360), 0, 1e-10);
        g_assert_cmpfloat(fabs(difference->phase_deg[i]), <=, 180);
    }

    g_autoptr(PvResponse) apart = slope(2e5, 3e5, 2, 0, 0);
    g_autoptr(GError) error = NULL;
    g_assert_null(pv_response_subtract(a, apart, &error));
    assert_contains(error->message, "no frequencies in common");
}

static void test_difference_has_unit_and_notes(void)
{
    g_autoptr(PvResponse) room = flat("room", "dB SPL", "clipped", 70);
    g_autoptr(PvResponse) hall = flat("hall", "dB SPL", "Hann", 64);
    g_autoptr(PvResponse) microphone = flat("microphone", "dB", "", 2);
    g_autoptr(PvResponse) digital = flat("digital", "dBFS", "", -20);

    g_autoptr(PvResponse) ratio = pv_response_subtract(room, hall, NULL);
    g_assert_cmpstr(ratio->name, ==, "room − hall");
    g_assert_cmpstr(ratio->unit, ==, "dB");
    g_assert_cmpstr(ratio->notes, ==, "room: clipped — hall: Hann");
    g_assert_null(ratio->phase_deg);

    g_autoptr(PvResponse) corrected = pv_response_subtract(room, microphone, NULL);
    g_assert_cmpstr(corrected->unit, ==, "dB SPL");
    assert_near(corrected->level_db[0], 68, 0);

    g_autoptr(GError) error = NULL;
    g_assert_null(pv_response_subtract(room, digital, &error));
    assert_contains(error->message, "“room” is in dB SPL and “digital” is in dBFS");
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/response/interpolates-on-log-frequency", test_interpolates_on_log_frequency);
    g_test_add_func("/response/is-linear-from-0-hz", test_is_linear_from_0_hz);
    g_test_add_func("/response/drops-what-is-not-sound", test_drops_what_is_not_sound);
    g_test_add_func("/response/subtracts-over-the-common-range",
                    test_subtracts_over_the_common_range);
    g_test_add_func("/response/difference-has-unit-and-notes", test_difference_has_unit_and_notes);
    return test_finish();
}
