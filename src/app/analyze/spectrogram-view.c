#include "app/analyze/spectrogram-view.h"

#include "app/analyze/spectrogram-job.h"
#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/widgets/page-export.h"
#include "app/widgets/plot-navigation.h"
#include "measurements/spectrogram/page.h"

#include <glib/gi18n.h>
#include <math.h>

#define LIVE_SPAN_S 10.0
#define LEAST_LIVE_SPAN_S 1.0
#define LEAST_SPAN_S 0.02
#define SELECTION_MARGIN 0.05 /* of its length, on each side, so that its ends can be seen */

struct _PvSpectrogramView {
    PvPlotWidget parent_instance;
    PvSession *session;
    PvPlotWidget *spectrum;
    PvSpectrogramJob *job;
    double live_span_s;
    PvTransport drawn; /* as it was last seen */
    bool steering;     /* the user is moving the transport from this view */
    PvAxis unselected; /* the time axis before it followed a selection */
};

G_DEFINE_FINAL_TYPE(PvSpectrogramView, pv_spectrogram_view, PV_TYPE_PLOT_WIDGET)

static PvSpectrogramStyle current_style(void)
{
    const double top = g_settings_get_double(pv_settings(), "spectrogram-top");
    const double depth = g_settings_get_double(pv_settings(), "spectrogram-depth");
    return (PvSpectrogramStyle){{PV_SCALE_LINEAR, top - depth, top},
                                pv_settings_spectrum_style().music};
}

static PvChart *describe(PvPlotWidget *widget)
{
    const PvSpectrogramView *self = PV_SPECTROGRAM_VIEW(widget);
    PvSpectrogramScene scene = {.style = current_style()};
    pv_spectrogram_job_layers(self->job, &scene);
    PvChart *chart = pv_spectrogram_chart(&scene, pv_plot_widget_axis(widget, PV_AXIS_X),
                                          pv_plot_widget_axis(widget, PV_AXIS_Y));
    chart->transport = g_memdup2(pv_session_transport(self->session), sizeof(PvTransport));
    chart->remark = g_strdup(pv_spectrogram_job_problem(self->job));
    return chart;
}

/* Only the drawing tells how many pixels there are to fill. */
static void painted(PvPlotWidget *widget, const PvCanvas *canvas, const PvFrame *frame)
{
    PvSpectrogramJob *job = PV_SPECTROGRAM_VIEW(widget)->job;
    pv_spectrogram_job_want(job, pv_spectrogram_grid(frame, pv_canvas_resolution(canvas)),
                            frame->x.low);
    const PvRect area = frame->area;
    const double progress = pv_spectrogram_job_progress(job);
    if (!isnan(progress))
        pv_canvas_rectangle(canvas, (PvRect){area.x, area.y - 3, progress * area.width, 3},
                            canvas->theme->traces[PV_INK_BLUE]);
}

static PvAxisLimits limits(PvPlotWidget *widget, PvAxisId id)
{
    const PvSpectrogramView *self = PV_SPECTROGRAM_VIEW(widget);
    const PvTransport *transport = pv_session_transport(self->session);
    if (id == PV_AXIS_Y)
        return PV_PLOT_WIDGET_GET_CLASS(self->spectrum)->limits(self->spectrum, PV_AXIS_X);
    if (transport)
        return (PvAxisLimits){0, transport->duration_s, fmin(LEAST_SPAN_S, transport->duration_s)};
    return (PvAxisLimits){-PV_TAPE_S, 0, LEAST_LIVE_SPAN_S};
}

static void fit(PvPlotWidget *widget)
{
    const PvTransport *transport = pv_session_transport(PV_SPECTROGRAM_VIEW(widget)->session);
    const PvStretch selection = transport ? transport->selection : (PvStretch){0};
    if (!pv_stretch_is_empty(selection))
        pv_plot_widget_set_axis(widget, PV_AXIS_X,
                                (PvAxis){PV_SCALE_CLOCK, selection.start_s, selection.end_s});
}

static void reset(PvPlotWidget *widget)
{
    const PvSpectrogramView *self = PV_SPECTROGRAM_VIEW(widget);
    const PvTransport *transport = pv_session_transport(self->session);
    pv_plot_widget_set_axis(widget, PV_AXIS_X,
                            (PvAxis){PV_SCALE_CLOCK, transport ? 0 : -LIVE_SPAN_S,
                                     transport ? transport->duration_s : 0});
    pv_plot_widget_reset(self->spectrum);
}

static void select_stretch(PvPlotWidget *widget, double from_s, double to_s)
{
    PvSpectrogramView *self = PV_SPECTROGRAM_VIEW(widget);
    self->steering = true;
    pv_session_select(self->session, from_s, to_s);
    self->steering = false;
}

static void pick(PvPlotWidget *widget, double seconds)
{
    PvSpectrogramView *self = PV_SPECTROGRAM_VIEW(widget);
    self->steering = true;
    pv_session_seek(self->session, seconds);
    self->steering = false;
}

/* Live, the right edge is always now. */
static void on_axes_changed(PvSpectrogramView *self)
{
    PvPlotWidget *widget = PV_PLOT_WIDGET(self);
    const PvAxis time = pv_plot_widget_axis(widget, PV_AXIS_X);
    pv_plot_widget_set_axis(self->spectrum, PV_AXIS_X, pv_plot_widget_axis(widget, PV_AXIS_Y));
    if (!pv_session_transport(self->session) && time.low < 0) {
        self->live_span_s = time.high - time.low;
        pv_plot_widget_set_axis(widget, PV_AXIS_X, (PvAxis){PV_SCALE_CLOCK, -self->live_span_s, 0});
    }
}

