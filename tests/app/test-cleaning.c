/* Cleaning a sound up in the real window: hearing it, learning its noise, and saving it. */
#include "app/analyze/filter-bar.h"
#include "app/analyze/filter-row.h"
#include "app/state/settings.h"
#include "support/check.h"
#include "support/screens.h"
#include "support/servers.h"

#define RATE_HZ 8000.0

static void activate(PvMainWindow *window, const char *action)
{
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), action));
    g_action_group_activate_action(G_ACTION_GROUP(window), action, NULL);
}

static PvFilterRow *filter_row(PvMainWindow *window)
{
    return PV_FILTER_ROW(find_widget(window, PV_TYPE_FILTER_ROW));
}

static PvWaveformView *view_of(PvMainWindow *window)
{
    return PV_WAVEFORM_VIEW(find_widget(window, PV_TYPE_WAVEFORM_VIEW));
}

static const PvWaveformResult *shown(PvMainWindow *window)
{
    const PvScopeFrame *frame = pv_waveform_view_frame(view_of(window));
    return frame ? pv_waveform_result(frame->result) : NULL;
}

static bool bar_says(PvMainWindow *window, const char *text)
{
    GtkWidget *widget = find_widget(window, PV_TYPE_FILTER_BAR);
    while (!GTK_IS_STACK(widget))
        widget = next_widget(widget);
    GtkWidget *label = gtk_stack_get_visible_child(GTK_STACK(widget));
    return g_str_equal(gtk_label_get_text(GTK_LABEL(label)), text);
}

/* A whine of 0.1 throughout: at 1000 Hz on the left, and 1500 Hz on the right. From `quiet_s` on,
 * the left also has the right's frequency as a note of 0.3, and the right has the left's. */
static const char *crossed_whines(double quiet_s, double seconds)
{
    g_autoptr(Signal) sound = signal_new((size_t)(seconds * RATE_HZ), 2, RATE_HZ);
    const size_t quiet = (size_t)(quiet_s * RATE_HZ);
    Signal notes = {sound->samples + 2 * quiet, sound->frames - quiet, 2, RATE_HZ};
    signal_add_noise(sound, 0.001, 1);
    for (unsigned side = 0; side < 2; side++) {
        signal_add_tone(sound, side, 1000 + 500 * side, 0.1, 0);
        signal_add_tone(&notes, side, 1500 - 500 * side, 0.3, 0);
    }
    return signal_save(sound, "whines.wav", WAV_FLOAT);
}

static double amplitude_at(const Signal *sound, unsigned channel, double frequency_hz)
{
    double real = 0;
    double imaginary = 0;
    for (size_t j = 0; j < sound->frames; j++) {
        const double phase = 2 * G_PI * frequency_hz * (double)j / sound->rate_hz;
        real += sound->samples[j * sound->channels + channel] * cos(phase);
        imaginary += sound->samples[j * sound->channels + channel] * sin(phase);
    }
    return 2 * hypot(real, imaginary) / (double)sound->frames;
}

/* Does each side of the default output have its note and its whine at these amplitudes? */
static bool output_has(double note, double whine)
{
    Process *cli = process_start(CLI("denoise", "--device", "loop.monitor", "--duration", "0.2",
                                     "--limit", "0", "-o", scratch("heard.wav")),
                                 NULL);
    wait_until(!process_is_running(cli));
    g_auto(Outcome) outcome = process_finish(cli);
    g_assert_cmpint(outcome.status, ==, 0);
    g_autoptr(Signal) heard = signal_load(scratch("heard.wav"));
    for (unsigned side = 0; side < 2; side++)
        if (fabs(amplitude_at(heard, side, 1500 - 500 * side) - note) > 0.005 ||
            fabs(amplitude_at(heard, side, 1000 + 500 * side) - whine) > 0.005)
            return false;
    return true;
}

static PvSession *open_and_learn(PvMainWindow *window, const char *path)
{
    PvSession *session = pv_main_window_session(window);
    drop_file(window, path);
    wait_until(pv_session_transport(session));
    activate(window, "learn-noise");
    wait_until(window_says(window, "First drag over a stretch"));
    pv_session_select(session, 0.5, 1.5);
    activate(window, "learn-noise");
    wait_until(window_says(window, "Learned from 0:00.5 to 0:01.5"));
    g_assert_true(pv_stretch_is_empty(pv_session_transport(session)->selection));
    return session;
}

