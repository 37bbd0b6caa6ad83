#include "app/widgets/file-dialog.h"

#include <glib/gi18n.h>

char *pv_file_path(GFile *file)
{
    return g_file_peek_path(file) ? g_file_get_path(file) : g_file_get_uri(file);
}

char *pv_file_suggest_name(const PvStreamInfo *stream, const char *noun, const char *extension)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *stem = stream->kind == PV_SOURCE_FILE ? pv_stream_short_title(stream)
                                                           : g_date_time_format(now, "%F %H-%M-%S");
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    return g_strdup_printf("%s %s.%s", stem, noun, extension);
}

static void on_response(GtkNativeDialog *dialog, int response, GTask *task)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog))
                                : NULL;
    g_task_return_pointer(task, file ? pv_file_path(file) : NULL, g_free);
    g_object_unref(task);
    g_object_unref(dialog);
}

static void show(GtkFileChooserNative *dialog, GtkWindow *parent, GAsyncReadyCallback callback,
                 gpointer data)
{
    g_signal_connect(dialog, "response", G_CALLBACK(on_response),
                     g_task_new(parent, NULL, callback, data));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}

void pv_file_dialog_open_audio(GtkWindow *parent, GAsyncReadyCallback callback, gpointer data)
{
    static const char *const suffixes[] = {"wav", "rf64", "w64", "aif", "aiff", "aifc", "au",
                                           "caf", "flac", "ogg", "oga", "opus", "mp3"};
    g_autoptr(GtkFileFilter) audio = gtk_file_filter_new();
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(audio, _("Audio Files"));
    for (size_t i = 0; i < G_N_ELEMENTS(suffixes); i++)
        gtk_file_filter_add_suffix(audio, suffixes[i]);
    gtk_file_filter_set_name(all, _("All Files"));
    gtk_file_filter_add_pattern(all, "*");

    GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
        _("Open an Audio File"), parent, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(dialog), audio);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(dialog), all);
    show(dialog, parent, callback, data);
}

void pv_file_dialog_open(GtkWindow *parent, const char *title, GAsyncReadyCallback callback,
                         gpointer data)
{
    show(gtk_file_chooser_native_new(title, parent, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL),
         parent, callback, data);
}

void pv_file_dialog_save(GtkWindow *parent, const char *title, const char *suggested_name,
                         GAsyncReadyCallback callback, gpointer data)
{
    GtkFileChooserNative *dialog =
        gtk_file_chooser_native_new(title, parent, GTK_FILE_CHOOSER_ACTION_SAVE, NULL, NULL);
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), suggested_name);
    show(dialog, parent, callback, data);
}

char *pv_file_dialog_finish(GAsyncResult *result)
{
    return g_task_propagate_pointer(G_TASK(result), NULL);
}
