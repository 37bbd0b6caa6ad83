/* Audio files and standard input, through libsndfile. */
#include "audio/source-private.h"

#include "audio/buffered-io.h"
#include "audio/frame-reader.h"
#include "audio/truncation.h"
#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <pthread.h>
#include <sys/stat.h>
#include <unistd.h>

static const PvRemarkKind truncated = {
    .code = "file-truncated",
    .remedy = N_("Copy or record it again."),
};
static const PvRemarkKind unread_rest = {.code = "file-partly-read"};

typedef struct {
    PvSource base;
    FILE *stream;
    char buffer[131072];
    SNDFILE *file;
    SF_INFO format;
    bool piped;
    bool quick_seek;
    bool damaged; /* the decoder gave up part of the way */
} FileSource;

/* libsndfile keeps the reason for a failed open in a global. */
static pthread_mutex_t open_lock = PTHREAD_MUTEX_INITIALIZER;

static void warn_of_truncation(FileSource *self)
{
    PvStreamInfo *info = &self->base.info;
    if (!info->remark.kind)
        info->remark = pv_remark_make(
            &truncated,
            _("“%s” is truncated or damaged. Only the part that could be read was analysed."),
            info->title);
}

/* libsndfile stops at the length that an MP3's first frames suggest, which is too short for joined
 * files and for a variable bit rate without a length tag. */
static void warn_of_unread_rest(FileSource *self)
{
    PvStreamInfo *info = &self->base.info;
    struct stat file;
    if (info->remark.kind || self->piped ||
        (self->format.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_MPEG ||
        fstat(fileno(self->stream), &file) != 0)
        return;

    const off_t unread = file.st_size - ftello(self->stream);
    if (unread > MAX(file.st_size / 50, 4096))
        info->remark = pv_remark_make(&unread_rest,
                                      _("“%s” is longer than its header says, and the rest was "
                                        "not read. Convert it to WAV or FLAC to analyse it all."),
                                      info->title);
}

static PvReadStatus file_read(PvSource *source, double *samples, PvBlock *block, GError **error)
{
    FileSource *self = (FileSource *)source;
    const sf_count_t frames =
        pv_sndfile_read_frames(self->file, &self->format, samples, (sf_count_t)block->frames);
    if (ferror(self->stream) || sf_error(self->file) == SF_ERR_SYSTEM) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("Cannot read “%s”: %s"), source->info.title,
                    ferror(self->stream) ? g_strerror(errno) : sf_strerror(self->file));
        return PV_READ_FAILED;
    }
    self->damaged |= sf_error(self->file) != SF_ERR_NO_ERROR;
    if (frames > 0) {
        block->frames = (size_t)frames;
        return PV_READ_OK;
    }

    if (self->damaged || pv_truncation_at_end(self->file, &self->format, source->position))
        warn_of_truncation(self);
    warn_of_unread_rest(self);
    if (source->position == 0 && source->info.remark.kind) {
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("“%s” is truncated or damaged, and holds no samples that can be read"),
                    source->info.title);
        return PV_READ_FAILED;
    }
    return PV_READ_END;
}

static bool file_seek(PvSource *source, uint64_t frame)
{
    /* The lossy decoders give slightly different samples after a seek, so they are read through. */
    FileSource *self = (FileSource *)source;
    return !self->piped && (!pv_stream_is_lossy(&source->info) || self->quick_seek) &&
           (sf_count_t)frame < self->format.frames &&
           sf_seek(self->file, (sf_count_t)frame, SEEK_SET) == (sf_count_t)frame;
}

static void file_close(PvSource *source)
{
    FileSource *self = (FileSource *)source;
    if (self->file)
        sf_close(self->file);
    if (self->stream)
        (void)fclose(self->stream);
}

static const PvSourceClass file_class = {file_read, file_seek, file_close};

