/* Test signals, made without the product's code, and ways to store and analyse them. */
#pragma once

#include "dsp/samples.h"
#include "dsp/welch.h"
#include "measurements/spectrum/analyzer.h"

#include <sndfile.h>

#define WAV_FLOAT (SF_FORMAT_WAV | SF_FORMAT_FLOAT)
#define WAV_DOUBLE (SF_FORMAT_WAV | SF_FORMAT_DOUBLE)
#define WAV_16 (SF_FORMAT_WAV | SF_FORMAT_PCM_16)

typedef struct {
    double *samples; /* interleaved */
    size_t frames;
    unsigned channels;
    double rate_hz;
} Signal;

/* Silence. */
Signal *signal_new(size_t frames, unsigned channels, double rate_hz);
void signal_free(Signal *signal);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Signal, signal_free)

/* Adds amplitude · cos(2πft + phase) to a channel. */
void signal_add_tone(Signal *signal, unsigned channel, double frequency_hz, double amplitude,
                     double phase);

/* Adds Gaussian white noise to every channel. */
void signal_add_noise(Signal *signal, double rms, guint32 seed);

/* Mono shorthands. */
Signal *signal_tone(size_t frames, double rate_hz, double frequency_hz, double amplitude);
Signal *signal_noise(size_t frames, double rate_hz, double rms, guint32 seed);

static inline PvChannels first_channel(void)
{
    return (PvChannels){1, {0}, false};
}

/* Linear convolution of mono signals, by the direct sum. */
Signal *signal_convolve(const Signal *signal, PvSamples response);

static inline PvSamples signal_samples(const Signal *mono)
{
    return (PvSamples){mono->samples, mono->frames};
}

/* 10 log₁₀ of the clean signal's energy over that of the difference, over its length. */
double snr_db(const Signal *clean, const double *estimate);

/* Writes it in the scratch folder, in a libsndfile format, and returns the path. */
const char *signal_save(const Signal *signal, const char *name, int format);
Signal *signal_load(const char *path);

PvWelchSettings welch_settings(size_t size, const char *window, double overlap_percent);

/* Of a mono signal, pushed as one block. */
PvSpectrum *signal_spectrum(const Signal *signal, PvWelchSettings settings);

/* Pushes the signal in blocks of that many frames, and frees the analyzer. */
PvResult *signal_analyze(const Signal *signal, PvAnalyzer *analyzer, size_t block_frames);

/* Of a file's first channel, through the pipeline. */
PvResult *file_spectrum(const char *path, PvWelchSettings settings);

double spectrum_value(const PvSpectrum *spectrum, PvUnit unit, size_t bin);

/* An analyzer, driven by hand. `stream` must outlast it. Ending frees it, without finishing it. */
PvAnalyzer *analyzer_start(PvAnalyzer *analyzer, const PvStreamInfo *stream);
void analyzer_push(PvAnalyzer *analyzer, PvBlock block);
PvResult *analyzer_end(PvAnalyzer *analyzer);

/* Empty if the result has no remark with that code. */
const char *remark_cause(const PvResult *result, const char *code);
