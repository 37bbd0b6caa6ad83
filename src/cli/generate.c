#include "base/error.h"
#include "cli/input.h"
#include "cli/signal-options.h"
#include "cli/terminal.h"
#include "formats/audio-writer.h"

#include <glib/gi18n.h>
#include <sndfile.h>

#define POLL_US 10000
#define FILE_DURATION_S 10.0

static const PvOption own_options[] = {
    {"frequency", N_("HZ"), N_("Of a tone, a square or a sawtooth (default: 1000)"), 0},
    {"second-frequency", N_("HZ"), N_("Of the second of two tones (default: 1100)"), 0},
    {"duration", N_("SECONDS"),
     N_("How long (default: one sweep; otherwise 10 in a file, or until Ctrl+C)"), 0},
    {"rate", N_("HZ"), N_("The sample rate (default: 48000)"), 0},
    {"output", N_("FILE"), N_("Write a mono audio file, in place of playing"), 'o'},
    {0},
};

static bool read_signal(const PvOptions *options, PvSignal *signal, GError **error)
{
    const char *name = pv_options_operand(options, 0);
    const PvRange frequencies = {1, PV_SAMPLE_RATE_MAX_HZ / 2.0};
    *signal = (PvSignal){.frequency_hz = 1000, .second_hz = 1100};
    while (name && pv_signal_names[signal->kind] &&
           g_ascii_strcasecmp(name, pv_signal_names[signal->kind]) != 0)
        signal->kind++;
    if (!name || !pv_signal_names[signal->kind])
        return pv_fail(error, PV_ERROR_USAGE,
                       _("Name a signal: sine, two-tones, square, sawtooth, white-noise, "
                         "pink-noise or sweep"));
    if (!pv_signal_options_read(options, signal, error))
        return false;
    if (pv_options_text(options, "output") && signal->outputs != PV_OUTPUTS_BOTH)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("A file is mono, so --outputs is only for playing"));

    if (signal->kind == PV_SIGNAL_SWEEP)
        signal->duration_s = signal->sweep.duration_s;
    else if (pv_options_text(options, "output"))
        signal->duration_s = FILE_DURATION_S;
    return pv_options_number(options, "frequency", frequencies, &signal->frequency_hz, error) &&
           pv_options_number(options, "second-frequency", frequencies, &signal->second_hz, error) &&
           pv_options_number(options, "duration", (PvRange){2 * PV_GENERATOR_FADE_S, 1e6},
                             &signal->duration_s, error);
}

static bool write_file(PvGenerator *generator, const char *path, PvAudioFormat format,
                       GError **error)
{
    g_autoptr(PvAudioWriter) writer =
        pv_audio_check_extension(path, error) ? pv_audio_writer_new(path, format, error) : NULL;
    g_auto(PvProgress) progress = pv_progress_begin();
    double samples[PV_BLOCK_FRAMES_MAX];
    for (size_t done = 0, count;
         writer && (count = pv_generator_render(generator, samples, PV_BLOCK_FRAMES_MAX)) > 0;
         done += count) {
        if (pv_interrupted())
            return pv_fail(error, PV_ERROR_OUTPUT, _("It was interrupted, so no file was made"));
        if (!pv_audio_writer_write(writer, samples, count, error))
            return false;
        pv_progress_update(&progress, (double)done / (double)format.expected_frames);
    }
    return writer && pv_audio_writer_commit(writer, error);
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_autoptr(PvOptions) options =
        pv_options_parse(command, arguments,
                         (const PvOption *const[]){own_options, pv_signal_options, NULL}, 1, error);
    PvSignal signal;
    size_t rate_hz = 48000;
    if (!options || !read_signal(options, &signal, error) ||
        !pv_options_count(options, "rate", (PvRange){1000, PV_SAMPLE_RATE_MAX_HZ}, &rate_hz, error))
        return false;
    g_autoptr(PvGenerator) generator = pv_generator_new(&signal, (double)rate_hz, error);
    if (!generator)
        return false;

    pv_catch_interrupt();
    if (pv_options_text(options, "output"))
        return write_file(generator, pv_options_text(options, "output"),
                          (PvAudioFormat){(double)rate_hz, 1, SF_FORMAT_FLOAT,
                                          (uint64_t)(signal.duration_s * (double)rate_hz)},
                          error);

    pv_generator_render(generator, NULL, 0); /* makes its tables while no device is waiting */
    g_autoptr(PvSignalPlayer) player = pv_signal_player_open((double)rate_hz);
    pv_signal_player_play(player, g_steal_pointer(&generator));
    while (!pv_interrupted() &&
           (pv_signal_player_state(player, NULL) == PV_SIGNAL_PLAYER_STARTING ||
            pv_signal_player_state(player, NULL) == PV_SIGNAL_PLAYER_PLAYING))
        g_usleep(POLL_US);
    return pv_signal_player_check(player, error);
}

const PvCommand pv_command_generate = {
    "generate",
    N_("SIGNAL"),
    N_("Play a test signal, or write it to a file"),
    "generate sine --frequency 997 --level -20 --duration 5 -o tone.wav",
    run,
};
