#include "app/analyze/listen-actions.h"

#include "app/state/settings.h"
#include "app/widgets/toast.h"
#include "app/widgets/update.h"
#include "measurements/listening/analyzer.h"

#include <glib/gi18n.h>

#define REPLAY_S 10.0

static const PvRemarkKind feedback_risk = {.code = "feedback-risk"};

struct _PvListenActions {
    GObject parent_instance;
    PvSession *session;
    PvControls *controls;
    GtkWidget *owner;
    GActionMap *window;
    PvListening chosen; /* what Play lets you hear; never off */
    char *input_name;   /* to tell another input from the same one, played or stopped */
    bool rewound;
    PvResult *result; /* of listening since it was turned on, or NULL */
};

static const char *const sound_names[PV_LISTENING_COUNT] = {
    [PV_LISTEN_OFF] = "off",         [PV_LISTEN_INPUT] = "input", [PV_LISTEN_FILTERED] = "filtered",
    [PV_LISTEN_REMOVED] = "removed", [PV_LISTEN_FIT] = "fit",
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvListenActions, pv_listen_actions, G_TYPE_OBJECT)

static PvListening usual_sound(void)
{
    return pv_settings_is_on("filter") ? PV_LISTEN_FILTERED : PV_LISTEN_INPUT;
}

static void set_heard(PvListenActions *self, PvListening sound)
{
    if (sound == self->controls->listening)
        return;
    self->controls->listening = sound;
    g_clear_pointer(&self->result, pv_result_unref);
    pv_action_show_state(self->window, "listen", sound != PV_LISTEN_OFF);
    g_simple_action_set_state(G_SIMPLE_ACTION(g_action_map_lookup_action(self->window, "hear")),
                              g_variant_new_string(sound_names[sound]));
    g_signal_emit(self, changed_signal, 0);
}

/* Switches on whatever the sound needs. */
static void hear(PvListenActions *self, PvListening sound)
{
    if (sound == PV_LISTEN_FILTERED || sound == PV_LISTEN_REMOVED)
        pv_settings_turn_on("filter");
    if (sound == PV_LISTEN_FIT)
        pv_settings_turn_on("fit");
    if (sound != PV_LISTEN_OFF) {
        self->chosen = sound;
        pv_session_set_playing(self->session, true);
    }
    set_heard(self, sound);
}

static void on_listen(GSimpleAction *action, GVariant *on, gpointer self)
{
    hear(self, g_variant_get_boolean(on) ? usual_sound() : PV_LISTEN_OFF);
}

static void on_hear(GSimpleAction *action, GVariant *name, gpointer self)
{
    for (PvListening sound = 0; sound < PV_LISTENING_COUNT; sound++)
        if (g_str_equal(sound_names[sound], g_variant_get_string(name, NULL)))
            hear(self, sound);
}

static void on_compare(GSimpleAction *action, GVariant *unused, gpointer data)
{
    PvListenActions *self = data;
    hear(self,
         self->controls->listening == PV_LISTEN_FILTERED ? PV_LISTEN_INPUT : PV_LISTEN_FILTERED);
}

static void choose_usual_sound(PvListenActions *self)
{
    self->chosen = usual_sound();
    if (self->controls->listening != PV_LISTEN_OFF)
        set_heard(self, self->chosen);
}

static void on_filter_switched(PvListenActions *self)
{
    if (self->chosen != PV_LISTEN_FIT)
        choose_usual_sound(self);
}

static void on_fit_switched(PvListenActions *self)
{
    if (self->chosen == PV_LISTEN_FIT && !pv_settings_is_on("fit"))
        choose_usual_sound(self);
}

/* A take is heard while it plays. Listening never carries over to another input, which might be a
 * microphone. */
static void on_input_changed(PvListenActions *self)
{
    const PvInput input = pv_session_input(self->session);
    const PvTransport *transport = pv_session_transport(self->session);
    const bool other =
        g_strcmp0(input.name, self->input_name) != 0 || (input.tape != NULL) != self->rewound;
    g_free(self->input_name);
    self->input_name = g_strdup(input.name);
    self->rewound = input.tape != NULL;

    if (transport && transport->playing)
        set_heard(self, self->chosen);
    else if (other || !pv_input_is_live(&input))
        set_heard(self, PV_LISTEN_OFF);
}

/* In place of an input that would feed back. */
static void replay(PvListenActions *self)
{
    pv_session_set_frozen(self->session, true);
    const PvTransport *transport = pv_session_transport(self->session);
    if (!transport)
        return;
    pv_session_seek(self->session, transport->duration_s - REPLAY_S);
    pv_session_set_playing(self->session, true);

    g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(self->owner);
    AdwToast *toast = pv_toast_new(_("This input hears Parseval’s own output, and would feed back. "
                                     "So it is frozen, and you hear its last seconds."));
    adw_toast_set_timeout(toast, (guint)REPLAY_S);
    pv_toast_add(toasts, toast);
}

void pv_listen_actions_set_result(PvListenActions *self, PvResult *result)
{
    if (!result || self->controls->listening == PV_LISTEN_OFF)
        return;
    g_clear_pointer(&self->result, pv_result_unref);
    self->result = pv_result_ref(result);
    if (pv_listening_result(result)->feeds_back)
        replay(self);
}

void pv_listen_actions_add_remarks(PvListenActions *self, PvRemarks *remarks)
{
    if (self->result)
        pv_remarks_add_all(remarks, &self->result->remarks, PV_REMARK_COUNT | PV_REMARK_PAST);
    const PvInput input = pv_session_input(self->session);
    if (self->controls->listening != PV_LISTEN_OFF && input.kind == PV_SOURCE_DEVICE && !input.tape)
        pv_remarks_add(remarks, &feedback_risk,
                       _("You are listening to a live input. Use headphones: speakers feed back, "
                         "and can get very loud."));
}

static void finalize(GObject *object)
{
    PvListenActions *self = PV_LISTEN_ACTIONS(object);
    g_object_unref(self->session);
    pv_controls_unref(self->controls);
    g_free(self->input_name);
    g_clear_pointer(&self->result, pv_result_unref);
    G_OBJECT_CLASS(pv_listen_actions_parent_class)->finalize(object);
}

static void pv_listen_actions_class_init(PvListenActionsClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", PV_TYPE_LISTEN_ACTIONS, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 0);
}

static void pv_listen_actions_init(PvListenActions *self)
{
    self->chosen = usual_sound();
}

PvListenActions *pv_listen_actions_new(PvSession *session, PvControls *controls, GtkWidget *owner)
{
    static const GActionEntry entries[] = {
        {.name = "listen", .state = "false", .change_state = on_listen},
        {.name = "hear", .parameter_type = "s", .state = "'off'", .change_state = on_hear},
        {.name = "compare", .activate = on_compare},
    };
    PvListenActions *self = g_object_new(PV_TYPE_LISTEN_ACTIONS, NULL);
    self->session = g_object_ref(session);
    self->controls = pv_controls_ref(controls);
    self->owner = owner;
    self->window = G_ACTION_MAP(gtk_widget_get_root(owner));
    g_action_map_add_action_entries(self->window, entries, G_N_ELEMENTS(entries), self);
    pv_session_follow(session, "input-changed", G_CALLBACK(on_input_changed), self);
    pv_settings_follow("filter", G_CALLBACK(on_filter_switched), self);
    pv_settings_follow("fit", G_CALLBACK(on_fit_switched), self);
    return self;
}
