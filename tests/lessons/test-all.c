/* What holds for every lesson, whatever the user does to it. */
#include "plot/page-plot.h"
#include "plot/page-table.h"
#include "support/check.h"
#include "support/lesson.h"
#include "support/signals.h"

#define ROUNDS 6

static void assert_sound_axis(PvAxis axis)
{
    g_assert_true(isfinite(axis.low) && isfinite(axis.high) && axis.low < axis.high);
    g_assert_true(axis.scale != PV_SCALE_LOG || axis.low > 0);
}

static void assert_drawable(const PvPage *page)
{
    g_assert_cmpuint(page->charts->len, >, 0);
    for (guint i = 0; i < page->charts->len; i++) {
        assert_sound_axis(((const PvChart *)page->charts->pdata[i])->x);
        assert_sound_axis(((const PvChart *)page->charts->pdata[i])->y);
    }
}

static void edit_at_random(Trial *trial, GRand *random)
{
    const GPtrArray *charts = trial_page(trial)->charts;
    for (size_t c = 0; c < charts->len; c++) {
        const PvChart *chart = charts->pdata[c];
        for (int i = 0; chart->editable && i < 12; i++)
            trial->part->edit(&trial->state,
                              &(PvChartEdit){(PvEditKind)g_rand_int_range(random, 0, 3),
                                             c,
                                             {pv_axis_value(chart->x, g_rand_double(random)),
                                              pv_axis_value(chart->y, g_rand_double(random))},
                                             {(chart->x.high - chart->x.low) / 5,
                                              (chart->y.high - chart->y.low) / 5}});
    }
}

/* The first rounds have every control at its lowest, and then at its highest. */
static void work_part(Trial *trial, GRand *random)
{
    g_autoptr(Signal) noise = signal_noise(trial->part->input_frames + 1, 48000, 0.1, 1);
    g_autoptr(Signal) silence = signal_new(trial->part->input_frames + 1, 1, 8000);
    for (int round = 0; round < ROUNDS; round++) {
        const Signal *input = round == 2 ? noise : round == 3 ? silence : NULL;
        for (size_t i = 0; i < PV_LESSON_CONTROLS_MAX; i++)
            if (trial->part->controls & PV_USES(i))
                trial->state.values[i] = pv_control_value_at(
                    &trial->lesson->controls[i], round < 2 ? round : g_rand_double(random));
        trial->state.input =
            (PvSamples){input ? input->samples : NULL, input ? trial->part->input_frames : 0};
        trial->state.input_rate_hz = input ? input->rate_hz : 0;
        if (trial->part->edit)
            edit_at_random(trial, random);
        trial_refresh(trial);
        assert_drawable(trial_page(trial));
        if (round < PV_LESSON_SOUNDS_MAX && trial->part->sounds[round]) {
            const PvLessonSound sound = trial->part->sound(&trial->state, (size_t)round);
            g_assert_cmpfloat((double)sound.count / sound.rate_hz, >, 0.2);
            g_assert_true(isfinite(pv_samples_energy((PvSamples){sound.samples, sound.count})));
            g_free(sound.samples);
        }
    }
}

static void test_lesson(gconstpointer data)
{
    const PvLesson *lesson = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t i = 0; i < pv_lesson_part_count(lesson); i++) {
        g_auto(Trial) trial = trial_make(lesson->name, lesson->parts[i].title);
        g_autoptr(PvTable) table = pv_page_table(trial_page(&trial));
        g_assert_cmpuint(table->row_count, >, 0);
        g_assert_true(
            pv_page_save(trial_page(&trial), NULL, scratch("page.svg"), PV_EXPORT_SVG, NULL));
        for (size_t c = 0; c < PV_LESSON_CONTROLS_MAX; c++)
            if (trial.part->controls & PV_USES(c))
                trial_set(&trial, lesson->controls[c].name, lesson->controls[c].initial);
        work_part(&trial, random);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    for (size_t i = 0; pv_lessons[i]; i++) {
        g_autofree char *name = g_strconcat("/lessons/", pv_lessons[i]->name, NULL);
        g_test_add_data_func(name, pv_lessons[i], test_lesson);
    }
    return test_finish();
}
