#include "app/session.h"

#include "app/settings.h"
#include "audio/demo.h"
#include "audio/device.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

typedef struct {
    PvSourceKind kind;
    char *name;
} Choice;

struct _PvSession {
    GObject parent_instance;
    PvEngine *engine;
    guint news_watch;
    PvSnapshot *snapshot;

    Choice current;
    Choice previous; /* the last that worked, if any */
    bool playing;
    bool worked;  /* the current one has opened */
    bool guessed; /* the user did not ask for the current one, so another may stand in */

    char *explanation; /* why this input stands in for another */
    bool explains_problem;
    char *trouble; /* what is wrong with this input now */
};

enum {
    INPUT_CHANGED,
    UPDATED,
    SIGNAL_COUNT
};
static guint signals[SIGNAL_COUNT];

G_DEFINE_FINAL_TYPE(PvSession, pv_session, G_TYPE_OBJECT)

PvInput pv_session_input(const PvSession *self)
{
    return (PvInput){
        .kind = self->current.kind,
        .name = self->current.name,
        .sample_rate_hz = g_settings_get_uint(pv_settings(), "sample-rate"),
        .paced = self->current.kind == PV_SOURCE_DEMO || self->playing,
    };
}

bool pv_session_is_live(const PvSession *self)
{
    const PvInput input = pv_session_input(self);
    return pv_input_is_live(&input);
}

static void set_choice(Choice *choice, PvSourceKind kind, const char *name)
{
    char *copy = g_strdup(name);
    g_free(choice->name);
    *choice = (Choice){kind, copy};
}

static void switch_to(PvSession *self, PvSourceKind kind, const char *name)
{
    set_choice(&self->current, kind, name);
    self->worked = false;
    g_clear_pointer(&self->trouble, g_free);
    g_clear_pointer(&self->snapshot, pv_snapshot_free);

    const PvInput input = pv_session_input(self);
    pv_engine_set_input(self->engine, &input);
    g_signal_emit(self, signals[INPUT_CHANGED], 0);
}

static void switch_to_remembered(PvSession *self)
{
    g_autofree char *device = g_settings_get_string(pv_settings(), "device");
    self->guessed = true;
    switch_to(self, PV_SOURCE_DEVICE, device);
}

void pv_session_open(PvSession *self, PvSourceKind kind, const char *name)
{
    g_clear_pointer(&self->explanation, g_free);
    self->explains_problem = false;
    self->guessed = false;
    self->playing = false;
    switch_to(self, kind, name);
}

void pv_session_set_playing(PvSession *self, bool playing)
{
    if (self->current.kind != PV_SOURCE_FILE || playing == self->playing)
        return;
    self->playing = playing;
    switch_to(self, PV_SOURCE_FILE, self->current.name);
}

void pv_session_open_remembered(PvSession *self)
{
    switch_to_remembered(self);
}

/* Adds a sentence, so that a second stand-in does not hide why the first was needed. */
static void explain(PvSession *self, const char *sentence)
{
    g_autofree char *earlier = self->explanation;
    const char *stop = g_str_has_suffix(sentence, ".") ? "" : ".";
    self->explanation =
        g_strconcat(earlier ? earlier : "", earlier ? " " : "", sentence, stop, NULL);
}

static void replace_guess(PvSession *self, const GError *error)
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

static void go_back(PvSession *self, const GError *error)
{
    g_autofree char *name = g_steal_pointer(&self->previous.name);
    explain(self, error->message);
    self->explains_problem = true;
    self->playing = false;
    if (name)
        switch_to(self, self->previous.kind, name);
    else
        switch_to_remembered(self);
}

static char *describe_trouble(const PvSnapshot *snapshot)
{
    if (!snapshot->error)
        return NULL;
    if (snapshot->state == PV_ENGINE_WAITING)
        return g_strdup_printf(_("%s. Parseval will go on when the device is there, or you can "
                                 "choose another input."),
                               snapshot->error->message);
    return g_strconcat(snapshot->error->message, ".", NULL);
}

static void accept_snapshot(PvSession *self, PvSnapshot *snapshot)
{
    g_clear_pointer(&self->snapshot, pv_snapshot_free);
    self->snapshot = snapshot;
    g_free(self->trouble);
    self->trouble = describe_trouble(snapshot);

    if (!self->worked && snapshot->results->len > 0) {
        self->worked = true;
        set_choice(&self->previous, self->current.kind, self->current.name);
    }
    g_signal_emit(self, signals[UPDATED], 0);
}

static gboolean on_news(int fd, GIOCondition condition, gpointer session)
{
    PvSession *self = session;
    g_autoptr(PvSnapshot) snapshot = pv_engine_take_snapshot(self->engine);
    if (!snapshot)
        return G_SOURCE_CONTINUE;

    const bool failed = snapshot->state == PV_ENGINE_FAILED;
    if (!self->worked && self->guessed && (failed || snapshot->state == PV_ENGINE_WAITING))
        replace_guess(self, snapshot->error);
    else if (!self->worked && failed)
        go_back(self, snapshot->error);
    else
        accept_snapshot(self, g_steal_pointer(&snapshot));
    return G_SOURCE_CONTINUE;
}

static void on_rate_changed(PvSession *self)
{
    if (self->current.name && self->current.kind != PV_SOURCE_FILE) {
        self->guessed = false;
        switch_to(self, self->current.kind, self->current.name);
    }
}

void pv_session_set_analyzer(PvSession *self, const PvAnalyzerClass *class, PvAnalyzer *analyzer)
{
    pv_engine_set_analyzer(self->engine, class, analyzer);
}

const PvSnapshot *pv_session_snapshot(const PvSession *self)
{
    return self->snapshot;
}

PvNotice pv_session_notice(const PvSession *self)
{
    if (self->trouble)
        return (PvNotice){self->trouble, true};
    return (PvNotice){self->explanation, self->explains_problem};
}

static void finalize(GObject *object)
{
    PvSession *self = PV_SESSION(object);
    g_source_remove(self->news_watch);
    pv_engine_free(self->engine);
    g_clear_pointer(&self->snapshot, pv_snapshot_free);
    g_free(self->current.name);
    g_free(self->previous.name);
    g_free(self->explanation);
    g_free(self->trouble);
    G_OBJECT_CLASS(pv_session_parent_class)->finalize(object);
}

static void pv_session_class_init(PvSessionClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    signals[INPUT_CHANGED] = g_signal_new("input-changed", PV_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0,
                                          NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[UPDATED] = g_signal_new("updated", PV_TYPE_SESSION, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                    NULL, G_TYPE_NONE, 0);
}

static void pv_session_init(PvSession *self)
{
    self->engine = pv_engine_new();
    self->news_watch = g_unix_fd_add(pv_engine_news(self->engine).fd, G_IO_IN, on_news, self);
    pv_settings_follow("sample-rate", G_CALLBACK(on_rate_changed), self);
}

PvSession *pv_session_new(void)
{
    return g_object_new(PV_TYPE_SESSION, NULL);
}
