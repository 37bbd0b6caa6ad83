#include "measurements/filter/setup.h"

#include <glib/gi18n.h>

static const PvRemarkKind response_unused = {.code = "response-unused"};

PvFilterSetup pv_filter_setup_copy(const PvFilterSetup *setup)
{
    if (setup->noise)
        pv_clip_ref(setup->noise);
    if (setup->response)
        pv_clip_ref(setup->response);
    return *setup;
}

void pv_filter_setup_clear(PvFilterSetup *copy)
{
    g_clear_pointer(&copy->noise, pv_clip_unref);
    g_clear_pointer(&copy->response, pv_clip_unref);
}

void pv_filter_setup_suit(PvFilterSetup *copy, const PvStreamInfo *stream, PvRemarks *remarks)
{
    if (copy->noise && !pv_clip_check_rate(copy->noise, stream, NULL))
        g_clear_pointer(&copy->noise, pv_clip_unref);

    g_autoptr(GError) error = NULL;
    if (!copy->response || pv_clip_check_rate(copy->response, stream, &error))
        return;
    g_clear_pointer(&copy->response, pv_clip_unref);
    pv_remarks_add(remarks, &response_unused, _("The response is not used. %s."), error->message);
}

static void apply_sketch(PvDenoiser *denoiser, const PvNoiseSketch *sketch, double sample_rate_hz)
{
    const size_t count = pv_denoiser_noise(denoiser).count;
    g_autofree double *noise = g_new(double, count);
    pv_noise_sketch_render(sketch, sample_rate_hz, noise, count);
    pv_denoiser_correct_noise(denoiser, noise);
}

PvDenoiser *pv_filter_setup_start(const PvFilterSetup *setup, PvFilterUse use, PvRemarks *remarks,
                                  GError **error)
{
    g_autoptr(PvInverse) inverse =
        setup->response
            ? pv_response_invert(setup->response, use.channel, PV_INVERSE_FLOOR_DB, error)
            : NULL;
    if (setup->response && !inverse)
        return NULL;
    g_auto(PvRemark) remark = inverse ? pv_inverse_remark(inverse) : (PvRemark){0};
    pv_remarks_add_copy(remarks, &remark);

    const PvDenoiserSettings settings = {
        .mode = setup->mode,
        .limit_db = setup->limit_db,
        .noise_sample = setup->noise ? pv_clip_channel(setup->noise, use.channel) : (PvSamples){0},
        .response = inverse ? pv_clip_channel(setup->response, use.channel) : (PvSamples){0},
        .inverse = inverse,
        .threads = use.threads,
    };
    PvDenoiser *denoiser = pv_denoiser_new(&settings, use.plan, use.sample_rate_hz);
    if (!pv_noise_sketch_is_empty(&setup->sketch))
        apply_sketch(denoiser, &setup->sketch, use.sample_rate_hz);
    return denoiser;
}

PvInverse *pv_response_invert(const PvClip *response, unsigned channel, double floor_db,
                              GError **error)
{
    PvInverse *inverse = pv_inverse_new(pv_clip_channel(response, channel), floor_db, error);
    if (!inverse)
        g_prefix_error(error, "“%s”: ", response->info.title);
    return inverse;
}

PvClip *pv_response_read_checked(const char *path, const PvStreamInfo *stream, GError **error)
{
    g_autoptr(PvClip) response = pv_clip_read_file(path, stream, error);
    for (unsigned channel = 0; response && channel < response->info.channels; channel++) {
        g_autoptr(PvInverse) inverse =
            pv_response_invert(response, channel, PV_INVERSE_FLOOR_DB, error);
        if (!inverse)
            return NULL;
    }
    return g_steal_pointer(&response);
}
