#include "lessons/lesson.h"

#include "dsp/window.h"

PvControl pv_control_completed(const PvControl *control)
{
    PvControl full = *control;
    if (control->kind == PV_CONTROL_CHOICE)
        for (full.high = 0; control->choices[(size_t)full.high + 1];)
            full.high++;
    if (control->kind == PV_CONTROL_WINDOW)
        full.high = PV_WINDOW_KAISER - 1;
    if (control->kind == PV_CONTROL_SWITCH)
        full.high = 1;
    full.step = full.step > 0 ? full.step : 1;
    return full;
}

static bool is_logarithmic(const PvControl *control)
{
    return control->kind == PV_CONTROL_LOG_SLIDER || control->kind == PV_CONTROL_POWER_OF_TWO;
}

static PvAxis axis_of(const PvControl *full)
{
    return (is_logarithmic(full) ? pv_logarithmic : pv_linear)(full->low, full->high);
}

double pv_control_value_at(const PvControl *control, double place)
{
    const PvControl full = pv_control_completed(control);
    const double value = pv_axis_value(axis_of(&full), CLAMP(place, 0, 1));
    if (full.kind == PV_CONTROL_POWER_OF_TWO)
        return exp2(round(log2(value)));
    /* Dividing by 10 gives the double nearest to 0.3, which multiplying by 0.1 does not. */
    const double steps = round(value / full.step);
    return CLAMP(full.step < 1 ? steps / (1 / full.step) : steps * full.step, full.low, full.high);
}

double pv_control_place_of(const PvControl *control, double value)
{
    const PvControl full = pv_control_completed(control);
    return pv_axis_fraction(axis_of(&full), value);
}

char *pv_control_text(const PvControl *control, double value)
{
    switch (control->kind) {
    case PV_CONTROL_CHOICE:
        return g_strdup(_(control->choices[(size_t)value]));
    case PV_CONTROL_WINDOW:
        return g_strdup(pv_window_kind_title((PvWindowKind)value));
    case PV_CONTROL_SWITCH:
        return g_strdup(value > 0 ? _("on") : _("off"));
    default: {
        const double decimals = ceil(-log10(pv_control_completed(control).step) - 1e-9);
        return g_strdup(pv_number_fixed(value, (int)fmax(decimals, 0)).text);
    }
    }
}

size_t pv_lesson_part_count(const PvLesson *lesson)
{
    size_t count = 0;
    while (count < PV_LESSON_PARTS_MAX && lesson->parts[count].title)
        count++;
    return count;
}

PvLessonState pv_lesson_state_make(const PvLesson *lesson)
{
    PvLessonState state = {.seed = 1};
    for (size_t i = 0; i < PV_LESSON_CONTROLS_MAX; i++)
        state.values[i] = lesson->controls[i].initial;
    return state;
}

PvLessonState pv_lesson_state_copy(const PvLessonState *state)
{
    PvLessonState copy = *state;
    copy.points = state->points ? g_array_copy(state->points) : NULL;
    return copy;
}

void pv_lesson_state_clear(PvLessonState *state)
{
    g_clear_pointer(&state->points, g_array_unref);
}

PvPage *pv_lesson_page(const PvLesson *lesson, const PvLessonPart *part, const PvLessonState *state)
{
    const unsigned used = part->controls & ~(part->idle_controls ? part->idle_controls(state) : 0);
    GString *caption = g_string_new(state->input.count > 0 ? _("Live input") : "");
    for (size_t i = 0; i < PV_LESSON_CONTROLS_MAX; i++) {
        if (used & PV_USES(i)) {
            g_autofree char *text = pv_control_text(&lesson->controls[i], state->values[i]);
            g_string_append_printf(caption, "%s%s: %s", caption->len > 0 ? " · " : "",
                                   _(lesson->controls[i].title), text);
        }
    }
    PvPage *page = part->page(state);
    page->title = pv_lesson_part_count(lesson) > 1
                      ? g_strdup_printf("%s · %s", _(lesson->title), _(part->title))
                      : g_strdup(_(lesson->title));
    page->caption = g_string_free(caption, FALSE);
    page->live = state->input.count > 0;
    return page;
}
