/* The real window on 192 kHz stereo with every pane on, for as many minutes as its argument says.
 * It fails if a frame is dropped or if memory grows. scripts/soak runs it. */
#include "app/analyze/analyze-view.h"
#include "app/state/settings.h"
#include "support/check.h"
#include "support/servers.h"
#include "support/window.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#define RATE_HZ 192000
#define LOOK_S 5
/* The tape fills in the first minute. */
#define WARM_UP_MINUTES 2
/* A leak of 32 bytes a block would be more than this in half an hour. */
#define GROWTH_LIMIT_MB 4.0

/* Memory is the least seen in the minute: a leak raises that, and a passing buffer does not. */
typedef struct {
    double window_mb;
    double helper_mb;
    uint64_t frames;
    uint64_t dropped_frames;
} Minute;

static double resident_mb(GPid pid)
{
    g_autofree char *path = g_strdup_printf("/proc/%d/statm", pid);
    g_autofree char *pages = read_text(path);
    return g_ascii_strtod(strchr(pages, ' '), NULL) * (double)sysconf(_SC_PAGESIZE) / 1e6;
}

static const PvResult *shown(PvMainWindow *window)
{
    return pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW)));
}

static void turn_everything_on(void)
{
    static const char *const keys[] = {
        "show-spectrogram", "spectrogram-sharp", "show-waveform", "filter",    "fit",
        "show-noise",       "show-filtered",     "show-gain",     "peak-hold", "confidence-band",
        "maximum-entropy",  "keyboard",          "harmonics"};
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        pv_settings_turn_on(keys[i]);
    g_settings_set_uint(pv_settings(), "overlay-channel", 2);
}

static const char *sound_file(void)
{
    g_autoptr(Signal) sound = signal_new(20L * RATE_HZ, 2, RATE_HZ);
    signal_add_tone(sound, 0, 440, 0.25, 0);
    signal_add_tone(sound, 1, 30000, 0.1, 0);
    signal_add_noise(sound, 0.01, 1);
    return signal_save(sound, "sound.wav", WAV_FLOAT);
}

static gboolean raise_flag(gpointer flag)
{
    *(bool *)flag = true;
    return G_SOURCE_REMOVE;
}

static Minute watch_a_minute(PvMainWindow *window, GPid helper)
{
    Minute minute = {.window_mb = INFINITY, .helper_mb = INFINITY};
    for (int look = 0; look < 60 / LOOK_S; look++) {
        bool due = false;
        g_timeout_add(LOOK_S * 1000, raise_flag, &due);
        while (!due)
            g_main_context_iteration(NULL, TRUE);
        /* A device that was lost and came back would start the counts again. */
        if (child_of(getpid()) != helper)
            g_error("The device was lost");
        minute.window_mb = fmin(minute.window_mb, resident_mb(getpid()));
        minute.helper_mb = fmin(minute.helper_mb, resident_mb(helper));
    }
    minute.frames = shown(window)->frames;
    minute.dropped_frames = shown(window)->dropped_frames;
    return minute;
}

static bool judge(Minute warm, Minute last, guint64 minutes)
{
    printf("%" PRIu64 " frames were dropped, and %.1f s of sound were analysed.\n",
           last.dropped_frames, (double)last.frames / RATE_HZ);
    const bool kept_up =
        last.dropped_frames == 0 && (double)last.frames / RATE_HZ > 0.99 * 60 * (double)minutes;
    if (minutes <= WARM_UP_MINUTES) {
        printf("Memory is judged only after minute %d.\n", WARM_UP_MINUTES);
        return kept_up;
    }
    const double growth_mb = last.window_mb + last.helper_mb - warm.window_mb - warm.helper_mb;
    printf("After minute %d, memory changed by %+.1f MB.\n", WARM_UP_MINUTES, growth_mb);
    return kept_up && growth_mb < GROWTH_LIMIT_MB;
}

static bool soak(guint64 minutes)
{
    g_autoptr(Process) server = sound_server_start();
    g_free(sound_server_add_sink("sink_name=fast rate=" G_STRINGIFY(RATE_HZ)));
    g_autoptr(Process) player = process_start(
        ARGS("sh", "-c", "while paplay --device fast \"$0\"; do :; done", sound_file()), NULL);

    g_autoptr(TestWindow) window = test_window_new();
    turn_everything_on();
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEVICE, "fast.monitor");
    wait_until(shown(window));
    assert_near(shown(window)->stream.sample_rate_hz, RATE_HZ, 0);
    const GPid helper = child_of(getpid());

    Minute warm = {0};
    Minute last = {0};
    puts("minute  window_mb  helper_mb  dropped_frames");
    for (guint64 i = 1; i <= minutes; i++) {
        last = watch_a_minute(window, helper);
        if (i == WARM_UP_MINUTES)
            warm = last;
        printf("%6" PRIu64 " %10.1f %10.1f %15" PRIu64 "\n", i, last.window_mb, last.helper_mb,
               last.dropped_frames);
        (void)fflush(stdout);
    }
    return judge(warm, last, minutes);
}

int main(int argc, char **argv)
{
    guint64 minutes = 30;
    if (argc > 1 && !g_ascii_string_to_unsigned(argv[1], 10, 1, 1440, &minutes, NULL)) {
        g_printerr("The minutes must be a whole number from 1 to 1440\n");
        return 2;
    }
    test_begin(&argc, &argv);
    desktop_start();
    const bool held = soak(minutes);
    scratch_end();
    return held ? 0 : 1;
}