static void test_both_sides_are_heard_with_their_own_noise(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(TestWindow) window = test_window_new();
    PvSession *session = open_and_learn(window, crossed_whines(2, 5));
    pv_session_select(session, 3, 5);
    pv_session_set_loop(session, true);
    move_pointer(on_screen(GTK_WIDGET(view_of(window)), (PvPoint){5, 5}));

    xdotool(ARGS("key", "l"));
    wait_until(bar_says(window, "Filtered") && output_has(0.3, 0));
    xdotool(ARGS("key", "c"));
    wait_until(bar_says(window, "Input") && output_has(0.3, 0.1));
    g_action_group_activate_action(G_ACTION_GROUP(window), "hear", g_variant_new_string("removed"));
    wait_until(bar_says(window, "Removed") && output_has(0, 0.1));

    g_settings_set_boolean(pv_settings(), "filter", FALSE);
    wait_until(bar_says(window, "Input") && output_has(0.3, 0.1));
    pv_settings_turn_on("filter");
    wait_until(bar_says(window, "Filtered") && output_has(0.3, 0));
    activate(window, "play");
    g_assert_true(bar_says(window, "Listen"));
}

static Signal *save_filtered(PvMainWindow *window, const char *name)
{
    activate(window, "save-filtered");
    answer_save_dialog(scratch(name));
    wait_until(file_size(scratch(name)) > 0);
    return signal_load(scratch(name));
}

static void assert_equals_file(const Signal *sound, const char *path)
{
    g_autoptr(Signal) other = signal_load(path);
    g_assert_cmpmem(sound->samples, sound->frames * sound->channels * sizeof(double),
                    other->samples, other->frames * other->channels * sizeof(double));
}

static void test_saving_equals_the_command_line(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    const char *path = crossed_whines(2, 5);
    const char *echo =
        signal_save(&(Signal){(double[]){1, 0, 0.5}, 3, 1, RATE_HZ}, "echo.wav", WAV_FLOAT);
    g_autoptr(Signal) input = signal_load(path);
    const char *noise =
        signal_save(&(Signal){input->samples + 8000, 8000, 2, RATE_HZ}, "noise.wav", WAV_FLOAT);
    PvSession *session = open_and_learn(window, path);
    g_settings_set_string(pv_settings(), "filter-mode", "stationary");
    g_settings_set_double(pv_settings(), "filter-limit", 25);
    pv_filter_row_load_response(filter_row(window), echo);
    wait_until(pv_filter_row_response(filter_row(window)));

    pv_session_select(session, 1.5, 4);
    g_autoptr(Signal) part = save_filtered(window, "part.wav");
    run_or_fail(CLI("denoise", path, "--start", "1.5", "--duration", "2.5", "--mode", "stationary",
                    "--limit", "25", "--noise", noise, "--response", echo, "-o",
                    scratch("cli.wav")));
    assert_equals_file(part, scratch("cli.wav"));

    activate(window, "forget-noise");
    activate(window, "stop");
    g_autoptr(Signal) whole = save_filtered(window, "whole.wav");
    run_or_fail(CLI("denoise", path, "--mode", "stationary", "--limit", "25", "--response", echo,
                    "-o", scratch("cli.wav")));
    assert_equals_file(whole, scratch("cli.wav"));
}

