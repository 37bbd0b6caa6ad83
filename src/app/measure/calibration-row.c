#include "app/measure/calibration-row.h"

#include "app/measure/tabs.h"
#include "app/state/calibration-task.h"
#include "app/state/setting-text.h"
#include "app/state/settings.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/progress.h"
#include "app/widgets/toast.h"
#include "base/number.h"
#include "config.h"
#include "engine/stream-calibration.h"
#include "formats/response-file.h"
#include "measurements/distortion/calibrator.h"

#include <glib/gi18n.h>

struct _PvCalibrationRow {
    AdwExpanderRow parent_instance;
    GtkSpinner *spinner;
    GtkEditable *full_scale;
    AdwActionRow *microphone;

    PvSession *session;
    PvStreamInfo stream;    /* zeros until there is one */
    PvEngineClient *client; /* while it listens */
    double calibrator_spl;
};

G_DEFINE_FINAL_TYPE(PvCalibrationRow, pv_calibration_row, ADW_TYPE_EXPANDER_ROW)

static unsigned channel_of(const PvCalibrationRow *self)
{
    g_autofree char *text = pv_setting_text(pv_tab_channel_key(pv_tab_at(pv_tab_in_front())));
    const unsigned number = (unsigned)g_ascii_strtoull(text, NULL, 10);
    return number <= self->stream.channels ? number - 1 : 0;
}

static const PvCalibration *current(const PvCalibrationRow *self)
{
    return pv_stream_calibration(&self->stream, channel_of(self),
                                 pv_session_calibrations(self->session));
}

/* The caller frees it. */
static char *source_of(const PvCalibrationRow *self)
{
    return pv_stream_calibration_source(&self->stream, channel_of(self),
                                        pv_session_calibrations(self->session));
}

static PvResponse *current_response(const PvCalibrationRow *self)
{
    return current(self) ? current(self)->response : NULL;
}

static void show(PvCalibrationRow *self)
{
    const PvCalibration *calibration = current(self);
    const bool absolute = pv_calibration_is_absolute(calibration);
    const GError *error = pv_session_calibrations_error(self->session);
    g_autofree char *text = error ? g_strdup(error->message) : pv_calibration_text(calibration);
    g_autofree char *summary = g_markup_printf_escaped(
        "%s%s%s", text, absolute ? " · " : "", absolute ? calibration->sensitivity.date : "");
    g_autofree char *name =
        g_markup_escape_text(current_response(self) ? calibration->response->name : _("None"), -1);
    adw_expander_row_set_subtitle(ADW_EXPANDER_ROW(self), summary);
    adw_action_row_set_subtitle(self->microphone, name);
    gtk_editable_set_text(self->full_scale,
                          absolute ? pv_number_fixed(pv_calibration_offset_db(calibration), 2).text
                                   : "");
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "calibration.clear",
                                  current_response(self) != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self), self->stream.name != NULL);
}

static void on_updated(PvCalibrationRow *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!snapshot || !snapshot->stream.name ||
        g_strcmp0(snapshot->stream.name, self->stream.name) == 0)
        return;
    pv_stream_info_clear(&self->stream);
    self->stream = pv_stream_info_copy(&snapshot->stream);
    show(self);
}

static void complain(PvCalibrationRow *self, const char *text)
{
    g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(GTK_WIDGET(self));
    pv_toast_problem(toasts, text);
}

static void on_stored(GObject *row, PvStoredCalibrations stored)
{
    PvCalibrationRow *self = PV_CALIBRATION_ROW(row);
    if (stored.error) {
        pv_toast_error(GTK_WIDGET(self), stored.error);
        show(self);
        return;
    }
    pv_session_set_calibrations(self->session, stored.all);
    const double calibrator_hz = stored.given->sensitivity.calibrator_hz;
    if (calibrator_hz > 0) {
        g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(GTK_WIDGET(self));
        g_autofree char *text =
            g_strdup_printf(_("Calibrated at %s. Keep the input’s gain as it is"),
                            pv_number_frequency(calibrator_hz, 4).text);
        pv_toast_success(toasts, text, NULL);
    }
}

