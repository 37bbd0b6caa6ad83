#include "measurements/transfer/analyzer.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

static const PvRemarkKind silent = {
    .code = "silent-channel",
    .remedy = N_("Check the input and the channel."),
};
static const PvRemarkKind no_delay = {.code = "no-delay",
                                      .affects = "delay_samples delay_s phase_deg coherence"};
static const PvRemarkKind one_segment = {
    .code = "one-segment",
    .affects = "coherence",
    .remedy = N_("Measure for longer, or choose a smaller size."),
    .traits = PV_REMARK_EARLY,
};

enum {
    MEASURED,
    REFERENCE
};

typedef struct {
    PvAnalyzer base;
    PvTransferSettings settings;

    PvDual *dual;

} TransferAnalyzer;

static bool accepts(const PvStreamInfo *info, GError **error)
{
    return info->channels >= 2 ||
           pv_fail(error, PV_ERROR_INPUT,
                   _("A transfer function needs two channels, and “%s” has one"), info->title);
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    TransferAnalyzer *self = (TransferAnalyzer *)analyzer;
    const PvTransferSettings *settings = &self->settings;
    analyzer->input.calibrations[REFERENCE] = NULL;
    if (analyzer->input.channels.count < 2)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("The reference and the measured channel must differ"));
    if (fabs((double)settings->delay) > PV_DELAY_MAX_S * info->sample_rate_hz)
        return pv_fail(error, PV_ERROR_USAGE, _("The delay can be at most %g s"), PV_DELAY_MAX_S);
    self->dual = pv_dual_new(&(PvDualSettings){settings->welch, settings->delay_is_given,
                                               settings->delay, settings->tracking},
                             info->sample_rate_hz);
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    g_clear_pointer(&((TransferAnalyzer *)analyzer)->dual, pv_dual_free);
}

static void finish(PvAnalyzer *analyzer)
{
    pv_dual_interrupt(((TransferAnalyzer *)analyzer)->dual);
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    TransferAnalyzer *self = (TransferAnalyzer *)analyzer;
    if (block->lost_frames > 0)
        pv_dual_interrupt(self->dual);
    pv_dual_push(self->dual, channels[REFERENCE].sound, channels[MEASURED].sound, block->frames);
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return pv_dual_revision(((const TransferAnalyzer *)analyzer)->dual);
}

static void add_remark(PvResult *result, const PvTransferFunction *function)
{
    if (isnan(function->magnitude_db[function->count / 2]))
        pv_remarks_add(&result->remarks, &silent, _("One of the channels is silent."));
    else if (isnan(function->delay_samples))
        pv_remarks_add(&result->remarks, &no_delay,
                       _("No delay was found, so none is taken out. The channels must share a "
                         "broadband sound."));
    else if (function->segments < 2 && !result->stream.live)
        pv_remarks_add(&result->remarks, &one_segment, _("Coherence needs more than one segment."));
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const TransferAnalyzer *self = (TransferAnalyzer *)analyzer;
    PvTransferFunction function;
    if (!pv_dual_estimate(self->dual, self->settings.smoothing, &function)) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("it is shorter than one segment of %zu samples and the delay"),
                    self->settings.welch.size);
        return NULL;
    }
    for (size_t k = 0; k < function.count; k++)
        function.magnitude_db[k] += pv_calibration_correction_db(self->base.input.calibrations[0],
                                                                 function.frequency_hz[k]);
    PvTransferResult *out = pv_result_new(analyzer, sizeof *out);
    out->settings = self->settings;
    out->settings.channels = out->base.channels;
    out->base.channels.count = 1;
    out->function = function;
    add_remark(&out->base, &function);
    return &out->base;
}

static void clear_result(PvResult *result)
{
    pv_transfer_function_clear(&((PvTransferResult *)result)->function);
}

static const PvAnalyzerClass class = {
    .accepts = accepts,
    .start = start,
    .stop = stop,
    .push = push,
    .finish = finish,
    .revision = revision,
    .result = result,
    .clear_result = clear_result,
};

PvAnalyzer *pv_transfer_analyzer_new(PvTransferSettings settings)
{
    TransferAnalyzer *self =
        pv_analyzer_new(&class, sizeof *self, pv_channels_first(settings.channels, 2));
    self->settings = settings;
    return &self->base;
}

const PvTransferResult *pv_transfer_result(const PvResult *result)
{
    g_assert(result->class == &class);
    return (const PvTransferResult *)result;
}

PvTable *pv_transfer_table(const PvResult *result, const PvValues *values)
{
    const PvTransferResult *self = pv_transfer_result(result);
    const PvWelchSettings *welch = &self->settings.welch;
    const PvTransferFunction *function = &self->function;
    PvTable *table = pv_result_table_new(&self->base, function->count);
    pv_fields_add_number(&table->meta, "hop_frames",
                         (double)pv_welch_settings_hop(welch, result->stream.sample_rate_hz));
    pv_fields_add_boolean(&table->meta, "automatic_delay", !self->settings.delay_is_given);
    pv_fields_add_number(&table->summary, "delay_samples", function->delay_samples);
    pv_fields_add_number(&table->summary, "delay_s",
                         function->delay_samples / result->stream.sample_rate_hz);
    pv_fields_add_number(&table->summary, "segments", (double)function->segments);
    pv_table_add_copy(table, "frequency_hz", function->frequency_hz);
    pv_table_add_copy(table, "magnitude_db", function->magnitude_db);
    pv_table_add_copy(table, "phase_deg", function->phase_deg);
    pv_table_add_copy(table, "coherence", function->coherence);
    return table;
}

PvResponse *pv_transfer_trace(const PvResult *result, const PvValues *values)
{
    const PvTransferFunction *function = &pv_transfer_result(result)->function;
    return pv_response_new("", PV_UNIT_RELATIVE, "",
                           (PvPoints){function->count - 1, function->frequency_hz + 1,
                                      function->magnitude_db + 1, function->phase_deg + 1});
}
