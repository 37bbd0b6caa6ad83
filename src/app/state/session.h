/* What the window's views analyse: the live input, or a place in a take. A take is a file, or the
 * last minute of live input once it is frozen.
 *
 * Freezing at first only holds the picture, and the analysis goes on behind it. When the user moves
 * in the take, or a view sets an analyzer, the views are turned to the take. The live input still
 * goes to its tape then, and so to any recording.
 *
 * Signals:
 * - "input-changed": views set their analyzers. The input is another, or starts or stops playing,
 *   or is averaged in another way.
 * - "calibrated": pv_session_calibrations() or its error gives something else.
 * - "updated": there is a new snapshot.
 * - "live-updated": the notice or the live tape may have changed, even behind a rewind.
 * - "take-changed": pv_session_whole() gives something else, or the take has another length.
 * - "transport-changed": pv_session_transport() gives something else.
 */
#pragma once

#include "acoustics/calibration.h"
#include "app/state/input-selector.h"
#include "engine/transport.h"

#define PV_TYPE_SESSION (pv_session_get_type())
G_DECLARE_FINAL_TYPE(PvSession, pv_session, PV, SESSION, GObject)

PvSession *pv_session_new(void);

/* Calls `handler` with `object` at each of those signals, for as long as the object lives. */
void pv_session_follow(PvSession *self, const char *signal, GCallback handler, gpointer object);

/* As those of PvInputSelector. A freeze ends only once another input works, so a bad file costs
 * nothing. */
void pv_session_open(PvSession *self, PvSourceKind kind, const char *name);
void pv_session_open_remembered(PvSession *self);
PvNotice pv_session_notice(const PvSession *self);

/* What the views analyse now. It borrows from the session. */
PvInput pv_session_input(const PvSession *self);
bool pv_session_is_live(const PvSession *self);

/* Live, or at a playhead in the frozen minute: that is averaged as it was when it was live. */
bool pv_session_averages_as_live(const PvSession *self);

/* Borrowed. NULL until their file has been read, and with the second set if that has failed. */
GPtrArray *pv_session_calibrations(const PvSession *self);
const GError *pv_session_calibrations_error(const PvSession *self);

/* Adds a reference, and has the views start afresh. */
void pv_session_set_calibrations(PvSession *self, GPtrArray *calibrations);

/* As pv_engine_set_analyzer(), with those calibrations. */
void pv_session_set_analyzer(PvSession *self, PvKey key, PvAnalyzer *analyzer);
/* Likewise, but one on the live input goes on there while the views are turned to the rewind. */
void pv_session_set_lasting_analyzer(PvSession *self, PvKey key, PvAnalyzer *analyzer);

/* Borrowed until the next update, and NULL at first. While it is held, views leave it unshown. */
const PvSnapshot *pv_session_snapshot(const PvSession *self);
bool pv_session_is_held(const PvSession *self);

/* Is a take being read, so that the results are not yet whole? Cancelling finishes them there. */
bool pv_session_is_reading(const PvSession *self);
void pv_session_cancel_reading(PvSession *self);

/* The tape of the live input, borrowed; or NULL. */
PvTape *pv_session_tape(const PvSession *self);

/* Freezing needs that tape. */
void pv_session_set_frozen(PvSession *self, bool frozen);
bool pv_session_is_frozen(const PvSession *self);

/* For a reader of its own: all of the take, or else the live tape. Without a name if there is
 * neither yet. It borrows from the session. */
PvInput pv_session_whole(const PvSession *self);

/* The same, but only the selection if there is one. */
PvInput pv_session_selection(const PvSession *self);

/* While frozen: where the take begins, on the live input's own clock. */
double pv_session_rewind_start_s(const PvSession *self);

/* Of the whole, or a likely one if there is nothing yet. */
double pv_session_sample_rate_hz(const PvSession *self);

/* Borrowed; NULL without a take. Without one, the functions after it do nothing. */
const PvTransport *pv_session_transport(const PvSession *self);

void pv_session_set_playing(PvSession *self, bool playing);
void pv_session_set_loop(PvSession *self, bool loop);
void pv_session_seek(PvSession *self, double seconds);
void pv_session_select(PvSession *self, double from_s, double to_s);

/* Back to the whole of the take. */
void pv_session_stop(PvSession *self);

/* What the view in front needs around a playhead that stands still. */
void pv_session_set_moment(PvSession *self, PvMoment moment);
