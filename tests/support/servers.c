#include "support/servers.h"

#include "support/check.h"

#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#define SCREEN_WIDTH 1400
#define SCREEN_HEIGHT 1000

static GMappedFile *screen;
static int jack_lock = -1;

static bool succeeds(const char *const *argv)
{
    g_auto(Outcome) outcome = run(argv);
    return outcome.status == 0;
}

static bool pactl_says(const char *list, const char *part)
{
    g_auto(Outcome) outcome = run(ARGS("pactl", "list", "short", list));
    return outcome.status == 0 && strstr(outcome.out, part);
}

static bool is_default_source(const char *name)
{
    g_auto(Outcome) outcome = run(ARGS("pactl", "get-default-source"));
    return g_str_has_prefix(outcome.out, name);
}

/* PipeWire refuses until its manager is up, and then takes a moment. */
void sound_server_set_default_source(const char *name)
{
    wait_until(succeeds(ARGS("pactl", "set-default-source", name)) && is_default_source(name));
}

static void choose_defaults(void)
{
    wait_until(pactl_says("sources", "other.monitor"));
    sound_server_set_default_source("loop.monitor");
    run_or_fail(ARGS("pactl", "set-default-sink", "loop"));
}

Process *sound_server_start(void)
{
    /* A rewind would replay samples to the monitor, and an idle sink takes two seconds to wake. */
    const char *loop = "module-null-sink sink_name=loop rate=48000 format=float32le norewinds=1 "
                       "sink_properties=device.description=Loopback";
    Process *server = process_start(
        ARGS("pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
             "--disable-shm", "-L", loop, "-L",
             "module-null-sink sink_name=other rate=48000 format=float32le norewinds=1", "-L",
             "module-native-protocol-unix"),
        NULL);
    choose_defaults();
    return server;
}

static bool has_program(const char *name)
{
    g_autofree char *path = g_find_program_in_path(name);
    if (!path)
        g_test_skip_printf("%s is not installed", name);
    return path != NULL;
}

static void configure_wireplumber(const char *part, const char *name, const char *script)
{
    g_autofree char *folder = g_build_filename(scratch(".config/wireplumber"), part, NULL);
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_mkdir_with_parents(folder, 0700);
    g_assert_true(g_file_set_contents(path, script, -1, NULL));
}

void pipewire_refuse_stream(unsigned number)
{
    g_autofree char *script =
        g_strdup_printf("count = 0\n"
                        "streams = ObjectManager { Interest { type = 'node',\n"
                        "  Constraint { 'node.dont-reconnect', '=', 'true', type = 'pw' } } }\n"
                        "streams:connect('object-added', function (_, node)\n"
                        "  count = count + 1\n"
                        "  if count == %u then node:request_destroy() end\n"
                        "end)\n"
                        "streams:activate()\n",
                        number);
    configure_wireplumber("scripts", "refuse.lua", script);
    configure_wireplumber("policy.lua.d", "80-refuse.lua", "load_script('refuse.lua')");
}

PipeWire *pipewire_start(void)
{
    if (!has_program("pipewire-pulse") || !has_program("wireplumber"))
        return NULL;
    if (!g_file_test("/usr/share/wireplumber/main.lua.d/90-enable-all.lua", G_FILE_TEST_EXISTS)) {
        g_test_skip("only WirePlumber 0.4 can be kept off the sound cards in this way");
        return NULL;
    }
    /* In place of the lists of what it starts, which would take the computer's sound cards. */
    configure_wireplumber("main.lua.d", "90-enable-all.lua",
                          "load_module('metadata') device_defaults.enable()");
    configure_wireplumber("bluetooth.lua.d", "90-enable-all.lua", "");

    PipeWire *pipewire = g_new(PipeWire, 1);
    pipewire->daemon = process_start(ARGS("pipewire"), NULL);
    wait_until(succeeds(ARGS("pw-cli", "info", "0")));
    pipewire->manager = process_start(ARGS("wireplumber"), NULL);
    pipewire->pulse = process_start(ARGS("pipewire-pulse"), NULL);
    wait_until(succeeds(ARGS("pactl", "info")));
    g_free(sound_server_add_sink("sink_name=loop sink_properties=device.description=Loopback"));
    g_free(sound_server_add_sink("sink_name=other"));
    choose_defaults();
    return pipewire;
}

void pipewire_end(PipeWire *pipewire)
{
    process_end(pipewire->daemon);
    process_end(pipewire->pulse);
    process_end(pipewire->manager);
    g_free(pipewire);
}

static bool jack_has(const char *port)
{
    g_auto(Outcome) ports = run(ARGS("timeout", "--signal=KILL", "10", "jack_lsp"));
    return strstr(ports.out, port) != NULL;
}

