#include "app/analyze/waveform-panel.h"

#include "app/analyze/filter-row.h"
#include "app/analyze/fit-row.h"
#include "app/analyze/listen-actions.h"
#include "app/analyze/pane-commands.h"
#include "app/analyze/sound-saving.h"
#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/state/task.h"
#include "app/widgets/update.h"
#include "config.h"
#include "measurements/listening/analyzer.h"
#include "measurements/waveform/analyzer.h"
#include "measurements/waveform/reader.h"

/* The least that is read on either side of a playhead that stands still. */
#define AROUND_PLAYHEAD_S 5.0

typedef enum {
    IDLE,
    ANALYSING, /* live sound, in the session */
    READING,   /* a take, in a task */
} Activity;

struct _PvWaveformPanel {
    AdwPreferencesGroup parent_instance;
    PvFilterRow *filter;
    PvFitRow *fit;

    PvSession *session;
    PvWaveformView *view;
    GActionMap *actions;
    PvControls *controls;
    PvListenActions *listening;
    PvNoiseSketch sketch;

    Activity activity;
    bool has_read; /* or is reading */
    PvStretch read;
    double moment_s;
};

G_DEFINE_FINAL_TYPE(PvWaveformPanel, pv_waveform_panel, ADW_TYPE_PREFERENCES_GROUP)

static bool is_needed(const PvWaveformPanel *self)
{
    return pv_settings_is_on("show-waveform") || pv_settings_is_on("filter") ||
           pv_settings_is_on("fit") || self->controls->listening != PV_LISTEN_OFF;
}

/* It borrows the clips. */
static PvWaveformSettings settings_of(const PvWaveformPanel *self)
{
    return (PvWaveformSettings){
        .channels = pv_settings_channels(),
        .filter = pv_settings_is_on("filter"),
        .setup = {.mode = (PvWienerMode)g_settings_get_enum(pv_settings(), "filter-mode"),
                  .limit_db = g_settings_get_double(pv_settings(), "filter-limit"),
                  .noise = pv_filter_row_noise(self->filter),
                  .response = pv_filter_row_response(self->filter),
                  .sketch = self->sketch},
        .welch = pv_settings_welch(pv_session_averages_as_live(self->session)),
    };
}

typedef struct {
    PvTask task;
    PvWaveformRequest request;
    PvResult *result; /* NULL if the take cannot be read, which the other views tell */
} Reading;

static void read_waveform(PvTask *task, GError **error)
{
    Reading *reading = (Reading *)task;
    reading->result = pv_waveform_read(&reading->request, &task->job, NULL);
}

static void show_reading(PvTask *task, PvResult *result)
{
    pv_waveform_view_set_result(PV_WAVEFORM_PANEL(task->owner)->view, result);
}

static void on_read(PvTask *task, const GError *error)
{
    show_reading(task, ((Reading *)task)->result);
}

static void clear_reading(PvTask *task)
{
    Reading *reading = (Reading *)task;
    pv_input_clear(&reading->request.take);
    pv_filter_setup_clear(&reading->request.settings.setup);
    g_clear_pointer(&reading->request.calibrations, g_ptr_array_unref);
    g_clear_pointer(&reading->result, pv_result_unref);
}

static const PvTaskClass reading_class = {.run = read_waveform,
                                          .preview = show_reading,
                                          .finish = on_read,
                                          .clear = clear_reading,
                                          .order = PV_TASK_INSTEAD};

static void start_reading(PvWaveformPanel *self, const PvWaveformRequest *request)
{
    Reading *reading = g_new(Reading, 1);
    *reading = (Reading){.request = *request};
    reading->request.take = pv_input_copy(&request->take);
    reading->request.settings.setup = pv_filter_setup_copy(&request->settings.setup);
    if (request->calibrations)
        g_ptr_array_ref(request->calibrations);
    pv_task_start(&reading->task, &reading_class, self);
}

