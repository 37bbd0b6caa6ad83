/* Faults of real sound servers. Each strikes the real window and parseval-cli at the same time. */
#include "app/analyze/analyze-view.h"
#include "app/analyze/spectrum-view.h"
#include "app/shell/input-button.h"
#include "app/state/settings.h"
#include "support/check.h"
#include "support/rig.h"
#include "support/stopwatch.h"
#include "support/window.h"

#include <signal.h>
#include <unistd.h>

#define WINDOW_LIMIT_S 2.0
#define COMMAND_LIMIT_S 3.0
/* A busy computer only adds delay, so one attempt within a limit shows that Parseval holds it. */
#define ATTEMPTS 4

typedef enum {
    SOURCE_REMOVED,
    RECORDING_DIVERTED,
    SERVER_ENDED,
    SERVER_KILLED,
    SERVER_STALLED,
    HELPER_KILLED,
} Mishap;

typedef struct {
    const char *path;
    ServerKind server;
    Mishap mishap;
    const char *cause;
} Fault;

static const Fault faults[] = {
    {"/faults/pulseaudio/removed", SERVER_PULSEAUDIO, SOURCE_REMOVED, "no longer has it"},
    {"/faults/pulseaudio/diverted", SERVER_PULSEAUDIO, RECORDING_DIVERTED, "another source"},
    {"/faults/pulseaudio/killed", SERVER_PULSEAUDIO, SERVER_KILLED, "server has ended"},
    {"/faults/pulseaudio/stalled", SERVER_PULSEAUDIO, SERVER_STALLED, "stopped delivering"},
    {"/faults/pulseaudio/helper-killed", SERVER_PULSEAUDIO, HELPER_KILLED, "helper ended"},
    {"/faults/pipewire/removed", SERVER_PIPEWIRE, SOURCE_REMOVED, "no longer has it"},
    {"/faults/pipewire/killed", SERVER_PIPEWIRE, SERVER_KILLED, "server has ended"},
    {"/faults/pipewire/stalled", SERVER_PIPEWIRE, SERVER_STALLED, "stopped delivering"},
    {"/faults/jack/removed", SERVER_JACK, SOURCE_REMOVED, "has left JACK"},
    {"/faults/jack/diverted", SERVER_JACK, RECORDING_DIVERTED, "connections were changed"},
    {"/faults/jack/ended", SERVER_JACK, SERVER_ENDED, "JACK server has ended"},
    {"/faults/jack/stalled", SERVER_JACK, SERVER_STALLED, "stopped delivering"},
};

static const PvResult *shown(PvMainWindow *window)
{
    return pv_analyze_view_result(PV_ANALYZE_VIEW(find_widget(window, PV_TYPE_ANALYZE_VIEW)));
}

static bool reads_the_tone(PvMainWindow *window)
{
    PvReading reading;
    return pv_spectrum_view_reading(PV_SPECTRUM_VIEW(find_widget(window, PV_TYPE_SPECTRUM_VIEW)),
                                    &reading) &&
           fabs(reading.frequency_hz - RIG_TONE_HZ) < 1 &&
           fabs(reading.level_db - 20 * log10(RIG_TONE_AMPLITUDE)) < 1;
}

/* "default" is the name that a server is most willing to give to another source. */
static const char *name_to_open(const Rig *rig)
{
    return rig->kind == SERVER_JACK ? rig->device : "default";
}

/* Returns once sound has reached it, which a recording shows by growing. */
static Process *start_command(const Rig *rig)
{
    const char *path = scratch("taken.wav");
    (void)unlink(path);
    Process *command =
        process_start(CLI("record", "--device", name_to_open(rig), "-o", path), NULL);
    wait_until(file_size(path) > 4096);
    return command;
}