bool jack_begin_turn(void)
{
    if (!has_program("jackd"))
        return false;
    /* The server's program is a file that every user can lock, and nobody has to clear away. */
    g_autofree char *program = g_find_program_in_path("jackd");
    jack_lock = open(program, O_RDONLY | O_CLOEXEC);
    g_assert_no_errno(TEMP_FAILURE_RETRY(flock(jack_lock, LOCK_EX)));
    /* Always one name: JACK has room for eight, and only a namesake frees that of a killed server.
     */
    g_setenv("JACK_DEFAULT_SERVER", "parseval-test", TRUE);
    g_setenv("JACK_NO_AUDIO_RESERVATION", "1", TRUE);
    g_setenv("JACK_NO_START_SERVER", "1", TRUE);
    return true;
}

void jack_end_turn(void)
{
    g_setenv("JACK_DEFAULT_SERVER", NO_JACK_SERVER, TRUE);
    close(jack_lock);
}

/* Starts it again if it has ended, as it does while the remains of an aborted test hold its name.
 */
static bool jack_is_up(Process **server)
{
    if (*server && process_is_running(*server))
        return jack_has("system:capture_2");
    g_clear_pointer(server, process_end);
    /* If this test aborts, even a stalled server must give up the name. */
    *server = process_start(ARGS("setpriv", "--pdeathsig", "KILL", "jackd", "--no-realtime", "-d",
                                 "dummy", "-r", "48000"),
                            NULL);
    return false;
}

Process *jack_start(void)
{
    Process *server = NULL;
    wait_until(jack_is_up(&server));
    return server;
}

void jack_end(Process *server)
{
    /* Once it has answered, it has dropped its dead clients. While it ends, each costs it seconds.
     */
    jack_has("system");
    process_end_gently(server);
}

Process *jack_play_tone(void)
{
    Process *client = process_start(ARGS("jack_simple_client", "tone"), NULL);
    wait_until(jack_has("tone:output2"));
    return client;
}

char *sound_server_add_sink(const char *arguments)
{
    return g_strstrip(run_for_output(ARGS("pactl", "load-module", "module-null-sink",
                                          "format=float32le norewinds=1", arguments)));
}

void sound_server_remove_sink(const char *module)
{
    run_or_fail(ARGS("pactl", "unload-module", module));
}

Process *sound_server_play(const char *path, const char *sink)
{
    Process *player = process_start(ARGS("paplay", "--no-remap", "--device", sink, path), NULL);
    wait_until(pactl_says("sink-inputs", "Hz"));
    return player;
}

Process *sound_server_play_mapped(const char *path, const char *sink, const char *map)
{
    Process *player =
        process_start(ARGS("paplay", "--channel-map", map, "--device", sink, path), NULL);
    wait_until(pactl_says("sink-inputs", "Hz"));
    return player;
}

void sound_server_set_volume(const char *source, const char *volume)
{
    run_or_fail(ARGS("pactl", "set-source-volume", source, volume));
}

void sound_server_set_muted(const char *source, bool muted)
{
    run_or_fail(ARGS("pactl", "set-source-mute", source, muted ? "1" : "0"));
}

void sound_server_await_recorder(void)
{
    wait_until(pactl_says("source-outputs", "Hz"));
}

Process *x_server_start(void)
{
    /* The server picks a free display, and writes its number once it is ready. */
    const char *number_path = scratch("display");
    g_file_set_contents(number_path, "", 0, NULL);
    Process *server = process_start(
        ARGS("sh", "-c",
             "exec Xvfb -displayfd 3 -nolisten tcp -noreset -fbdir \"$1\" -screen 0 " G_STRINGIFY(
                 SCREEN_WIDTH) "x" G_STRINGIFY(SCREEN_HEIGHT) "x24 3>\"$2\"",
             "sh", scratch(""), number_path),
        NULL);

    g_autofree char *number = NULL;
    wait_until((g_free(number), number = read_text(number_path), strchr(number, '\n')));
    g_autofree char *display = g_strconcat(":", g_strstrip(number), NULL);
    g_setenv("DISPLAY", display, TRUE);
    return server;
}

uint32_t x_server_pixel(int x, int y)
{
    /* The frame buffer is the end of the file, which the server keeps current. */
    if (!screen)
        screen = g_mapped_file_new(scratch("Xvfb_screen0"), FALSE, NULL);
    g_assert_true(x >= 0 && x < SCREEN_WIDTH && y >= 0 && y < SCREEN_HEIGHT);
    const char *end = g_mapped_file_get_contents(screen) + g_mapped_file_get_length(screen);
    uint32_t pixel = 0;
    memcpy(&pixel, end - sizeof pixel * (size_t)((SCREEN_HEIGHT - y) * SCREEN_WIDTH - x),
           sizeof pixel);
    return pixel & 0xFFFFFF;
}