/* Unless it has read this place in the take. */
static void read_take(PvWaveformPanel *self)
{
    const PvTransport *transport = pv_session_transport(self->session);
    if (self->activity != READING || !transport || pv_session_is_live(self->session))
        return;
    const PvInput analysed = pv_session_input(self->session);
    const PvMoment around = {.before_s =
                                 fmax(AROUND_PLAYHEAD_S, transport->position_s - analysed.start_s),
                             .after_s = AROUND_PLAYHEAD_S};
    const PvStretch stretch = pv_transport_analysed(transport, around);
    const double moment_s =
        pv_stretch_is_empty(transport->selection) ? transport->position_s : (double)NAN;
    if (self->has_read && stretch.start_s == self->read.start_s &&
        stretch.end_s == self->read.end_s && fmax(moment_s, -1) == fmax(self->moment_s, -1))
        return;

    PvWaveformRequest request = {
        .take = analysed,
        .settings = settings_of(self),
        .calibrations = pv_session_calibrations(self->session),
        .analysed = {analysed.start_s, analysed.start_s + analysed.duration_s},
        .moment_s = moment_s,
        .preview = pv_task_offer,
    };
    request.take.start_s = stretch.start_s;
    request.take.duration_s = stretch.end_s - stretch.start_s;
    self->has_read = true;
    self->read = stretch;
    self->moment_s = moment_s;
    start_reading(self, &request);
}

/* Listening comes first, since it waits for the output so that the start of a take is heard. */
static void analyse_live(PvWaveformPanel *self)
{
    const PvWaveformSettings settings = settings_of(self);
    g_autoptr(PvLiveFilter) filter = pv_live_filter_new(
        settings.channels, settings.filter ? &settings.setup : NULL, self->controls);
    const bool turns_to_take = pv_session_is_held(self->session); /* which restarts this panel */
    pv_session_set_analyzer(self->session, pv_key("listening"),
                            pv_listening_analyzer_new(filter, self->controls));
    if (!turns_to_take)
        pv_session_set_analyzer(self->session, pv_key("waveform"),
                                pv_waveform_analyzer_new(filter, &settings.welch));
}

void pv_waveform_panel_restart(PvWaveformPanel *self)
{
    const Activity before = self->activity;
    self->activity = !is_needed(self)                    ? IDLE
                     : pv_session_is_live(self->session) ? ANALYSING
                                                         : READING;
    self->has_read = false;
    pv_task_drop(pv_task_find(&reading_class, self));
    if (self->activity == ANALYSING) {
        analyse_live(self);
        return;
    }
    if (before == ANALYSING) {
        pv_session_set_analyzer(self->session, pv_key("listening"), NULL);
        pv_session_set_analyzer(self->session, pv_key("waveform"), NULL);
    }
    if (self->activity == IDLE)
        pv_waveform_view_set_result(self->view, NULL);
    read_take(self);
}

static void start_or_stop(PvWaveformPanel *self)
{
    if ((self->activity != IDLE) != is_needed(self))
        pv_waveform_panel_restart(self);
}

/* For what reaches a running filter through the controls. A picture that stands is made again. */
static void refilter_if_still(PvWaveformPanel *self)
{
    if (pv_settings_is_on("filter") &&
        (self->activity == READING || pv_session_is_held(self->session)))
        pv_waveform_panel_restart(self);
}

void pv_waveform_panel_set_sketch(PvWaveformPanel *self, const PvNoiseSketch *sketch)
{
    self->sketch = *sketch;
    pv_controls_write_sketch(self->controls, sketch);
    refilter_if_still(self);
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

    if (g_str_equal(key, "filter") || g_str_equal(key, "filter-mode"))
        pv_waveform_panel_restart(self);
    else if (g_str_equal(key, "filter-limit"))
        refilter_if_still(self);
    else
        start_or_stop(self);
}

/* The last picture stays while the next is on its way, and after a device is lost. */
static void on_updated(PvWaveformPanel *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!snapshot || self->activity != ANALYSING || pv_session_is_held(self->session))
        return;
    PvResult *waveform = pv_snapshot_result(snapshot, pv_key("waveform"));
    if (waveform || pv_snapshot_refusal(snapshot, pv_key("waveform")))
        pv_waveform_view_set_result(self->view, waveform);
    pv_listen_actions_set_result(self->listening,
                                 pv_snapshot_result(snapshot, pv_key("listening")));
}

