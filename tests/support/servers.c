#include "support/servers.h"

#include "support/check.h"

#include <string.h>

#define SCREEN_WIDTH 1400
#define SCREEN_HEIGHT 1000

static GMappedFile *screen;

static bool pactl_says(const char *list, const char *part)
{
    g_auto(Outcome) outcome = run(ARGS("pactl", "list", "short", list));
    return outcome.status == 0 && strstr(outcome.out, part);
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
    wait_until(pactl_says("sources", "other.monitor"));
    run_or_fail(ARGS("pactl", "set-default-source", "loop.monitor"));
    run_or_fail(ARGS("pactl", "set-default-sink", "loop"));
    return server;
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
    wait_until(pactl_says("sink-inputs", "protocol-native"));
    return player;
}

void sound_server_await_recorder(void)
{
    wait_until(pactl_says("source-outputs", "protocol-native"));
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
