#include "app/analyze/analyze-view.h"

#include "app/analyze/filter-bar.h"
#include "app/analyze/noise-pen.h"
#include "app/analyze/preset-bar.h"
#include "app/analyze/spectrum-panel.h"
#include "app/analyze/spectrum-status.h"
#include "app/analyze/zoom-memory.h"
#include "app/state/runner.h"
#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/widgets/layout-memory.h"
#include "app/widgets/notice-bar.h"
#include "app/widgets/page-export.h"
#include "app/widgets/sidebar.h"
#include "app/widgets/update.h"
#include "config.h"
#include "engine/input-remarks.h"
#include "measurements/spectrum/page.h"
#include "measurements/spectrum/report.h"
#include "measurements/spectrum/spectrum.h"

#include <glib/gi18n.h>
#include <math.h>

#define SHORTEST_MOMENT_S 0.15

struct _PvAnalyzeView {
    PvView parent_instance;
    PvNoticeBar *warnings;
    PvPresetBar *presets;
    PvNoisePen *pen;
    PvSpectrumView *spectrum;
    PvWaveformView *waveform;
    GtkProgressBar *progress;
    PvSpectrumStatus *status;
    GtkPaned *panes;
    GtkWidget *lower_panes;
    PvSpectrogramView *spectrogram;
    PvSpectrumPanel *panel;

    PvSession *session;
    PvRunner *runner;
    PvResult *result;
    PvMoment moment;   /* that was last asked for */
    double averaged_s; /* the age of the live average */
    PvSpectrumExtras extras;
    bool finished; /* the result is of all that there is */
};

G_DEFINE_FINAL_TYPE(PvAnalyzeView, pv_analyze_view, PV_TYPE_VIEW)

static void show_result(PvAnalyzeView *self, PvResult *result)
{
    if (result == self->result)
        return;
    g_clear_pointer(&self->result, pv_result_unref);
    self->result = result ? pv_result_ref(result) : NULL;

    if (result && result->stream.live && !pv_session_is_frozen(self->session))
        self->averaged_s = (double)result->frames / result->stream.sample_rate_hz;

    pv_spectrum_view_set_result(self->spectrum, result);
    pv_noise_pen_set_result(self->pen, result);
    pv_spectrum_status_show(self->status, pv_spectrum_result(result));
}

static GArray *terms_of(const PvScopeFrame *frame)
{
    const PvSeries *series = &frame->fit.series;
    GArray *terms = g_array_new(FALSE, FALSE, sizeof(PvTerm));
    for (size_t k = 1; k <= series->degree; k++) {
        const PvTerm term = {(double)k * frame->result->stream.sample_rate_hz / series->period,
                             pv_series_amplitude(series, k)};
        g_array_append_val(terms, term);
    }
    return terms;
}

/* `all_poles` may be the one that is shown already. */
static void show_extras(PvAnalyzeView *self, PvResult *all_poles)
{
    const PvScopeFrame *frame = pv_waveform_view_frame(self->waveform);
    PvSpectrumExtras old = self->extras;
    self->extras = (PvSpectrumExtras){
        .waveform = frame ? pv_result_ref(frame->result) : NULL,
        .all_poles =
            all_poles && pv_settings_is_on("maximum-entropy") ? pv_result_ref(all_poles) : NULL,
        .terms = frame && frame->residual ? terms_of(frame) : NULL,
        .noise = pv_settings_is_on("show-noise"),
        .filtered = pv_settings_is_on("show-filtered"),
        .gain = pv_settings_is_on("show-gain"),
    };
    pv_spectrum_extras_clear(&old);
    pv_spectrum_view_set_extras(self->spectrum, &self->extras);
}

static void refresh_extras(PvAnalyzeView *self)
{
    show_extras(self, self->extras.all_poles);
}

/* While it runs the counts keep growing, and the meter and the status line show most of them. */
static unsigned omitted_remarks(const PvAnalyzeView *self)
{
    const bool remembers =
        pv_spectrum_result(self->result)->settings.averaging.mode == PV_AVERAGE_ALL;
    return self->finished ? 0
                          : PV_REMARK_EARLY | PV_REMARK_COUNT | (remembers ? 0U : PV_REMARK_PAST);
}

