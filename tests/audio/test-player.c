#include "audio/player.h"
#include "base/error.h"
#include "support/check.h"
#include "support/servers.h"

/* The error that ends the opening, or NULL once it plays. */
static GError *play_from(const char *input)
{
    GError *error = NULL;
    g_autoptr(PvPlayer) player = pv_player_open(48000, input, NULL);
    wait_until(!pv_player_check(player, &error) || pv_player_has_started(player));
    return error;
}

static void check_feedback_is_refused(void)
{
    run_or_fail(ARGS("pactl", "set-default-sink", "other"));
    g_autoptr(GError) looped = play_from("other.monitor");
    g_assert_error(looped, PV_ERROR, PV_ERROR_FEEDBACK);
    g_autoptr(GError) apart = play_from("loop.monitor");
    g_assert_no_error(apart);
}

static void test_pulseaudio(void)
{
    g_autoptr(Process) server = sound_server_start();
    check_feedback_is_refused();
}

static void test_pipewire(void)
{
    g_autoptr(PipeWire) server = pipewire_start();
    if (server)
        check_feedback_is_refused();
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/player/feedback-is-refused-on-pulseaudio", test_pulseaudio);
    g_test_add_func("/player/feedback-is-refused-on-pipewire", test_pipewire);
    return test_finish();
}
