#include "app/state/runner.h"

#include "app/state/setting-values.h"
#include "app/state/settings.h"

#include <math.h>

struct _PvRunner {
    GObject parent_instance;
    const PvMeasurement *measurement;
    PvSession *session;
    unsigned viewers;
    PvSituation situation;
    PvRecipe *running; /* or NULL */
    bool is_current;   /* the result is of that recipe, and not of an earlier one */
    PvMeasured measured;

    PvRecipe *live; /* what runs on the live input, with its calibrations; or NULL */
    bool away; /* the views are turned to the rewind, or have not yet heard that it has ended */
};

enum {
    CHANGED,
    RESTARTED,
    SIGNAL_COUNT
};
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(PvRunner, pv_runner, G_TYPE_OBJECT)

static PvKey key_of(const PvRunner *self)
{
    return pv_key(self->measurement->usage.name);
}

static PvSituation situation_of(const PvSession *session)
{
    const PvTransport *transport = pv_session_transport(session);
    if (pv_session_is_live(session))
        return PV_OF_LIVE_SOUND;
    if (pv_session_averages_as_live(session))
        return PV_OF_FROZEN_PLAYHEAD;
    return transport && !isnan(transport->position_s) && pv_stretch_is_empty(transport->selection)
               ? PV_OF_PLAYHEAD
               : PV_OF_SPAN;
}

/* Either may be NULL. */
static void publish(PvRunner *self, PvResult *result, const GError *error)
{
    const PvInput input = pv_session_input(self->session);
    g_auto(PvMeasured) old = self->measured;
    self->measured =
        (PvMeasured){.recipe = result ? pv_recipe_of_result(self->running, &input, result) : NULL,
                     .result = result ? pv_result_ref(result) : NULL,
                     .error = error ? g_error_copy(error) : NULL};
    self->is_current = true;
    g_signal_emit(self, signals[CHANGED], 0);
}

/* NULL with an error if its settings do not go together. */
static PvRecipe *recipe_now(const PvRunner *self, GError **error)
{
    const PvMeasurement *measurement = self->measurement;
    g_autoptr(PvRecipe) recipe = pv_recipe_copy(pv_settings_recipe(measurement, self->situation));
    g_auto(PvRemarks) unheard = {0};
    return !measurement->check || measurement->check(recipe->values, &unheard, error)
               ? g_steal_pointer(&recipe)
               : NULL;
}

static bool is_wanted(const PvRunner *self)
{
    return self->situation == PV_OF_LIVE_SOUND
               ? (self->viewers > 0 || self->running) && !self->measurement->tab.of_live_sound
               : self->viewers > 0;
}

/* NULL both while they are being read and if there are none. */
static GPtrArray *calibrations_now(const PvRunner *self)
{
    GPtrArray *calibrations = pv_session_calibrations(self->session);
    return calibrations && calibrations->len > 0 ? calibrations : NULL;
}

static void remember_live(PvRunner *self)
{
    GPtrArray *calibrations = calibrations_now(self);
    g_clear_pointer(&self->live, pv_recipe_free);
    self->live = self->running ? pv_recipe_copy(self->running) : NULL;
    if (self->live && calibrations)
        self->live->calibrations = g_ptr_array_ref(calibrations);
}

/* Takes `recipe`. Setting an analyzer while the picture is held comes back here, for the take. */
static void run(PvRunner *self, PvRecipe *recipe)
{
    static const PvUse use = {.threads = 1, .drawn = true, .watched = true};
    g_autoptr(PvRecipe) old = self->running;
    self->running = recipe;
    self->is_current = false;
    if (!pv_session_is_frozen(self->session) || (!recipe && pv_session_is_held(self->session)))
        remember_live(self);
    if (recipe)
        pv_session_set_lasting_analyzer(
            self->session, key_of(self),
            pv_recipe_analyzer(recipe, (unsigned)pv_values_number(recipe->values, "channel") - 1,
                               use));
    else if (old)
        pv_session_set_lasting_analyzer(self->session, key_of(self), NULL);
    g_signal_emit(self, signals[RESTARTED], 0);
}

void pv_runner_restart(PvRunner *self)
{
    g_autoptr(GError) error = NULL;
    self->situation = situation_of(self->session);
    run(self, is_wanted(self) ? recipe_now(self, &error) : NULL);
    if (error || (!self->running && self->viewers == 0))
        publish(self, NULL, error);
}

