#include "app/analyze-view.h"

#include "app/application.h"
#include "app/notice-bar.h"
#include "app/settings.h"
#include "app/spectrum-panel.h"
#include "engine/provenance.h"
#include "engine/spectrum-report.h"

#include <glib/gi18n.h>
#include <inttypes.h>
#include <math.h>

struct _PvAnalyzeView {
    GtkBox parent_instance;
    PvNoticeBar *warnings;
    PvSpectrumView *spectrum;
    GtkProgressBar *progress;
    GtkLabel *status;
    GtkLabel *dropped;
    GtkRevealer *sidebar;
    PvSpectrumPanel *panel;

    PvSession *session;
    PvResult *result;
    bool frozen;
};

G_DEFINE_FINAL_TYPE(PvAnalyzeView, pv_analyze_view, GTK_TYPE_BOX)

/* Setting a label lays the window out again, even if its text is the same. */
static void update_label(GtkLabel *label, const char *text)
{
    if (!g_str_equal(text, gtk_label_get_text(label)))
        gtk_label_set_text(label, text);
}

static char *status_text(const PvSpectrumResult *result)
{
    const PvSpectrum *spectrum = result->spectra[0];
    g_autofree char *resolution = pv_spectrum_resolution_text(result);
    const bool slow_to_fill = (double)spectrum->size > spectrum->sample_rate_hz / 2;
    if (result->base.stream.live && spectrum->length < spectrum->size && slow_to_fill)
        return g_strdup_printf(_("%s · filling, %.0f%%"), resolution,
                               100 * (double)spectrum->length / (double)spectrum->size);
    if (result->settings.averaging.mode != PV_AVERAGE_ALL)
        return g_steal_pointer(&resolution);

    const double seconds = (double)result->base.frames / spectrum->sample_rate_hz;
    return g_strdup_printf(_("%s · mean of %.*f s"), resolution, result->base.stream.live ? 0 : 2,
                           seconds);
}

static void show_status(PvAnalyzeView *self)
{
    const PvSpectrumResult *result = pv_spectrum_result(self->result);
    g_autofree char *status = result ? status_text(result) : g_strdup("");
    g_autoptr(GString) unbroken = g_string_new(status);
    g_string_replace(unbroken, " ", "\u00A0", 0); /* a narrow window breaks it only between items */
    g_string_replace(unbroken, "·\u00A0", "· ", 0);
    update_label(self->status, unbroken->str);

    const uint64_t dropped = result ? result->base.dropped_frames : 0;
    gtk_widget_set_visible(GTK_WIDGET(self->dropped), dropped > 0);
    if (dropped > 0) {
        g_autofree char *text = g_strdup_printf(
            ngettext("%" PRIu64 " frame dropped", "%" PRIu64 " frames dropped", dropped), dropped);
        update_label(self->dropped, text);
    }
}

/* For live input the counts keep growing, and the meter and the status line show most of them. */
static char *warning_text(const PvSpectrumResult *result, PvEngineState state)
{
    const PvChannels wanted = pv_settings_channels();
    if (wanted.index[0] != result->channels.index[0])
        return g_strdup_printf(_("This input has no channel %u, so channel %u is shown."),
                               wanted.index[0] + 1, result->channels.index[0] + 1);
    if (state == PV_ENGINE_FINISHED) {
        g_autoptr(GPtrArray) warnings = pv_spectrum_warnings(result);
        return pv_warnings_join(warnings);
    }
    if (result->base.stream.live && result->health.non_finite > 0)
        return g_strdup(_("The input holds NaN or infinite samples. They are left out."));
    return g_strdup(result->base.stream.warning);
}

static void show_result(PvAnalyzeView *self, PvResult *result, PvEngineState state)
{
    if (result == self->result)
        return;
    g_clear_pointer(&self->result, pv_result_unref);
    self->result = result ? pv_result_ref(result) : NULL;

    g_autofree char *warning = result ? warning_text(pv_spectrum_result(result), state) : NULL;
    pv_notice_bar_show(self->warnings, (PvNotice){warning, true});
    pv_spectrum_view_set_result(self->spectrum, result);
    show_status(self);
}

static void on_updated(PvAnalyzeView *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!snapshot)
        return;

    const bool reading = snapshot->state == PV_ENGINE_RUNNING && !isnan(snapshot->progress);
    gtk_widget_set_visible(GTK_WIDGET(self->progress), reading);
    if (reading)
        gtk_progress_bar_set_fraction(self->progress, snapshot->progress);

    /* The last picture stays while the next is on its way, and after a device is lost. It goes
     * only when an open source cannot give one. */
    PvResult *result = pv_snapshot_result(snapshot, &pv_spectrum_analyzer_class);
    if (!self->frozen && (result || (snapshot->error && snapshot->stream.name)))
        show_result(self, result, snapshot->state);

    const PvStreamInfo *stream =
        self->frozen && self->result ? &self->result->stream : &snapshot->stream;
    if (stream->name)
        pv_spectrum_panel_set_context(
            self->panel, (PvPanelContext){stream->kind, stream->channels, self->frozen});
}

void pv_analyze_view_restart(PvAnalyzeView *self)
{
    const PvWelchSettings settings = pv_settings_welch(pv_session_input(self->session).kind);
    pv_session_set_analyzer(self->session, &pv_spectrum_analyzer_class,
                            pv_spectrum_analyzer_new(&settings, pv_settings_channels()));
}

void pv_analyze_view_set_frozen(PvAnalyzeView *self, bool frozen)
{
    self->frozen = frozen;
    on_updated(self);
}

void pv_analyze_view_attach(PvAnalyzeView *self, PvSession *session)
{
    static const char *const analysis_keys[] = {
        "channel",           "overlay-channel", "size",      "window",        "kaiser-beta",
        "automatic-overlap", "overlap",         "averaging", "time-constant", "average-segments"};

    self->session = g_object_ref(session);
    g_signal_connect_object(session, "input-changed", G_CALLBACK(pv_analyze_view_restart), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(session, "updated", G_CALLBACK(on_updated), self, G_CONNECT_SWAPPED);
    for (size_t i = 0; i < G_N_ELEMENTS(analysis_keys); i++)
        pv_settings_follow(analysis_keys[i], G_CALLBACK(pv_analyze_view_restart), self);
}

PvResult *pv_analyze_view_result(PvAnalyzeView *self)
{
    return self->result;
}

PvSpectrumView *pv_analyze_view_spectrum(PvAnalyzeView *self)
{
    return self->spectrum;
}

static void finalize(GObject *object)
{
    PvAnalyzeView *self = PV_ANALYZE_VIEW(object);
    g_clear_object(&self->session);
    g_clear_pointer(&self->result, pv_result_unref);
    G_OBJECT_CLASS(pv_analyze_view_parent_class)->finalize(object);
}

static void pv_analyze_view_class_init(PvAnalyzeViewClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_type_ensure(PV_TYPE_NOTICE_BAR);
    g_type_ensure(PV_TYPE_SPECTRUM_PANEL);
    g_type_ensure(PV_TYPE_SPECTRUM_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/analyze-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, warnings);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, spectrum);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, progress);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, status);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, dropped);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, sidebar);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, panel);
}

static void pv_analyze_view_init(PvAnalyzeView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_settings_bind(pv_settings(), "show-sidebar", self->sidebar, "reveal-child",
                    G_SETTINGS_BIND_GET);
}
