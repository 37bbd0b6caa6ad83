#include "app/measure/measure-panel.h"

#include "app/measure/calibration-row.h"
#include "app/measure/log-row.h"
#include "app/measure/tabs.h"
#include "app/state/settings.h"
#include "app/widgets/parameter-rows.h"
#include "config.h"

#include <glib/gi18n.h>

struct _PvMeasurePanel {
    GtkBox parent_instance;
    GtkBox *tabs; /* a group of rows for each */
    PvCalibrationRow *calibration;
    PvGeneratorRow *generator;
    PvTracesPanel *traces;
};

G_DEFINE_FINAL_TYPE(PvMeasurePanel, pv_measure_panel, GTK_TYPE_BOX)

static void show_rows(PvMeasurePanel *self)
{
    const PvMeasurement *measurement = pv_tab_at(pv_tab_in_front());
    GtkWidget *group = gtk_widget_get_first_child(GTK_WIDGET(self->tabs));
    for (unsigned i = 0; group; group = gtk_widget_get_next_sibling(group))
        gtk_widget_set_visible(group, pv_tab_at(i++) == measurement);
    gtk_widget_set_visible(GTK_WIDGET(self->calibration), !measurement->uncalibrated);
    gtk_widget_set_visible(GTK_WIDGET(self->traces), measurement->trace != NULL);
}

static GtkWidget *new_sound_row(const PvParameterRow *described)
{
    AdwActionRow *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", _(described->title), NULL);
    adw_action_row_add_suffix(row, g_object_new(GTK_TYPE_BUTTON, "label", _("Save…"), "action-name",
                                                "measure.save-sound", "valign", GTK_ALIGN_CENTER,
                                                "tooltip-text", _(described->tip), NULL));
    return GTK_WIDGET(row);
}

static GtkWidget *new_group(const PvMeasurement *measurement, PvSession *session)
{
    const PvTab *tab = &measurement->tab;
    AdwPreferencesGroup *group = g_object_new(ADW_TYPE_PREFERENCES_GROUP, "title",
                                              _(tab->heading ? tab->heading : tab->title), NULL);
    const PvRows rows = {.container = GTK_WIDGET(group),
                         .session = session,
                         .measurement = tab->of_live_sound ? tab->of_live_sound : measurement};
    if (tab->note)
        adw_preferences_group_add(
            group, g_object_new(ADW_TYPE_ACTION_ROW, "subtitle", _(tab->note), NULL));
    else
        pv_rows_add_all(rows);
    if (measurement->logging.run)
        adw_preferences_group_add(group, pv_log_row_new(session, measurement));
    if (measurement->sound)
        adw_preferences_group_add(group, new_sound_row(&measurement->sound->option.row));
    pv_rows_add_channel(rows);
    return GTK_WIDGET(group);
}

void pv_measure_panel_attach(PvMeasurePanel *self, PvSession *session)
{
    for (unsigned i = 0; pv_tab_at(i); i++)
        gtk_box_append(self->tabs, new_group(pv_tab_at(i), session));
    pv_calibration_row_attach(self->calibration, session);
    pv_generator_row_attach(self->generator, session);
    pv_settings_follow("measure-tool", G_CALLBACK(show_rows), self);
    show_rows(self);
}

PvGeneratorRow *pv_measure_panel_generator(PvMeasurePanel *self)
{
    return self->generator;
}

PvTracesPanel *pv_measure_panel_traces(PvMeasurePanel *self)
{
    return self->traces;
}

static void pv_measure_panel_class_init(PvMeasurePanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(PV_TYPE_CALIBRATION_ROW);
    g_type_ensure(PV_TYPE_GENERATOR_ROW);
    g_type_ensure(PV_TYPE_TRACES_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/measure-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, tabs);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, calibration);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, generator);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, traces);
}

static void pv_measure_panel_init(PvMeasurePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
