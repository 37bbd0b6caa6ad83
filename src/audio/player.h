/* Plays stereo sound on the default output, through the audio helper. One thread at a time may use
 * it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* From a write to the output, in the ring and the device's buffer. */
#define PV_PLAYER_LATENCY_S 0.14

typedef struct PvPlayer PvPlayer;

/* Does not wait for the device. If that fails, pv_player_check() tells. `input` names the
 * device that the sound comes from, or is NULL. The output's own monitor gives PV_ERROR_FEEDBACK.
 */
PvPlayer *pv_player_open(double sample_rate_hz, const char *input, GError **error);

/* Waits up to three seconds until the device takes sound. What is written earlier is lost. */
void pv_player_await(PvPlayer *player);

/* Waits a fifth of a second for the sound to fade. */
void pv_player_close(PvPlayer *player);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvPlayer, pv_player_close)

/* In real time. Never blocks or allocates. */
void pv_player_write(PvPlayer *player, const double *left, const double *right, size_t count);

bool pv_player_check(PvPlayer *player, GError **error);

/* For a writer that takes its pace from the device: whether that took sound at the last check, and
 * how many frames it has yet to take. */
bool pv_player_has_started(const PvPlayer *player);
size_t pv_player_waiting(PvPlayer *player);
