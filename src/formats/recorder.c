#include "formats/recorder.h"

#include "base/blocking.h"
#include "base/error.h"
#include "base/number.h"
#include "dsp/samples.h"
#include "formats/output-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <sndfile.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#define HEADER_EVERY_S 0.25
#define SPARE_BYTES 131072 /* more than the FLAC encoder holds back */

struct PvRecorder {
    char *path;
    PvRecordTarget target;
    double rate_hz;
    int fd; /* −1 until the first write */
    SNDFILE *file;
    off_t reserved;
    uint64_t header_frames; /* as many as the header tells of */
    PvRecorded done;
    double *samples;
};

static int format_for(const char *path)
{
    const char *dot = strrchr(path, '.');
    if (dot && g_ascii_strcasecmp(dot, ".flac") == 0)
        return SF_FORMAT_FLAC | SF_FORMAT_PCM_24;
    return dot && g_ascii_strcasecmp(dot, ".wav") == 0 ? SF_FORMAT_RF64 | SF_FORMAT_FLOAT : 0;
}

bool pv_recorder_check(const char *path, PvRecordPolicy policy, GError **error)
{
    PV_MAY_BLOCK();
    g_autofree char *title = g_filename_display_name(path);
    struct stat file;
    if (format_for(path) == 0)
        return pv_fail(error, PV_ERROR_USAGE,
                       _("A recording’s name must end in .wav or .flac, and “%s” does not"), title);
    if (policy == PV_RECORD_KEEP_EXISTING && lstat(path, &file) == 0)
        return pv_fail(error, PV_ERROR_OUTPUT, _("“%s” exists already, and was left as it is"),
                       title);
    if (policy == PV_RECORD_NUMBER)
        return true; /* its name is not known yet */
    if (stat(path, &file) == 0 && !S_ISREG(file.st_mode))
        return pv_output_fail(path, _("it is not a regular file"), error);
    return pv_output_check(path, error);
}

PvRecorder *pv_recorder_new(PvRecordTarget target, double sample_rate_hz)
{
    PvRecorder *recorder = g_new0(PvRecorder, 1);
    recorder->target = target;
    recorder->target.path = recorder->path = g_strdup(target.path);
    recorder->rate_hz = sample_rate_hz;
    recorder->fd = -1;
    recorder->samples = g_new(double, (PV_BLOCK_FRAMES_MAX * (size_t)target.channels));
    return recorder;
}

void pv_recorder_free(PvRecorder *recorder)
{
    pv_recorder_finish(recorder, NULL);
    g_free(recorder->path);
    g_free(recorder->samples);
    g_free(recorder);
}

/* 0, or why the file cannot grow from `size` to `wanted` bytes. */
static int reserve(int fd, off_t size, off_t wanted)
{
    struct rlimit limit;
    struct statvfs disk;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && (rlim_t)wanted > limit.rlim_cur)
        return EFBIG;
    if (fallocate(fd, FALLOC_FL_KEEP_SIZE, size, wanted - size) == 0)
        return 0;
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG)
        return errno;
    /* Not every file system can reserve. */
    return fstatvfs(fd, &disk) == 0 && disk.f_blocks > 0 &&
                   disk.f_bavail * disk.f_frsize < (uint64_t)(wanted - size)
               ? ENOSPC
               : 0;
}

/* A write that failed part of the way would leave FLAC without its ending. */
static bool make_room(PvRecorder *recorder, GError **error)
{
    const off_t size = lseek(recorder->fd, 0, SEEK_CUR);
    const off_t needed = size + SPARE_BYTES +
                         PV_BLOCK_FRAMES_MAX * (off_t)(recorder->target.channels * sizeof(float));
    if (needed <= recorder->reserved)
        return true;
    const int cause = reserve(recorder->fd, size, needed + SPARE_BYTES);
    recorder->reserved = cause == 0 ? needed + SPARE_BYTES : 0;
    return cause == 0 || pv_output_fail(recorder->path, g_strerror(cause), error);
}