static void strike(Rig *rig, Mishap mishap, const GPid helpers[static 2])
{
    switch (mishap) {
    case SOURCE_REMOVED:
        rig_unplug(rig);
        break;
    case RECORDING_DIVERTED:
        rig_divert(rig);
        break;
    case SERVER_ENDED:
        rig_signal_server(rig, SIGTERM);
        break;
    case SERVER_KILLED:
        rig_signal_server(rig, SIGKILL);
        break;
    case SERVER_STALLED:
        rig_signal_server(rig, SIGSTOP);
        break;
    case HELPER_KILLED:
        kill(helpers[0], SIGKILL);
        kill(helpers[1], SIGKILL);
        break;
    }
}

static void mend(Rig *rig, Mishap mishap)
{
    if (mishap == SOURCE_REMOVED)
        rig_plug(rig);
    else if (mishap == SERVER_ENDED || mishap == SERVER_KILLED)
        rig_restart(rig);
    else if (mishap == SERVER_STALLED)
        rig_signal_server(rig, SIGCONT);
}

static void assert_controls_are_alive(PvMainWindow *window)
{
    g_assert_true(g_action_group_get_action_enabled(G_ACTION_GROUP(window), "export"));
    const gboolean sidebar = g_settings_get_boolean(pv_settings(), "show-sidebar");
    move_pointer((PvPoint){300, 20}); /* on the plot, it would move the reading */
    xdotool(ARGS("key", "F9"));
    wait_until(g_settings_get_boolean(pv_settings(), "show-sidebar") != sidebar);
}

/* False if either was late. */
static bool suffer(Rig *rig, PvMainWindow *window, const Fault *fault)
{
    g_autofree char *lost = g_strdup_printf("“%s” was lost", rig->title);
    Process *command = start_command(rig);
    const GPid helpers[] = {child_of(getpid()), child_of(process_id(command))};
    g_assert_true(helpers[0] > 0 && helpers[1] > 0);

    g_autoptr(Stopwatch) watch = stopwatch_start();
    strike(rig, fault->mishap, helpers);
    wait_until(window_says(window, lost));
    const Lap told = stopwatch_read(watch);
    assert_contains(pv_session_notice(pv_main_window_session(window)).text, fault->cause);
    g_assert_cmpstr(shown(window)->stream.name, ==, rig->device);
    wait_until(!process_is_running(command));
    const Lap ended = stopwatch_read(watch);
    g_test_message("figure %s: the window told in %.2f s, and the command had ended by %.2f s",
                   fault->path, told.wall_s, ended.wall_s);

    g_auto(Outcome) outcome = process_finish(command);
    assert_contains(outcome.err, lost);
    assert_contains(outcome.err, fault->cause);
    g_assert_cmpint(outcome.status, ==, 1);
    assert_controls_are_alive(window);

    mend(rig, fault->mishap);
    wait_until(!window_says(window, lost));
    const uint64_t frames = shown(window) ? shown(window)->frames : 0;
    wait_until(shown(window) && shown(window)->frames != frames && reads_the_tone(window));
    g_assert_cmpstr(shown(window)->stream.name, ==, rig->device);
    return told.running_s <= WINDOW_LIMIT_S && ended.running_s <= COMMAND_LIMIT_S;
}

static void test_fault(gconstpointer data)
{
    const Fault *fault = data;
    g_autoptr(Rig) rig = rig_new(fault->server);
    if (!rig)
        return;
    rig_plug(rig);
    g_autoptr(TestWindow) window = test_window_new();
    g_settings_set_string(pv_settings(), "averaging", "none");
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEVICE, name_to_open(rig));
    wait_until(reads_the_tone(window));
    for (int attempt = 1; !suffer(rig, window, fault); attempt++)
        g_assert_cmpint(attempt, <, ATTEMPTS);
}

/* Stopped for 6 s, each overflows its ring of 4 s by about 2 s. */
static void test_starved_analysis_counts_its_loss(void)
{
    g_autoptr(Rig) rig = rig_new(SERVER_PULSEAUDIO);
    rig_plug(rig);
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEVICE, rig->device);
    wait_until(reads_the_tone(window));
    Process *command = start_command(rig);

    run_or_fail(ARGS("sh", "-c", "kill -STOP $0 $PPID; sleep 6; kill -CONT $0 $PPID",
                     pv_number_exact(process_id(command)).text));
    wait_until(shown(window)->dropped_frames > 48000 && window_says(window, "frames dropped"));
    g_assert_true(reads_the_tone(window));

    wait_until(file_size(scratch("taken.wav")) > 7L * 48000 * 2 * 4);
    kill(process_id(command), SIGINT);
    g_auto(Outcome) outcome = process_finish(command);
    assert_contains(outcome.err, "dropped");
}

