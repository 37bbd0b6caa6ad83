#include "audio/frame-reader.h"

#include "base/vector.h"

#include <glib.h>

#define CHUNK_SAMPLES 4096

/* Each reads up to CHUNK_SAMPLES, and returns how many there were. */
typedef sf_count_t ChunkReader(SNDFILE *file, double *samples, sf_count_t count);

PV_VECTORISED static sf_count_t read_shorts(SNDFILE *file, double *samples, sf_count_t count)
{
    short stored[CHUNK_SAMPLES];
    const sf_count_t got = sf_read_short(file, stored, count);
    for (sf_count_t j = 0; j < got; j++)
        samples[j] = stored[j] * 0x1p-15;
    return got;
}

PV_VECTORISED static sf_count_t read_floats(SNDFILE *file, double *samples, sf_count_t count)
{
    float stored[CHUNK_SAMPLES];
    const sf_count_t got = sf_read_float(file, stored, count);
    for (sf_count_t j = 0; j < got; j++)
        samples[j] = (double)stored[j];
    return got;
}

/* NULL unless the samples lie in the file as they are, with no decoder between. */
static ChunkReader *reader_for(int format)
{
    static const int plain[] = {SF_FORMAT_WAV,  SF_FORMAT_WAVEX, SF_FORMAT_RF64, SF_FORMAT_W64,
                                SF_FORMAT_AIFF, SF_FORMAT_CAF,   SF_FORMAT_AU};
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++) {
        if ((format & ~SF_FORMAT_ENDMASK) == (plain[i] | SF_FORMAT_PCM_16))
            return read_shorts;
        if ((format & ~SF_FORMAT_ENDMASK) == (plain[i] | SF_FORMAT_FLOAT))
            return read_floats;
    }
    return NULL;
}

sf_count_t pv_sndfile_read_frames(SNDFILE *file, const SF_INFO *format, double *samples,
                                  sf_count_t frames)
{
    ChunkReader *read_chunk = reader_for(format->format);
    if (!read_chunk)
        return sf_readf_double(file, samples, frames);

    const sf_count_t channels = format->channels;
    sf_count_t done = 0;
    while (done < frames) {
        const sf_count_t wanted = MIN(frames - done, CHUNK_SAMPLES / channels);
        const sf_count_t got =
            read_chunk(file, samples + done * channels, wanted * channels) / channels;
        done += got;
        if (got < wanted)
            break;
    }
    return done;
}