static void test_a_bad_response_leaves_the_working_one(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    pv_settings_turn_on("filter");
    drop_file(window, crossed_whines(0, 1));
    wait_until(shown(window) && window_says(window, "mean of 1.00 s"));
    pv_filter_row_load_response(
        filter_row(window),
        signal_save(&(Signal){(double[]){2}, 1, 1, RATE_HZ}, "good.wav", WAV_FLOAT));
    wait_until(shown(window)->settings.setup.response);
    const PvClip *good = pv_filter_row_response(filter_row(window));

    const char *const refusals[][2] = {
        {scratch("missing.wav"), "Cannot open"},
        {signal_save(&(Signal){(double[]){1}, 1, 1, 48000}, "fast.wav", WAV_FLOAT), "rates differ"},
        {signal_save(&(Signal){(double[]){1, 0}, 1, 2, RATE_HZ}, "mute.wav", WAV_FLOAT), "zeros"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(refusals); i++) {
        pv_filter_row_load_response(filter_row(window), refusals[i][0]);
        wait_until(window_says(window, refusals[i][1]));
        g_assert_true(window_says(window, "The response stays “good.wav”"));
        g_assert_true(pv_filter_row_response(filter_row(window)) == good);
    }
}

static void test_live_sound_is_learned_saved_and_never_fed_back(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = sound_server_play(crossed_whines(120, 120), "loop");
    g_autoptr(TestWindow) window = test_window_new();
    PvSession *session = pv_main_window_session(window);
    pv_settings_turn_on("show-waveform");
    pv_session_open(session, PV_SOURCE_DEVICE, "loop.monitor");
    wait_until(shown(window) && pv_session_tape(session));
    activate(window, "learn-noise");
    wait_until(window_says(window, "Learned from 2 s of the live input"));
    const PvClip *noise = pv_filter_row_noise(filter_row(window));

    g_autoptr(Signal) minute = save_filtered(window, "minute.wav");
    g_assert_cmpuint(minute->channels, ==, 2);
    g_assert_cmpuint(minute->frames, >, 2L * 48000);
    for (unsigned side = 0; side < 2; side++)
        g_assert_cmpfloat(amplitude_at(minute, side, 1000 + 500 * side), <, 0.005);

    /* The input is the monitor of the default output. */
    activate(window, "listen");
    wait_until(pv_session_is_frozen(session));
    g_assert_true(pv_session_transport(session)->playing && bar_says(window, "Filtered"));
    activate(window, "freeze");
    g_assert_true(bar_says(window, "Listen"));
    wait_until(!shown(window)->base.stream.playback && shown(window)->base.stream.live);
    g_assert_true(shown(window)->settings.setup.noise == noise);

    pv_session_open(session, PV_SOURCE_DEVICE, "other.monitor");
    wait_until(!pv_filter_row_noise(filter_row(window)));
}

static void test_a_frozen_picture_is_learned_where_it_is_selected(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    PvPlotWidget *plot = PV_PLOT_WIDGET(view_of(window));
    pv_settings_turn_on("filter");
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "white-noise");
    wait_until(shown(window) && shown(window)->count > 24000);
    activate(window, "freeze");
    pv_settings_turn_on("fit");
    PV_PLOT_WIDGET_GET_CLASS(plot)->select(plot, -300, -100);
    wait_until(pv_waveform_view_frame(view_of(window))->fitted.start_s < 0);

    const PvScopeFrame *frame = pv_waveform_view_frame(view_of(window));
    const double first = shown(window)->input[lround(frame->origin) - 14400];
    activate(window, "learn-noise");
    wait_until(window_says(window, "Learned from 0.2 s of the frozen minute"));
    assert_near(pv_filter_row_noise(filter_row(window))->samples[0], first, 1e-7);
}

static void export_waveform(PvMainWindow *window, const char *extension, const char *name)
{
    g_action_group_activate_action(G_ACTION_GROUP(window), "export-waveform",
                                   g_variant_new_string(extension));
    answer_save_dialog(scratch(name));
    wait_until(file_size(scratch(name)) > 0);
}

static void test_the_pane_covers_a_file_and_is_exported(void)
{
    g_autoptr(TestWindow) window = test_window_new();
    PvPlotWidget *plot = PV_PLOT_WIDGET(view_of(window));
    pv_settings_turn_on("filter");
    drop_file(window, crossed_whines(15, 20));
    wait_until(pv_plot_widget_axis(plot, PV_AXIS_X).high == 20000 && shown(window));
    pv_session_select(pv_main_window_session(window), 14, 17);
    wait_until(pv_plot_widget_axis(plot, PV_AXIS_X).low == 14000);

    /* The fit finds the note, and the view follows it. */
    pv_settings_turn_on("fit");
    wait_until(pv_plot_widget_axis(plot, PV_AXIS_X).low > 15000);
    await_frames(GTK_WIDGET(window));
    export_waveform(window, "png", "wave.png");
    export_waveform(window, "csv", "wave.json");
    g_autofree char *text = read_text(scratch("wave.json"));
    g_autoptr(JsonObject) report = report_parse(text);
    g_assert_cmpstr(report_text(report, "meta", "filter"), ==, "adaptive");
    const size_t middle = report_rows(report, "time_s") / 2;
    const double time_s = report_cell(report, "time_s", middle);
    assert_near(report_cell(report, "input_fs", middle),
                0.1 * cos(2 * G_PI * 1000 * time_s) + 0.3 * cos(2 * G_PI * 1500 * time_s), 0.005);
    assert_near(report_cell(report, "fit_fs", middle) + report_cell(report, "residual_fs", middle),
                report_cell(report, "filtered_fs", middle), 1e-12);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/cleaning/both-sides-are-heard-with-their-own-noise",
                    test_both_sides_are_heard_with_their_own_noise);
    g_test_add_func("/cleaning/saving-equals-the-command-line",
                    test_saving_equals_the_command_line);
    g_test_add_func("/cleaning/a-bad-response-leaves-the-working-one",
                    test_a_bad_response_leaves_the_working_one);
    g_test_add_func("/cleaning/live-sound-is-learned-saved-and-never-fed-back",
                    test_live_sound_is_learned_saved_and_never_fed_back);
    g_test_add_func("/cleaning/a-frozen-picture-is-learned-where-it-is-selected",
                    test_a_frozen_picture_is_learned_where_it_is_selected);
    g_test_add_func("/cleaning/the-pane-covers-a-file-and-is-exported",
                    test_the_pane_covers_a_file_and_is_exported);
    return test_finish();
}
