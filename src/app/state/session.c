#include "app/state/session.h"

#include "app/state/calibration-task.h"
#include "app/state/task.h"
#include "audio/player.h"
#include "engine/tape-analyzer.h"

#include <math.h>

struct _PvSession {
    GObject parent_instance;
    PvInputSelector *selector;
    GArray *keys; /* of the analyzers that leave the live input during a review */
    GPtrArray *calibrations;
    GError *calibrations_error;
    PvTape *tape;
    double sample_rate_hz;

    PvTape *rewind; /* set while frozen */
    double rewind_start_s;
    bool switched;          /* the selector has opened something since the freeze */
    PvEngineClient *review; /* set once the views are turned to the rewind */
    PvSnapshot *review_snapshot;

    PvTransport transport;
    double cued_s; /* where playing last jumped to */
    PvMoment moment;
};

enum {
    INPUT_CHANGED,
    CALIBRATED,
    UPDATED,
    LIVE_UPDATED,
    TAKE_CHANGED,
    TRANSPORT_CHANGED,
    SIGNAL_COUNT
};
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(PvSession, pv_session, G_TYPE_OBJECT)

static bool has_take(const PvSession *self)
{
    return self->rewind || pv_input_selector_kind(self->selector) == PV_SOURCE_FILE;
}

static PvEngine *engine_of_views(const PvSession *self)
{
    return self->review ? pv_engine_client_engine(self->review)
                        : pv_input_selector_engine(self->selector);
}

PvInput pv_session_whole(const PvSession *self)
{
    PvTape *tape = self->rewind ? self->rewind : self->tape;
    if (tape)
        return pv_input_of_tape(tape);

    PvInput input =
        self->transport.duration_s > 0 ? pv_input_selector_input(self->selector) : (PvInput){0};
    input.quick_seek = true;
    return input;
}

PvInput pv_session_selection(const PvSession *self)
{
    PvInput input = pv_session_whole(self);
    input.start_s = self->transport.selection.start_s;
    input.duration_s = self->transport.selection.end_s - input.start_s;
    return input;
}

double pv_session_rewind_start_s(const PvSession *self)
{
    return self->rewind_start_s;
}

double pv_session_sample_rate_hz(const PvSession *self)
{
    return self->rewind ? pv_tape_info(self->rewind)->sample_rate_hz : self->sample_rate_hz;
}

PvInput pv_session_input(const PvSession *self)
{
    if (pv_session_is_held(self) || !has_take(self) || self->transport.duration_s == 0)
        return pv_input_selector_input(self->selector);

    PvInput input = pv_session_whole(self);
    const PvStretch stretch = pv_transport_analysed(&self->transport, self->moment);
    input.paced = self->transport.playing;
    input.start_s = input.paced ? 0 : stretch.start_s;
    input.duration_s = input.paced ? 0 : stretch.end_s - stretch.start_s;
    return input;
}

bool pv_session_is_live(const PvSession *self)
{
    const PvInput input = pv_session_input(self);
    return pv_input_is_live(&input);
}

bool pv_session_averages_as_live(const PvSession *self)
{
    return pv_session_is_live(self) || (self->rewind && !isnan(self->transport.position_s));
}

static void on_review_news(GObject *session, PvSnapshot *snapshot);

static void begin_review(PvSession *self)
{
    for (guint i = 0; i < self->keys->len; i++)
        pv_engine_set_analyzer(pv_input_selector_engine(self->selector),
                               g_array_index(self->keys, PvKey, i), NULL);
    self->review = pv_engine_client_new(on_review_news, G_OBJECT(self));
}

static void cue(PvSession *self, double jump_s)
{
    self->cued_s = isnan(jump_s) ? self->cued_s : jump_s;
    pv_engine_cue(engine_of_views(self), pv_transport_cue(&self->transport, jump_s));
}

