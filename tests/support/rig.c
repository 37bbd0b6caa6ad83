#include "support/rig.h"

#include "support/check.h"

#include <signal.h>
#include <string.h>

static bool start_server(Rig *rig)
{
    if (rig->kind == SERVER_PIPEWIRE)
        rig->pipewire = pipewire_start();
    else
        rig->server = rig->kind == SERVER_JACK ? jack_start() : sound_server_start();
    return rig->server || rig->pipewire;
}

static void end_server(Rig *rig)
{
    g_clear_pointer(&rig->player, process_end);
    g_clear_pointer(&rig->module, g_free);
    g_clear_pointer(&rig->pipewire, pipewire_end);
    if (rig->kind == SERVER_JACK)
        g_clear_pointer(&rig->server, jack_end);
    g_clear_pointer(&rig->server, process_end);
}

Rig *rig_new(ServerKind kind)
{
    if (kind == SERVER_JACK && !jack_begin_turn())
        return NULL;
    g_autoptr(Rig) rig = g_new(Rig, 1);
    *rig = kind == SERVER_JACK
               ? (Rig){.kind = kind, .device = "tone", .title = "tone (JACK)"}
               : (Rig){.kind = kind, .device = "brief.monitor", .title = "Monitor of Brief"};
    return start_server(rig) ? g_steal_pointer(&rig) : NULL;
}

void rig_free(Rig *rig)
{
    end_server(rig);
    if (rig->kind == SERVER_JACK)
        jack_end_turn();
    g_free(rig);
}

typedef struct {
    ServerKind kind;
    RigTest *test;
} Case;

static void run_case(gconstpointer data)
{
    const Case *chosen = data;
    g_autoptr(Rig) rig = rig_new(chosen->kind);
    if (rig)
        chosen->test(rig);
}

void rig_add_test(const char *path, RigTest *test)
{
    for (ServerKind kind = SERVER_PULSEAUDIO; kind <= SERVER_PIPEWIRE; kind++) {
        g_autofree char *name =
            g_strconcat(path, kind == SERVER_PIPEWIRE ? "/pipewire" : "/pulseaudio", NULL);
        g_test_add_data_func_full(name, g_memdup2(&(Case){kind, test}, sizeof(Case)), run_case,
                                  g_free);
    }
}

static const char *tone_file(void)
{
    if (!g_file_test(scratch("rig.wav"), G_FILE_TEST_EXISTS)) {
        g_autoptr(Signal) tone = signal_new(60L * 48000, 2, 48000);
        signal_add_tone(tone, 0, RIG_TONE_HZ, RIG_TONE_AMPLITUDE, 0);
        signal_save(tone, "rig.wav", WAV_16);
    }
    return scratch("rig.wav");
}

void rig_plug(Rig *rig)
{
    if (rig->kind == SERVER_JACK) {
        rig->player = jack_play_tone();
        return;
    }
    rig->module = sound_server_add_sink(
        "sink_name=brief rate=48000 sink_properties=device.description=Brief");
    sound_server_set_default_source(rig->device);
    rig->player = sound_server_play(tone_file(), "brief");
}

void rig_unplug(Rig *rig)
{
    if (rig->module)
        sound_server_remove_sink(rig->module);
    g_clear_pointer(&rig->module, g_free);
    g_clear_pointer(&rig->player, process_end);
}

void rig_divert(Rig *rig)
{
    const bool jack = rig->kind == SERVER_JACK;
    g_autofree char *list = run_for_output(jack ? ARGS("jack_lsp", ":in_0")
                                                : ARGS("pactl", "list", "short", "source-outputs"));
    g_auto(GStrv) lines = g_strsplit(g_strstrip(list), "\n", -1);
    for (size_t i = 0; lines[i]; i++) {
        lines[i][strcspn(lines[i], "\t")] = '\0';
        run_or_fail(jack ? ARGS("jack_connect", "system:capture_1", lines[i])
                         : ARGS("pactl", "move-source-output", lines[i], "other.monitor"));
    }
}

void rig_signal_server(const Rig *rig, int signal)
{
    kill(process_id(rig->pipewire ? rig->pipewire->daemon : rig->server), signal);
}

void rig_restart(Rig *rig)
{
    end_server(rig);
    start_server(rig);
    rig_plug(rig);
}
