#include "dsp/hann-frames.h"

#include "base/vector.h"
#include "dsp/fft.h"
#include "dsp/segmenter.h"
#include "dsp/window.h"

#include <string.h>

struct PvHannFrames {
    size_t size;
    PvSegmenter *segmenter;
    PvFft *fft;
    double *window;
    double *power;
};

PvHannFrames *pv_hann_frames_new(size_t size)
{
    PvHannFrames *frames = g_new(PvHannFrames, 1);
    *frames = (PvHannFrames){.size = size,
                             .segmenter = pv_segmenter_new(size, size / 2),
                             .fft = pv_fft_new(size),
                             .window = g_new(double, size),
                             .power = g_new(double, pv_fft_bin_count(size))};
    pv_window_fill((PvWindow){.kind = PV_WINDOW_HANN}, frames->window, size);
    return frames;
}

void pv_hann_frames_free(PvHannFrames *frames)
{
    pv_segmenter_free(frames->segmenter);
    pv_fft_free(frames->fft);
    g_free(frames->window);
    g_free(frames->power);
    g_free(frames);
}

bool pv_hann_frames_next(PvHannFrames *frames, PvSamples *samples)
{
    return pv_segmenter_next(frames->segmenter, &samples->values, &samples->count);
}

void pv_hann_frames_restart(PvHannFrames *frames)
{
    pv_segmenter_restart(frames->segmenter);
}

PvSamples pv_hann_frames_gathered(const PvHannFrames *frames)
{
    return (PvSamples){pv_segmenter_samples(frames->segmenter),
                       pv_segmenter_filled(frames->segmenter)};
}

PV_VECTORISED const double complex *pv_hann_frames_transform(PvHannFrames *frames, PvSamples frame)
{
    double *windowed = pv_fft_samples(frames->fft);
    const double *window = frames->window;
    if (frame.count < frames->size) {
        memset(windowed, 0, frames->size * sizeof *windowed);
        pv_window_fill((PvWindow){.kind = PV_WINDOW_HANN}, windowed, frame.count);
        window = windowed;
    }
    for (size_t j = 0; j < frame.count; j++)
        windowed[j] = window[j] * pv_sound_sample(frame.values[j]);
    pv_fft_forward(frames->fft);
    return pv_fft_bins(frames->fft);
}

PV_VECTORISED const double *pv_hann_frames_power(PvHannFrames *frames)
{
    const PvSamples frame = pv_hann_frames_gathered(frames);
    const double complex *bins = pv_hann_frames_transform(frames, frame);
    const double scale = 8 / (3 * (double)frame.count);
    const size_t count = pv_fft_bin_count(frames->size);
    double *power = frames->power;
    for (size_t k = 0; k < count; k++)
        power[k] = scale * pv_norm(bins[k]);
    return power;
}