static bool open_descriptor(FileSource *self, const char *path, GError **error)
{
    const char *title = self->base.info.title;
    struct stat file;
    self->stream = g_str_equal(path, "-") ? fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0), "r")
                                          : fopen(path, "re");
    if (!self->stream || fstat(fileno(self->stream), &file) != 0)
        return pv_fail(error, PV_ERROR_INPUT, _("Cannot open “%s”: %s"), title, g_strerror(errno));
    if (S_ISDIR(file.st_mode))
        return pv_fail(error, PV_ERROR_INPUT, _("“%s” is a directory, not an audio file"), title);
    if (S_ISREG(file.st_mode) && file.st_size == 0)
        return pv_fail(error, PV_ERROR_INPUT, _("“%s” is empty: it holds no samples"), title);
    if (isatty(fileno(self->stream)))
        return pv_fail(error, PV_ERROR_INPUT, _("“%s” is a terminal, not audio"), title);
    self->piped = !S_ISREG(file.st_mode);
    (void)setvbuf(self->stream, self->buffer, _IOFBF, sizeof self->buffer);
    return true;
}

static void explain_refusal(const FileSource *self, GError **error)
{
    const char *title = self->base.info.title;
    const char *reason = sf_strerror(NULL);

    if (sf_error(NULL) == SF_ERR_UNRECOGNISED_FORMAT)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("“%s” is not audio in a known format, such as WAV, AIFF, FLAC, Ogg or MP3"),
                    title);
    else if (self->piped && strstr(reason, "flac"))
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("FLAC cannot be read from a pipe (“%s”). Give the file’s name instead"),
                    title);
    else if (strstr(reason, "unimplemented"))
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("“%s” uses an unsupported sample format or bit depth. Convert it to 16, 24 "
                      "or 32 bits"),
                    title);
    else
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("Cannot read “%s” as audio: %s"), title,
                    reason);
}

static bool open_decoder(FileSource *self, GError **error)
{
    /* Only through a descriptor does libsndfile know a pipe. It closes that when it fails, whatever
     * it is told, so it gets its own. */
    pthread_mutex_lock(&open_lock);
    self->file = self->piped ? sf_open_fd(fcntl(fileno(self->stream), F_DUPFD_CLOEXEC, 0), SFM_READ,
                                          &self->format, SF_TRUE)
                             : pv_sndfile_open_buffered(self->stream, &self->format);
    if (!self->file)
        explain_refusal(self, error);
    pthread_mutex_unlock(&open_lock);
    if (!self->file)
        return false;

    /* It would take the first samples for a chunk header, and lose the frame alignment. */
    if (self->piped && (self->format.format & SF_FORMAT_TYPEMASK) == SF_FORMAT_RF64)
        return pv_fail(error, PV_ERROR_INPUT,
                       _("RF64 cannot be read from a pipe (“%s”). Give the file’s name instead"),
                       self->base.info.title);
    return pv_stream_check_format(self->base.info.title, self->format.samplerate,
                                  (unsigned)self->format.channels, error);
}

static double clip_level(int format)
{
    switch (format & SF_FORMAT_SUBMASK) {
    case SF_FORMAT_PCM_S8:
    case SF_FORMAT_PCM_U8:
        return 1 - 0x1p-7;
    case SF_FORMAT_PCM_16:
    case SF_FORMAT_ALAC_16:
        return 1 - 0x1p-15;
    case SF_FORMAT_PCM_24:
    case SF_FORMAT_PCM_32: /* often holds 24 bits */
    case SF_FORMAT_ALAC_24:
        return 1 - 0x1p-23;
    case SF_FORMAT_ULAW:
        return 32124 * 0x1p-15;
    case SF_FORMAT_ALAW:
        return 32256 * 0x1p-15;
    default:
        return 1;
    }
}

PvSource *pv_file_source_open(const PvInput *input, GError **error)
{
    FileSource *self = g_new0(FileSource, 1);
    g_autoptr(PvSource) source = &self->base;
    source->class = &file_class;
    self->quick_seek = input->quick_seek || input->paced;
    source->info.name = g_strdup(input->name);
    source->info.title = g_str_equal(input->name, "-") ? g_strdup(_("standard input"))
                                                       : g_filename_display_name(input->name);
    if (!open_descriptor(self, input->name, error) || !open_decoder(self, error))
        return NULL;

    source->info.sample_rate_hz = self->format.samplerate;
    source->info.channels = (unsigned)self->format.channels;
    source->info.encoding = self->format.format & SF_FORMAT_SUBMASK;
    source->info.clip_level = clip_level(self->format.format);
    if (!self->piped && self->format.frames != SF_COUNT_MAX)
        source->info.expected_frames = (uint64_t)self->format.frames;
    if (!self->piped && pv_truncation_in_header(self->file))
        warn_of_truncation(self);
    return g_steal_pointer(&source);
}
