#include "measurements/transfer/analyzer.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MEASURED,
    REFERENCE
};

typedef struct {
    PvAnalyzer base;
    PvTransferSettings settings;

    PvLabInput input;
    PvDual *dual;
    double samples[2][PV_BLOCK_FRAMES_MAX];
} TransferAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    TransferAnalyzer *self = (TransferAnalyzer *)analyzer;
    const PvTransferSettings *settings = &self->settings;
    if (info->channels < 2)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("A transfer function needs two channels, and “%s” has one"), info->title);
    if (!pv_lab_input_start(&self->input, analyzer, settings->channels, 2, info, error))
        return false;
    if (self->input.channels.count < 2)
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

static void push(PvAnalyzer *analyzer, const PvBlock *block)
{
    TransferAnalyzer *self = (TransferAnalyzer *)analyzer;
    if (block->lost_frames > 0)
        pv_dual_interrupt(self->dual);
    pv_lab_input_take(&self->input, block, MEASURED, self->samples[MEASURED]);
    pv_lab_input_take(&self->input, block, REFERENCE, self->samples[REFERENCE]);
    pv_dual_push(self->dual, self->samples[REFERENCE], self->samples[MEASURED], block->frames);
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return pv_dual_revision(((const TransferAnalyzer *)analyzer)->dual);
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
        function.magnitude_db[k] +=
            pv_calibration_correction_db(self->input.calibration, function.frequency_hz[k]);
    PvTransferResult *out = g_new(PvTransferResult, 1);
    *out = (PvTransferResult){pv_lab_result_make(&self->input), self->settings, function};
    out->settings.channels = self->input.channels;
    out->lab.channels.count = 1;
    return &out->lab.base;
}

static void clear_result(PvResult *result)
{
    pv_transfer_function_clear(&((PvTransferResult *)result)->function);
    pv_lab_result_clear(result);
}

const PvAnalyzerClass pv_transfer_analyzer_class = {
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
    TransferAnalyzer *self = g_new0(TransferAnalyzer, 1);
    self->base.class = &pv_transfer_analyzer_class;
    self->settings = settings;
    return &self->base;
}

const PvTransferResult *pv_transfer_result(const PvResult *result)
{
    g_assert(result->class == &pv_transfer_analyzer_class);
    return (const PvTransferResult *)result;
}

const char *pv_transfer_remark(const PvTransferResult *result)
{
    const PvTransferFunction *function = &result->function;
    if (isnan(function->magnitude_db[function->count / 2]))
        return _("One of the channels is silent.");
    if (isnan(function->delay_samples))
        return _(
            "No delay was found, so none is taken out. The channels must share a broadband sound.");
    return function->segments < 2 && !result->lab.base.stream.live
               ? _("Coherence needs more than one segment.")
               : NULL;
}

PvTable *pv_transfer_table(const PvResult *result)
{
    const PvTransferResult *self = pv_transfer_result(result);
    const PvWelchSettings *welch = &self->settings.welch;
    const PvTransferFunction *function = &self->function;
    g_autofree char *window = pv_window_name(welch->window);
    g_autofree char *average = pv_averaging_name(welch->averaging);
    g_autofree char *smoothing = pv_smoothing_name(self->settings.smoothing);
    PvTable *table = pv_lab_table_new(&self->lab, pv_transfer_remark(self), function->count);
    pv_fields_add_number(&table->meta, "reference_channel",
                         self->settings.channels.index[REFERENCE] + 1);
    pv_fields_add_number(&table->meta, "size", (double)welch->size);
    pv_fields_add_text(&table->meta, "window", window);
    pv_fields_add_number(&table->meta, "hop_frames",
                         (double)pv_welch_settings_hop(welch, result->stream.sample_rate_hz));
    pv_fields_add_text(&table->meta, "average", average);
    pv_fields_add_text(&table->meta, "smoothing", smoothing);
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

PvResponse *pv_transfer_trace(const PvResult *result)
{
    const PvTransferFunction *function = &pv_transfer_result(result)->function;
    return pv_response_new("", PV_UNIT_RELATIVE, "",
                           (PvPoints){function->count - 1, function->frequency_hz + 1,
                                      function->magnitude_db + 1, function->phase_deg + 1});
}
