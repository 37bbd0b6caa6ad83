#include "support/signals.h"

#include "engine/pipeline.h"
#include "support/check.h"

Signal *signal_new(size_t frames, unsigned channels, double rate_hz)
{
    Signal *signal = g_new(Signal, 1);
    *signal = (Signal){g_new0(double, (frames * channels + 1)), frames, channels, rate_hz};
    return signal;
}

void signal_free(Signal *signal)
{
    g_free(signal->samples);
    g_free(signal);
}

void signal_add_tone(Signal *signal, unsigned channel, double frequency_hz, double amplitude,
                     double phase)
{
    for (size_t j = 0; j < signal->frames; j++) {
        const double turns = fmod(frequency_hz * (double)j, signal->rate_hz) / signal->rate_hz;
        signal->samples[j * signal->channels + channel] +=
            amplitude * cos(2 * G_PI * turns + phase);
    }
}

/* Marsaglia's polar method. */
static double gaussian(GRand *random)
{
    for (;;) {
        const double x = g_rand_double_range(random, -1, 1);
        const double y = g_rand_double_range(random, -1, 1);
        const double s = x * x + y * y;
        if (s > 0 && s < 1)
            return x * sqrt(-2 * log(s) / s);
    }
}

void signal_add_noise(Signal *signal, double rms, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    for (size_t j = 0; j < signal->frames * signal->channels; j++)
        signal->samples[j] += rms * gaussian(random);
}

Signal *signal_tone(size_t frames, double rate_hz, double frequency_hz, double amplitude)
{
    Signal *signal = signal_new(frames, 1, rate_hz);
    signal_add_tone(signal, 0, frequency_hz, amplitude, 0);
    return signal;
}

Signal *signal_noise(size_t frames, double rate_hz, double rms, guint32 seed)
{
    Signal *signal = signal_new(frames, 1, rate_hz);
    signal_add_noise(signal, rms, seed);
    return signal;
}

Signal *signal_convolve(const Signal *signal, PvSamples response)
{
    Signal *out = signal_new(signal->frames + response.count - 1, 1, signal->rate_hz);
    for (size_t j = 0; j < signal->frames; j++)
        for (size_t m = 0; m < response.count; m++)
            out->samples[j + m] += signal->samples[j] * response.values[m];
    return out;
}

double snr_db(const Signal *clean, const double *estimate)
{
    double energy = 0;
    double error = 0;
    for (size_t j = 0; j < clean->frames * clean->channels; j++) {
        energy += pow(clean->samples[j], 2);
        error += pow(estimate[j] - clean->samples[j], 2);
    }
    return decibels(energy / error);
}

const char *signal_save(const Signal *signal, const char *name, int format)
{
    SF_INFO info = {
        .samplerate = (int)signal->rate_hz, .channels = (int)signal->channels, .format = format};
    SNDFILE *file = sf_open(scratch(name), SFM_WRITE, &info);
    g_assert_nonnull(file);
    sf_command(file, SFC_SET_CLIPPING, NULL, SF_TRUE);
    g_assert_cmpint(sf_writef_double(file, signal->samples, (sf_count_t)signal->frames), ==,
                    signal->frames);
    sf_close(file);
    return scratch(name);
}

Signal *signal_load(const char *path)
{
    SF_INFO info = {0};
    SNDFILE *file = sf_open(path, SFM_READ, &info);
    g_assert_nonnull(file);
    Signal *signal = signal_new((size_t)info.frames, (unsigned)info.channels, info.samplerate);
    signal->frames = (size_t)sf_readf_double(file, signal->samples, info.frames);
    sf_close(file);
    return signal;
}

PvWelchSettings welch_settings(size_t size, const char *window, double overlap_percent)
{
    PvWelchSettings settings = pv_welch_settings_default();
    settings.size = size;
    settings.overlap_percent = overlap_percent;
    g_assert_true(pv_window_parse(window, &settings.window, NULL));
    return settings;
}

PvSpectrum *signal_spectrum(const Signal *signal, PvWelchSettings settings)
{
    g_autoptr(PvWelch) welch = pv_welch_new(&settings, signal->rate_hz, NULL);
    g_assert_nonnull(welch);
    pv_welch_push(welch, signal->samples, signal->frames);
    return pv_welch_spectrum(welch);
}

PvAnalyzer *analyzer_start(PvAnalyzer *analyzer, const PvStreamInfo *stream)
{
    g_autoptr(GError) error = NULL;
    pv_analyzer_start(analyzer, stream, &error);
    g_assert_no_error(error);
    return analyzer;
}

void analyzer_push(PvAnalyzer *analyzer, PvBlock block)
{
    g_autoptr(PvSplitter) splitter = pv_splitter_new(analyzer->input.stream);
    block.channels = analyzer->input.stream->channels;
    pv_splitter_set_block(splitter, &block);
    pv_analyzer_push(analyzer, splitter);
}

PvResult *analyzer_end(PvAnalyzer *analyzer)
{
    g_autoptr(GError) error = NULL;
    PvResult *result = pv_analyzer_result(analyzer, &error);
    g_assert_no_error(error);
    pv_analyzer_free(analyzer);
    return result;
}

const char *remark_cause(const PvResult *result, const char *code)
{
    const PvRemark *remark = pv_remarks_find(&result->remarks, code);
    return remark ? remark->cause : "";
}

PvResult *signal_analyze(const Signal *signal, PvAnalyzer *analyzer, size_t block_frames)
{
    const PvStreamInfo stream = {.kind = PV_SOURCE_FILE,
                                 .name = (char[]){"test"},
                                 .title = (char[]){"test"},
                                 .sample_rate_hz = signal->rate_hz,
                                 .channels = signal->channels,
                                 .clip_level = 1,
                                 .expected_frames = signal->frames};
    g_autoptr(PvSplitter) splitter = pv_splitter_new(&stream);
    analyzer_start(analyzer, &stream);
    for (size_t at = 0; at < signal->frames; at += block_frames) {
        const PvBlock block = {.samples = signal->samples + at * signal->channels,
                               .frames = MIN(block_frames, signal->frames - at),
                               .channels = signal->channels};
        pv_splitter_set_block(splitter, &block);
        pv_analyzer_push(analyzer, splitter);
    }
    pv_analyzer_finish(analyzer);
    return analyzer_end(analyzer);
}

PvResult *file_spectrum(const char *path, PvWelchSettings settings)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(PvPipeline) pipeline = pv_pipeline_new();
    pv_pipeline_set_source(
        pipeline, pv_source_open(&(PvInput){.kind = PV_SOURCE_FILE, .name = path}, NULL, &error));
    g_assert_no_error(error);
    pv_pipeline_set_analyzer(pipeline, PV_KEY_ONLY,
                             pv_spectrum_analyzer_new(&settings, (PvChannels){.count = 1}));
    while (pv_pipeline_step(pipeline, &error) == PV_READ_OK)
        continue;
    g_assert_no_error(error);
    return pv_pipeline_result(pipeline, PV_KEY_ONLY, NULL);
}

double spectrum_value(const PvSpectrum *spectrum, PvUnit unit, size_t bin)
{
    return spectrum->power[bin] * pv_spectrum_scale(spectrum, unit, bin);
}