/* Takes `given`. */
static void store(PvCalibrationRow *self, PvCalibration *given, PvCalibrationPart part)
{
    pv_calibration_task_amend(G_OBJECT(self), given, part, on_stored);
}

static void store_sensitivity(PvCalibrationRow *self, PvSensitivity sensitivity)
{
    g_autofree char *source = source_of(self);
    store(self, pv_calibration_new(source, channel_of(self), sensitivity, current_response(self)),
          PV_CALIBRATION_SENSITIVITY);
}

static double volume_percent(const PvCalibrationRow *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    return snapshot ? pv_volume_percent(&snapshot->stream.volume.last, channel_of(self)) : 0;
}

static void on_stated(PvCalibrationRow *self)
{
    g_autofree char *text =
        g_strdelimit(g_strstrip(g_strdup(gtk_editable_get_text(self->full_scale))), ",", '.');
    double spl = 0;
    if (text[0] == '\0')
        store_sensitivity(self, PV_SENSITIVITY_UNKNOWN);
    else if (pv_number_parse(text, &spl) && spl >= PV_FULL_SCALE_SPL_MIN &&
             spl <= PV_FULL_SCALE_SPL_MAX)
        store_sensitivity(self, pv_sensitivity_make(spl, 0, volume_percent(self)));
    else
        complain(self, _("The full-scale level must be a number from 0 to 200"));
}

static void on_heard(GObject *row, PvSnapshot *taken)
{
    PvCalibrationRow *self = PV_CALIBRATION_ROW(row);
    g_autoptr(PvSnapshot) snapshot = taken;
    const GError *problem = pv_snapshot_problem(snapshot, PV_KEY_ONLY);
    if (snapshot->state != PV_ENGINE_FINISHED && !problem)
        return;
    g_clear_pointer(&self->client, pv_engine_client_free);
    gtk_spinner_stop(self->spinner);

    const PvResult *result = pv_snapshot_result(snapshot, PV_KEY_ONLY);
    g_autoptr(GError) error = problem ? g_error_copy(problem) : NULL;
    PvSensitivity sensitivity;
    if (!error && (!g_str_equal(result->stream.name, self->stream.name) ||
                   result->channels.index[0] != channel_of(self))) {
        complain(self, _("The input was changed during the calibration"));
    } else if (error || !pv_calibrator_read(result, self->calibrator_spl, current_response(self),
                                            &sensitivity, &error)) {
        complain(self, error->message);
    } else {
        store_sensitivity(self, sensitivity);
    }
}

void pv_calibration_row_listen(PvCalibrationRow *self, double calibrator_spl)
{
    PvInput input = pv_session_input(self->session);
    if (pv_input_is_live(&input))
        input = pv_session_whole(self->session);
    if (input.tape && !pv_tape_extent(input.tape).ended) {
        input = pv_input_from_now(input.tape);
        input.duration_s = PV_CALIBRATOR_LISTEN_S;
    }
    if (!input.name || self->client)
        return;
    self->calibrator_spl = calibrator_spl;
    self->client = pv_engine_client_new(on_heard, G_OBJECT(self));
    pv_engine_client_run(self->client, &input,
                         pv_calibrator_analyzer_new((PvChannels){1, {channel_of(self)}, false}));
    gtk_spinner_start(self->spinner);
}

static void on_answer(PvCalibrationRow *self, const char *response)
{
    double spl = 0;
    if (pv_number_parse(response, &spl))
        pv_calibration_row_listen(self, spl);
}

static void on_guide(GtkWidget *row, const char *action, GVariant *unused)
{
    GtkWidget *dialog = adw_message_dialog_new(
        GTK_WINDOW(gtk_widget_get_root(row)), _("Calibrate the Level"),
        _("Set the input’s gain as it will stay. Fit the calibrator over the microphone, and "
          "switch it on. Then choose its level, and hold still for three seconds."));
    adw_message_dialog_add_responses(ADW_MESSAGE_DIALOG(dialog), "close", _("_Cancel"), "94",
                                     "94 dB", "114", "114 dB", NULL);
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), row, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

