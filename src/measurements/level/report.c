#include "measurements/level/report.h"

PvLevels pv_levels_of(const PvLevelResult *result, PvTally tally)
{
    const PvCalibration *calibration = result->base.calibrations[0];
    const double offset_db = tally.frames > 0 ? pv_calibration_offset_db(calibration) : (double)NAN;
    const double leq_db = pv_tally_leq_dbfs(tally) + offset_db;
    /* In dBFS a full-scale sample is 0. In pressure, a sine's peak is 3 dB above its level. */
    const double peak_db = pv_calibration_is_absolute(calibration) ? pv_level_dbfs(tally.peak)
                                                                   : 10 * log10(tally.peak);
    return (PvLevels){leq_db, pv_level_dbfs(tally.fast_max) + offset_db,
                      pv_level_dbfs(tally.slow_max) + offset_db, peak_db + offset_db,
                      leq_db +
                          10 * log10((double)tally.frames / result->base.stream.sample_rate_hz)};
}

static void add_settings(PvFields *meta, const PvLevelResult *result)
{
    pv_fields_add_text(meta, "unit", pv_calibration_unit(result->base.calibrations[0]));
    pv_fields_add_number(meta, "interval_s", result->settings.interval_s);
    if (result->base.stream.kind == PV_SOURCE_DEVICE && result->base.stream.live) {
        g_autoptr(GDateTime) start =
            g_date_time_new_from_unix_local(result->started_us / G_USEC_PER_SEC);
        g_autofree char *text = g_date_time_format(start, "%FT%T%:z");
        pv_fields_add_text(meta, "started", text);
    }
}

static void add_rows(PvTable *table, const PvLevelResult *result)
{
    static const char *const names[] = {"time_s",          "duration_s",    "leq_db",
                                        "fast_max_db",     "slow_max_db",   "peak_db",
                                        "clipped_samples", "dropped_frames"};
    const double rate_hz = result->base.stream.sample_rate_hz;
    for (size_t c = 0; c < G_N_ELEMENTS(names); c++)
        pv_table_add_numbers(table, names[c]);
    for (size_t i = 0; i < result->row_count; i++) {
        const PvLevelRow row = result->rows[i];
        const PvLevels levels = pv_levels_of(result, row.tally);
        pv_table_set_row(table, i,
                         (double[]){(double)row.start_frame / rate_hz,
                                    (double)(row.tally.frames + row.dropped_frames) / rate_hz,
                                    levels.leq_db, levels.fast_max_db, levels.slow_max_db,
                                    levels.peak_db, (double)row.clipped,
                                    (double)row.dropped_frames});
    }
}

PvTable *pv_level_table(const PvResult *result, const PvValues *values)
{
    const PvLevelResult *level = pv_level_result(result);
    const PvLevels levels = pv_levels_of(level, level->total);
    const double offset_db = pv_calibration_offset_db(level->base.calibrations[0]);
    PvTable *table = pv_result_table_new(&level->base, level->row_count);
    add_settings(&table->meta, level);
    pv_fields_add_number(&table->summary, "leq_db", levels.leq_db);
    pv_fields_add_number(&table->summary, "fast_max_db", levels.fast_max_db);
    pv_fields_add_number(&table->summary, "slow_max_db", levels.slow_max_db);
    pv_fields_add_number(&table->summary, "peak_db", levels.peak_db);
    pv_fields_add_number(&table->summary, "exposure_db", levels.exposure_db);
    pv_fields_add_number(&table->summary, "l10_db", level->l10_dbfs + offset_db);
    pv_fields_add_number(&table->summary, "l50_db", level->l50_dbfs + offset_db);
    pv_fields_add_number(&table->summary, "l90_db", level->l90_dbfs + offset_db);
    add_rows(table, level);
    return table;
}

PvTable *pv_level_log_table(const PvResult *result)
{
    const PvLevelResult *level = pv_level_result(result);
    PvTable *table = pv_table_new(level->row_count);
    pv_provenance_add_source(&table->meta, &result->stream, level->base.channels);
    pv_provenance_add_calibration(&table->meta, "", level->base.calibrations[0]);
    add_settings(&table->meta, level);
    add_rows(table, level);
    return table;
}
