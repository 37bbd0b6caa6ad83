/* Losses found by the clock, on a simulated server whose every frame is accounted for. */
#include "audio/lag.h"
#include "support/check.h"

#define RATE_HZ 48000.0
#define CAPACITY_S 2.0

typedef struct {
    PvLag lag;
    size_t block_frames;
    double speed; /* of the device's clock, relative to the computer's */
    GRand *random;
    double made_s;    /* when the last block was complete */
    double arrived_s; /* and when it came */
    uint64_t lost_frames;
    uint64_t torn_frames;
} Stream;

static Stream stream_make(size_t block_frames, double speed)
{
    return (Stream){.lag = pv_lag_make(RATE_HZ, CAPACITY_S),
                    .block_frames = block_frames,
                    .speed = speed,
                    .random = g_rand_new_with_seed(1),
                    .made_s = 1000};
}

static void stream_clear(Stream *stream)
{
    g_rand_free(stream->random);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stream, stream_clear)

/* Each block comes up to 3 ms late, and a backlog is read at 20 times its speed. */
static void run_for(Stream *stream, double seconds)
{
    const double block_s = (double)stream->block_frames / RATE_HZ / stream->speed;
    for (long i = 0; i < lround(seconds / block_s); i++) {
        stream->made_s += block_s;
        stream->arrived_s = fmax(stream->arrived_s + block_s / 20,
                                 stream->made_s + g_rand_double_range(stream->random, 0, 0.003));
        const PvLagVerdict verdict =
            pv_lag_judge(&stream->lag, stream->arrived_s, stream->block_frames);
        stream->lost_frames += verdict.lost_frames;
        stream->torn_frames += verdict.torn ? stream->block_frames : 0;
    }
}

static void test_drift_is_no_loss(void)
{
    static const double speeds[] = {0.995, 0.9999, 1.0001, 1.005};
    for (size_t i = 0; i < G_N_ELEMENTS(speeds); i++) {
        g_auto(Stream) stream = stream_make(256, speeds[i]);
        run_for(&stream, 3600);
        g_assert_cmpuint(stream.lost_frames + stream.torn_frames, ==, 0);
    }
}

static void test_load_is_no_loss(void)
{
    for (size_t block_frames = 64; block_frames <= 8192; block_frames *= 2) {
        g_auto(Stream) stream = stream_make(block_frames, 0.9999);
        run_for(&stream, 1);
        for (int i = 0; i < 500; i++) {
            stream.arrived_s =
                fmax(stream.arrived_s, stream.made_s + g_rand_double_range(stream.random, 0, 1.5));
            run_for(&stream, g_rand_double_range(stream.random, 0, 3));
        }
        g_assert_cmpuint(stream.lost_frames + stream.torn_frames, ==, 0);
    }
}

/* An idle sink hands over what it has made in advance, and a late start leaves a backlog. */
static void test_burst_at_the_start_is_no_loss(void)
{
    g_auto(Stream) stream = stream_make(256, 1);
    stream.arrived_s = stream.made_s + 1.9;
    run_for(&stream, 10);
    g_assert_cmpuint(stream.lost_frames + stream.torn_frames, ==, 0);
}

static void test_gaps_are_counted(void)
{
    static const double gaps_s[] = {0.06, 0.3, 1.2, 0.1};
    g_auto(Stream) stream = stream_make(256, 1.0001);
    run_for(&stream, 1);
    for (size_t i = 0; i < G_N_ELEMENTS(gaps_s); i++) {
        stream.lost_frames = 0;
        stream.made_s += gaps_s[i];
        run_for(&stream, 1);
        assert_near((double)stream.lost_frames / RATE_HZ, gaps_s[i], 0.001);
    }
    g_assert_cmpuint(stream.torn_frames, ==, 0);
}

/* The client is away for 3 s, of which the server keeps the first 2. */
static void test_overrun_drops_every_block_up_to_the_gap(void)
{
    g_auto(Stream) stream = stream_make(480, 1);
    run_for(&stream, 1);
    stream.arrived_s += 3;
    run_for(&stream, CAPACITY_S);
    g_assert_cmpuint(stream.torn_frames, ==, (uint64_t)(CAPACITY_S * RATE_HZ));

    stream.made_s += 1;
    run_for(&stream, 5);
    assert_near((double)stream.lost_frames / RATE_HZ, 1, 0.001);
    assert_near((double)stream.torn_frames / RATE_HZ, CAPACITY_S + 0.3, 0.3);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/lag/drift-is-no-loss", test_drift_is_no_loss);
    g_test_add_func("/lag/load-is-no-loss", test_load_is_no_loss);
    g_test_add_func("/lag/burst-at-the-start-is-no-loss", test_burst_at_the_start_is_no_loss);
    g_test_add_func("/lag/gaps-are-counted", test_gaps_are_counted);
    g_test_add_func("/lag/overrun-drops-every-block-up-to-the-gap",
                    test_overrun_drops_every_block_up_to_the_gap);
    return test_finish();
}
