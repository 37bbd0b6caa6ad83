#include "app/measure/generator-row.h"

#include "app/state/lazy-player.h"
#include "app/state/settings.h"
#include "config.h"

struct _PvGeneratorRow {
    AdwExpanderRow parent_instance;
    GtkSwitch *power;
    GtkWidget *frequency;
    GtkWidget *second;
    PvSession *session;
    PvLazyPlayer *player;
};

G_DEFINE_FINAL_TYPE(PvGeneratorRow, pv_generator_row, ADW_TYPE_EXPANDER_ROW)

void pv_generator_row_turn_off(PvGeneratorRow *self)
{
    gtk_switch_set_active(self->power, FALSE);
}

static void show_problem(PvGeneratorRow *self, const GError *error)
{
    g_autofree char *markup = g_markup_escape_text(error ? error->message : "", -1);
    adw_expander_row_set_subtitle(ADW_EXPANDER_ROW(self), markup);
}

static void apply(PvGeneratorRow *self)
{
    const PvSignal signal = pv_settings_signal();
    const double rate_hz = pv_session_sample_rate_hz(self->session);
    g_autoptr(GError) error = NULL;
    PvGenerator *generator =
        gtk_switch_get_active(self->power) ? pv_generator_new(&signal, rate_hz, &error) : NULL;
    gtk_widget_set_visible(self->frequency, signal.kind <= PV_SIGNAL_SAWTOOTH);
    gtk_widget_set_visible(self->second, signal.kind == PV_SIGNAL_TWO_TONES);
    show_problem(self, error);
    if (generator)
        pv_lazy_player_play(self->player, generator, rate_hz);
    else
        pv_lazy_player_stop(self->player);
}

static void on_player_changed(PvGeneratorRow *self)
{
    g_autoptr(GError) error = NULL;
    if (pv_lazy_player_state(self->player, &error) == PV_SIGNAL_PLAYER_FAILED) {
        pv_generator_row_turn_off(self);
        show_problem(self, error);
    }
}

void pv_generator_row_attach(PvGeneratorRow *self, PvSession *session)
{
    static const char *const keys[] = {
        "generator-signal", "generator-frequency", "generator-second-frequency",
        "generator-level",  "generator-outputs",   "sweep-low",
        "sweep-high",       "sweep-time",          NULL};
    self->session = g_object_ref(session);
    if (pv_settings_signal().level_dbfs > PV_GENERATOR_QUIET_DBFS)
        g_settings_set_double(pv_settings(), "generator-level", PV_GENERATOR_QUIET_DBFS);
    pv_settings_follow_each(keys, G_CALLBACK(apply), self);
    g_signal_connect_swapped(self->power, "notify::active", G_CALLBACK(apply), self);
    g_signal_connect_swapped(self->player, "changed", G_CALLBACK(on_player_changed), self);
    apply(self);
}

static void finalize(GObject *object)
{
    g_clear_object(&PV_GENERATOR_ROW(object)->session);
    g_object_unref(PV_GENERATOR_ROW(object)->player);
    G_OBJECT_CLASS(pv_generator_row_parent_class)->finalize(object);
}

static void pv_generator_row_class_init(PvGeneratorRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/generator-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvGeneratorRow, power);
    gtk_widget_class_bind_template_child(widget_class, PvGeneratorRow, frequency);
    gtk_widget_class_bind_template_child(widget_class, PvGeneratorRow, second);
}

static void pv_generator_row_init(PvGeneratorRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->player = g_object_new(PV_TYPE_LAZY_PLAYER, NULL);
}
