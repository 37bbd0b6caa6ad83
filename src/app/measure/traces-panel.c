#include "app/measure/traces-panel.h"

#include "app/measure/trace-row.h"
#include "app/measure/trace-tasks.h"
#include "app/widgets/file-dialog.h"
#include "app/widgets/toast.h"
#include "base/error.h"
#include "config.h"
#include "formats/trace-file.h"

#include <glib/gi18n.h>

struct _PvTracesPanel {
    AdwPreferencesGroup parent_instance;
    GPtrArray *rows;
    bool listed; /* the traces of earlier days */
};

static guint changed_signal;

G_DEFINE_FINAL_TYPE(PvTracesPanel, pv_traces_panel, ADW_TYPE_PREFERENCES_GROUP)

GPtrArray *pv_traces_panel_shown(PvTracesPanel *self)
{
    GPtrArray *traces = pv_response_array_new();
    for (guint i = 0; i < self->rows->len; i++)
        if (pv_trace_row_is_shown(self->rows->pdata[i]))
            g_ptr_array_add(traces,
                            pv_response_ref(pv_trace_row_item(self->rows->pdata[i])->trace));
    return traces;
}

unsigned pv_traces_panel_count(PvTracesPanel *self)
{
    return self->rows->len;
}

static void announce(PvTracesPanel *self)
{
    g_autoptr(GPtrArray) shown = pv_traces_panel_shown(self);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "traces.save", shown->len > 0);
    g_signal_emit(self, changed_signal, 0);
}

static void on_save(GtkWidget *panel, const char *action, GVariant *unused)
{
    pv_traces_save(pv_traces_panel_shown(PV_TRACES_PANEL(panel)), PV_TRACES_EXTENSION, panel);
}

static void on_export(PvTracesPanel *self, PvTraceRow *row)
{
    GPtrArray *traces = pv_response_array_new();
    g_ptr_array_add(traces, pv_response_ref(pv_trace_row_item(row)->trace));
    pv_traces_save(traces, ".txt", GTK_WIDGET(self));
}

/* The differences take the place of what they were made from, which has another scale. */
static void on_subtract(PvTracesPanel *self, PvTraceRow *row)
{
    g_autoptr(GPtrArray) differences = pv_response_array_new();
    g_autoptr(GError) error = NULL;
    for (guint i = 0; i < self->rows->len && !error; i++)
        if (self->rows->pdata[i] != row && pv_trace_row_is_shown(self->rows->pdata[i]))
            g_ptr_array_add(differences,
                            pv_response_subtract(pv_trace_row_item(self->rows->pdata[i])->trace,
                                                 pv_trace_row_item(row)->trace, &error));
    if (error)
        g_ptr_array_steal_index(differences, differences->len - 1);
    else if (differences->len == 0)
        g_set_error(&error, PV_ERROR, PV_ERROR_USAGE,
                    _("Show another trace first, to subtract this one from"));
    pv_toast_error(GTK_WIDGET(self), error);
    for (guint i = 0; i < self->rows->len && !error; i++)
        pv_trace_row_hide(self->rows->pdata[i]);
    for (guint i = 0; i < differences->len && !error; i++)
        pv_traces_panel_keep(self, differences->pdata[i]);
}

static void on_undo(PvTracesPanel *self, AdwToast *toast)
{
    pv_traces_panel_keep(self, g_object_get_data(G_OBJECT(toast), "trace"));
}

static void on_store(PvTracesPanel *self, PvTraceRow *row)
{
    pv_trace_store(pv_trace_row_item(row), GTK_WIDGET(self));
}

static void on_removed(GtkWidget *trace_row)
{
    PvTraceRow *row = PV_TRACE_ROW(trace_row);
    PvTracesPanel *self = PV_TRACES_PANEL(gtk_widget_get_ancestor(trace_row, PV_TYPE_TRACES_PANEL));
    g_signal_handlers_disconnect_by_data(row, self); /* a name still being typed is not stored */
    g_autoptr(AdwToastOverlay) toasts = pv_toasts_of(GTK_WIDGET(self));
    AdwToast *toast = pv_toast_new(_("The trace was removed"));
    adw_toast_set_button_label(toast, _("_Undo"));
    g_object_set_data_full(G_OBJECT(toast), "trace", pv_response_ref(pv_trace_row_item(row)->trace),
                           (GDestroyNotify)pv_response_unref);
    g_signal_connect_object(toast, "button-clicked", G_CALLBACK(on_undo), self, G_CONNECT_SWAPPED);
    pv_toast_add_lasting(toasts, toast);
    g_ptr_array_remove(self->rows, row);
    adw_preferences_group_remove(ADW_PREFERENCES_GROUP(self), GTK_WIDGET(row));
    announce(self);
}

