/* A tape as a source. One that is still being written is followed as it grows. */
#include "audio/source-private.h"

typedef struct {
    PvSource base;
    PvTape *tape;
    PvVolume volume;
} TapeSource;

static PvReadStatus tape_read(PvSource *source, double *samples, PvBlock *block, GError **error)
{
    TapeSource *self = (TapeSource *)source;
    return pv_tape_read(self->tape, source->position, samples, &self->volume, block) ? PV_READ_OK
                                                                                     : PV_READ_END;
}

static bool tape_seek(PvSource *source, uint64_t frame)
{
    return frame <= pv_tape_extent(((TapeSource *)source)->tape).end;
}

static void tape_close(PvSource *source)
{
    pv_tape_unref(((TapeSource *)source)->tape);
}

static const PvSourceClass tape_class = {tape_read, tape_seek, tape_close};

PvSource *pv_tape_source_open(PvTape *tape)
{
    const PvTapeExtent extent = pv_tape_extent(tape);
    TapeSource *self = g_new0(TapeSource, 1);
    self->tape = pv_tape_ref(tape);
    self->base.class = &tape_class;
    self->base.info = pv_stream_info_copy(pv_tape_info(tape));
    self->base.info.volume = (PvVolumeLog){0};
    self->base.info.live = !extent.ended;
    self->base.info.expected_frames = extent.ended ? extent.end : 0;
    return &self->base;
}
