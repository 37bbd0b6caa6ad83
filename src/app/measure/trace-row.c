#include "app/measure/trace-row.h"

#include "app/widgets/accessibility.h"
#include "config.h"

struct _PvTraceRow {
    AdwPreferencesRow parent_instance;
    GtkCheckButton *shown;
    GtkEditable *name;
    PvKeptTrace item;
};

static guint changed_signal;
static guint requested_signal;

G_DEFINE_FINAL_TYPE(PvTraceRow, pv_trace_row, ADW_TYPE_PREFERENCES_ROW)

static void announce(PvTraceRow *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static void rename_trace(PvTraceRow *self)
{
    const char *name = gtk_editable_get_text(self->name);
    if (g_str_equal(name, self->item.trace->name))
        return;
    g_autoptr(PvResponse) old = self->item.trace;
    self->item.trace = pv_response_renamed(old, name, NULL);
    g_signal_emit_by_name(self, "requested::store");
    announce(self);
}

static void on_action(GtkWidget *row, const char *action, GVariant *unused)
{
    g_signal_emit(row, requested_signal, g_quark_from_string(action + strlen("trace.")));
}

PvTraceRow *pv_trace_row_new(PvKeptTrace item, bool shown)
{
    PvTraceRow *self = g_object_new(PV_TYPE_TRACE_ROW, NULL);
    GtkEventController *focus = gtk_event_controller_focus_new();
    self->item = item;
    pv_name_controls(GTK_WIDGET(self));
    gtk_editable_set_text(self->name, item.trace->name);
    gtk_check_button_set_active(self->shown, shown);
    if (item.trace->notes[0] != '\0')
        gtk_widget_set_tooltip_text(GTK_WIDGET(self), item.trace->notes);
    g_signal_connect_swapped(self->shown, "toggled", G_CALLBACK(announce), self);
    g_signal_connect_swapped(self->name, "activate", G_CALLBACK(rename_trace), self);
    g_signal_connect_swapped(self->name, "unmap", G_CALLBACK(rename_trace), self);
    g_signal_connect_swapped(focus, "leave", G_CALLBACK(rename_trace), self);
    gtk_widget_add_controller(GTK_WIDGET(self->name), focus);
    return self;
}

PvKeptTrace *pv_trace_row_item(PvTraceRow *self)
{
    return &self->item;
}

bool pv_trace_row_is_shown(PvTraceRow *self)
{
    return gtk_check_button_get_active(self->shown);
}

void pv_trace_row_hide(PvTraceRow *self)
{
    gtk_check_button_set_active(self->shown, FALSE);
}

static void finalize(GObject *object)
{
    pv_kept_trace_clear(&PV_TRACE_ROW(object)->item);
    G_OBJECT_CLASS(pv_trace_row_parent_class)->finalize(object);
}

static void pv_trace_row_class_init(PvTraceRowClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", PV_TYPE_TRACE_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    requested_signal =
        g_signal_new("requested", PV_TYPE_TRACE_ROW, G_SIGNAL_RUN_LAST | G_SIGNAL_DETAILED, 0, NULL,
                     NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_install_action(widget_class, "trace.subtract", NULL, on_action);
    gtk_widget_class_install_action(widget_class, "trace.export", NULL, on_action);
    gtk_widget_class_install_action(widget_class, "trace.remove", NULL, on_action);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/trace-row.ui");
    gtk_widget_class_bind_template_child(widget_class, PvTraceRow, shown);
    gtk_widget_class_bind_template_child(widget_class, PvTraceRow, name);
}

static void pv_trace_row_init(PvTraceRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
