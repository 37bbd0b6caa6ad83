#include "support/screens.h"

#include "app/analyze/analyze-view.h"
#include "app/state/settings.h"
#include "support/signals.h"

static void count_frame(GdkFrameClock *clock, int *frames)
{
    ++*frames;
}

void await_frames(GtkWidget *window)
{
    int frames = 0;
    GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
    const gulong handler = g_signal_connect(clock, "after-paint", G_CALLBACK(count_frame), &frames);
    wait_until((gtk_widget_queue_draw(window), frames > 2));
    g_signal_handler_disconnect(clock, handler);
}

TestWindow *window_with_everything_open(void)
{
    TestWindow *window = test_window_new();
    g_autoptr(Signal) tone = signal_tone(48000, 48000, 440, 0.5);
    g_settings_set_string(pv_settings(), "view", "analyze");
    pv_settings_turn_on("show-spectrogram");
    pv_settings_turn_on("show-waveform");
    drop_file(window, signal_save(tone, "tone.wav", WAV_FLOAT));
    wait_until(pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW))));
    for (GtkWidget *widget = GTK_WIDGET(window); widget; widget = next_widget(widget))
        if (ADW_IS_EXPANDER_ROW(widget))
            adw_expander_row_set_expanded(ADW_EXPANDER_ROW(widget), TRUE);
    return window;
}

void show_screen(PvMainWindow *window, Screen screen)
{
    static const struct {
        const char *view;
        const char *tool;
    } screens[SCREEN_COUNT] = {
        [SCREEN_ANALYZE] = {"analyze", "level"},
        [SCREEN_TUNE] = {"tune", "level"},
        [SCREEN_LEVEL] = {"measure", "level"},
        [SCREEN_BANDS] = {"measure", "bands"},
        [SCREEN_DISTORTION] = {"measure", "distortion"},
        [SCREEN_TRANSFER] = {"measure", "transfer"},
        [SCREEN_ROOM] = {"measure", "room"},
        [SCREEN_TRACES] = {"measure", "traces"},
        [SCREEN_LEARN] = {"learn", "level"},
    };
    g_settings_set_string(pv_settings(), "lesson", "sampling");
    g_settings_set_string(pv_settings(), "measure-tool", screens[screen].tool);
    g_settings_set_string(pv_settings(), "view", screens[screen].view);
    await_frames(GTK_WIDGET(window));
}
