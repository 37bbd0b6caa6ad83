/* Runs the Wiener filter over a whole mono signal. */
#pragma once

#include "dsp/denoiser.h"
#include "support/signals.h"

/* With `extra` frames of silence after it. */
Signal *signal_padded(const Signal *mono, size_t extra);

/* Of two mono signals, as long as the first. */
Signal *signal_sum(const Signal *first, const Signal *second);

/* Ready to process the signal. */
PvDenoiser *denoiser_for(const PvDenoiserSettings *settings, PvDenoisePlan plan,
                         const Signal *noisy);

/* In blocks of that many samples, and with the latency taken out. */
Signal *run_denoiser(PvDenoiser *denoiser, const Signal *noisy, size_t block);

/* At the defaults, with no sample of the noise. */
Signal *signal_denoised(const Signal *noisy, PvDenoisePlan plan);

/* The stretch between two times, which borrows the samples. */
Signal signal_between(const Signal *mono, double from_s, double to_s);

/* The SNR over that stretch. */
double snr_between_db(const Signal *clean, const Signal *estimate, double from_s, double to_s);

/* Adds twelve harmonics that fall as 1/n, between two times and with short fades. */
void signal_add_note(Signal *mono, double fundamental_hz, double amplitude, double from_s,
                     double to_s);

/* Like speech: syllables of gliding pitch, with pauses. Its RMS is about 0.05. */
Signal *signal_syllables(double duration_s, double rate_hz, guint32 seed);