static bool has_ended(GPid pid)
{
    g_autofree char *path = g_strdup_printf("/proc/%d/stat", pid);
    g_autofree char *status = NULL;
    return !g_file_get_contents(path, &status, NULL, NULL) || strstr(status, ") Z ");
}

/* With the server stalled, a helper is stuck inside PortAudio, and must end all the same. */
static void test_no_helper_outlives_its_parent(gconstpointer data)
{
    g_autoptr(Rig) rig = rig_new(*(const ServerKind *)data);
    if (!rig)
        return;
    rig_plug(rig);
    Process *parents[] = {
        process_start(ARGS(g_getenv("PARSEVAL_APP"), "--device", rig->device), NULL),
        start_command(rig)};
    GPid helpers[G_N_ELEMENTS(parents)];
    for (size_t i = 0; i < G_N_ELEMENTS(parents); i++)
        wait_until((helpers[i] = child_of(process_id(parents[i]))) > 0);

    rig_signal_server(rig, SIGSTOP);
    for (size_t i = 0; i < G_N_ELEMENTS(parents); i++) {
        process_end(parents[i]);
        wait_until(has_ended(helpers[i]));
    }
    rig_signal_server(rig, SIGCONT);
}

static bool command_lists(const Rig *rig)
{
    g_autofree char *devices = run_for_output(CLI("devices"));
    return strstr(devices, rig->title) != NULL;
}

static void test_new_device_is_listed(gconstpointer data)
{
    g_autoptr(Rig) rig = rig_new(*(const ServerKind *)data);
    if (!rig)
        return;
    g_autoptr(TestWindow) window = test_window_new();
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEMO, "tone");
    pv_input_button_popup(PV_INPUT_BUTTON(find_widget(window, PV_TYPE_INPUT_BUTTON)));
    wait_until(window_says(window, "2 channels at"));
    g_assert_false(command_lists(rig));

    for (int attempt = 1;; attempt++) {
        g_autoptr(Stopwatch) watch = stopwatch_start();
        rig_plug(rig);
        wait_until(window_says(window, rig->title));
        const Lap listed = stopwatch_read(watch);
        g_test_message("figure %s: listed in %.2f s", g_test_get_path(), listed.wall_s);
        if (listed.running_s <= WINDOW_LIMIT_S)
            break;
        g_assert_cmpint(attempt, <, ATTEMPTS);
        rig_unplug(rig);
        wait_until(!window_says(window, rig->title));
    }
    g_assert_true(command_lists(rig));
    xdotool(ARGS("key", "Escape"));
    wait_until(!window_says(window, rig->title));
}

int main(int argc, char **argv)
{
    static const ServerKind kinds[] = {SERVER_PULSEAUDIO, SERVER_PIPEWIRE, SERVER_JACK};
    test_begin(&argc, &argv);
    desktop_start();
    for (size_t i = 0; i < G_N_ELEMENTS(faults); i++)
        g_test_add_data_func(faults[i].path, &faults[i], test_fault);
    g_test_add_func("/faults/pulseaudio/starved", test_starved_analysis_counts_its_loss);
    g_test_add_data_func("/faults/pulseaudio/orphan", &kinds[0],
                         test_no_helper_outlives_its_parent);
    g_test_add_data_func("/faults/jack/orphan", &kinds[2], test_no_helper_outlives_its_parent);
    g_test_add_data_func("/faults/pulseaudio/new-device", &kinds[0], test_new_device_is_listed);
    g_test_add_data_func("/faults/pipewire/new-device", &kinds[1], test_new_device_is_listed);
    g_test_add_data_func("/faults/jack/new-device", &kinds[2], test_new_device_is_listed);
    return test_finish();
}