/* Makes the engine do what the transport says now, given what it said before. */
static void obey(PvSession *self, PvTransport before)
{
    const PvTransport *now = &self->transport;
    const bool turning = pv_session_is_held(self);
    if (turning)
        begin_review(self);
    const bool reaveraged = self->rewind && isnan(now->position_s) != isnan(before.position_s);
    if (turning || reaveraged || now->playing != before.playing)
        g_signal_emit(self, signals[INPUT_CHANGED], 0);

    const PvInput input = pv_session_input(self);
    if (!now->playing || !before.playing)
        pv_engine_set_input(engine_of_views(self), &input);
    if (now->playing)
        cue(self,
            before.playing && now->position_s == before.position_s ? (double)NAN : now->position_s);
    g_signal_emit(self, signals[TRANSPORT_CHANGED], 0);
}

const PvTransport *pv_session_transport(const PvSession *self)
{
    return has_take(self) && self->transport.duration_s > 0 ? &self->transport : NULL;
}

void pv_session_set_playing(PvSession *self, bool playing)
{
    const PvTransport before = self->transport;
    if (!pv_session_transport(self) || playing == before.playing)
        return;
    if (playing)
        pv_transport_play(&self->transport);
    self->transport.playing = playing;
    obey(self, before);
}

void pv_session_set_loop(PvSession *self, bool loop)
{
    self->transport.loop = loop;
    if (self->transport.playing)
        cue(self, (double)NAN);
    g_signal_emit(self, signals[TRANSPORT_CHANGED], 0);
}

void pv_session_seek(PvSession *self, double seconds)
{
    const PvTransport before = self->transport;
    if (!pv_session_transport(self))
        return;
    pv_transport_seek(&self->transport, seconds);
    obey(self, before);
}

void pv_session_select(PvSession *self, double from_s, double to_s)
{
    const PvTransport before = self->transport;
    if (!pv_session_transport(self) || (from_s == to_s && pv_stretch_is_empty(before.selection)))
        return;
    pv_transport_select(&self->transport, from_s, to_s);
    obey(self, before);
}

void pv_session_stop(PvSession *self)
{
    const PvTransport before = self->transport;
    if (!pv_session_transport(self))
        return;
    self->transport = pv_transport_make(before.duration_s);
    self->transport.loop = before.loop;
    obey(self, before);
}

void pv_session_set_moment(PvSession *self, PvMoment moment)
{
    self->moment = moment;
    if (pv_session_transport(self) && !pv_session_is_held(self) && !self->transport.playing &&
        !isnan(self->transport.position_s))
        obey(self, self->transport);
}

/* The tape runs a little ahead of the picture that is frozen. */
static double frozen_moment_s(const PvSession *self, double duration_s)
{
    const PvSnapshot *shown = pv_input_selector_snapshot(self->selector);
    const double end_s =
        (double)pv_tape_extent(self->tape).end / pv_tape_info(self->tape)->sample_rate_hz;
    return shown ? CLAMP(duration_s - (end_s - shown->position_s), 0, duration_s) : duration_s;
}

static void begin_take(PvSession *self, double duration_s)
{
    const bool loop = self->transport.loop;
    self->transport = pv_transport_make(duration_s);
    self->transport.loop = loop;
    self->transport.position_s = self->rewind ? frozen_moment_s(self, duration_s) : (double)NAN;
    g_signal_emit(self, signals[TAKE_CHANGED], 0);
    g_signal_emit(self, signals[TRANSPORT_CHANGED], 0);
}

/* A file's header may be wrong about its length, or not know it. */
static void learn_duration(PvSession *self, const PvSnapshot *snapshot)
{
    const PvStreamInfo *stream = &snapshot->stream;
    const bool read_whole = snapshot->state == PV_ENGINE_FINISHED && !snapshot->cut_short &&
                            pv_session_input(self).duration_s == 0;
    const double duration_s = read_whole ? snapshot->position_s
                                         : (double)stream->expected_frames / stream->sample_rate_hz;
    if (snapshot->delivering && (read_whole || self->transport.duration_s == 0) &&
        duration_s != self->transport.duration_s)
        begin_take(self, duration_s);
}