static void on_remove(PvTracesPanel *self, PvTraceRow *row)
{
    pv_trace_remove(pv_trace_row_item(row), GTK_WIDGET(row), on_removed);
}

static void add_row(PvTracesPanel *self, PvKeptTrace item, bool shown)
{
    PvTraceRow *row = pv_trace_row_new(item, shown);
    g_signal_connect_swapped(row, "changed", G_CALLBACK(announce), self);
    g_signal_connect_swapped(row, "requested::store", G_CALLBACK(on_store), self);
    g_signal_connect_swapped(row, "requested::subtract", G_CALLBACK(on_subtract), self);
    g_signal_connect_swapped(row, "requested::export", G_CALLBACK(on_export), self);
    g_signal_connect_swapped(row, "requested::remove", G_CALLBACK(on_remove), self);
    g_ptr_array_add(self->rows, row);
    adw_preferences_group_add(ADW_PREFERENCES_GROUP(self), GTK_WIDGET(row));
}

/* They go before any that were kept while they were being read. */
static void on_listed(GtkWidget *panel, const GArray *items)
{
    PvTracesPanel *self = PV_TRACES_PANEL(panel);
    g_autoptr(GPtrArray) newer = g_steal_pointer(&self->rows);
    self->rows = g_ptr_array_new();
    for (guint i = 0; i < items->len; i++)
        add_row(self, pv_kept_trace_copy(&g_array_index(items, PvKeptTrace, i)), false);
    for (guint i = 0; i < newer->len; i++) {
        g_autoptr(GtkWidget) row = g_object_ref(newer->pdata[i]);
        g_ptr_array_add(self->rows, row);
        adw_preferences_group_remove(ADW_PREFERENCES_GROUP(self), row);
        adw_preferences_group_add(ADW_PREFERENCES_GROUP(self), row);
    }
}

static void list_kept(PvTracesPanel *self)
{
    if (!self->listed)
        pv_traces_list(GTK_WIDGET(self), on_listed);
    self->listed = true;
}

void pv_traces_panel_keep(PvTracesPanel *self, PvResponse *trace)
{
    const PvKeptTrace item = pv_kept_trace_make(trace);
    list_kept(self);
    pv_trace_store(&item, GTK_WIDGET(self));
    add_row(self, item, true);
    announce(self);
}

static void on_opened(GtkWidget *panel, PvResponse *trace)
{
    pv_traces_panel_keep(PV_TRACES_PANEL(panel), trace);
}

static void on_chosen(GObject *window, GAsyncResult *result, gpointer panel)
{
    g_autoptr(PvTracesPanel) self = panel;
    g_autofree char *path = pv_file_dialog_finish(result);
    if (path && gtk_widget_get_root(panel))
        pv_traces_open(path, GTK_WIDGET(self), on_opened);
}

static void on_open(GtkWidget *panel, const char *action, GVariant *unused)
{
    pv_file_dialog_open(GTK_WINDOW(gtk_widget_get_root(panel)), _("Open Traces"), on_chosen,
                        g_object_ref(panel));
}

static void finalize(GObject *object)
{
    g_ptr_array_unref(PV_TRACES_PANEL(object)->rows);
    G_OBJECT_CLASS(pv_traces_panel_parent_class)->finalize(object);
}

static void pv_traces_panel_class_init(PvTracesPanelClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    changed_signal = g_signal_new("changed", PV_TYPE_TRACES_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
    gtk_widget_class_install_action(widget_class, "traces.open", NULL, on_open);
    gtk_widget_class_install_action(widget_class, "traces.save", NULL, on_save);
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/traces-panel.ui");
}

static void pv_traces_panel_init(PvTracesPanel *self)
{
    self->rows = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    g_signal_connect(self, "map", G_CALLBACK(list_kept), NULL);
    announce(self);
}