static void follow_spectrum(PvSpectrogramView *self)
{
    pv_plot_widget_set_axis(PV_PLOT_WIDGET(self), PV_AXIS_Y,
                            pv_plot_widget_axis(self->spectrum, PV_AXIS_X));
}

static void on_take_changed(PvSpectrogramView *self)
{
    const PvTransport *transport = pv_session_transport(self->session);
    self->drawn.selection = (PvStretch){0};
    const double end_s = transport ? transport->duration_s : 0;
    const double start_s =
        transport && !pv_session_is_frozen(self->session) ? 0 : end_s - self->live_span_s;
    pv_plot_widget_set_axis(
        PV_PLOT_WIDGET(self), PV_AXIS_X,
        (PvAxis){PV_SCALE_CLOCK, transport ? fmax(start_s, 0) : start_s, end_s});
}

/* Shows a selection that is made elsewhere, and when it ends what was shown before. Under the
 * user's own pointer the picture keeps still. */
static void follow_selection(PvSpectrogramView *self, PvStretch selection)
{
    PvPlotWidget *widget = PV_PLOT_WIDGET(self);
    const PvStretch before = self->drawn.selection;
    if (pv_stretch_is_empty(before))
        self->unselected = pv_plot_widget_axis(widget, PV_AXIS_X);
    if (self->steering || (selection.start_s == before.start_s && selection.end_s == before.end_s))
        return;

    const double length_s = selection.end_s - selection.start_s;
    const double margin_s = fmax(SELECTION_MARGIN * length_s, (LEAST_SPAN_S - length_s) / 2);
    const PvAxis around = {PV_SCALE_CLOCK, selection.start_s - margin_s,
                           selection.end_s + margin_s};
    pv_plot_widget_set_axis(widget, PV_AXIS_X,
                            pv_stretch_is_empty(selection)
                                ? self->unselected
                                : pv_axis_confine(around, limits(widget, PV_AXIS_X)));
}

/* The page turns when the playhead leaves it, or jumps; but not when the user looks elsewhere. */
static void on_transport_changed(PvSpectrogramView *self)
{
    PvPlotWidget *widget = PV_PLOT_WIDGET(self);
    const PvTransport *transport = pv_session_transport(self->session);
    if (!transport)
        return;
    follow_selection(self, transport->selection);
    const PvAxis time = pv_plot_widget_axis(widget, PV_AXIS_X);
    const double place = pv_axis_fraction(time, transport->position_s);
    const double before = pv_axis_fraction(time, self->drawn.position_s);
    const bool jumped = !(fabs(transport->position_s - self->drawn.position_s) < 0.5);
    if ((place < 0 || place > 1) && (jumped || (before >= 0 && before <= 1)))
        pv_plot_widget_pan(widget, PV_AXIS_X, place - (transport->playing ? 0.02 : 0.5));
    self->drawn = *transport;
    gtk_widget_queue_draw(GTK_WIDGET(self));
}

void pv_spectrogram_view_attach(PvSpectrogramView *self, PvSession *session, PvPlotWidget *spectrum)
{
    self->session = g_object_ref(session);
    self->spectrum = spectrum;
    self->job = pv_spectrogram_job_new(session);
    follow_spectrum(self);
    on_take_changed(self);

    g_signal_connect_object(self->job, "updated", G_CALLBACK(gtk_widget_queue_draw), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(self, "unmap", G_CALLBACK(pv_spectrogram_job_stop), self->job,
                            G_CONNECT_SWAPPED);
    g_signal_connect_object(spectrum, "axes-changed", G_CALLBACK(follow_spectrum), self,
                            G_CONNECT_SWAPPED);
    g_signal_connect(self, "axes-changed", G_CALLBACK(on_axes_changed), NULL);
    pv_session_follow(session, "take-changed", G_CALLBACK(on_take_changed), self);
    pv_session_follow(session, "transport-changed", G_CALLBACK(on_transport_changed), self);
    pv_settings_follow(NULL, G_CALLBACK(gtk_widget_queue_draw), self);
}

PvResult *pv_spectrogram_view_result(PvSpectrogramView *self)
{
    return gtk_widget_get_mapped(GTK_WIDGET(self)) ? pv_spectrogram_job_result(self->job) : NULL;
}

PvExport *pv_spectrogram_view_export(PvSpectrogramView *self)
{
    PvResult *result = pv_spectrogram_view_result(self);
    return pv_page_export_new(
        (PvPageExportParts){.result = result,
                            .noun = _("spectrogram"),
                            .page = pv_spectrogram_page(result, current_style())});
}

static void finalize(GObject *object)
{
    g_clear_object(&PV_SPECTROGRAM_VIEW(object)->job);
    g_clear_object(&PV_SPECTROGRAM_VIEW(object)->session);
    G_OBJECT_CLASS(pv_spectrogram_view_parent_class)->finalize(object);
}

static void pv_spectrogram_view_class_init(PvSpectrogramViewClass *class)
{
    PvPlotWidgetClass *plot_class = PV_PLOT_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    plot_class->chart = describe;
    plot_class->painted = painted;
    plot_class->limits = limits;
    plot_class->fit = fit;
    plot_class->reset = reset;
    plot_class->select = select_stretch;
    plot_class->pick = pick;
}

static void pv_spectrogram_view_init(PvSpectrogramView *self)
{
    pv_plot_navigation_attach(PV_PLOT_WIDGET(self));
    self->live_span_s = LIVE_SPAN_S;
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Spectrogram"), -1);
}