/* The playhead shows what is heard, which is a little behind what is read. */
static void follow_playing(PvSession *self, const PvSnapshot *snapshot)
{
    const PvTransport before = self->transport;
    if (snapshot->state == PV_ENGINE_RUNNING) {
        if (snapshot->position_s < self->cued_s)
            self->cued_s = before.selection.start_s; /* it has looped */
        self->transport.position_s = fmax(snapshot->position_s - PV_PLAYER_LATENCY_S, self->cued_s);
        g_signal_emit(self, signals[TRANSPORT_CHANGED], 0);
    } else if (snapshot->state != PV_ENGINE_OPENING) {
        self->transport.playing = false;
        self->transport.position_s = (double)NAN;
        obey(self, before);
    }
}

static void accept(PvSession *self, const PvSnapshot *snapshot)
{
    if (!self->rewind && has_take(self) && !self->transport.playing)
        learn_duration(self, snapshot);
    g_signal_emit(self, signals[UPDATED], 0);
    if (self->transport.playing)
        follow_playing(self, snapshot);
}

static void on_review_news(GObject *session, PvSnapshot *snapshot)
{
    PvSession *self = PV_SESSION(session);
    g_clear_pointer(&self->review_snapshot, pv_snapshot_free);
    self->review_snapshot = snapshot;
    accept(self, snapshot);
}

static void forget_rewind(PvSession *self)
{
    g_clear_pointer(&self->review, pv_engine_client_free);
    g_clear_pointer(&self->review_snapshot, pv_snapshot_free);
    pv_task_discard(g_steal_pointer(&self->rewind), (GDestroyNotify)pv_tape_unref);
    self->switched = false;
}

void pv_session_set_frozen(PvSession *self, bool frozen)
{
    if (frozen && !self->rewind && self->tape) {
        self->rewind_start_s =
            (double)pv_tape_extent(self->tape).first / pv_tape_info(self->tape)->sample_rate_hz;
        self->rewind = pv_tape_copy(self->tape);
        begin_take(self, (double)pv_tape_extent(self->rewind).end /
                             pv_tape_info(self->rewind)->sample_rate_hz);
    } else if (!frozen && self->rewind) {
        const bool views_were_away = self->review || self->switched;
        forget_rewind(self);
        begin_take(self, 0);
        if (views_were_away)
            g_signal_emit(self, signals[INPUT_CHANGED], 0);
    }
}

static void on_selector_switching(PvSession *self)
{
    const PvInput input = pv_input_selector_input(self->selector);
    pv_engine_set_analyzer(pv_input_selector_engine(self->selector), pv_key("tape"),
                           pv_input_is_live(&input) ? pv_tape_analyzer_new() : NULL);
    pv_task_discard(g_steal_pointer(&self->tape), (GDestroyNotify)pv_tape_unref);
    self->switched = self->rewind != NULL;
    if (!self->rewind) {
        begin_take(self, 0);
        g_signal_emit(self, signals[INPUT_CHANGED], 0);
    }
}

static void on_selector_updated(PvSession *self)
{
    const PvSnapshot *snapshot = pv_input_selector_snapshot(self->selector);
    PvTape *tape = pv_tape_result(pv_snapshot_result(snapshot, pv_key("tape")));
    if (snapshot->stream.name)
        self->sample_rate_hz = snapshot->stream.sample_rate_hz;
    if (tape && tape != self->tape) {
        pv_task_discard(g_steal_pointer(&self->tape), (GDestroyNotify)pv_tape_unref);
        self->tape = pv_tape_ref(tape);
        if (!self->rewind)
            g_signal_emit(self, signals[TAKE_CHANGED], 0);
    }

    if (self->switched && snapshot->delivering &&
        g_strcmp0(snapshot->stream.name, pv_tape_info(self->rewind)->name) != 0)
        pv_session_set_frozen(self, false);
    else if (!self->review)
        accept(self, snapshot);
    g_signal_emit(self, signals[LIVE_UPDATED], 0);
}

void pv_session_open(PvSession *self, PvSourceKind kind, const char *name)
{
    pv_input_selector_open(self->selector, kind, name);
}

void pv_session_open_remembered(PvSession *self)
{
    pv_input_selector_open_remembered(self->selector);
}

PvNotice pv_session_notice(const PvSession *self)
{
    return pv_input_selector_notice(self->selector);
}

