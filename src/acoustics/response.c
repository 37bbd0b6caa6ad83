#include "acoustics/response.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>

PvResponse *pv_response_new(const char *name, const char *unit, const char *notes, PvPoints points)
{
    PvResponse *response = g_new(PvResponse, 1);
    *response = (PvResponse){.name = g_utf8_make_valid(name, -1),
                             .unit = g_utf8_make_valid(unit, -1),
                             .notes = g_utf8_make_valid(notes, -1),
                             .frequency_hz = g_new(double, points.count),
                             .level_db = g_new(double, points.count),
                             .phase_deg = points.phase_deg ? g_new(double, points.count) : NULL};
    pv_ref_init(&response->ref);
    for (size_t i = 0; i < points.count; i++) {
        if (!(points.frequency_hz[i] >= 0 && points.frequency_hz[i] <= PV_RESPONSE_HIGHEST_HZ &&
              fabs(points.level_db[i]) <= PV_RESPONSE_LARGEST_DB &&
              (!points.phase_deg || isfinite(points.phase_deg[i]))))
            continue;
        if (points.phase_deg)
            response->phase_deg[response->count] = points.phase_deg[i];
        response->frequency_hz[response->count] = points.frequency_hz[i];
        response->level_db[response->count++] = points.level_db[i];
    }
    return response;
}

PvResponse *pv_response_ref(PvResponse *response)
{
    pv_ref_acquire(&response->ref);
    return response;
}

void pv_response_unref(PvResponse *response)
{
    if (!pv_ref_release(&response->ref))
        return;
    g_free(response->name);
    g_free(response->unit);
    g_free(response->notes);
    g_free(response->frequency_hz);
    g_free(response->level_db);
    g_free(response->phase_deg);
    g_free(response);
}

GPtrArray *pv_response_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)pv_response_unref);
}

PvPoints pv_response_points(const PvResponse *response)
{
    return (PvPoints){response->count, response->frequency_hz, response->level_db,
                      response->phase_deg};
}

/* A frequency lies `share` of the way from one point to another, which may be the same. */
typedef struct {
    size_t below;
    size_t above;
    double share;
} Place;

static Place locate(const PvResponse *response, double hz)
{
    const double *f = response->frequency_hz;
    Place place = {0, response->count - 1, 0};
    if (hz <= f[0] || hz >= f[place.above])
        return hz <= f[0] ? (Place){0, 0, 0} : (Place){place.above, place.above, 0};
    while (place.above - place.below > 1) {
        const size_t middle = (place.below + place.above) / 2;
        *(f[middle] <= hz ? &place.below : &place.above) = middle;
    }
    /* 0 Hz has no logarithm. */
    place.share = f[place.below] > 0
                      ? log(hz / f[place.below]) / log(f[place.above] / f[place.below])
                      : hz / f[place.above];
    return place;
}

double pv_response_level_db(const PvResponse *response, double frequency_hz)
{
    if (response->count == 0)
        return (double)NAN;
    const Place at = locate(response, frequency_hz);
    return response->level_db[at.below] +
           at.share * (response->level_db[at.above] - response->level_db[at.below]);
}

/* The short way round. */
static double phase_at(const PvResponse *response, double frequency_hz)
{
    const Place at = locate(response, frequency_hz);
    const double *phase = response->phase_deg;
    return phase[at.below] + at.share * remainder(phase[at.above] - phase[at.below], 360);
}

static char *notes_of_both(const PvResponse *a, const PvResponse *b)
{
    const PvResponse *both[] = {a, b};
    GString *notes = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(both); i++)
        if (both[i]->notes[0] != '\0')
            g_string_append_printf(notes, "%s%s: %s", notes->len > 0 ? " — " : "", both[i]->name,
                                   both[i]->notes);
    return g_string_free(notes, FALSE);
}

PvResponse *pv_response_subtract(const PvResponse *a, const PvResponse *b, GError **error)
{
    const bool correcting = g_str_equal(b->unit, PV_UNIT_RELATIVE);
    if (!correcting && !g_str_equal(a->unit, PV_UNIT_RELATIVE) && !g_str_equal(a->unit, b->unit)) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("“%s” is in %s and “%s” is in %s, so they cannot be subtracted"), a->name,
                    a->unit, b->name, b->unit);
        return NULL;
    }

    g_autofree double *levels = g_new(double, a->count);
    g_autofree double *phases = a->phase_deg && b->phase_deg ? g_new(double, a->count) : NULL;
    for (size_t i = 0; i < a->count; i++) {
        const double hz = a->frequency_hz[i];
        const bool shared =
            b->count > 0 && hz >= b->frequency_hz[0] && hz <= b->frequency_hz[b->count - 1];
        levels[i] = shared ? a->level_db[i] - pv_response_level_db(b, hz) : (double)NAN;
        if (phases)
            phases[i] = shared ? remainder(a->phase_deg[i] - phase_at(b, hz), 360) : (double)NAN;
    }

    g_autofree char *name = g_strconcat(a->name, " − ", b->name, NULL);
    g_autofree char *notes = notes_of_both(a, b);
    g_autoptr(PvResponse) difference =
        pv_response_new(name, correcting ? a->unit : PV_UNIT_RELATIVE, notes,
                        (PvPoints){a->count, a->frequency_hz, levels, phases});
    if (difference->count > 0)
        return g_steal_pointer(&difference);
    g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("“%s” and “%s” have no frequencies in common"),
                a->name, b->name);
    return NULL;
}

PvResponse *pv_response_renamed(const PvResponse *response, const char *name, const char *notes)
{
    return pv_response_new(name, response->unit, notes ? notes : response->notes,
                           pv_response_points(response));
}
