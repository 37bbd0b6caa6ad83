#include "measurements/room/report.h"

#include "base/error.h"
#include "base/number.h"
#include "formats/audio-writer.h"

#include <glib/gi18n.h>
#include <sndfile.h>

double pv_room_middle_t30_s(const PvRoom *room)
{
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < room->count; i++) {
        if (room->bands[i].band.centre_hz > 355 && room->bands[i].band.centre_hz < 1410) {
            sum += room->bands[i].t30_s;
            count++;
        }
    }
    return count > 0 ? sum / count : (double)NAN;
}

static PvTable *new_table(const PvRoomResult *result, size_t row_count)
{
    const PvRoomSettings *settings = &result->settings;
    PvTable *table = pv_result_table_new(&result->base, row_count);
    if (settings->swept) {
        pv_fields_add_number(&table->meta, "sweep_low_hz", settings->sweep.low_hz);
        pv_fields_add_number(&table->meta, "sweep_high_hz", settings->sweep.high_hz);
    }
    pv_fields_add_number(&table->summary, "onset_s", result->room.onset_s);
    pv_fields_add_number(&table->summary, "t30_mid_s", pv_room_middle_t30_s(&result->room));
    return table;
}

PvTable *pv_room_table(const PvResult *result)
{
    static const char *const names[] = {"nominal_hz", "edt_s",  "t20_s", "t30_s",
                                        "c50_db",     "c80_db", "d50",   "range_db"};
    const PvRoom *room = &pv_room_result(result)->room;
    PvTable *table = new_table(pv_room_result(result), room->count);
    for (size_t c = 0; c < G_N_ELEMENTS(names); c++)
        pv_table_add_numbers(table, names[c]);
    char **remarks = pv_table_add_texts(table, "remark");
    for (size_t i = 0; i < room->count; i++) {
        const PvRoomBand *at = &room->bands[i];
        pv_table_set_row(table, i,
                         (double[]){at->band.nominal_hz, at->edt_s, at->t20_s, at->t30_s,
                                    at->c50_db, at->c80_db, at->d50, at->range_db});
        remarks[i] = g_strdup(at->remark.cause);
    }
    return table;
}

PvTable *pv_room_response_table(const PvResult *result)
{
    const PvRoomResult *self = pv_room_result(result);
    PvTable *table = new_table(self, self->response->count);
    pv_fields_add_number(&table->meta, "smoothing_fraction", self->settings.smoothing);
    pv_table_add_copy(table, "frequency_hz", self->response->frequency_hz);
    pv_table_add_copy(table, "magnitude_db", self->response->level_db);
    pv_table_add_copy(table, "phase_deg", self->response->phase_deg);
    return table;
}

PvTable *pv_room_decay_table(const PvResult *result)
{
    const PvRoom *room = &pv_room_result(result)->room;
    PvTable *table = new_table(pv_room_result(result), PV_DECAY_POINTS);
    double *times = pv_table_add_numbers(table, "time_s");
    for (size_t j = 0; j < PV_DECAY_POINTS; j++)
        times[j] = (double)j * room->decay_step_s;
    for (size_t i = 0; i < room->count; i++) {
        g_autofree char *name =
            g_strdup_printf("decay_%s_db", pv_number_exact(room->bands[i].band.nominal_hz).text);
        pv_table_add_copy(table, name, room->bands[i].decay_db);
    }
    return table;
}

bool pv_room_save_impulse(const PvResult *result, const char *path, GError **error)
{
    g_autoptr(GArray) samples = g_array_copy(pv_room_result(result)->impulse);
    g_autoptr(PvAudioWriter) writer = pv_audio_writer_new(
        path, (PvAudioFormat){result->stream.sample_rate_hz, 1, SF_FORMAT_FLOAT, samples->len},
        error);
    if (!writer || !pv_audio_writer_write(writer, (double *)samples->data, samples->len, error))
        return false;
    if (pv_audio_writer_clipped(writer) > 0)
        return pv_fail(
            error, PV_ERROR_OUTPUT,
            _("The impulse response exceeds full scale, which only a .wav file can hold"));
    return pv_audio_writer_commit(writer, error);
}
