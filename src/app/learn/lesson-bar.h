/* Chooses a lesson and one of its parts.
 *
 * Signals:
 *   "changed"  either has changed */
#pragma once

#include <gtk/gtk.h>

#define PV_TYPE_LESSON_BAR (pv_lesson_bar_get_type())
G_DECLARE_FINAL_TYPE(PvLessonBar, pv_lesson_bar, PV, LESSON_BAR, GtkBox)

/* Places in pv_lessons, and among that lesson's parts. */
size_t pv_lesson_bar_lesson(PvLessonBar *self);
size_t pv_lesson_bar_part(PvLessonBar *self);

/* To the next part for 1 and the one before for −1, going on from lesson to lesson. */
void pv_lesson_bar_step(PvLessonBar *self, int direction);
