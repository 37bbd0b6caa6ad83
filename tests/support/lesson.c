#include "support/lesson.h"

#include "support/check.h"

Trial trial_make(const char *lesson, const char *part_title)
{
    for (const PvLesson *const *each = pv_lessons; *each; each++)
        for (size_t i = 0; i < pv_lesson_part_count(*each); i++)
            if (g_str_equal((*each)->name, lesson) &&
                g_str_equal((*each)->parts[i].title, part_title))
                return (Trial){*each, &(*each)->parts[i], pv_lesson_state_make(*each), NULL};
    g_error("%s has no part %s", lesson, part_title);
}

void trial_refresh(Trial *trial)
{
    g_clear_pointer(&trial->page, pv_page_unref);
}

void trial_clear(Trial *trial)
{
    trial_refresh(trial);
    pv_lesson_state_clear(&trial->state);
}

void trial_set(Trial *trial, const char *control, double value)
{
    for (size_t i = 0; i < PV_LESSON_CONTROLS_MAX; i++) {
        const PvControl *each = &trial->lesson->controls[i];
        if ((trial->part->controls & PV_USES(i)) && g_str_equal(each->name, control)) {
            trial->state.values[i] = pv_control_value_at(each, pv_control_place_of(each, value));
            assert_near(trial->state.values[i], value, 1e-9 * fabs(value));
            trial_refresh(trial);
            return;
        }
    }
    g_error("%s has no control %s", trial->part->title, control);
}

const PvPage *trial_page(Trial *trial)
{
    if (!trial->page)
        trial->page = pv_lesson_page(trial->lesson, trial->part, &trial->state);
    return trial->page;
}

const PvGraph *trial_graph(Trial *trial, const char *name)
{
    const GPtrArray *charts = trial_page(trial)->charts;
    for (guint c = 0; c < charts->len; c++) {
        const GPtrArray *graphs = ((const PvChart *)charts->pdata[c])->graphs;
        for (guint g = 0; g < graphs->len; g++)
            if (g_strcmp0(((const PvGraph *)graphs->pdata[g])->style.name, name) == 0)
                return graphs->pdata[g];
    }
    g_error("%s has no graph %s", trial->part->title, name);
}

double trial_readout(Trial *trial, const char *label)
{
    const GArray *readouts = trial_page(trial)->readouts;
    for (guint i = 0; i < readouts->len; i++)
        if (g_str_equal(g_array_index(readouts, PvReadout, i).label, label))
            return g_array_index(readouts, PvReadout, i).value;
    g_error("%s has no readout %s", trial->part->title, label);
}
