/* Reads and writes traces away from the GTK thread. A failure is told in the owner's window, and a
 * handler is called only while the owner lives. */
#pragma once

#include "formats/kept-traces.h"

#include <gtk/gtk.h>

/* On the kept traces, in the order of the calls. The items are borrowed. */
void pv_traces_list(GtkWidget *owner, void (*on_listed)(GtkWidget *owner, const GArray *items));
void pv_trace_store(const PvKeptTrace *item, GtkWidget *owner);
void pv_trace_remove(const PvKeptTrace *item, GtkWidget *owner,
                     void (*on_removed)(GtkWidget *owner));

/* The handler borrows each trace of the file in turn. */
void pv_traces_open(const char *path, GtkWidget *owner,
                    void (*on_opened)(GtkWidget *owner, PvResponse *trace));

/* Takes an array of PvResponse, and asks where to save it. */
void pv_traces_save(GPtrArray *traces, const char *extension, GtkWidget *origin);