static bool start_encoder(PvRecorder *recorder, GError **error)
{
    SF_INFO info = {.samplerate = (int)lround(recorder->rate_hz),
                    .channels = (int)recorder->target.channels,
                    .format = format_for(recorder->path)};
    recorder->file = sf_open_fd(fcntl(recorder->fd, F_DUPFD_CLOEXEC, 0), SFM_WRITE, &info, SF_TRUE);
    if (!recorder->file)
        return pv_output_fail(
            recorder->path, _("its format cannot hold these channels at this sample rate"), error);
    sf_command(recorder->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
    sf_command(recorder->file, SFC_SET_CLIPPING, NULL, SF_TRUE);
    return true;
}

/* Trying a name takes it, so two recorders cannot both find it free. */
static int create(PvRecorder *recorder)
{
    g_autofree char *wanted = g_strdup(recorder->path);
    const char *extension = strrchr(wanted, '.');
    for (int number = 2;; number++) {
        const int fd = open(recorder->path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (fd >= 0 || errno != EEXIST || recorder->target.policy != PV_RECORD_NUMBER)
            return fd;
        g_free(recorder->path);
        recorder->target.path = recorder->path =
            g_strdup_printf("%.*s %d%s", (int)(extension - wanted), wanted, number, extension);
    }
}

/* A file that is to be replaced gives way only once the new one has begun well. */
static bool begin(PvRecorder *recorder, GError **error)
{
    const bool replacing = recorder->target.policy == PV_RECORD_REPLACE;
    g_autofree char *old = replacing ? realpath(recorder->path, NULL) : NULL;
    g_autofree char *folder = old ? g_path_get_dirname(old) : NULL;
    g_autofree char *draft = old ? g_build_filename(folder, ".parseval-XXXXXX", NULL) : NULL;
    recorder->fd = old ? g_mkstemp_full(draft, O_RDWR | O_CLOEXEC, 0666) : create(recorder);
    if (recorder->fd < 0)
        return pv_output_fail(recorder->path, g_strerror(errno), error);

    if (make_room(recorder, error) && start_encoder(recorder, error) &&
        (!old || rename(draft, old) == 0 ||
         pv_output_fail(recorder->path, g_strerror(errno), error)))
        return true;
    unlink(old ? draft : recorder->path);
    pv_recorder_finish(recorder, NULL);
    return false;
}

static bool write_samples(PvRecorder *recorder, size_t frames, GError **error)
{
    if (!(recorder->file ? make_room(recorder, error) : begin(recorder, error)))
        return false;
    const sf_count_t written =
        sf_writef_double(recorder->file, recorder->samples, (sf_count_t)frames);
    recorder->done.frames += (uint64_t)MAX(written, 0);
    if (written != (sf_count_t)frames || sf_error(recorder->file) != SF_ERR_NO_ERROR)
        return pv_output_fail(recorder->path, sf_strerror(recorder->file), error);

    if (recorder->header_frames == 0 || (double)(recorder->done.frames - recorder->header_frames) >=
                                            HEADER_EVERY_S * recorder->rate_hz) {
        sf_command(recorder->file, SFC_UPDATE_HEADER_NOW, NULL, 0);
        recorder->header_frames = recorder->done.frames;
    }
    return true;
}

bool pv_recorder_write(PvRecorder *recorder, const PvBlock *block, GError **error)
{
    const size_t channels = recorder->target.channels;
    for (uint64_t left = block->lost_frames; left > 0;) {
        const size_t frames = MIN(left, PV_BLOCK_FRAMES_MAX);
        memset(recorder->samples, 0, frames * channels * sizeof(double));
        if (!write_samples(recorder, frames, error))
            return false;
        recorder->done.dropped_frames += frames;
        left -= frames;
    }

    for (size_t j = 0; j < block->frames; j++)
        for (size_t c = 0; c < channels; c++)
            recorder->samples[j * channels + c] = pv_sound_sample(
                block->samples[j * block->channels + recorder->target.first_channel + c]);
    return block->frames == 0 || write_samples(recorder, block->frames, error);
}

bool pv_recorder_finish(PvRecorder *recorder, GError **error)
{
    PV_MAY_BLOCK();
    if (recorder->fd < 0)
        return true;
    const int status =
        recorder->file ? sf_close(g_steal_pointer(&recorder->file)) : SF_ERR_NO_ERROR;

    /* Truncating gives back what was reserved beyond the end. */
    const bool stored = ftruncate(recorder->fd, lseek(recorder->fd, 0, SEEK_END)) == 0 &&
                        (fsync(recorder->fd) == 0 || errno == EINVAL);
    const char *reason = stored ? sf_error_number(status) : g_strerror(errno);
    close(recorder->fd);
    recorder->fd = -1;
    return (stored && status == SF_ERR_NO_ERROR) || pv_output_fail(recorder->path, reason, error);
}

PvRecorded pv_recorder_progress(const PvRecorder *recorder)
{
    PvRecorded done = recorder->done;
    done.duration_s = (double)done.frames / recorder->rate_hz;
    return done;
}

const char *pv_recorder_path(const PvRecorder *recorder)
{
    return recorder->path;
}

void pv_recorder_explain(const PvRecorder *recorder, GError **error)
{
    if (!error || !*error || recorder->done.frames == 0)
        return;
    g_autofree char *title = g_filename_display_name(recorder->path);
    g_autofree char *cause = (*error)->message;
    (*error)->message =
        g_strdup_printf(_("%s. The first %s s are saved in “%s”"), cause,
                        pv_number_fixed(pv_recorder_progress(recorder).duration_s, 1).text, title);
}