static void follow_settings(PvRunner *self)
{
    if (self->away && !pv_session_is_frozen(self->session))
        return; /* on_input_changed() comes next */
    self->situation = situation_of(self->session);
    if (!self->running && !is_wanted(self))
        return;
    g_autoptr(PvRecipe) recipe = is_wanted(self) ? recipe_now(self, NULL) : NULL;
    const PvRecipe *old = self->running;
    if (recipe && old && pv_values_agree(recipe->values, old->values, PV_SHAPES_PICTURE))
        return;

    if (recipe && old && pv_values_agree(recipe->values, old->values, PV_SHAPES_ANALYSIS)) {
        pv_recipe_free(self->running);
        self->running = g_steal_pointer(&recipe);
        if (self->is_current && self->measured.result)
            publish(self, self->measured.result, NULL);
    } else if (self->viewers == 0 && pv_session_is_held(self->session)) {
        run(self, NULL); /* starting would turn every view to the take */
        publish(self, NULL, NULL);
    } else {
        pv_runner_restart(self);
    }
}

/* After a look at the rewind, it takes up the live measurement that went on meanwhile. */
static void on_input_changed(PvRunner *self)
{
    const bool frozen = pv_session_is_frozen(self->session);
    const bool back = self->away && !frozen;
    self->away = frozen && !pv_session_is_held(self->session);
    if (back) {
        g_clear_pointer(&self->running, pv_recipe_free);
        self->running = self->live ? pv_recipe_copy(self->live) : NULL;
        self->is_current = false;
    }
    if (back && self->live && self->live->calibrations == calibrations_now(self)) {
        g_signal_emit(self, signals[RESTARTED], 0);
        follow_settings(self);
    } else {
        pv_runner_restart(self);
    }
}

static void follow_transport(PvRunner *self)
{
    if (self->situation != situation_of(self->session))
        follow_settings(self);
}

static void on_updated(PvRunner *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!snapshot || !self->running || pv_session_is_held(self->session))
        return;
    PvResult *result = pv_snapshot_result(snapshot, key_of(self));
    const GError *refusal = result ? NULL : pv_snapshot_refusal(snapshot, key_of(self));
    const GError *known = self->measured.error;
    if (result ? result != self->measured.result
               : refusal && (!known || !g_str_equal(known->message, refusal->message)))
        publish(self, result, refusal);
}

void pv_runner_show(PvRunner *self)
{
    self->viewers++;
    follow_settings(self);
}

void pv_runner_hide(PvRunner *self)
{
    self->viewers--;
    follow_settings(self);
    if (!self->running && self->viewers == 0)
        publish(self, NULL, NULL);
}

const PvMeasured *pv_runner_measured(const PvRunner *self)
{
    return &self->measured;
}

PvRunner *pv_runner_get(PvSession *session, const PvMeasurement *measurement)
{
    PvRunner *self = g_object_get_data(G_OBJECT(session), measurement->usage.name);
    if (self)
        return g_object_ref(self);

    self = g_object_new(PV_TYPE_RUNNER, NULL);
    self->measurement = measurement;
    self->session = g_object_ref(session);
    g_object_set_data(G_OBJECT(session), measurement->usage.name, self);
    pv_settings_follow(NULL, G_CALLBACK(follow_settings), self);
    pv_session_follow(session, "input-changed", G_CALLBACK(on_input_changed), self);
    pv_session_follow(session, "transport-changed", G_CALLBACK(follow_transport), self);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
    return self;
}

static void finalize(GObject *object)
{
    PvRunner *self = PV_RUNNER(object);
    g_object_set_data(G_OBJECT(self->session), self->measurement->usage.name, NULL);
    g_object_unref(self->session);
    g_clear_pointer(&self->running, pv_recipe_free);
    g_clear_pointer(&self->live, pv_recipe_free);
    pv_measured_clear(&self->measured);
    G_OBJECT_CLASS(pv_runner_parent_class)->finalize(object);
}

static void pv_runner_class_init(PvRunnerClass *class)
{
    static const char *const names[] = {[CHANGED] = "changed", [RESTARTED] = "restarted"};
    G_OBJECT_CLASS(class)->finalize = finalize;
    for (size_t i = 0; i < SIGNAL_COUNT; i++)
        signals[i] = g_signal_new(names[i], PV_TYPE_RUNNER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                  G_TYPE_NONE, 0);
}

static void pv_runner_init(PvRunner *self)
{
}
