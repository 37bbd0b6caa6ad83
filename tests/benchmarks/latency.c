/* The time from a block's capture to the frame that shows it.
 *
 * A thread stands in for the sound card: it writes a block into PulseAudio's pipe source every five
 * milliseconds. A block is shown once the X server has a frame whose spectrum takes in all of it.
 */
#include "app/analyze/analyze-view.h"
#include "benchmarks/live.h"
#include "support/window.h"

#include <fcntl.h>
#include <unistd.h>

#define DISPLAY_FRAME_MS (1000.0 / 60)
#define TARGET_FRAMES 2.0

enum {
    BLOCK_FRAMES = 240,
    SECONDS = 10,
    BLOCKS = SECONDS * RATE_HZ / BLOCK_FRAMES,
    /* Neither the start of the stream nor its end, which no segment may reach, is counted. */
    FIRST_COUNTED = BLOCKS / 10,
    END_COUNTED = BLOCKS - BLOCKS / 50
};

typedef struct {
    PvAnalyzeView *view;
    Signal *note;
    double captured_ms[BLOCKS];
    double shown_ms[BLOCKS];
    size_t blocks_shown;
} Run;

static gpointer capture(gpointer data)
{
    Run *run = data;
    const int pipe_fd = open(scratch("card"), O_WRONLY | O_CLOEXEC);
    g_assert_cmpint(pipe_fd, >=, 0);

    const double start_ms = now_ms();
    for (size_t block = 0; block < BLOCKS; block++) {
        float samples[2 * BLOCK_FRAMES];
        for (size_t i = 0; i < G_N_ELEMENTS(samples); i++)
            samples[i] = (float)run->note->samples[block * G_N_ELEMENTS(samples) + i];
        const double due_ms = start_ms + 1e3 * (double)(block * BLOCK_FRAMES) / RATE_HZ;
        g_usleep((gulong)(1000 * fmax(due_ms - now_ms(), 0)));
        run->captured_ms[block] = now_ms();
        const ssize_t written = write(pipe_fd, samples, sizeof samples);
        g_assert_cmpint(written, ==, sizeof samples);
    }
    close(pipe_fd);
    return NULL;
}

static void on_painted(Run *run)
{
    const PvSpectrumResult *result = pv_spectrum_result(pv_analyze_view_result(run->view));
    if (!result || result->base.frames < result->settings.size)
        return;
    g_assert_cmpuint(result->base.dropped_frames, ==, 0);

    /* The frames after the last whole segment have arrived, but are not in the picture. */
    const size_t hop = pv_welch_settings_hop(&result->settings, RATE_HZ);
    const size_t covered =
        result->base.frames - (result->base.frames - result->settings.size) % hop;
    gdk_display_sync(gdk_display_get_default());
    while (run->blocks_shown < covered / BLOCK_FRAMES)
        run->shown_ms[run->blocks_shown++] = now_ms();
}

static void report(const Run *run)
{
    double delays_ms[END_COUNTED - FIRST_COUNTED];
    const size_t count = G_N_ELEMENTS(delays_ms);
    g_assert_cmpuint(run->blocks_shown, >=, END_COUNTED);
    for (size_t i = 0; i < count; i++)
        delays_ms[i] = run->shown_ms[FIRST_COUNTED + i] - run->captured_ms[FIRST_COUNTED + i];

    const double late_ms = quantile(delays_ms, count, 0.95);
    g_print("%zu blocks: least %.1f ms, median %.1f ms, 95th percentile %.1f ms\n", count,
            quantile(delays_ms, count, 0), quantile(delays_ms, count, 0.5), late_ms);
    g_print("that is %.2f display frames of %.1f ms (target: at most %.0f)\n",
            late_ms / DISPLAY_FRAME_MS, DISPLAY_FRAME_MS, TARGET_FRAMES);
    if (late_ms > TARGET_FRAMES * DISPLAY_FRAME_MS)
        g_test_fail();
}

static void measure(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autofree char *file = g_strconcat("file=", scratch("card"), NULL);
    const char *const rate = "rate=" G_STRINGIFY(RATE_HZ);
    run_or_fail(ARGS("pactl", "load-module", "module-pipe-source", "source_name=card", file,
                     "format=float32le", rate, "channels=2"));
    g_autoptr(Signal) note = noisy_note(SECONDS);
    g_autoptr(TestWindow) window = test_window_new();
    Run run = {.view = PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW)), .note = note};

    /* Nothing is written until the stream is open, so both ends count frames from the same one. */
    PvSession *session = pv_main_window_session(window);
    pv_session_open(session, PV_SOURCE_DEVICE, "card");
    wait_until(pv_session_snapshot(session) &&
               pv_session_snapshot(session)->state == PV_ENGINE_RUNNING);
    run_main_loop(300);

    GdkFrameClock *clock = gtk_widget_get_frame_clock(GTK_WIDGET(window));
    const gulong watch =
        g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(on_painted), &run);
    GThread *card = g_thread_new("card", capture, &run);
    run_main_loop(1000 * SECONDS + 200);
    g_thread_join(card);
    g_signal_handler_disconnect(clock, watch);
    report(&run);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/benchmark/latency", measure);
    return test_finish();
}