static void show_warning(PvAnalyzeView *self)
{
    g_auto(PvRemarks) remarks = {0};
    pv_waveform_panel_add_remarks(pv_spectrum_panel_waveform(self->panel), &remarks);
    if (self->result)
        pv_remarks_add_all(&remarks, &self->result->remarks, omitted_remarks(self));
    if (self->result && self->result->stream.live && self->result->health.non_finite > 0)
        pv_remarks_add_invalid_now(&remarks);
    pv_notice_bar_warn(self->warnings, pv_runner_measured(self->runner)->error, &remarks, 0);
}

static void on_updated(PvAnalyzeView *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!snapshot || pv_session_is_held(self->session))
        return;

    PvResult *all_poles = pv_snapshot_result(snapshot, pv_key("all-poles"));
    if (pv_snapshot_result(snapshot, pv_key(pv_measurement_spectrum.usage.name)))
        self->finished = snapshot->state == PV_ENGINE_FINISHED;
    pv_progress_bar_update(self->progress, snapshot);
    show_result(self, pv_runner_measured(self->runner)->result);
    if (all_poles && all_poles != self->extras.all_poles)
        show_extras(self, all_poles);
    show_warning(self);
    pv_spectrum_panel_show_result(self->panel, self->result);
}

static void restart_all_poles(PvAnalyzeView *self)
{
    const PvWelchSettings settings = pv_settings_welch(pv_session_averages_as_live(self->session));
    const size_t order = g_settings_get_uint(pv_settings(), "maximum-entropy-order");
    pv_session_set_analyzer(
        self->session, pv_key("all-poles"),
        pv_settings_is_on("maximum-entropy")
            ? pv_all_poles_analyzer_new(&settings, pv_settings_channels(), order)
            : NULL);
}

static void on_restarted(PvAnalyzeView *self)
{
    restart_all_poles(self);
    pv_waveform_panel_restart(pv_spectrum_panel_waveform(self->panel));
}

static void restart(PvView *view)
{
    pv_runner_restart(PV_ANALYZE_VIEW(view)->runner);
}

/* In a file, one segment centred on the playhead. Frozen, what the live average held there. */
static PvMoment wanted_moment(const PvAnalyzeView *self)
{
    const double rate_hz = pv_session_sample_rate_hz(self->session);
    PvWelchSettings live = pv_settings_welch(true);
    live.peak_hold = pv_settings_is_on("peak-hold");
    const double length_s = fmax(((double)live.size + 1) / rate_hz, SHORTEST_MOMENT_S);
    return pv_session_is_frozen(self->session)
               ? (PvMoment){.before_s =
                                pv_welch_settings_memory_s(&live, rate_hz, self->averaged_s)}
               : (PvMoment){.before_s = length_s / 2, .after_s = length_s / 2};
}

static void ask_for_moment(PvAnalyzeView *self)
{
    self->moment = wanted_moment(self);
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        pv_session_set_moment(self->session, self->moment);
}

static void on_setting_changed(PvAnalyzeView *self)
{
    if (wanted_moment(self).before_s != self->moment.before_s)
        ask_for_moment(self);
    refresh_extras(self);
}

static void pass_sketch(PvAnalyzeView *self)
{
    pv_waveform_panel_set_sketch(pv_spectrum_panel_waveform(self->panel),
                                 pv_noise_pen_sketch(self->pen));
}

