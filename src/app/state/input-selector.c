#include "app/state/input-selector.h"

#include "app/state/settings.h"
#include "audio/demo.h"
#include "audio/device.h"
#include "engine/input-remarks.h"

#include <glib/gi18n.h>

typedef struct {
    PvSourceKind kind;
    char *name;
} Choice;

struct _PvInputSelector {
    GObject parent_instance;
    PvEngineClient *client;
    PvSnapshot *snapshot;

    Choice current;
    Choice previous; /* the last that worked, if any */
    bool worked;     /* the current one has opened */
    bool guessed;    /* the user did not ask for the current one, so another may stand in */

    char *explanation; /* why this input stands in for another */
    bool explains_problem;
    char *trouble; /* what is wrong with this input now */
};

enum {
    SWITCHING,
    UPDATED,
    SIGNAL_COUNT
};
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(PvInputSelector, pv_input_selector, G_TYPE_OBJECT)

PvInput pv_input_selector_input(const PvInputSelector *self)
{
    return (PvInput){
        .kind = self->current.kind,
        .name = self->current.name,
        .sample_rate_hz = g_settings_get_uint(pv_settings(), "sample-rate"),
        .paced = self->current.kind == PV_SOURCE_DEMO,
    };
}

PvSourceKind pv_input_selector_kind(const PvInputSelector *self)
{
    return self->current.kind;
}

static void set_choice(Choice *choice, PvSourceKind kind, const char *name)
{
    char *copy = g_strdup(name);
    g_free(choice->name);
    *choice = (Choice){kind, copy};
}

static void switch_to(PvInputSelector *self, PvSourceKind kind, const char *name)
{
    set_choice(&self->current, kind, name);
    self->worked = false;
    g_clear_pointer(&self->trouble, g_free);
    g_clear_pointer(&self->snapshot, pv_snapshot_free);

    const PvInput input = pv_input_selector_input(self);
    g_signal_emit(self, signals[SWITCHING], 0);
    pv_engine_set_input(pv_input_selector_engine(self), &input);
}

void pv_input_selector_open_remembered(PvInputSelector *self)
{
    g_autofree char *device = g_settings_get_string(pv_settings(), "device");
    self->guessed = true;
    switch_to(self, PV_SOURCE_DEVICE, device);
}

void pv_input_selector_open(PvInputSelector *self, PvSourceKind kind, const char *name)
{
    g_clear_pointer(&self->explanation, g_free);
    self->explains_problem = false;
    self->guessed = false;
    switch_to(self, kind, name);
}

/* Adds a sentence, so that a second stand-in does not hide why the first was needed. */
static void explain(PvInputSelector *self, const char *sentence)
{
    g_autofree char *earlier = self->explanation;
    const char *stop = g_str_has_suffix(sentence, ".") ? "" : ".";
    self->explanation =
        g_strconcat(earlier ? earlier : "", earlier ? " " : "", sentence, stop, NULL);
}

static void replace_guess(PvInputSelector *self, const GError *error)
{
    explain(self, error->message);
    if (g_str_equal(self->current.name, PV_DEVICE_DEFAULT)) {
        explain(self, _("This is a demo signal."));
        self->guessed = false;
        switch_to(self, PV_SOURCE_DEMO, PV_DEMO_DEFAULT);
    } else {
        switch_to(self, PV_SOURCE_DEVICE, PV_DEVICE_DEFAULT);
    }
}

static void go_back(PvInputSelector *self, const GError *error)
{
    g_autofree char *name = g_steal_pointer(&self->previous.name);
    explain(self, error->message);
    self->explains_problem = true;
    if (name)
        switch_to(self, self->previous.kind, name);
    else
        pv_input_selector_open_remembered(self);
}

static char *describe_trouble(const PvSnapshot *snapshot)
{
    if (!snapshot->error)
        return pv_volume_notice(&snapshot->stream);
    if (snapshot->state == PV_ENGINE_WAITING)
        return g_strdup_printf(_("%s. Parseval will go on when the device is there, or you can "
                                 "choose another input."),
                               snapshot->error->message);
    return g_strconcat(snapshot->error->message, ".", NULL);
}

static void accept_snapshot(PvInputSelector *self, PvSnapshot *snapshot)
{
    g_clear_pointer(&self->snapshot, pv_snapshot_free);
    self->snapshot = snapshot;
    g_free(self->trouble);
    self->trouble = describe_trouble(snapshot);

    if (!self->worked && snapshot->delivering) {
        self->worked = true;
        set_choice(&self->previous, self->current.kind, self->current.name);
    }
    g_signal_emit(self, signals[UPDATED], 0);
}

static void on_news(GObject *selector, PvSnapshot *taken)
{
    PvInputSelector *self = PV_INPUT_SELECTOR(selector);
    g_autoptr(PvSnapshot) snapshot = taken;
    const bool failed = snapshot->state == PV_ENGINE_FAILED;
    if (!self->worked && self->guessed && (failed || snapshot->state == PV_ENGINE_WAITING))
        replace_guess(self, snapshot->error);
    else if (!self->worked && failed)
        go_back(self, snapshot->error);
    else
        accept_snapshot(self, g_steal_pointer(&snapshot));
}

static void on_rate_changed(PvInputSelector *self)
{
    if (self->current.name && self->current.kind != PV_SOURCE_FILE) {
        self->guessed = false;
        switch_to(self, self->current.kind, self->current.name);
    }
}

PvEngine *pv_input_selector_engine(const PvInputSelector *self)
{
    return pv_engine_client_engine(self->client);
}

const PvSnapshot *pv_input_selector_snapshot(const PvInputSelector *self)
{
    return self->snapshot;
}

PvNotice pv_input_selector_notice(const PvInputSelector *self)
{
    if (self->trouble)
        return (PvNotice){self->trouble, true};
    return (PvNotice){self->explanation, self->explains_problem};
}

static void finalize(GObject *object)
{
    PvInputSelector *self = PV_INPUT_SELECTOR(object);
    pv_engine_client_free(self->client);
    g_clear_pointer(&self->snapshot, pv_snapshot_free);
    g_free(self->current.name);
    g_free(self->previous.name);
    g_free(self->explanation);
    g_free(self->trouble);
    G_OBJECT_CLASS(pv_input_selector_parent_class)->finalize(object);
}

static void pv_input_selector_class_init(PvInputSelectorClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    signals[SWITCHING] = g_signal_new("switching", PV_TYPE_INPUT_SELECTOR, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[UPDATED] = g_signal_new("updated", PV_TYPE_INPUT_SELECTOR, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 0);
}

static void pv_input_selector_init(PvInputSelector *self)
{
    self->client = pv_engine_client_new(on_news, G_OBJECT(self));
    pv_settings_follow("sample-rate", G_CALLBACK(on_rate_changed), self);
}
