#include "base/error.h"
#include "cli/room-job.h"
#include "cli/signal-options.h"
#include "formats/audio-writer.h"
#include "measurements/room/report.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"tail", N_("SECONDS"),
     N_("How long to listen after the sweep; more than the room’s decay (default: 3)"), 0},
    {"impulse", N_("FILE"),
     N_("Also save the impulse response as audio, as -o does with such a name"), 0},
    {0},
};

typedef struct {
    PvLabJob lab;
    PvSignal signal;
    PvRoomSettings room;
    PvForms forms;
    double tail_s;
    const char *impulse_path; /* or NULL */
} Job;

static bool read_job(Job *job, GError **error)
{
    const PvOptions *options = job->lab.options;
    const char *output = pv_options_text(options, "output");
    const bool to_audio = output && pv_audio_check_extension(output, NULL);
    if (to_audio && pv_options_text(options, "impulse"))
        return pv_fail(error, PV_ERROR_USAGE, _("Give only one audio file: -o or --impulse"));
    job->impulse_path = to_audio ? output : pv_options_text(options, "impulse");
    if (!pv_channels_read(options, &job->lab.channels, error) ||
        !pv_input_read_or_default(options, &job->lab.input, error) ||
        !pv_signal_options_read(options, &job->signal, error) ||
        !pv_room_options_read(options, &job->room, &job->forms, error) ||
        !pv_options_number(options, "tail", (PvRange){0.1, 30}, &job->tail_s, error) ||
        !(to_audio ? pv_output_read_standard(options, &job->lab.output, error)
                   : pv_output_read(options, PV_OUTPUT_TABLE_OR_PLOT, &job->lab.output, error)) ||
        (job->impulse_path && (!pv_audio_check_extension(job->impulse_path, error) ||
                               !pv_output_path_check(options, job->impulse_path, error))))
        return false;
    if (job->lab.input.kind == PV_SOURCE_DEVICE &&
        job->lab.input.start_s + job->lab.input.duration_s > 0)
        return pv_fail(
            error, PV_ERROR_USAGE,
            _("With a device, --sweep-time and --tail set the length, not --start and --duration"));

    job->signal.kind = PV_SIGNAL_SWEEP;
    job->signal.duration_s = job->signal.sweep.duration_s;
    job->room =
        (PvRoomSettings){job->lab.channels, job->room.fraction,    job->room.smoothing, true,
                         job->signal.sweep, job->signal.level_dbfs};
    return true;
}

/* The input is listened to while the output starts, but measured only from then on. */
static bool await_output(PvPipeline *pipeline, PvSignalPlayer *player, GError **error)
{
    PvSource *source = pv_pipeline_source(pipeline);
    PvBlock block = {0};
    while (block.frames == 0 || pv_signal_player_state(player, NULL) == PV_SIGNAL_PLAYER_STARTING)
        if (pv_source_read(source, &block, error) != PV_READ_OK)
            return false;
    return pv_signal_player_state(player, error) != PV_SIGNAL_PLAYER_FAILED;
}

static PvResult *play_and_record(const Job *job, PvPipeline *pipeline, GError **error)
{
    const double rate_hz = pv_pipeline_stream(pipeline)->sample_rate_hz;
    g_autoptr(PvSignalPlayer) player = pv_signal_player_open(rate_hz);
    if (!await_output(pipeline, player, error))
        return NULL;
    pv_signal_player_play(player, pv_generator_new(&job->signal, rate_hz, NULL));
    const double end_s = pv_source_position_s(pv_pipeline_source(pipeline)) +
                         PV_SIGNAL_PLAYER_LATENCY_S + job->signal.duration_s + job->tail_s;
    while (pv_source_position_s(pv_pipeline_source(pipeline)) < end_s) {
        if (pv_interrupted())
            g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("The sweep was interrupted"));
        if (*error || pv_pipeline_step(pipeline, error) != PV_READ_OK ||
            !pv_signal_player_check(player, error))
            return NULL;
    }
    pv_pipeline_finish(pipeline);
    return pv_pipeline_result(pipeline, PV_KEY_ONLY, error);
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    const PvOption *const lists[] = {
        pv_input_options,       pv_signal_options,      own_options, pv_room_options,
        pv_calibration_options, pv_plot_output_options, NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 1, error);
    Job job = {.lab.options = options, .tail_s = 3};
    if (!options || !read_job(&job, error))
        return false;

    g_autoptr(PvPipeline) pipeline = pv_calibrated_begin(options, &job.lab.input, job.lab.channels,
                                                         pv_room_analyzer_new(job.room), error);
    if (!pipeline ||
        !pv_signal_check(&job.signal, pv_pipeline_stream(pipeline)->sample_rate_hz, error))
        return false;
    g_autoptr(PvResult) result = job.lab.input.kind == PV_SOURCE_DEVICE
                                     ? play_and_record(&job, pipeline, error)
                                     : pv_measure_finish(pipeline, error);
    return result && (!job.impulse_path || pv_room_save_impulse(result, job.impulse_path, error)) &&
           pv_lab_write(&job.lab.output, result, job.forms, error);
}

const PvCommand pv_command_sweep = {
    "sweep",
    N_("[RECORDING]"),
    N_("Play a sweep and measure the room, or deconvolve a recording of one"),
    "sweep --device default --level -20 -o hall.wav",
    run,
};
