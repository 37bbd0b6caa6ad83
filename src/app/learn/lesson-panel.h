/* The controls of a lesson's part, and its buttons, which activate the Learn view's actions.
 *
 * Signals:
 *   "changed"  the user has changed a value in the state */
#pragma once

#include "lessons/lesson.h"

#include <adwaita.h>

#define PV_TYPE_LESSON_PANEL (pv_lesson_panel_get_type())
G_DECLARE_FINAL_TYPE(PvLessonPanel, pv_lesson_panel, PV, LESSON_PANEL, GtkBox)

/* It borrows the state, and writes to it, until the next call. */
void pv_lesson_panel_show(PvLessonPanel *self, const PvLesson *lesson, const PvLessonPart *part,
                          PvLessonState *state);

bool pv_lesson_panel_wants_input(PvLessonPanel *self);
