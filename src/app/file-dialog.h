/* Asks for a local file. The only user of GtkFileChooser, which later GTK versions deprecate. */
#pragma once

#include <gtk/gtk.h>

/* The callback gets the parent as its source object. */
void pv_file_dialog_open_audio(GtkWindow *parent, GAsyncReadyCallback callback, gpointer data);
void pv_file_dialog_save(GtkWindow *parent, const char *suggested_name,
                         GAsyncReadyCallback callback, gpointer data);

/* The chosen path, which the caller frees, or NULL if the user cancelled. */
char *pv_file_dialog_finish(GAsyncResult *result);

/* The caller frees it. A remote file without a local path gives its address, to be refused by name.
 */
char *pv_file_path(GFile *file);
