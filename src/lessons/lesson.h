/* What a lesson is: a few parts, each of which turns the values of some controls into a page.
 * A lesson keeps no state, so any thread may run it. Its texts are marked with N_().
 *
 * To add one, write topics/NAME.c, which defines pv_lesson_NAME, and name it in meson.build. */
#pragma once

#include "plot/page.h"

#include <glib/gi18n.h>
#include <stdbool.h>

#define PV_LESSON_CONTROLS_MAX 24
#define PV_LESSON_PARTS_MAX 5
#define PV_LESSON_SOUNDS_MAX 3
#define PV_LESSON_RATE_HZ 48000.0

typedef enum {
    PV_CONTROL_SLIDER,
    PV_CONTROL_LOG_SLIDER,   /* its values are still multiples of the step */
    PV_CONTROL_POWER_OF_TWO, /* from `low` to `high` */
    PV_CONTROL_CHOICE,       /* its value is the choice's place, from 0 */
    PV_CONTROL_WINDOW,       /* its value is a PvWindowKind, short of Kaiser */
    PV_CONTROL_SWITCH,       /* 0 or 1 */
} PvControlKind;

typedef struct {
    const char *name;  /* in exports; not translated */
    const char *title; /* a unit stands in brackets at the end */
    PvControlKind kind;
    double initial;
    double low; /* these three are for sliders */
    double high;
    double step;
    const char *const *choices; /* ending in NULL */
} PvControl;

/* The values that a control can have are low, low + step, … high, or else its powers of two. */
PvControl pv_control_completed(const PvControl *control);

/* Between a value and its place along the control, from 0 to 1. */
double pv_control_value_at(const PvControl *control, double place);
double pv_control_place_of(const PvControl *control, double value);

/* All that a page depends on. */
typedef struct {
    double values[PV_LESSON_CONTROLS_MAX]; /* by the lesson's controls */
    guint32 seed;                          /* for any noise */
    GArray *points;                        /* of PvPoint, from the user; NULL until then */
    size_t held;                           /* the point that a drag has hold of */
    PvSamples input; /* the newest live input, finite; or none, for the built-in signal */
    double input_rate_hz;
} PvLessonState;

/* The caller frees the samples. */
typedef struct {
    double *samples;
    size_t count;
    double rate_hz;
} PvLessonSound;

#define PV_USES(control) (1U << (control))

typedef struct {
    const char *title; /* a word or two */
    const char *text;  /* three or four sentences */
    const char *task;  /* something to try */
    unsigned controls; /* of PV_USES() */
    PvPage *(*page)(const PvLessonState *state);

    /* The rest is optional. */
    unsigned (*idle_controls)(const PvLessonState *state); /* those that have no effect now */
    const char *again;   /* the label of a button that asks for the page with a new seed */
    size_t input_frames; /* how much live input can stand in for the built-in signal */
    const char *sounds[PV_LESSON_SOUNDS_MAX];
    PvLessonSound (*sound)(const PvLessonState *state, size_t which); /* full scale is ±1 */
    void (*edit)(PvLessonState *state, const PvChartEdit *edit);      /* must be quick */
    /* Sets the points, and any controls that suit them, from a file. */
    bool (*open)(PvLessonState *state, const char *path, GError **error);
} PvLessonPart;

typedef struct {
    const char *name; /* stored, and never changed */
    const char *title;
    PvControl controls[PV_LESSON_CONTROLS_MAX]; /* both end at the first without a title */
    PvLessonPart parts[PV_LESSON_PARTS_MAX];
} PvLesson;

/* In the order of teaching, and ending in NULL. */
extern const PvLesson *const pv_lessons[];

size_t pv_lesson_part_count(const PvLesson *lesson);

/* With its controls at their initial values. */
PvLessonState pv_lesson_state_make(const PvLesson *lesson);

/* The points are copied, and the input stays borrowed. */
PvLessonState pv_lesson_state_copy(const PvLessonState *state);
void pv_lesson_state_clear(PvLessonState *state);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvLessonState, pv_lesson_state_clear)

/* For a control whose values are whole and not negative. */
static inline size_t pv_lesson_count(const PvLessonState *state, size_t control)
{
    return (size_t)state->values[control];
}

/* The part's page, with a title and a caption that gives the controls' values. */
PvPage *pv_lesson_page(const PvLesson *lesson, const PvLessonPart *part,
                       const PvLessonState *state);

/* A value as it is shown. The caller frees it. */
char *pv_control_text(const PvControl *control, double value);
