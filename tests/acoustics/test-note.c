#include "acoustics/note.h"
#include "support/check.h"

static double interval(PvTuning tuning, int from, int to)
{
    return pv_tuning_frequency_hz(tuning, to) / pv_tuning_frequency_hz(tuning, from);
}

static void test_temperaments_have_their_pure_intervals(void)
{
    for (int tonic = 0; tonic < 12; tonic++) {
        const int key = 48 + tonic;
        const PvTuning just = {442, 0, PV_TEMPERAMENT_JUST, tonic};
        const PvTuning pythagorean = {442, 0, PV_TEMPERAMENT_PYTHAGOREAN, tonic};
        const PvTuning meantone = {442, 0, PV_TEMPERAMENT_MEANTONE, tonic};
        assert_near(interval(just, key, key + 4), 5 / 4.0, 1e-14);
        assert_near(interval(just, key, key + 19), 3, 1e-14);
        assert_near(interval(pythagorean, key, key + 4), 81 / 64.0, 1e-14);
        assert_near(interval(pythagorean, key, key + 1), 256 / 243.0, 1e-14);
        assert_near(interval(meantone, key, key + 4), 5 / 4.0, 1e-14);
        assert_near(1200 * log2(interval(meantone, key, key + 7)), 696.578, 1e-3);
        assert_near(1200 * log2(interval(meantone, key + 8, key + 15)), 737.637,
                    1e-3); /* the wolf */
        assert_near(pv_tuning_frequency_hz(just, 69), 442, 1e-12);
        assert_near(pv_tuning_frequency_hz(meantone, 69), 442, 1e-12);
    }
}

static void test_nearest_undoes_frequency(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int i = 0; i < 2000; i++) {
        const PvTuning tuning = {g_rand_double_range(random, 300, 600),
                                 g_rand_int_range(random, -12, 13), (PvTemperament)(i % 4),
                                 g_rand_int_range(random, 0, 12)};
        const int key = g_rand_int_range(random, 12, 120);
        const double cents = g_rand_double_range(random, -34, 34);
        PvNote note;
        g_assert_true(pv_tuning_nearest(
            tuning, pv_tuning_frequency_hz(tuning, key) * exp2(cents / 1200), &note));
        g_assert_cmpint(note.key, ==, key);
        assert_near(note.cents, cents, 1e-9);
    }
}

static void test_a_clarinet_reads_a_tone_higher(void)
{
    PvNote note;
    g_assert_true(pv_tuning_nearest((PvTuning){.transposition = 2}, 440, &note));
    g_assert_cmpstr(note.name, ==, "B4");
    assert_near(note.cents, 0, 1e-9);
    g_assert_false(pv_tuning_nearest((PvTuning){0}, NAN, &note));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/note/temperaments-have-their-pure-intervals",
                    test_temperaments_have_their_pure_intervals);
    g_test_add_func("/note/nearest-undoes-frequency", test_nearest_undoes_frequency);
    g_test_add_func("/note/a-clarinet-reads-a-tone-higher", test_a_clarinet_reads_a_tone_higher);
    return test_finish();
}