static void attach(PvView *view, PvSession *session)
{
    PvAnalyzeView *self = PV_ANALYZE_VIEW(view);
    self->session = g_object_ref(session);
    pv_settings_follow(NULL, G_CALLBACK(on_setting_changed), self);
    self->runner = pv_runner_get(session, &pv_measurement_spectrum);
    pv_spectrum_panel_attach(self->panel, session);
    pv_waveform_panel_attach(pv_spectrum_panel_waveform(self->panel), session, self->waveform);
    pv_spectrogram_view_attach(self->spectrogram, session, PV_PLOT_WIDGET(self->spectrum));
    g_signal_connect_object(self->waveform, "frame-changed", G_CALLBACK(refresh_extras), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self->waveform, "frame-changed", G_CALLBACK(show_warning), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_swapped(self->pen, "changed", G_CALLBACK(pass_sketch), self);
    g_signal_connect(self, "map", G_CALLBACK(ask_for_moment), NULL);
    pv_settings_follow("maximum-entropy", G_CALLBACK(restart_all_poles), self);
    pv_settings_follow("maximum-entropy-order", G_CALLBACK(restart_all_poles), self);
    g_signal_connect_object(self->runner, "restarted", G_CALLBACK(on_restarted), self,
                            G_CONNECT_SWAPPED);
    pv_session_follow(session, "take-changed", G_CALLBACK(ask_for_moment), self);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
    pv_runner_show(self->runner); /* for good: it is the first thing that a user turns back to */
}

PvResult *pv_analyze_view_result(PvAnalyzeView *self)
{
    return self->result;
}

static bool can_export(PvView *view)
{
    return PV_ANALYZE_VIEW(view)->result != NULL;
}

static PvPlotWidget *plot_of(PvView *view)
{
    return PV_PLOT_WIDGET(PV_ANALYZE_VIEW(view)->spectrum);
}

static const PvRecipe *recipe_of(PvView *view)
{
    return pv_runner_measured(PV_ANALYZE_VIEW(view)->runner)->recipe;
}

static PvExport *export(PvView *view)
{
    const PvAnalyzeView *self = PV_ANALYZE_VIEW(view);
    return pv_page_export_new((PvPageExportParts){
        .result = self->result,
        .noun = _(pv_measurement_spectrum.noun),
        .page = pv_spectrum_page(self->result, &self->extras, pv_settings_spectrum_style(),
                                 pv_spectrum_view_viewport(self->spectrum)),
        .recipe = pv_recipe_copy(recipe_of(view))});
}

PvSpectrogramView *pv_analyze_view_spectrogram(PvAnalyzeView *self)
{
    return self->spectrogram;
}

static void show_panes(PvAnalyzeView *self)
{
    const bool spectrogram = pv_settings_is_on("show-spectrogram");
    const bool waveform = pv_settings_is_on("show-waveform");
    gtk_widget_set_visible(GTK_WIDGET(self->spectrogram), spectrogram);
    gtk_widget_set_visible(GTK_WIDGET(self->waveform), waveform);
    gtk_widget_set_visible(self->lower_panes, spectrogram || waveform);
}

static void finalize(GObject *object)
{
    PvAnalyzeView *self = PV_ANALYZE_VIEW(object);
    g_clear_object(&self->session);
    pv_spectrum_extras_clear(&self->extras);
    g_clear_object(&self->runner);
    g_clear_pointer(&self->result, pv_result_unref);
    G_OBJECT_CLASS(pv_analyze_view_parent_class)->finalize(object);
}

static void pv_analyze_view_class_init(PvAnalyzeViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    PV_VIEW_CLASS(class)->attach = attach;
    PV_VIEW_CLASS(class)->plot = plot_of;
    PV_VIEW_CLASS(class)->restart = restart;
    PV_VIEW_CLASS(class)->can_export = can_export;
    PV_VIEW_CLASS(class)->export = export;
    PV_VIEW_CLASS(class)->recipe = recipe_of;

    g_type_ensure(PV_TYPE_FILTER_BAR);
    g_type_ensure(PV_TYPE_NOISE_PEN);
    g_type_ensure(PV_TYPE_NOTICE_BAR);
    g_type_ensure(PV_TYPE_PRESET_BAR);
    g_type_ensure(PV_TYPE_SIDEBAR);
    g_type_ensure(PV_TYPE_SPECTROGRAM_VIEW);
    g_type_ensure(PV_TYPE_SPECTRUM_PANEL);
    g_type_ensure(PV_TYPE_SPECTRUM_STATUS);
    g_type_ensure(PV_TYPE_SPECTRUM_VIEW);
    g_type_ensure(PV_TYPE_WAVEFORM_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/analyze-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, warnings);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, presets);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, pen);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, spectrum);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, waveform);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, progress);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, status);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, panes);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, lower_panes);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, spectrogram);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, panel);
}

static void pv_analyze_view_init(PvAnalyzeView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    pv_preset_bar_attach(self->presets, GTK_WIDGET(self), self->spectrum);
    pv_noise_pen_attach(self->pen, GTK_WIDGET(self), self->spectrum);
    pv_remember_zoom(self->spectrum);
    pv_remember_divider(self->panes, "spectrum-share");
    pv_remember_divider(GTK_PANED(self->lower_panes), "spectrogram-share");
    pv_settings_follow("show-spectrogram", G_CALLBACK(show_panes), self);
    pv_settings_follow("show-waveform", G_CALLBACK(show_panes), self);
    show_panes(self);
}
