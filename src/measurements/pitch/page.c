#include "measurements/pitch/page.h"

#include "engine/provenance.h"
#include "measurements/pitch/report.h"
#include "measurements/pitch/tuner-plot.h"
#include "measurements/result-page.h"
#include "plot/ticks.h"

#include <glib/gi18n.h>

#define KEY_COUNT 128
#define STRAY_SHARE 0.02
#define LEAST_SEMITONES 8
#define MOST_POINTS 7200
#define LEAP_CENTS 250 /* the line breaks at a greater one */

/* The first point at or after a time on the axis. */
static size_t index_at(const PvPitchScene *scene, double time_s)
{
    const PvPitchResult *result = pv_pitch_result(scene->result);
    if (!result || result->count == 0)
        return 0;
    const double index =
        ceil((time_s - scene->shift_s - result->points[0].time_s) / PV_PITCH_STEP_S);
    return (size_t)CLAMP(index, 0, (double)result->count);
}

bool pv_pitch_fit(const PvPitchScene *scene, PvAxis time, PvAxis *frequency)
{
    const PvPitchResult *result = pv_pitch_result(scene->result);
    double counts[KEY_COUNT] = {0};
    double total = 0;
    const size_t end = index_at(scene, time.high);
    for (size_t i = index_at(scene, time.low); i < end; i++) {
        const double key = round(
            69 + pv_cents_between(PV_REFERENCE_DEFAULT_HZ, result->points[i].frequency_hz) / 100);
        if (key >= 0 && key < KEY_COUNT) {
            counts[(size_t)key]++;
            total++;
        }
    }
    if (total == 0)
        return false;

    int low = 0;
    int high = KEY_COUNT - 1;
    for (double left = STRAY_SHARE * total; counts[low] <= left;)
        left -= counts[low++];
    for (double left = STRAY_SHARE * total; counts[high] <= left;)
        left -= counts[high--];
    const double margin = exp2(fmax((LEAST_SEMITONES - (high - low)) / 2.0, 2) / 12);
    *frequency = (PvAxis){PV_SCALE_LOG, pv_tuning_frequency_hz((PvTuning){0}, low) / margin,
                          pv_tuning_frequency_hz((PvTuning){0}, high) * margin};
    return true;
}

static void add_melody(PvChart *chart, const PvPitchScene *scene)
{
    const PvPitchResult *result = pv_pitch_result(scene->result);
    const size_t first = index_at(scene, chart->x.low);
    const size_t end = index_at(scene, chart->x.high);
    const size_t stride = (end - first) / MOST_POINTS + 1;
    PvGraph *graph = pv_chart_add(chart, (PvGraphStyle){.ink = PV_INK_BLUE, .weight = 1.4},
                                  2 * ((end - first) / stride + 1));
    graph->count = 0;
    double previous_hz = (double)NAN;
    for (size_t i = first; i < end; i += stride) {
        const PvPitchPoint point = result->points[i];
        if (fabs(pv_cents_between(previous_hz, point.frequency_hz)) >= LEAP_CENTS) {
            graph->x[graph->count] = point.time_s + scene->shift_s;
            graph->y[graph->count++] = (double)NAN;
        }
        graph->x[graph->count] = point.time_s + scene->shift_s;
        graph->y[graph->count++] = previous_hz = point.frequency_hz;
    }
}

/* The note at the cursor, or else the result's own. */
static void read_chart(const PvChart *chart, const PvFrame *frame, PvPoint cursor, PvPick *pick)
{
    const PvPitchScene *scene = chart->subject;
    const PvPitchResult *result = pv_pitch_result(scene->result);
    if (!result || isnan(cursor.x)) {
        pick->text = pv_tuner_text(result, scene->tuning);
        return;
    }
    pick->at.x = pv_axis_value(frame->x, cursor.x);
    const size_t index = index_at(scene, pick->at.x);
    if (index > 0 && index < result->count)
        pick->at.y = result->points[index].frequency_hz;
    pick->text = pv_tuner_text(&(PvPitchResult){.frequency_hz = pick->at.y}, scene->tuning);
}

PvChart *pv_pitch_chart(const PvPitchScene *scene, PvAxis time, PvAxis frequency)
{
    PvChart *chart = pv_chart_new(pv_clock_title(time), time, _("Pitch"), frequency);
    chart->kind = PV_CHART_STAVE;
    chart->tuning = scene->tuning;
    chart->read = read_chart;
    chart->subject = pv_chart_keep(chart, g_memdup2(scene, sizeof *scene), g_free);
    if (scene->result) {
        pv_chart_keep(chart, pv_result_ref(scene->result), (GDestroyNotify)pv_result_unref);
        add_melody(chart, scene);
    }
    return chart;
}

PvPage *pv_pitch_page(PvResult *result, PvTuning tuning)
{
    const PvPitchResult *pitch = pv_pitch_result(result);
    const PvStreamInfo *stream = &result->stream;
    g_autofree char *span = pv_provenance_text(result);
    g_autofree char *note = pv_tuner_text(pitch, tuning);
    PvPage *page = pv_result_page_captioned(
        result, g_strdup_printf("%s · %s · A4 = %s Hz · %s", span, note,
                                pv_number_rounded(tuning.reference_hz, 6).text,
                                pv_temperament_names[tuning.temperament]));

    const PvPitchScene scene = {.result = result,
                                .shift_s = (double)stream->start_frame / stream->sample_rate_hz,
                                .tuning = tuning};
    const double start_s =
        scene.shift_s + (pitch->count > 0 ? pitch->points[0].time_s - PV_PITCH_STEP_S : 0);
    const PvAxis time = {PV_SCALE_CLOCK, start_s,
                         start_s + (double)(pitch->count + 1) * PV_PITCH_STEP_S};
    PvAxis frequency = pv_logarithmic(110, 880);
    pv_pitch_fit(&scene, time, &frequency);
    pv_page_take_chart(page, pv_pitch_chart(&scene, time, frequency));
    return page;
}
