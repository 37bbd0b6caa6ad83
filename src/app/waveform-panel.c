#include "app/waveform-panel.h"

#include "app/application.h"
#include "app/filter-row.h"
#include "app/fit-row.h"
#include "app/listen-actions.h"
#include "app/settings.h"

struct _PvWaveformPanel {
    AdwPreferencesGroup parent_instance;
    PvFilterRow *filter;
    PvFitRow *fit;

    PvSession *session;
    PvWaveformView *view;
    PvControls *controls;
    PvListenActions *listening;
    bool running;
    char *input_name; /* to tell another input from the same one, played or stopped */
};

G_DEFINE_FINAL_TYPE(PvWaveformPanel, pv_waveform_panel, ADW_TYPE_PREFERENCES_GROUP)

static bool is_needed(const PvWaveformPanel *self)
{
    return pv_settings_is_on("show-waveform") || pv_settings_is_on("filter") ||
           pv_settings_is_on("fit") || self->controls->listening != PV_LISTEN_OFF;
}

void pv_waveform_panel_restart(PvWaveformPanel *self)
{
    const PvWaveformSettings settings = {
        .channels = pv_settings_channels(),
        .controls = self->controls,
        .filter = pv_settings_is_on("filter"),
        .mode = (PvWienerMode)g_settings_get_enum(pv_settings(), "filter-mode"),
        .noise = pv_filter_row_noise(self->filter),
        .response = pv_filter_row_response(self->filter),
        .welch = pv_settings_welch(pv_session_averages_as_live(self->session)),
    };
    self->running = is_needed(self);
    pv_session_set_analyzer(self->session, &pv_waveform_analyzer_class,
                            self->running ? pv_waveform_analyzer_new(&settings) : NULL);
}

static void start_or_stop(PvWaveformPanel *self)
{
    if (self->running != is_needed(self))
        pv_waveform_panel_restart(self);
}

static void update_controls(PvWaveformPanel *self)
{
    const PvFitRequest request = pv_settings_fit();
    self->controls->limit_db = g_settings_get_double(pv_settings(), "filter-limit");
    self->controls->basis = request.basis;
    self->controls->degree = request.degree;
}

static void on_setting_changed(PvWaveformPanel *self, const char *key)
{
    update_controls(self);

    /* The filter and the fit bring their pane with them. */
    if ((g_str_equal(key, "filter") || g_str_equal(key, "fit")) && pv_settings_is_on(key))
        pv_settings_turn_on("show-waveform");

    if (g_str_equal(key, "channel") || g_str_equal(key, "sample-rate"))
        pv_filter_row_forget_noise(self->filter);
    if (g_str_equal(key, "filter") || g_str_equal(key, "filter-mode") ||
        (g_str_equal(key, "filter-limit") && !pv_session_is_live(self->session)))
        pv_waveform_panel_restart(self);
    else
        start_or_stop(self);
}

static void on_input_changed(PvWaveformPanel *self)
{
    const PvInput input = pv_session_input(self->session);
    if (g_strcmp0(input.name, self->input_name) != 0) {
        g_free(self->input_name);
        self->input_name = g_strdup(input.name);
        pv_filter_row_forget_noise(self->filter);
    }
}

/* The last picture stays while the next is on its way, and after a device is lost. */
static void on_updated(PvWaveformPanel *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!snapshot || pv_session_is_held(self->session))
        return;
    PvResult *waveform = pv_snapshot_result(snapshot, &pv_waveform_analyzer_class);
    if (waveform || !self->running || (snapshot->error && snapshot->stream.name))
        pv_waveform_view_set_result(self->view, waveform);
}

const char *pv_waveform_panel_warning(PvWaveformPanel *self)
{
    const PvScopeFrame *frame = pv_waveform_view_frame(self->view);
    const char *warning = frame ? pv_waveform_result(frame->result)->warning : NULL;
    return warning ? warning : pv_listen_actions_warning(self->listening);
}

static void on_frame_changed(PvWaveformPanel *self)
{
    pv_fit_row_show(self->fit, pv_waveform_view_frame(self->view));
}

void pv_waveform_panel_attach(PvWaveformPanel *self, PvSession *session, PvWaveformView *view)
{
    self->session = g_object_ref(session);
    self->view = view;
    self->listening = pv_listen_actions_new(session, self->controls,
                                            G_ACTION_MAP(gtk_widget_get_root(GTK_WIDGET(self))));
    g_signal_connect_object(self->listening, "changed", G_CALLBACK(start_or_stop), self,
                            G_CONNECT_SWAPPED);
    pv_filter_row_attach(self->filter, view);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
    pv_session_follow(session, "input-changed", G_CALLBACK(on_input_changed), self);
    g_signal_connect_object(view, "frame-changed", G_CALLBACK(on_frame_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->filter, "clips-changed", G_CALLBACK(pv_waveform_panel_restart),
                            self, G_CONNECT_SWAPPED);
    pv_settings_follow(NULL, G_CALLBACK(on_setting_changed), self);
}

static void dispose(GObject *object)
{
    g_clear_object(&PV_WAVEFORM_PANEL(object)->listening);
    g_clear_object(&PV_WAVEFORM_PANEL(object)->session);
    G_OBJECT_CLASS(pv_waveform_panel_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    pv_controls_unref(PV_WAVEFORM_PANEL(object)->controls);
    g_free(PV_WAVEFORM_PANEL(object)->input_name);
    G_OBJECT_CLASS(pv_waveform_panel_parent_class)->finalize(object);
}

static void pv_waveform_panel_class_init(PvWaveformPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->dispose = dispose;
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(PV_TYPE_FILTER_ROW);
    g_type_ensure(PV_TYPE_FIT_ROW);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                PV_RESOURCE_PATH "/waveform-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PvWaveformPanel, filter);
    gtk_widget_class_bind_template_child(widget_class, PvWaveformPanel, fit);
}

static void pv_waveform_panel_init(PvWaveformPanel *self)
{
    self->controls = pv_controls_new();
    update_controls(self);
    gtk_widget_init_template(GTK_WIDGET(self));
}
