#include "plot/level-follower.h"
#include "support/check.h"

#define FRAME_S (1 / 60.0)

typedef struct {
    PvLevelFollower follower;
    unsigned moves;
} Watch;

/* Both levels waver by `jitter_db` either way. */
static void play(Watch *watch, PvLevelExtent extent, double jitter_db, double seconds)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (long frame = 0; frame < lround(seconds / FRAME_S); frame++) {
        const PvLevelFollower before = watch->follower;
        const PvLevelExtent now = {extent.floor_db + jitter_db * g_rand_double_range(random, -1, 1),
                                   extent.peak_db + jitter_db * g_rand_double_range(random, -1, 1)};
        pv_level_follower_step(&watch->follower, now, FRAME_S);
        watch->moves += before.has_axis && !pv_axes_equal(before.axis, watch->follower.axis);
        g_assert_cmpfloat(now.peak_db, <, watch->follower.axis.high);
    }
}

static void assert_frames(const Watch *watch, PvLevelExtent extent)
{
    const PvAxis axis = watch->follower.axis;
    g_assert_true(axis.low < extent.floor_db && axis.low > extent.floor_db - 45);
    g_assert_true(axis.high > extent.peak_db && axis.high < extent.peak_db + 50);
    g_assert_true(fmod(axis.low, 10) == 0 && fmod(axis.high, 10) == 0);
}

static void test_any_steady_signal_is_framed_and_then_left_alone(void)
{
    for (int peak_db = -150; peak_db < 140; peak_db += 7) {
        for (int depth_db = 7; depth_db < 100; depth_db += 13) {
            const PvLevelExtent extent = {peak_db - depth_db, peak_db};
            Watch watch = {0};
            play(&watch, (PvLevelExtent){-90, -30}, 0, 1);
            play(&watch, extent, 3, 20);
            assert_frames(&watch, extent);
            watch.moves = 0;
            play(&watch, extent, 3, 20);
            g_assert_cmpuint(watch.moves, ==, 0);
        }
    }
}

static void test_pauses_in_speech_do_not_move_it(void)
{
    Watch watch = {0};
    play(&watch, (PvLevelExtent){-110, -80}, 2, 2);
    for (int phrase = 0; phrase < 10; phrase++) {
        play(&watch, (PvLevelExtent){-90, -25}, 2, 2);
        play(&watch, (PvLevelExtent){-110, -80}, 2, 5);
    }
    g_assert_cmpuint(watch.moves, ==, 1);
}

/* An exponential average falls by 4.34 dB in each time constant, without end. */
static void test_a_fade_into_silence_is_not_chased(void)
{
    static const double time_constants_s[] = {0.05, 0.25, 1, 2};
    for (size_t i = 0; i < G_N_ELEMENTS(time_constants_s); i++) {
        Watch watch = {0};
        play(&watch, (PvLevelExtent){-90, -20}, 0, 1);
        for (int frame = 0; frame < 3600; frame++) {
            const double fall_db = 4.34 * frame * FRAME_S / time_constants_s[i];
            play(&watch, (PvLevelExtent){-90 - fall_db, fall_db < 180 ? -20 - fall_db : -HUGE_VAL},
                 0, FRAME_S);
        }
        g_assert_cmpuint(watch.moves, ==, 0);
    }
}

static void test_a_signal_out_of_sight_is_soon_found(void)
{
    Watch watch = {0};
    play(&watch, (PvLevelExtent){-50, -10}, 0, 1);
    play(&watch, (PvLevelExtent){-150, -120}, 1, 2);
    g_assert_cmpfloat(watch.follower.axis.low, <, -150);
}

static void test_a_still_picture_is_not_waited_for(void)
{
    Watch watch = {0};
    g_assert_false(
        pv_level_follower_step(&watch.follower, (PvLevelExtent){-HUGE_VAL, -HUGE_VAL}, HUGE_VAL));
    pv_level_follower_step(&watch.follower, (PvLevelExtent){-70, -10}, HUGE_VAL);
    const PvAxis first = watch.follower.axis;
    pv_level_follower_step(&watch.follower, (PvLevelExtent){-66, -17}, HUGE_VAL);
    g_assert_true(pv_axes_equal(watch.follower.axis, first));
    pv_level_follower_step(&watch.follower, (PvLevelExtent){-130, -70}, HUGE_VAL);
    assert_frames(&watch, (PvLevelExtent){-130, -70});
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/level-follower/any-steady-signal-is-framed-and-then-left-alone",
                    test_any_steady_signal_is_framed_and_then_left_alone);
    g_test_add_func("/level-follower/pauses-in-speech-do-not-move-it",
                    test_pauses_in_speech_do_not_move_it);
    g_test_add_func("/level-follower/a-fade-into-silence-is-not-chased",
                    test_a_fade_into_silence_is_not_chased);
    g_test_add_func("/level-follower/a-signal-out-of-sight-is-soon-found",
                    test_a_signal_out_of_sight_is_soon_found);
    g_test_add_func("/level-follower/a-still-picture-is-not-waited-for",
                    test_a_still_picture_is_not_waited_for);
    return test_finish();
}