void pv_session_set_lasting_analyzer(PvSession *self, PvKey key, PvAnalyzer *analyzer)
{
    if (analyzer && pv_session_is_held(self)) {
        pv_analyzer_free(analyzer); /* it was made for live input, and the view makes another */
        obey(self, self->transport);
    } else {
        pv_engine_set_analyzer(engine_of_views(self), key,
                               pv_analyzer_calibrate(analyzer, self->calibrations));
    }
}

void pv_session_set_analyzer(PvSession *self, PvKey key, PvAnalyzer *analyzer)
{
    pv_session_set_lasting_analyzer(self, key, analyzer);
    for (guint i = 0; i < self->keys->len; i++)
        if (g_array_index(self->keys, PvKey, i) == key)
            return;
    g_array_append_val(self->keys, key);
}

GPtrArray *pv_session_calibrations(const PvSession *self)
{
    return self->calibrations;
}

const GError *pv_session_calibrations_error(const PvSession *self)
{
    return self->calibrations_error;
}

void pv_session_set_calibrations(PvSession *self, GPtrArray *calibrations)
{
    const bool matters = calibrations->len > 0 || self->calibrations;
    g_clear_pointer(&self->calibrations, g_ptr_array_unref);
    g_clear_error(&self->calibrations_error);
    self->calibrations = g_ptr_array_ref(calibrations);
    g_signal_emit(self, signals[CALIBRATED], 0);
    if (matters)
        g_signal_emit(self, signals[INPUT_CHANGED], 0);
}

static void on_calibrations_loaded(GObject *session, PvStoredCalibrations stored)
{
    PvSession *self = PV_SESSION(session);
    if (stored.error) {
        self->calibrations_error = g_error_copy(stored.error);
        g_signal_emit(self, signals[CALIBRATED], 0);
    } else {
        pv_session_set_calibrations(self, stored.all);
    }
}

const PvSnapshot *pv_session_snapshot(const PvSession *self)
{
    return self->review ? self->review_snapshot : pv_input_selector_snapshot(self->selector);
}

bool pv_session_is_reading(const PvSession *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self);
    return snapshot && snapshot->state == PV_ENGINE_RUNNING && !snapshot->stream.live;
}

void pv_session_cancel_reading(PvSession *self)
{
    pv_engine_cut_short(engine_of_views(self));
}

bool pv_session_is_held(const PvSession *self)
{
    return self->rewind && !self->review;
}

PvTape *pv_session_tape(const PvSession *self)
{
    return self->tape;
}

bool pv_session_is_frozen(const PvSession *self)
{
    return self->rewind != NULL;
}

static void finalize(GObject *object)
{
    PvSession *self = PV_SESSION(object);
    forget_rewind(self);
    g_object_unref(self->selector);
    pv_task_discard(g_steal_pointer(&self->tape), (GDestroyNotify)pv_tape_unref);
    g_array_unref(self->keys);
    g_clear_pointer(&self->calibrations, g_ptr_array_unref);
    g_clear_error(&self->calibrations_error);
    G_OBJECT_CLASS(pv_session_parent_class)->finalize(object);
}

static void pv_session_class_init(PvSessionClass *class)
{
    static const char *const names[] = {"input-changed", "calibrated",   "updated",
                                        "live-updated",  "take-changed", "transport-changed"};
    G_OBJECT_CLASS(class)->finalize = finalize;
    for (size_t i = 0; i < SIGNAL_COUNT; i++)
        signals[i] = g_signal_new(names[i], PV_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void pv_session_init(PvSession *self)
{
    self->keys = g_array_new(FALSE, FALSE, sizeof(PvKey));
    self->sample_rate_hz = 48000;
    pv_calibration_task_load(G_OBJECT(self), on_calibrations_loaded);
    self->selector = g_object_new(PV_TYPE_INPUT_SELECTOR, NULL);
    g_signal_connect_swapped(self->selector, "switching", G_CALLBACK(on_selector_switching), self);
    g_signal_connect_swapped(self->selector, "updated", G_CALLBACK(on_selector_updated), self);
}

PvSession *pv_session_new(void)
{
    return g_object_new(PV_TYPE_SESSION, NULL);
}

void pv_session_follow(PvSession *self, const char *signal, GCallback handler, gpointer object)
{
    g_signal_connect_object(self, signal, handler, object, G_CONNECT_SWAPPED);
}
