#include "audio/signal-player.h"
#include "base/error.h"
#include "cli/command.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "formats/audio-writer.h"
#include "measurements/signal.h"

#include <glib/gi18n.h>
#include <sndfile.h>

#define POLL_US 10000
#define FILE_DURATION_S 10.0

static const PvParameter parameters[] = {
    {.name = "frequency",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_HERTZ,
     .range = {1, PV_SAMPLE_RATE_MAX_HZ / 2.0},
     .initial = "1000",
     .help = N_("Of a tone, a square or a sawtooth")},
    {.name = "second-frequency",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_HERTZ,
     .range = {1, PV_SAMPLE_RATE_MAX_HZ / 2.0},
     .initial = "1100",
     .help = N_("Of the second of two tones")},
    {.name = "duration",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_SECONDS,
     .range = {2 * PV_GENERATOR_FADE_S, 1e6},
     .help = N_("How long (default: one sweep; otherwise 10 in a file, or until Ctrl+C)")},
    {.name = "rate",
     .type = PV_PARAMETER_INTEGER,
     .unit = PV_IN_HERTZ,
     .range = {1000, PV_SAMPLE_RATE_MAX_HZ},
     .initial = "48000",
     .help = N_("The sample rate")},
    {0},
};

static const PvParameter output_parameters[] = {
    {PV_OUTPUT_OPTION, .help = N_("Write a mono audio file, in place of playing")},
    {0},
};

static bool read_signal(const PvArguments *arguments, PvSignal *signal, GError **error)
{
    const PvValues *values = arguments->values;
    const char *name = arguments->operands[0];
    const bool to_file = pv_values_given(arguments->output, "output");
    *signal = pv_values_sweep(values);
    signal->kind = 0;
    while (name && pv_signal_names[signal->kind] &&
           g_ascii_strcasecmp(name, pv_signal_names[signal->kind]) != 0)
        signal->kind++;
    if (!name || !pv_signal_names[signal->kind])
        return pv_fail(error, PV_ERROR_USAGE,
                       _("Name a signal: sine, two-tones, square, sawtooth, white-noise, "
                         "pink-noise or sweep"));
    if (to_file && signal->outputs != PV_OUTPUTS_BOTH)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("A file is mono, so --outputs is only for playing"));

    if (signal->kind != PV_SIGNAL_SWEEP)
        signal->duration_s = to_file ? FILE_DURATION_S : 0;
    signal->duration_s = pv_values_number_or(values, "duration", signal->duration_s);
    signal->frequency_hz = pv_values_number(values, "frequency");
    signal->second_hz = pv_values_number(values, "second-frequency");
    return true;
}

static bool write_file(PvGenerator *generator, const char *path, PvAudioFormat format, PvJob *job,
                       GError **error)
{
    g_autoptr(PvAudioWriter) writer =
        pv_audio_check_extension(path, error) ? pv_audio_writer_new(path, format, error) : NULL;
    double samples[PV_BLOCK_FRAMES_MAX];
    for (size_t done = 0, count;
         writer && (count = pv_generator_render(generator, samples, PV_BLOCK_FRAMES_MAX)) > 0;
         done += count) {
        if (!pv_job_advance(job, (double)done / (double)format.expected_frames))
            return pv_fail(error, PV_ERROR_OUTPUT, _("It was interrupted, so no file was made"));
        if (!pv_audio_writer_write(writer, samples, count, error))
            return false;
    }
    return writer && pv_audio_writer_commit(writer, error);
}

static bool run(const PvArguments *arguments, GError **error)
{
    const double rate_hz = pv_values_number(arguments->values, "rate");
    const char *path = pv_values_text(arguments->output, "output");
    PvSignal signal;
    g_autoptr(PvGenerator) generator =
        read_signal(arguments, &signal, error) ? pv_generator_new(&signal, rate_hz, error) : NULL;
    if (!generator)
        return false;

    PvJob *job = pv_terminal_interruptible_job();
    if (path)
        return write_file(
            generator, path,
            (PvAudioFormat){rate_hz, 1, SF_FORMAT_FLOAT, (uint64_t)(signal.duration_s * rate_hz)},
            job, error);

    pv_generator_render(generator, NULL, 0); /* makes its tables while no device is waiting */
    g_autoptr(PvSignalPlayer) player = pv_signal_player_open(rate_hz);
    pv_signal_player_play(player, g_steal_pointer(&generator));
    while (!pv_job_is_cancelled(job) &&
           (pv_signal_player_state(player, NULL) == PV_SIGNAL_PLAYER_STARTING ||
            pv_signal_player_state(player, NULL) == PV_SIGNAL_PLAYER_PLAYING))
        g_usleep(POLL_US);
    return pv_signal_player_check(player, error);
}

const PvCommand pv_command_generate = {
    .usage = {.name = "generate",
              .operands = N_("SIGNAL"),
              .summary = N_("Play a test signal, or write it to a file"),
              .example = "generate sine --frequency 997 --level -20 --duration 5 -o tone.wav"},
    .most_operands = 1,
    .parameters = {parameters, pv_signal_parameters},
    .output = output_parameters,
    .run = run,
};
