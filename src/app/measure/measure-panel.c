#include "app/measure/measure-panel.h"

#include "app/measure/calibration-row.h"
#include "app/measure/log-row.h"
#include "app/measure/tools.h"
#include "app/state/settings.h"
#include "app/widgets/channel-row.h"
#include "config.h"

struct _PvMeasurePanel {
    GtkBox parent_instance;
    GtkStack *tools;
    PvLogRow *log;
    PvChoiceRow *reference;
    PvChoiceRow *measured;
    PvChoiceRow *channel;
    PvCalibrationRow *calibration;
    PvGeneratorRow *generator;
    PvTracesPanel *traces;
    unsigned channels;
};

G_DEFINE_FINAL_TYPE(PvMeasurePanel, pv_measure_panel, GTK_TYPE_BOX)

static void show_rows(PvMeasurePanel *self)
{
    const unsigned tool = pv_tool_in_front();
    gtk_stack_set_visible_child_name(self->tools, pv_tools[tool].name);
    pv_channel_row_offer(self->reference, 1, self->channels);
    pv_channel_row_offer(self->measured, 1, self->channels);
    pv_channel_row_offer(self->channel, 1, self->channels);
    if (tool == PV_TOOL_TRANSFER)
        gtk_widget_set_visible(GTK_WIDGET(self->channel), FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->traces), pv_tools[tool].trace != NULL);
}

static void on_updated(PvMeasurePanel *self, PvSession *session)
{
    const PvSnapshot *snapshot = pv_session_snapshot(session);
    if (snapshot && snapshot->stream.name && snapshot->stream.channels != self->channels) {
        self->channels = snapshot->stream.channels;
        show_rows(self);
    }
}

void pv_measure_panel_attach(PvMeasurePanel *self, PvSession *session)
{
    pv_log_row_attach(self->log, session);
    pv_calibration_row_attach(self->calibration, session);
    pv_generator_row_attach(self->generator, session);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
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
    g_type_ensure(PV_TYPE_LOG_ROW);
    g_type_ensure(PV_TYPE_TRACES_PANEL);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/measure-panel.ui");
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, tools);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, log);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, reference);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, measured);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, channel);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, calibration);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, generator);
    gtk_widget_class_bind_template_child(widget_class, PvMeasurePanel, traces);
}

static void pv_measure_panel_init(PvMeasurePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->channels = 1;
    pv_settings_follow("measure-tool", G_CALLBACK(show_rows), self);
    show_rows(self);
}
