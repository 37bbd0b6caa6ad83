/* A demo signal as a source. */
#include "audio/source-private.h"

#include "audio/demo.h"
#include "base/error.h"

#include <glib/gi18n.h>

#define DEFAULT_RATE_HZ 48000
#define DEFAULT_DURATION_S 10

typedef struct {
    PvSource base;
    PvDemo *demo;
    uint64_t frame_limit;
} DemoSource;

static PvReadStatus demo_read(PvSource *source, double *samples, PvBlock *block, GError **error)
{
    DemoSource *self = (DemoSource *)source;
    if (source->position == self->frame_limit)
        return PV_READ_END;

    block->frames = MIN(block->frames, self->frame_limit - source->position);
    pv_demo_render(self->demo, samples, block->frames);
    return PV_READ_OK;
}

static void demo_close(PvSource *source)
{
    pv_demo_free(((DemoSource *)source)->demo);
}

static const PvSourceClass demo_class = {demo_read, NULL, demo_close};

static bool find_demo(const char *name, size_t *index, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (*index = 0; *index < pv_demo_count(); ++*index) {
        if (g_str_equal(name, pv_demo_info(*index)->name))
            return true;
        g_string_append_printf(known, "%s%s", *index > 0 ? ", " : "", pv_demo_info(*index)->name);
    }
    return pv_fail(error, PV_ERROR_USAGE, _("There is no demo “%s”. The demos are %s"), name,
                   known->str);
}

PvSource *pv_demo_source_open(const PvInput *input, GError **error)
{
    size_t index = 0;
    if (!find_demo(input->name, &index, error))
        return NULL;

    const double rate_hz = input->sample_rate_hz > 0 ? input->sample_rate_hz : DEFAULT_RATE_HZ;
    const bool endless = input->paced || input->duration_s > 0;
    DemoSource *self = g_new0(DemoSource, 1);
    self->demo = pv_demo_new(index, rate_hz);
    self->frame_limit = endless ? UINT64_MAX : (uint64_t)(DEFAULT_DURATION_S * rate_hz);
    self->base.class = &demo_class;
    self->base.info = (PvStreamInfo){
        .name = g_strdup(input->name),
        .title = g_strdup_printf(_("Demo: %s"), _(pv_demo_info(index)->title)),
        .sample_rate_hz = rate_hz,
        .channels = PV_DEMO_CHANNELS,
        .clip_level = 1,
        .expected_frames = endless ? 0 : self->frame_limit,
    };
    return &self->base;
}
