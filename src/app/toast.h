/* Tells how something went. The text is never read as markup. */
#pragma once

#include <adwaita.h>

/* A new reference to the overlay of a widget's window, which outlasts the window if need be. */
AdwToastOverlay *pv_toasts_of(GtkWidget *widget);

/* For the caller to finish, and to add to an overlay. */
AdwToast *pv_toast_new(const char *text);

/* With a button that opens `audio_path`, unless that is NULL. */
void pv_toast_success(AdwToastOverlay *toasts, const char *text, const char *audio_path);

/* It stays until it is dismissed. */
void pv_toast_problem(AdwToastOverlay *toasts, const char *text);

/* That the file was saved; or the error, if there is one. */
void pv_toast_saved(AdwToastOverlay *toasts, const char *path, const GError *error);