/* For the channel that was measured when the file was chosen. */
typedef struct {
    PvTask task;
    char *source;
    unsigned channel;
    PvResponse *response;
} Opening;

static void read_response(PvTask *task, GError **error)
{
    ((Opening *)task)->response = pv_response_read(task->path, error);
}

static void on_read(PvTask *task, const GError *error)
{
    const Opening *read = (Opening *)task;
    pv_toast_error(GTK_WIDGET(task->owner), error);
    if (!error)
        store(
            PV_CALIBRATION_ROW(task->owner),
            pv_calibration_new(read->source, read->channel, PV_SENSITIVITY_UNKNOWN, read->response),
            PV_CALIBRATION_RESPONSE);
}

static void clear_opening(PvTask *task)
{
    g_free(((Opening *)task)->source);
    g_clear_pointer(&((Opening *)task)->response, pv_response_unref);
}

void pv_calibration_row_load(PvCalibrationRow *self, const char *path)
{
    static const PvTaskClass class = {
        .run = read_response, .finish = on_read, .clear = clear_opening, .order = PV_TASK_INSTEAD};
    Opening *opening = g_new(Opening, 1);
    *opening = (Opening){
        .task.path = g_strdup(path), .source = source_of(self), .channel = channel_of(self)};
    pv_progress_open(&opening->task, &class, GTK_WIDGET(self));
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer row)
{
    g_autoptr(PvCalibrationRow) self = row;
    g_autofree char *path = pv_file_dialog_finish(result);
    if (path && gtk_widget_get_root(row))
        pv_calibration_row_load(self, path);
}

static void on_open(GtkWidget *row, const char *action, GVariant *unused)
{
    pv_file_dialog_open(GTK_WINDOW(gtk_widget_get_root(row)), _("Open a Calibration File"),
                        on_chosen, g_object_ref(row));
}

static void on_clear(GtkWidget *row, const char *action, GVariant *unused)
{
    PvCalibrationRow *self = PV_CALIBRATION_ROW(row);
    g_autofree char *source = source_of(self);
    store(self, pv_calibration_new(source, channel_of(self), PV_SENSITIVITY_UNKNOWN, NULL),
          PV_CALIBRATION_RESPONSE);
}

void pv_calibration_row_attach(PvCalibrationRow *self, PvSession *session)
{
    self->session = g_object_ref(session);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
    pv_session_follow(session, "calibrated", G_CALLBACK(show), self);
    pv_settings_follow("measure-tool", G_CALLBACK(show), self);
    for (unsigned i = 0; pv_tab_at(i); i++)
        pv_setting_follow(pv_tab_channel_key(pv_tab_at(i)), G_CALLBACK(show), self);
    g_signal_connect_swapped(self->full_scale, "apply", G_CALLBACK(on_stated), self);
    show(self);
}

static void unroot(GtkWidget *widget)
{
    g_clear_pointer(&PV_CALIBRATION_ROW(widget)->client, pv_engine_client_free);
    GTK_WIDGET_CLASS(pv_calibration_row_parent_class)->unroot(widget);
}

static void finalize(GObject *object)
{
    g_clear_object(&PV_CALIBRATION_ROW(object)->session);
    pv_stream_info_clear(&PV_CALIBRATION_ROW(object)->stream);
    G_OBJECT_CLASS(pv_calibration_row_parent_class)->finalize(object);
}

static void pv_calibration_row_class_init(PvCalibrationRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget_class->unroot = unroot;
    gtk_widget_class_install_action(widget_class, "calibration.guide", NULL, on_guide);
    gtk_widget_class_install_action(widget_class, "calibration.open", NULL, on_open);
    gtk_widget_class_install_action(widget_class, "calibration.clear", NULL, on_clear);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                PV_RESOURCE_PATH "/calibration-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvCalibrationRow, spinner);
    gtk_widget_class_bind_template_child(widget_class, PvCalibrationRow, full_scale);
    gtk_widget_class_bind_template_child(widget_class, PvCalibrationRow, microphone);
}

static void pv_calibration_row_init(PvCalibrationRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
