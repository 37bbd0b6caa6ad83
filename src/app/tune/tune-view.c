#include "app/tune/tune-view.h"

#include "app/state/settings.h"
#include "app/tune/pitch-view.h"
#include "app/tune/tuner-view.h"
#include "app/widgets/channel-row.h"
#include "app/widgets/notice-bar.h"
#include "app/widgets/page-export.h"
#include "app/widgets/sidebar.h"
#include "app/widgets/update.h"
#include "config.h"
#include "measurements/pitch/page.h"

#include <glib/gi18n.h>

struct _PvTuneView {
    PvView parent_instance;
    PvTunerView *tuner;
    PvTunerView *partials;
    PvPitchView *trace;
    GtkProgressBar *progress;
    PvNoticeBar *refusal;
    PvChoiceRow *transposition;
    PvChoiceRow *tonic;
    PvChoiceRow *channel;

    PvSession *session;
    PvResult *result;
    PvPitchScope scope;
};

G_DEFINE_FINAL_TYPE(PvTuneView, pv_tune_view, PV_TYPE_VIEW)

static void on_updated(PvTuneView *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (!snapshot || pv_session_is_held(self->session))
        return;
    pv_progress_bar_update(self->progress, snapshot);
    if (snapshot->stream.name)
        pv_channel_row_offer(self->channel, 1, snapshot->stream.channels);

    const GError *refusal = pv_snapshot_refusal(snapshot, pv_key("pitch"));
    g_autofree char *sentence = refusal ? g_strconcat(refusal->message, ".", NULL) : NULL;
    pv_notice_bar_show(self->refusal, (PvNotice){sentence, true});

    /* The moment at a playhead is shown only once it has all been read. */
    PvResult *result = pv_snapshot_result(snapshot, pv_key("pitch"));
    const bool partway = !snapshot->stream.live && self->scope == PV_PITCH_RECENT &&
                         snapshot->state == PV_ENGINE_RUNNING;
    if (result == self->result || partway || (!result && !snapshot->error && !refusal))
        return;
    g_clear_pointer(&self->result, pv_result_unref);
    self->result = result ? pv_result_ref(result) : NULL;
    pv_tuner_view_set_result(self->tuner, result);
    pv_tuner_view_set_result(self->partials, result);
    pv_pitch_view_set_result(self->trace, result);
}

static PvPitchScope wanted_scope(const PvTuneView *self)
{
    const PvTransport *transport = pv_session_transport(self->session);
    const bool at_playhead =
        transport && !isnan(transport->position_s) && pv_stretch_is_empty(transport->selection);
    return pv_session_is_live(self->session) || at_playhead ? PV_PITCH_RECENT : PV_PITCH_WHOLE;
}

static void restart(PvView *view)
{
    PvTuneView *self = PV_TUNE_VIEW(view);
    self->scope = wanted_scope(self);
    pv_session_set_analyzer(self->session, pv_key("pitch"),
                            gtk_widget_get_mapped(GTK_WIDGET(self))
                                ? pv_pitch_analyzer_new(pv_settings_channels(), self->scope)
                                : NULL);
}

static void on_transport_changed(PvTuneView *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)) && self->scope != wanted_scope(self))
        restart(PV_VIEW(self));
}

static void on_shown(PvTuneView *self)
{
    pv_session_set_moment(self->session, (PvMoment){PV_PITCH_VIEW_SPAN_S, 0});
    restart(PV_VIEW(self));
}

static void attach(PvView *view, PvSession *session)
{
    PvTuneView *self = PV_TUNE_VIEW(view);
    self->session = g_object_ref(session);
    g_signal_connect(self, "map", G_CALLBACK(on_shown), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(restart), NULL);
    pv_settings_follow("channel", G_CALLBACK(restart), self);
    pv_session_follow(session, "input-changed", G_CALLBACK(restart), self);
    pv_session_follow(session, "transport-changed", G_CALLBACK(on_transport_changed), self);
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

static bool can_export(PvView *view)
{
    return PV_TUNE_VIEW(view)->result != NULL;
}

static PvExport *export(PvView *view)
{
    PvResult *result = PV_TUNE_VIEW(view)->result;
    return pv_page_export_new(
        (PvPageExportParts){.result = result,
                            .noun = _("pitch"),
                            .page = pv_pitch_page(result, pv_settings_tuning()),
                            .tabulate = pv_pitch_page_table});
}

/* An instrument is named for the note that sounds when it plays a written C. */
static char *transposition_label(GVariant *value)
{
    static const char *const names[] = {"C",  "B", "B♭", "A",  "A♭", "G",
                                        "G♭", "F", "E",  "E♭", "D",  "D♭"};
    const int semitones = g_variant_get_int32(value);
    if (semitones == 0)
        return g_strdup(_("Concert pitch"));
    return g_strdup_printf("%s (%s%s)", names[(semitones % 12 + 12) % 12], semitones > 0 ? "+" : "",
                           pv_number_fixed(semitones, 0).text);
}

static char *tonic_label(GVariant *value)
{
    static const char *const names[] = {"C",  "C♯", "D",  "E♭", "E",  "F",
                                        "F♯", "G",  "A♭", "A",  "B♭", "B"};
    return g_strdup(names[g_variant_get_uint32(value)]);
}

static void show_rows(PvTuneView *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self->tonic),
                           pv_settings_tuning().temperament != PV_TEMPERAMENT_EQUAL);
}

static void finalize(GObject *object)
{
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

    g_type_ensure(PV_TYPE_NOTICE_BAR);
    g_type_ensure(PV_TYPE_PITCH_VIEW);
    g_type_ensure(PV_TYPE_SIDEBAR);
    g_type_ensure(PV_TYPE_TUNER_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/tune-view.ui");
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, tuner);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, partials);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, trace);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, progress);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, refusal);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, transposition);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, tonic);
    gtk_widget_class_bind_template_child(widget_class, PvTuneView, channel);
}

static void pv_tune_view_init(PvTuneView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    pv_choice_row_set_choices(
        self->transposition,
        g_variant_new_parsed("[0, 2, 3, 5, 7, 9, 12, 14, 21, -1, -2, -3, -4, -5, -7, -12]"),
        transposition_label);
    pv_choice_row_set_choices(self->tonic,
                              g_variant_new_parsed("@au [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]"),
                              tonic_label);
    pv_settings_follow("temperament", G_CALLBACK(show_rows), self);
    show_rows(self);
}
