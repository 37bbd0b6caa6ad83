#include "measurements/spectrum/all-poles-analyzer.h"

#include "acoustics/peaks.h"
#include "base/error.h"
#include "dsp/fft.h"
#include "dsp/segmenter.h"

#include <glib/gi18n.h>
#include <string.h>

#define WHOLE_RECORD 262144
#define LONGEST_LIVE_RECORD 16384
#define LIVE_UPDATES_PER_S 20
/* A remainder shorter than this would add more scatter than it brings. */
#define LEAST_REMAINDER 4096

static const PvRemarkKind order_lowered = {
    .code = "order-lowered",
    .remedy = N_("Measure for longer, or ask for a lower order."),
    .traits = PV_REMARK_EARLY,
};

/* Spectra, weighted by their records' lengths. */
typedef struct {
    double *sum;
    double *lags; /* their autocorrelations; NULL for a live overlay, whose peaks are not read */
    double weight;
    uint64_t records;
    size_t order; /* the highest that was used */
} Total;

typedef struct {
    PvAnalyzer base;
    PvWelchSettings settings;
    size_t order;

    double sample_rate_hz;
    size_t record_length;
    PvSegmenter *segmenter;
    PvBurg *burg;
    Total total;
    uint64_t revision;
} AllPolesAnalyzer;

static bool averages(const AllPolesAnalyzer *self)
{
    return self->settings.averaging.mode == PV_AVERAGE_ALL;
}

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    AllPolesAnalyzer *self = (AllPolesAnalyzer *)analyzer;
    const size_t length =
        averages(self) ? WHOLE_RECORD : MIN(self->settings.size, LONGEST_LIVE_RECORD);
    const size_t live_hop = (size_t)ceil(info->sample_rate_hz / LIVE_UPDATES_PER_S);
    self->sample_rate_hz = info->sample_rate_hz;

    self->record_length = length;
    self->segmenter = pv_segmenter_new(length, averages(self) ? length : MIN(live_hop, length));
    self->burg = pv_burg_new(length, self->settings.size);
    self->total = (Total){.sum = g_new0(double, pv_fft_bin_count(self->settings.size)),
                          .lags = averages(self) ? g_new0(double, self->settings.size) : NULL};
    return true;
}

static void stop(PvAnalyzer *analyzer)
{
    AllPolesAnalyzer *self = (AllPolesAnalyzer *)analyzer;
    g_clear_pointer(&self->segmenter, pv_segmenter_free);
    g_clear_pointer(&self->burg, pv_burg_free);
    g_clear_pointer(&self->total.sum, g_free);
    g_clear_pointer(&self->total.lags, g_free);
}

static void add_record(const AllPolesAnalyzer *self, Total *total)
{
    const PvSamples record = {pv_segmenter_samples(self->segmenter),
                              pv_segmenter_filled(self->segmenter)};
    const size_t order = pv_burg_fit(self->burg, record, self->order);
    pv_burg_add_spectrum(self->burg, (double)record.count, total->sum);
    if (total->lags)
        pv_burg_add_autocorrelation(self->burg, (double)record.count, total->lags);
    *total = (Total){total->sum, total->lags, total->weight + (double)record.count,
                     total->records + 1, MAX(total->order, order)};
}

/* Is what has been gathered worth a record, and not yet in the total? */
static bool has_remainder(const AllPolesAnalyzer *self)
{
    const size_t filled = pv_segmenter_filled(self->segmenter);
    if (self->total.records == 0)
        return filled > 0;
    return averages(self) && filled >= LEAST_REMAINDER && filled < self->record_length;
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    AllPolesAnalyzer *self = (AllPolesAnalyzer *)analyzer;
    if (block->lost_frames > 0) {
        if (averages(self) && has_remainder(self))
            add_record(self, &self->total);
        pv_segmenter_restart(self->segmenter);
    }

    const double *samples = channels[0].sound;
    size_t count = block->frames;
    self->revision += averages(self) ? 1 : 0;
    while (pv_segmenter_next(self->segmenter, &samples, &count)) {
        if (!averages(self)) {
            memset(self->total.sum, 0, pv_fft_bin_count(self->settings.size) * sizeof(double));
            self->total = (Total){.sum = self->total.sum};
        }
        add_record(self, &self->total);
        self->revision++;
    }
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return ((const AllPolesAnalyzer *)analyzer)->revision;
}

static PvSpectrum *windowed_spectrum(const AllPolesAnalyzer *self, const PvSpectrum *model,
                                     const Total *total)
{
    PvSpectrum *windowed = g_memdup2(model, sizeof *model);
    windowed->power = g_new(double, model->bin_count);
    windowed->window = (PvWindowSums){(double)model->size / 2, 3 * (double)model->size / 8};
    windowed->lobes = pv_lobes_new((PvWindow){.kind = PV_WINDOW_HANN}, model->size);
    pv_burg_expected_periodogram(self->burg, total->lags, windowed->power);
    for (size_t k = 0; k < model->bin_count; k++)
        windowed->power[k] /= total->weight;
    return windowed;
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const AllPolesAnalyzer *self = (AllPolesAnalyzer *)analyzer;
    if (self->total.records == 0 && !has_remainder(self)) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("no samples have arrived"));
        return NULL;
    }

    const size_t size = self->settings.size;
    const size_t bin_count = pv_fft_bin_count(size);
    Total total = self->total;
    total.sum = g_memdup2(total.sum, bin_count * sizeof(double));
    g_autofree double *lags = total.lags = g_memdup2(total.lags, size * sizeof(double));
    if (has_remainder(self))
        add_record(self, &total);
    for (size_t k = 0; k < bin_count; k++)
        total.sum[k] *= (double)size / total.weight;

    /* In the units of an unwindowed periodogram, and with no known variance. */
    PvSpectrum *spectrum = g_new(PvSpectrum, 1);
    *spectrum = (PvSpectrum){self->sample_rate_hz,
                             size,
                             size,
                             bin_count,
                             total.records,
                             total.sum,
                             .window = {(double)size, (double)size},
                             .covariance = {{(double)NAN}}};

    if (lags)
        spectrum->windowed = windowed_spectrum(self, spectrum, &total);

    g_autofree double *gains =
        pv_calibration_gains(analyzer->input.calibrations[0], size, self->sample_rate_hz);
    pv_spectrum_correct(spectrum, gains);

    PvSpectrumResult *out = pv_result_new(analyzer, sizeof *out);
    out->settings = self->settings;
    out->spectra[0] = spectrum;
    out->peak_bins[0] = lags ? pv_find_peak_bins(spectrum, PV_PEAKS_ALL)
                             : g_array_new(FALSE, FALSE, sizeof(size_t));
    out->all_poles.used = true;
    out->all_poles.requested_order = self->order;
    out->all_poles.order = total.order;
    if (total.order < self->order)
        pv_remarks_add(&out->base.remarks, &order_lowered,
                       _("The order was lowered to %zu, which is all that the input supports."),
                       total.order);
    return &out->base;
}

static const PvAnalyzerClass class = {
    .start = start,
    .stop = stop,
    .push = push,
    .revision = revision,
    .result = result,
    .clear_result = pv_spectrum_result_clear,
};

PvAnalyzer *pv_all_poles_analyzer_new(const PvWelchSettings *settings, PvChannels channels,
                                      size_t order)
{
    AllPolesAnalyzer *self = pv_analyzer_new(&class, sizeof *self, pv_channels_first(channels, 1));
    self->settings = *settings;
    self->order = order;
    return &self->base;
}
