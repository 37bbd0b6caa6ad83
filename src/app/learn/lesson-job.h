/* Works out a lesson's pages, sounds and files away from the GTK thread. */
#pragma once

#include "audio/tape.h"
#include "lessons/lesson.h"

#include <gio/gio.h>

typedef enum {
    PV_LESSON_PAGE,
    PV_LESSON_SOUND,
    PV_LESSON_FILE,
} PvLessonWork;

typedef struct {
    PvLessonWork work;
    const PvLesson *lesson;
    const PvLessonPart *part;
    PvLessonState state; /* its own copy, which a file changes */
    PvTape *tape;        /* a reference of its own, to take the input from; or NULL */
    unsigned channel;
    size_t which; /* of the sounds */
    char *path;   /* of the file; its own */

    /* What comes of it. */
    PvPage *page;
    PvLessonSound sound; /* at a gentle level */
    GError *error;
} PvLessonJob;

/* Takes what the request holds. The callback's data is a reference to `owner`, for it to release.
 */
void pv_lesson_job_start(PvLessonJob request, GObject *owner, GAsyncReadyCallback callback);

/* Borrowed from the result. */
const PvLessonJob *pv_lesson_job_finish(GAsyncResult *result);
