/* The row for one of a lesson's controls. */
#pragma once

#include "lessons/lesson.h"

#include <adwaita.h>

typedef void (*PvControlHandler)(GObject *owner, size_t index, double value);

/* `handler` is called when the user changes it. The owner must outlast the row. */
GtkWidget *pv_control_row_new(const PvLesson *lesson, size_t index, double value,
                              PvControlHandler handler, GObject *owner);
