#include "audio/source.h"
#include "support/check.h"
#include "support/signals.h"

#define RATE_HZ 1000

static PvTape *new_tape(void)
{
    return pv_tape_new(&(PvStreamInfo){.name = (char[]){"in"},
                                       .title = (char[]){"In"},
                                       .sample_rate_hz = RATE_HZ,
                                       .channels = 1,
                                       .live = true});
}

/* Each sample is the number of its frame. */
static void write_count(PvTape *tape, size_t frames, uint64_t lost_frames)
{
    double samples[PV_BLOCK_FRAMES_MAX];
    for (size_t j = 0; j < frames; j++)
        samples[j] = (double)(pv_tape_extent(tape).end + lost_frames + j);
    pv_tape_write(
        tape, &(PvBlock){
                  .samples = samples, .frames = frames, .channels = 1, .lost_frames = lost_frames});
}

typedef struct {
    double first;
    uint64_t frames;
    uint64_t lost_frames;
} Heard;

/* To the end, checking that every sample is in its place. */
static Heard read_all(PvInput input)
{
    input.name = "in";
    g_autoptr(PvSource) source = pv_source_open(&input, NULL, NULL);
    Heard heard = {NAN, 0, 0};
    for (PvBlock block; pv_source_read(source, &block, NULL) == PV_READ_OK;) {
        heard.lost_frames += block.lost_frames;
        for (size_t j = 0; j < block.frames; j++) {
            const double place = (double)(heard.frames++ + heard.lost_frames);
            heard.first = isnan(heard.first) ? block.samples[j] - place : heard.first;
            assert_near(block.samples[j], heard.first + place, 0);
        }
    }
    return heard;
}

static void test_copy_holds_the_last_minute_and_its_gaps(void)
{
    g_autoptr(PvTape) tape = new_tape();
    for (int i = 0; i < 200; i++)
        write_count(tape, 777, i == 10 || i == 190 ? 50 : 0);
    g_autoptr(PvTape) copy = pv_tape_copy(tape);
    write_count(tape, 4000, 0);

    const Heard all = read_all((PvInput){.tape = copy});
    assert_near(all.first, 200 * 777 + 100 - 60 * RATE_HZ, 0);
    g_assert_cmpuint(all.frames, ==, 60 * RATE_HZ - 50);
    g_assert_cmpuint(all.lost_frames, ==, 50);

    const Heard part = read_all((PvInput){.tape = copy, .start_s = 2, .duration_s = 0.5});
    assert_near(part.first, all.first + 2000, 0);
    g_assert_cmpuint(part.frames, ==, 500);
}

static gpointer keep_writing(gpointer tape)
{
    for (int i = 0; i < 500; i++) {
        write_count(tape, 100, 0);
        g_usleep(50);
    }
    pv_tape_end(tape);
    return NULL;
}

static void test_reader_follows_the_writer(void)
{
    g_autoptr(PvTape) tape = new_tape();
    GThread *writer = g_thread_new("writer", keep_writing, tape);
    const Heard heard = read_all((PvInput){.tape = tape});
    g_thread_join(writer);
    g_assert_cmpuint(heard.frames, ==, 50000);
    g_assert_cmpuint(heard.lost_frames, ==, 0);
}

static gpointer write_for_minutes(gpointer tape)
{
    for (int i = 0; i < 150; i++)
        write_count(tape, 999, i == 40 ? 7000 : 0);
    return NULL;
}

/* One copy is read while the writer goes over its frames, and one after the original has gone. */
static void test_copies_outlast_the_writing(void)
{
    PvTape *tape = new_tape();
    write_count(tape, 1234, 10);
    g_autoptr(PvTape) early = pv_tape_copy(tape);
    for (int i = 0; i < 100; i++)
        write_count(tape, 777, i == 90 ? 50 : 0);
    g_autoptr(PvTape) late = pv_tape_copy(tape);
    const uint64_t first = pv_tape_extent(tape).first;

    GThread *writer = g_thread_new("writer", write_for_minutes, tape);
    for (bool last = false; !last;) {
        last = pv_tape_extent(tape).first > first + 60L * RATE_HZ;
        const Heard heard = read_all((PvInput){.tape = late});
        assert_near(heard.first, (double)first, 0);
        g_assert_cmpuint(heard.frames, ==, 60L * RATE_HZ - 50);
        g_assert_cmpuint(heard.lost_frames, ==, 50);
    }
    g_thread_join(writer);
    pv_tape_unref(tape);

    const Heard heard = read_all((PvInput){.tape = early});
    g_assert_true(heard.first == 0 && heard.frames == 1234 && heard.lost_frames == 10);
}

static void test_cued_playing_jumps_loops_and_ends(void)
{
    g_autoptr(PvTape) tape = new_tape();
    write_count(tape, 4000, 0);
    g_autoptr(PvTape) copy = pv_tape_copy(tape);
    g_autoptr(PvSource) source =
        pv_source_open(&(PvInput){.name = "in", .tape = copy, .paced = true}, NULL, NULL);
    pv_source_cue(source, (PvCue){1, 1.1, true, 1.05});

    int count = 0;
    for (PvBlock block; pv_source_read(source, &block, NULL) == PV_READ_OK;) {
        for (size_t j = 0; j < block.frames; j++)
            assert_near(block.samples[j], 1000 + (50 + count++) % 100, 0);
        if (count > 200)
            pv_source_cue(source, (PvCue){1, 1.1, false, NAN});
    }
    g_assert_cmpint(count, >, 200);
    g_assert_cmpint(count % 100, ==, 50);
}

static PvVolumeLog volume_over(PvTape *tape, double start_s, double duration_s)
{
    const PvInput input = {
        .name = "in", .tape = tape, .start_s = start_s, .duration_s = duration_s};
    g_autoptr(PvSource) source = pv_source_open(&input, NULL, NULL);
    for (PvBlock block; pv_source_read(source, &block, NULL) == PV_READ_OK;)
        continue;
    return pv_source_info(source)->volume;
}

static void test_each_span_keeps_its_own_volume(void)
{
    static const double second[RATE_HZ];
    g_autoptr(PvTape) tape = new_tape();
    for (int s = 0; s < 70; s++) {
        const PvVolume volume = {.channels = 1, .muted = s == 60, .percent = {s < 30 ? 100 : 70}};
        pv_tape_write(
            tape,
            &(PvBlock){.samples = second, .frames = RATE_HZ, .channels = 1, .volume = &volume});
    }

    /* The copy begins at 10 s. */
    g_autoptr(PvTape) copy = pv_tape_copy(tape);
    const PvVolumeLog before = volume_over(copy, 0, 20);
    const PvVolumeLog across = volume_over(copy, 19.5, 1);
    const PvVolumeLog after = volume_over(copy, 20, 0);
    g_assert_true(!before.changed && !before.was_muted && before.last.percent[0] == 100);
    g_assert_true(across.changed && across.steady_frames == RATE_HZ / 2);
    g_assert_true(!after.changed && after.was_muted && after.last.percent[0] == 70);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/tape/copy-holds-the-last-minute-and-its-gaps",
                    test_copy_holds_the_last_minute_and_its_gaps);
    g_test_add_func("/tape/reader-follows-the-writer", test_reader_follows_the_writer);
    g_test_add_func("/tape/copies-outlast-the-writing", test_copies_outlast_the_writing);
    g_test_add_func("/tape/cued-playing-jumps-loops-and-ends",
                    test_cued_playing_jumps_loops_and_ends);
    g_test_add_func("/tape/each-span-keeps-its-own-volume", test_each_span_keeps_its_own_volume);
    return test_finish();
}