void pv_waveform_panel_add_remarks(PvWaveformPanel *self, PvRemarks *remarks)
{
    const PvScopeFrame *frame = pv_waveform_view_frame(self->view);
    if (frame)
        pv_remarks_add_all(remarks, &frame->result->remarks,
                           PV_REMARK_COUNT | PV_REMARK_PAST | PV_REMARK_STANDING);
    pv_listen_actions_add_remarks(self->listening, remarks);
}

static void on_frame_changed(PvWaveformPanel *self)
{
    const PvScopeFrame *frame = pv_waveform_view_frame(self->view);
    pv_fit_row_show(self->fit, frame);
    pv_action_enable(self->actions, "export-waveform", frame != NULL);
    pv_action_enable(self->actions, "copy-fit-command", frame && frame->residual);
    pv_action_enable(self->actions, "copy-filter-command",
                     frame && pv_waveform_result(frame->result)->settings.filter);
}

static void on_take_changed(PvWaveformPanel *self)
{
    pv_action_enable(self->actions, "save-filtered", pv_session_whole(self->session).name != NULL);
}

static void on_copy_fit(GSimpleAction *action, GVariant *unused, gpointer panel)
{
    const PvWaveformPanel *self = panel;
    pv_copy_fit_command(panel, pv_waveform_view_frame(self->view), self->session);
}

static void on_copy_filter(GSimpleAction *action, GVariant *unused, gpointer panel)
{
    const PvWaveformPanel *self = panel;
    const PvWaveformSettings settings = settings_of(self);
    if (pv_session_whole(self->session).name)
        pv_copy_filter_command(panel, &settings.setup, self->session);
}

static void on_save(GSimpleAction *action, GVariant *unused, gpointer panel)
{
    PvWaveformPanel *self = panel;
    const PvWaveformSettings settings = settings_of(self);
    pv_sound_save(self->session, &settings.setup, panel);
}

static void on_export(GSimpleAction *action, GVariant *extension, gpointer panel)
{
    const PvExportFormat format = pv_export_format_named(extension);
    pv_export_run(pv_waveform_view_export(PV_WAVEFORM_PANEL(panel)->view), format, panel);
}

void pv_waveform_panel_attach(PvWaveformPanel *self, PvSession *session, PvWaveformView *view)
{
    static const GActionEntry entries[] = {
        {.name = "save-filtered", .activate = on_save},
        {.name = "copy-fit-command", .activate = on_copy_fit},
        {.name = "copy-filter-command", .activate = on_copy_filter},
        {.name = "export-waveform", .activate = on_export, .parameter_type = "s"},
    };
    self->session = g_object_ref(session);
    self->view = view;
    self->actions = G_ACTION_MAP(gtk_widget_get_root(GTK_WIDGET(self)));
    self->listening = pv_listen_actions_new(session, self->controls, GTK_WIDGET(self));
    g_action_map_add_action_entries(self->actions, entries, G_N_ELEMENTS(entries), self);
    pv_filter_row_attach(self->filter, session, view);

    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
    pv_session_follow(session, "take-changed", G_CALLBACK(on_take_changed), self);
    pv_session_follow(session, "transport-changed", G_CALLBACK(read_take), self);
    g_signal_connect_object(self->listening, "changed", G_CALLBACK(start_or_stop), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(view, "frame-changed", G_CALLBACK(on_frame_changed), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->filter, "clips-changed", G_CALLBACK(pv_waveform_panel_restart),
                            self, G_CONNECT_SWAPPED);
    pv_settings_follow(NULL, G_CALLBACK(on_setting_changed), self);
    on_frame_changed(self);
    on_take_changed(self);
}

static void dispose(GObject *object)
{
    PvWaveformPanel *self = PV_WAVEFORM_PANEL(object);
    g_clear_object(&self->listening);
    g_clear_object(&self->session);
    G_OBJECT_CLASS(pv_waveform_panel_parent_class)->dispose(object);
}

static void finalize(GObject *object)
{
    pv_controls_unref(PV_WAVEFORM_PANEL(object)->controls);
    G_OBJECT_CLASS(pv_waveform_panel_parent_class)->finalize(object);
}

static void pv_waveform_panel_class_init(PvWaveformPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    G_OBJECT_CLASS(class)->dispose = dispose;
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
