#include "app/tune/tune-view.h"

#include "app/state/runner.h"
#include "app/tune/pitch-view.h"
#include "app/tune/tuner-view.h"
#include "app/widgets/notice-bar.h"
#include "app/widgets/page-export.h"
#include "app/widgets/parameter-rows.h"
#include "app/widgets/sidebar.h"
#include "app/widgets/update.h"
#include "config.h"
#include "measurements/pitch/pitch.h"

#include <glib/gi18n.h>

struct _PvTuneView {
    PvView parent_instance;
    PvTunerView *tuner;
    PvTunerView *partials;
    PvPitchView *trace;
    GtkProgressBar *progress;
    PvNoticeBar *warnings;
    GtkWidget *tuning;

    PvSession *session;
    PvRunner *runner;
    PvResult *result;
};

G_DEFINE_FINAL_TYPE(PvTuneView, pv_tune_view, PV_TYPE_VIEW)

static void on_updated(PvTuneView *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    const PvMeasured *measured = pv_runner_measured(self->runner);
    if (!snapshot || !gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    pv_progress_bar_update(self->progress, snapshot);
    /* While it runs the counts keep growing, and the tuner soon forgets an event. */
    pv_notice_bar_warn(self->warnings, measured->error,
                       measured->result ? &measured->result->remarks : &(PvRemarks){0},
                       snapshot->state == PV_ENGINE_FINISHED
                           ? 0
                           : PV_REMARK_EARLY | PV_REMARK_COUNT | PV_REMARK_PAST);

    /* The moment at a playhead is shown only once it has all been read. A needle that stood still
     * over a lost device would mislead. */
    const bool held = pv_session_is_held(self->session);
    PvResult *result = snapshot->error && !held ? NULL : measured->result;
    const bool partway = result && !result->stream.live && !held &&
                         snapshot->state == PV_ENGINE_RUNNING &&
                         pv_values_flag(measured->recipe->values, "latest");
    if (result == self->result || partway)
        return;
    g_clear_pointer(&self->result, pv_result_unref);
    self->result = result ? pv_result_ref(result) : NULL;
    pv_tuner_view_set_result(self->tuner, result);
    pv_tuner_view_set_result(self->partials, result);
    pv_pitch_view_set_result(self->trace, result);
}

static void restart(PvView *view)
{
    pv_runner_restart(PV_TUNE_VIEW(view)->runner);
}

static void on_shown(PvTuneView *self)
{
    pv_session_set_moment(self->session, (PvMoment){PV_PITCH_VIEW_SPAN_S, 0});
    pv_runner_show(self->runner);
    on_updated(self);
}

static void attach(PvView *view, PvSession *session)
{
    PvTuneView *self = PV_TUNE_VIEW(view);
    const PvRows rows = {
        .container = self->tuning, .session = session, .measurement = &pv_measurement_pitch};
    self->session = g_object_ref(session);
    self->runner = pv_runner_get(session, &pv_measurement_pitch);
    pv_rows_add_all(rows);
    pv_rows_add_channel(rows);
    g_signal_connect(self, "map", G_CALLBACK(on_shown), NULL);
    g_signal_connect_swapped(self, "unmap", G_CALLBACK(pv_runner_hide), self->runner);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
}

static PvPlotWidget *plot_of(PvView *view)
{
    return PV_PLOT_WIDGET(PV_TUNE_VIEW(view)->trace);
}

PvResult *pv_tune_view_result(PvTuneView *self)
{
    return self->result;
}

static const PvRecipe *recipe_of(PvView *view)
{
    return pv_runner_measured(PV_TUNE_VIEW(view)->runner)->recipe;
}

static bool can_export(PvView *view)
{
    return PV_TUNE_VIEW(view)->result && recipe_of(view);
}

static PvExport *export(PvView *view)
{
    const PvMeasured *measured = pv_runner_measured(PV_TUNE_VIEW(view)->runner);
    return pv_page_export_new((PvPageExportParts){
        .result = measured->result,
        .noun = _(pv_measurement_pitch.noun),
        .page = pv_measurement_pitch.page(measured->result, measured->recipe->values),
        .recipe = pv_recipe_copy(measured->recipe)});
}

static void finalize(GObject *object)
{
    g_clear_object(&PV_TUNE_VIEW(object)->runner);
    g_clear_object(&PV_TUNE_VIEW(object)->session);
    g_clear_pointer(&PV_TUNE_VIEW(object)->result, pv_result_unref);
    G_OBJECT_CLASS(pv_tune_view_parent_class)->finalize(object);
}

static void pv_tune_view_class_init(PvTuneViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_VIEW_CLASS(class)->attach = attach;
    PV_VIEW_CLASS(class)->plot = plot_of;
    PV_VIEW_CLASS(class)->restart = restart;
    PV_VIEW_CLASS(class)->can_export = can_export;
    PV_VIEW_CLASS(class)->export = export;
    PV_VIEW_CLASS(class)->recipe = recipe_of;

    g_type_ensure(PV_TYPE_NOTICE_BAR);
    g_type_ensure(PV_TYPE_PITCH_VIEW);
    g_type_ensure(PV_TYPE_SIDEBAR);
    g_type_ensure(PV_TYPE_TUNER_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/tune-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, tuner);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, partials);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, trace);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, progress);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, warnings);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, tuning);
}

static void pv_tune_view_init(PvTuneView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
