/* Works out a lesson's pages, sounds and files away from the GTK thread. */
#pragma once

#include "app/state/task.h"
#include "audio/tape.h"
#include "lessons/lesson.h"

typedef struct {
    PvTask task;
    const PvLesson *lesson;
    const PvLessonPart *part;
    PvLessonState state; /* its own copy, which a file changes */
    PvTape *tape;        /* a reference of its own, to take the input from; or NULL */
    unsigned channel;
    size_t which; /* of the sounds */

    /* What comes of it. */
    PvPage *page;
    PvLessonSound sound; /* at a gentle level */
} PvLessonTask;

/* The parts of a PvTaskClass. */
void pv_lesson_task_make_page(PvTask *task, GError **error);
void pv_lesson_task_make_sound(PvTask *task, GError **error);
void pv_lesson_task_open(PvTask *task, GError **error);
void pv_lesson_task_clear(PvTask *task);
