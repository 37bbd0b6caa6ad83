#include "formats/calibration-store.h"

#include "base/blocking.h"
#include "base/number.h"
#include "formats/store.h"

/* Version 1 lacks only `volume_percent`. */
static const PvStoreKind kind = {"calibrations", 2};

char *pv_calibrations_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "parseval", "calibrations.ini", NULL);
}

static GKeyFile *open_store(const char *path, GError **error)
{
    PV_MAY_BLOCK();
    return g_file_test(path, G_FILE_TEST_EXISTS) ? pv_store_load(path, kind, error)
                                                 : pv_store_new(kind);
}

/* Leaves `number` as it is if there is no such key. False if it is damaged. */
static bool get_number(GKeyFile *store, const char *group, const char *key, double *number)
{
    g_autofree char *text = g_key_file_get_value(store, group, key, NULL);
    return !text || pv_number_parse(g_strchomp(text), number);
}

/* The group is "channel N of SOURCE", with the source's name escaped as in a URI. */
static PvCalibration *get_calibration(GKeyFile *store, const char *group)
{
    char *rest = NULL;
    const guint64 channel = g_ascii_strtoull(group + strlen("channel "), &rest, 10);
    g_autofree char *source =
        g_str_has_prefix(rest, " of ") ? g_uri_unescape_string(rest + strlen(" of "), NULL) : NULL;
    g_autofree char *date = g_key_file_get_string(store, group, "date", NULL);
    g_autoptr(PvResponse) response = pv_store_get_response(store, group);
    PvSensitivity sensitivity = PV_SENSITIVITY_UNKNOWN;
    g_strlcpy(sensitivity.date, date ? date : "", sizeof sensitivity.date);
    if (!source || channel < 1 || channel > G_MAXINT ||
        !get_number(store, group, "full_scale_spl", &sensitivity.full_scale_spl) ||
        !get_number(store, group, "calibrator_hz", &sensitivity.calibrator_hz) ||
        !get_number(store, group, "volume_percent", &sensitivity.volume_percent) ||
        (!response && pv_store_has_response(store, group)))
        return NULL;
    return pv_calibration_new(source, (unsigned)channel - 1, sensitivity, response);
}

GPtrArray *pv_calibrations_load(GError **error)
{
    g_autofree char *path = pv_calibrations_path();
    g_autoptr(GKeyFile) store = open_store(path, error);
    if (!store)
        return NULL;

    g_autoptr(GPtrArray) calibrations = pv_calibration_array_new();
    g_auto(GStrv) groups = g_key_file_get_groups(store, NULL);
    for (size_t i = 0; groups[i]; i++) {
        if (!g_str_has_prefix(groups[i], "channel "))
            continue;
        PvCalibration *calibration = get_calibration(store, groups[i]);
        if (!calibration) {
            pv_store_fail(path, groups[i], error);
            return NULL;
        }
        g_ptr_array_add(calibrations, calibration);
    }
    return g_steal_pointer(&calibrations);
}

static bool put(const PvCalibration *calibration, const char *path, GError **error)
{
    g_autoptr(GKeyFile) store = open_store(path, error);
    if (!store)
        return false;

    g_autofree char *source = g_uri_escape_string(calibration->source, "/:,()", FALSE);
    g_autofree char *group = g_strdup_printf("channel %u of %s", calibration->channel + 1, source);
    g_key_file_remove_group(store, group, NULL);
    if (pv_calibration_is_absolute(calibration)) {
        g_key_file_set_double(store, group, "full_scale_spl",
                              calibration->sensitivity.full_scale_spl);
        g_key_file_set_double(store, group, "calibrator_hz",
                              calibration->sensitivity.calibrator_hz);
        g_key_file_set_string(store, group, "date", calibration->sensitivity.date);
        if (calibration->sensitivity.volume_percent > 0) {
            pv_store_stamp(store, kind);
            g_key_file_set_double(store, group, "volume_percent",
                                  calibration->sensitivity.volume_percent);
        }
    }
    if (calibration->response)
        pv_store_put_response(store, group, calibration->response);
    return pv_store_save(store, path, error);
}

bool pv_calibration_remember(const PvCalibration *calibration, GError **error)
{
    g_autofree char *path = pv_calibrations_path();
    g_autoptr(PvStoreLock) lock = pv_store_lock(path);
    return put(calibration, path, error);
}

bool pv_calibration_amend(const PvCalibration *given, PvCalibrationPart part, GError **error)
{
    g_autofree char *path = pv_calibrations_path();
    g_autoptr(PvStoreLock) lock = pv_store_lock(path);
    g_autoptr(GPtrArray) all = pv_calibrations_load(error);
    if (!all)
        return false;

    const PvCalibration *stored = pv_calibration_find(all, given->source, given->channel);
    const PvCalibration *for_level = part == PV_CALIBRATION_SENSITIVITY ? given : stored;
    const PvCalibration *for_response = part == PV_CALIBRATION_RESPONSE ? given : stored;
    PvResponse *response = for_response ? for_response->response : NULL;
    g_autoptr(PvCalibration) amended =
        pv_calibration_new(given->source, given->channel,
                           pv_calibration_sensitivity_with(for_level, response), response);
    return put(amended, path, error);
}
