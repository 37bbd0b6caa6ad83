/* Tells how something went. The text is never read as markup. */
#pragma once

#include <adwaita.h>

/* A new reference to the overlay of a widget's window, which outlasts the window if need be. */
AdwToastOverlay *pv_toasts_of(GtkWidget *widget);

/* For the caller to finish, and to add to an overlay. */
AdwToast *pv_toast_new(const char *text);

/* Each takes a toast with a custom title, and has the one before give way as soon as there has been
 * time to read it. With the first, it gives way in its turn. The second is for a toast with the
 * only way to cancel or undo something. */
void pv_toast_add(AdwToastOverlay *toasts, AdwToast *toast);
void pv_toast_add_lasting(AdwToastOverlay *toasts, AdwToast *toast);

/* One that has only just appeared goes a moment later. */
void pv_toast_dismiss(AdwToast *toast);

/* With a button that opens `audio_path`, unless that is NULL. */
void pv_toast_success(AdwToastOverlay *toasts, const char *text, const char *audio_path);

/* It stays until it is dismissed, or another toast comes. */
void pv_toast_problem(AdwToastOverlay *toasts, const char *text);

/* As a problem in the widget's window, if there is an error and still a window. */
void pv_toast_error(GtkWidget *widget, const GError *error);
