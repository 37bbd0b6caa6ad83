/* Asks for a local file. The only user of GtkFileChooser, which later GTK versions deprecate. */
#pragma once

#include "audio/stream.h"

#include <gtk/gtk.h>

/* The callback gets the parent as its source object. */
void pv_file_dialog_open_audio(GtkWindow *parent, GAsyncReadyCallback callback, gpointer data);
void pv_file_dialog_open(GtkWindow *parent, const char *title, GAsyncReadyCallback callback,
                         gpointer data);
void pv_file_dialog_save(GtkWindow *parent, const char *title, const char *suggested_name,
                         GAsyncReadyCallback callback, gpointer data);

/* The chosen path, which the caller frees, or NULL if the user cancelled. */
char *pv_file_dialog_finish(GAsyncResult *result);

/* "take noun.extension" for a file named take.wav, and for live input the date and time in place of
 * "take". The caller frees it. */
char *pv_file_suggest_name(const PvStreamInfo *stream, const char *noun, const char *extension);

/* The caller frees it. A remote file without a local path gives its address, to be refused by name.
 */
char *pv_file_path(GFile *file);
