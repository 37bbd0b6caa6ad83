/* Works a lesson by the names of its controls, and reads its page by the English labels. */
#pragma once

#include "lessons/lesson.h"

typedef struct {
    const PvLesson *lesson;
    const PvLessonPart *part;
    PvLessonState state;
    PvPage *page; /* or NULL, until it is asked for */
} Trial;

Trial trial_make(const char *lesson, const char *part_title);
void trial_clear(Trial *trial);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trial, trial_clear)

/* To a value that the part's control can have. */
void trial_set(Trial *trial, const char *control, double value);

/* Forgets the page, after a change to the state. */
void trial_refresh(Trial *trial);

/* Borrowed until the next change. */
const PvPage *trial_page(Trial *trial);
const PvGraph *trial_graph(Trial *trial, const char *name);

double trial_readout(Trial *trial, const char *label);
