/* Level, and perhaps phase, over frequency: a microphone's calibration, or a stored trace.
 * Once it is shared it is not changed, so any thread may read it. */
#pragma once

#include "base/ref.h"

#include <glib.h>

/* The unit of a ratio, and of a level whose reference is not known. */
#define PV_UNIT_RELATIVE "dB"

/* Nothing beyond these is sound. A file that goes beyond them is refused. */
#define PV_RESPONSE_HIGHEST_HZ 1e9
#define PV_RESPONSE_LARGEST_DB 1000.0

typedef struct {
    PvRef ref;
    char *name; /* these three are valid UTF-8 */
    char *unit;
    char *notes; /* how it was measured */
    size_t count;
    double *frequency_hz; /* rising, from 0 up */
    double *level_db;     /* all are finite */
    double *phase_deg;    /* or NULL */
} PvResponse;

typedef struct {
    size_t count;
    const double *frequency_hz;
    const double *level_db;
    const double *phase_deg; /* or NULL */
} PvPoints;

/* Copies the points, but for those with a value that is not finite or is beyond those limits. It
 * may be left with none. */
PvResponse *pv_response_new(const char *name, const char *unit, const char *notes, PvPoints points);
PvResponse *pv_response_ref(PvResponse *response);
void pv_response_unref(PvResponse *response);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvResponse, pv_response_unref)

/* An empty array that owns the responses put in it. */
GPtrArray *pv_response_array_new(void);

PvPoints pv_response_points(const PvResponse *response);

/* Interpolated on log frequency, with the end values held outside its range. NaN if it has no
 * points. */
double pv_response_level_db(const PvResponse *response, double frequency_hz);

/* `a` less `b`, at the frequencies of `a` that `b` spans. It has the notes of both. */
PvResponse *pv_response_subtract(const PvResponse *a, const PvResponse *b, GError **error);

/* A copy under another name, and with other notes unless they are NULL. */
PvResponse *pv_response_renamed(const PvResponse *response, const char *name, const char *notes);
