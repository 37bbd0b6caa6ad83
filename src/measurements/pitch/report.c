#include "measurements/pitch/report.h"

#include "engine/provenance.h"

static PvTable *new_table(const PvPitchResult *result, PvTuning tuning, size_t rows)
{
    PvTable *table = pv_result_table_new(&result->base, rows);

    PvNote note;
    const bool named = pv_tuning_nearest(tuning, result->frequency_hz, &note);
    pv_fields_add_number(&table->summary, "frequency_hz", result->frequency_hz);
    if (named)
        pv_fields_add_text(&table->summary, "note", note.name);
    else
        pv_fields_add_number(&table->summary, "note", (double)NAN);
    pv_fields_add_number(&table->summary, "cents", named ? note.cents : (double)NAN);
    return table;
}

PvTable *pv_pitch_table(const PvPitchResult *result, PvTuning tuning)
{
    PvTable *table = new_table(result, tuning, result->count);
    double *times = pv_table_add_numbers(table, "time_s");
    double *frequencies = pv_table_add_numbers(table, "frequency_hz");
    char **notes = pv_table_add_texts(table, "note");
    double *cents = pv_table_add_numbers(table, "cents");
    double *confidences = pv_table_add_numbers(table, "confidence");
    double *levels = pv_table_add_numbers(table, "level_dbfs");

    const PvStreamInfo *stream = &result->base.stream;
    for (size_t i = 0; i < result->count; i++) {
        const PvPitchPoint point = result->points[i];
        PvNote note;
        const bool named = pv_tuning_nearest(tuning, point.frequency_hz, &note);
        times[i] = (double)stream->start_frame / stream->sample_rate_hz + point.time_s;
        frequencies[i] = point.frequency_hz;
        notes[i] = named ? g_strdup(note.name) : NULL;
        cents[i] = named ? note.cents : (double)NAN;
        confidences[i] = point.confidence;
        levels[i] = point.amplitude > 0 ? 20 * log10(point.amplitude) : (double)NAN;
    }
    return table;
}

PvTable *pv_partials_table(const PvPitchResult *result, PvTuning tuning)
{
    size_t rows = 0;
    for (size_t i = 0; i < PV_PARTIALS_MAX; i++)
        rows += isnan(result->partials[i].cents) ? 0 : 1;

    PvTable *table = new_table(result, tuning, rows);
    double *numbers = pv_table_add_numbers(table, "partial");
    double *frequencies = pv_table_add_numbers(table, "frequency_hz");
    double *levels = pv_table_add_numbers(table, "level_dbfs");
    double *cents = pv_table_add_numbers(table, "deviation_cents");
    for (size_t i = 0, row = 0; i < PV_PARTIALS_MAX; i++) {
        const PvPartial partial = result->partials[i];
        if (isnan(partial.cents))
            continue;
        numbers[row] = (double)(i + 1);
        frequencies[row] = numbers[row] * result->frequency_hz * exp2(partial.cents / 1200);
        levels[row] = partial.level_dbfs;
        cents[row++] = partial.cents;
    }
    return table;
}
