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

#define PANEL_PADDING_PX 12 /* as in style.css */

struct _PvAnalyzeView {
    GtkBox parent_instance;
    PvNoticeBar *warnings;
    PvSpectrumView *spectrum;
    PvWaveformView *waveform;
    GtkProgressBar *progress;
    GtkLabel *status;
    GtkLabel *dropped;
    GtkRevealer *sidebar;
    GtkViewport *viewport;
    PvSpectrumPanel *panel;

    PvSession *session;
    PvResult *result;
    PvSpectrumExtras extras;
    char *warning; /* about the spectrum */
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

    g_free(self->warning);
    self->warning = result ? warning_text(pv_spectrum_result(result), state) : NULL;
    pv_spectrum_view_set_result(self->spectrum, result);
    show_status(self);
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

/* The last picture stays while the next is on its way, and after a device is lost. It goes only
 * when an open source cannot give one. */
static void show_snapshot(PvAnalyzeView *self, const PvSnapshot *snapshot)
{
    const bool refused = snapshot->error && snapshot->stream.name;
    PvResult *spectrum = pv_snapshot_result(snapshot, &pv_spectrum_analyzer_class);
    PvResult *waveform = pv_snapshot_result(snapshot, &pv_waveform_analyzer_class);
    PvResult *all_poles = pv_snapshot_result(snapshot, &pv_all_poles_analyzer_class);
    if (spectrum || refused)
        show_result(self, spectrum, snapshot->state);
    if (waveform || refused ||
        !pv_waveform_panel_is_running(pv_spectrum_panel_waveform(self->panel)))
        pv_waveform_view_set_result(self->waveform, waveform);
    if (all_poles && all_poles != self->extras.all_poles)
        show_extras(self, all_poles);

    const char *warning = waveform ? pv_waveform_result(waveform)->warning : NULL;
    if (!warning)
        warning = pv_waveform_panel_warning(pv_spectrum_panel_waveform(self->panel));
    pv_notice_bar_show(self->warnings, (PvNotice){warning ? warning : self->warning, true});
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

    if (!self->frozen)
        show_snapshot(self, snapshot);

    const PvStreamInfo *stream =
        self->frozen && self->result ? &self->result->stream : &snapshot->stream;
    if (stream->name)
        pv_spectrum_panel_set_context(
            self->panel,
            (PvPanelContext){stream->kind, stream->live, stream->channels, self->frozen});
}

static void restart_all_poles(PvAnalyzeView *self)
{
    const PvWelchSettings settings = pv_settings_welch(pv_session_is_live(self->session));
    const size_t order = g_settings_get_uint(pv_settings(), "maximum-entropy-order");
    pv_session_set_analyzer(
        self->session, &pv_all_poles_analyzer_class,
        pv_settings_is_on("maximum-entropy")
            ? pv_all_poles_analyzer_new(&settings, pv_settings_channels(), order)
            : NULL);
}

void pv_analyze_view_restart(PvAnalyzeView *self)
{
    const PvWelchSettings settings = pv_settings_welch(pv_session_is_live(self->session));
    pv_session_set_analyzer(self->session, &pv_spectrum_analyzer_class,
                            pv_spectrum_analyzer_new(&settings, pv_settings_channels()));
    restart_all_poles(self);
    pv_waveform_panel_restart(pv_spectrum_panel_waveform(self->panel));
}

void pv_analyze_view_set_frozen(PvAnalyzeView *self, bool frozen)
{
    self->frozen = frozen;
    on_updated(self);
}

/* In place of the viewport's own, which in GTK 4.8 also scrolls to the items of a row's popover. */
static void scroll_to_focus(PvAnalyzeView *self, GParamSpec *spec, GtkRoot *root)
{
    GtkWidget *focus = gtk_root_get_focus(root);
    GtkWidget *content = focus ? gtk_viewport_get_child(self->viewport) : NULL;
    graphene_rect_t bounds;
    if (content && gtk_widget_get_native(focus) == GTK_NATIVE(root) &&
        gtk_widget_is_ancestor(focus, content) &&
        gtk_widget_compute_bounds(focus, content, &bounds))
        gtk_adjustment_clamp_page(
            gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(self->viewport)), (double)bounds.origin.y,
            (double)(bounds.origin.y + bounds.size.height) + 2 * PANEL_PADDING_PX);
}

void pv_analyze_view_attach(PvAnalyzeView *self, PvSession *session)
{
    static const char *const analysis_keys[] = {
        "channel",           "overlay-channel", "size",      "window",        "kaiser-beta",
        "automatic-overlap", "overlap",         "averaging", "time-constant", "average-segments"};

    self->session = g_object_ref(session);
    pv_waveform_panel_attach(pv_spectrum_panel_waveform(self->panel), session, self->waveform);
    g_signal_connect_object(self->waveform, "frame-changed", G_CALLBACK(refresh_extras), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(gtk_widget_get_root(GTK_WIDGET(self)), "notify::focus-widget",
                            G_CALLBACK(scroll_to_focus), self, G_CONNECT_SWAPPED);
    pv_settings_follow(NULL, G_CALLBACK(refresh_extras), self);
    pv_settings_follow("maximum-entropy", G_CALLBACK(restart_all_poles), self);
    pv_settings_follow("maximum-entropy-order", G_CALLBACK(restart_all_poles), self);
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

const PvSpectrumExtras *pv_analyze_view_extras(PvAnalyzeView *self)
{
    return &self->extras;
}

static void finalize(GObject *object)
{
    PvAnalyzeView *self = PV_ANALYZE_VIEW(object);
    g_clear_object(&self->session);
    pv_spectrum_extras_clear(&self->extras);
    g_free(self->warning);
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
    g_type_ensure(PV_TYPE_WAVEFORM_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/analyze-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, warnings);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, spectrum);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, waveform);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, progress);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, status);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, dropped);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, sidebar);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, viewport);
    gtk_widget_class_bind_template_child(widget_class, PvAnalyzeView, panel);
}

static void pv_analyze_view_init(PvAnalyzeView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_settings_bind(pv_settings(), "show-waveform", self->waveform, "visible", G_SETTINGS_BIND_GET);
    g_settings_bind(pv_settings(), "show-sidebar", self->sidebar, "reveal-child",
                    G_SETTINGS_BIND_GET);
}
