#include "formats/audio-writer.h"

#include "base/error.h"
#include "base/vector.h"
#include "formats/output-file.h"

#include <fcntl.h>
#include <float.h>
#include <glib/gi18n.h>
#include <math.h>
#include <sndfile.h>
#include <string.h>

/* The sizes in a WAV or AIFF header wrap at 2³² bytes. */
#define MOST_RIFF_BYTES 4.29e9

struct PvAudioWriter {
    char *path;
    PvOutputFile *output;
    SNDFILE *file;
    SF_INFO info;
    double steps; /* in full scale, or 0 for floating point */
    double bytes;
    uint64_t clipped;
};

static int container_for(const char *path)
{
    static const struct {
        const char *extension;
        int container;
    } containers[] = {
        {".wav", SF_FORMAT_WAV},   {".rf64", SF_FORMAT_RF64}, {".w64", SF_FORMAT_W64},
        {".flac", SF_FORMAT_FLAC}, {".aiff", SF_FORMAT_AIFF}, {".aif", SF_FORMAT_AIFF},
        {".aifc", SF_FORMAT_AIFF}, {".au", SF_FORMAT_AU},     {".caf", SF_FORMAT_CAF},
    };
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < G_N_ELEMENTS(containers); i++)
        if (g_ascii_strcasecmp(dot, containers[i].extension) == 0)
            return containers[i].container;
    return 0;
}

bool pv_audio_check_extension(const char *path, GError **error)
{
    g_autofree char *title = g_filename_display_name(path);
    return container_for(path) != 0 ||
           pv_fail(error, PV_ERROR_USAGE,
                   _("The extension of “%s” must be .wav, .flac, .aiff, .au, .caf, .w64 or .rf64"),
                   title);
}

/* 0 for a compressed encoding, which is not written: coding it again would lose more. */
static int stored_bits(int encoding)
{
    switch (encoding) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
        return 8;
    case SF_FORMAT_PCM_16:
    case SF_FORMAT_ULAW: /* these two are coded from 16 bits */
    case SF_FORMAT_ALAW:
        return 16;
    case SF_FORMAT_PCM_24:
        return 24;
    case SF_FORMAT_PCM_32:
    case SF_FORMAT_FLOAT:
        return 32;
    case SF_FORMAT_DOUBLE:
        return 64;
    default:
        return 0;
    }
}

static SF_INFO choose_format(const char *path, PvAudioFormat format)
{
    const int bits = stored_bits(format.encoding);
    const int encodings[] = {bits > 0 ? format.encoding : SF_FORMAT_FLOAT,
                             bits == 8 || bits == 16 ? SF_FORMAT_PCM_16 : SF_FORMAT_PCM_24};
    int container = container_for(path);
    const double bytes = (double)format.expected_frames * format.channels * (bits ? bits : 32) / 8;
    if (container == SF_FORMAT_WAV && bytes > MOST_RIFF_BYTES)
        container = SF_FORMAT_RF64;

    SF_INFO info = {.samplerate = (int)lround(format.sample_rate_hz),
                    .channels = (int)format.channels};
    for (size_t i = 0; i < G_N_ELEMENTS(encodings) && (i == 0 || !sf_format_check(&info)); i++)
        info.format = container | encodings[i];
    return info;
}

PvAudioWriter *pv_audio_writer_new(const char *path, PvAudioFormat format, GError **error)
{
    g_autoptr(PvAudioWriter) writer = g_new0(PvAudioWriter, 1);
    writer->path = g_strdup(path);
    writer->info = choose_format(path, format);
    writer->output = pv_output_file_new(path, error);
    if (!writer->output)
        return NULL;

    const int fd = fcntl(fileno(pv_output_file_stream(writer->output)), F_DUPFD_CLOEXEC, 0);
    writer->file = sf_open_fd(fd, SFM_WRITE, &writer->info, SF_TRUE);
    if (!writer->file) {
        pv_output_fail(path, _("its format cannot hold these channels at this sample rate"), error);
        return NULL;
    }

    /* With clipping on, the scale is the 2^(bits − 1) of reading. A peak chunk would hold the time.
     */
    const int encoding = writer->info.format & SF_FORMAT_SUBMASK;
    sf_command(writer->file, SFC_SET_CLIPPING, NULL, SF_TRUE);
    sf_command(writer->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
    if (encoding != SF_FORMAT_FLOAT && encoding != SF_FORMAT_DOUBLE)
        writer->steps = ldexp(1, stored_bits(encoding) - 1);
    return g_steal_pointer(&writer);
}

void pv_audio_writer_free(PvAudioWriter *writer)
{
    g_clear_pointer(&writer->file, sf_close);
    g_clear_pointer(&writer->output, pv_output_file_free);
    g_free(writer->path);
    g_free(writer);
}

/* libsndfile would round down. */
PV_VECTORISED static void quantise(PvAudioWriter *writer, double *samples, size_t count)
{
    const double steps = writer->steps;
    const double highest = steps > 0 ? 1 - 1 / steps : (double)FLT_MAX;
    const double lowest = steps > 0 ? -1 : -(double)FLT_MAX;
    if (steps > 0)
        for (size_t i = 0; i < count; i++)
            samples[i] = rint(samples[i] * steps) * (1 / steps);

    uint64_t clipped = 0;
    for (size_t i = 0; i < count; i++) {
        const double rounded = samples[i];
        samples[i] = CLAMP(rounded, lowest, highest);
        clipped += samples[i] == rounded ? 0 : 1;
    }
    writer->clipped += clipped;
}

bool pv_audio_writer_write(PvAudioWriter *writer, double *samples, size_t frames, GError **error)
{
    const int container = writer->info.format & SF_FORMAT_TYPEMASK;
    const size_t count = frames * (size_t)writer->info.channels;
    writer->bytes += (double)count * stored_bits(writer->info.format & SF_FORMAT_SUBMASK) / 8;
    if (writer->bytes > MOST_RIFF_BYTES &&
        (container == SF_FORMAT_WAV || container == SF_FORMAT_AIFF))
        return pv_output_fail(writer->path, _("its format ends at 4 GB. Use .rf64"), error);

    quantise(writer, samples, count);
    if (sf_writef_double(writer->file, samples, (sf_count_t)frames) != (sf_count_t)frames ||
        sf_error(writer->file) != SF_ERR_NO_ERROR)
        return pv_output_fail(writer->path, sf_strerror(writer->file), error);
    return true;
}

bool pv_audio_writer_commit(PvAudioWriter *writer, GError **error)
{
    const int status = sf_close(g_steal_pointer(&writer->file));
    if (status != SF_ERR_NO_ERROR)
        return pv_output_fail(writer->path, sf_error_number(status), error);
    return pv_output_file_commit(writer->output, error);
}

uint64_t pv_audio_writer_clipped(const PvAudioWriter *writer)
{
    return writer->clipped;
}
