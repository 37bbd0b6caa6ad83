#include "audio/truncation.h"

#include <glib.h>
#include <string.h>

#define LOG_BYTES 16384

/* Some writers miscount the outer chunk by its own header, or by a padding byte. */
#define TOLERATED_BYTES 8

/* A program that writes to a pipe cannot know the length, and puts one near 2³¹ or 2³². */
static bool is_placeholder(guint64 bytes)
{
    return (bytes >= 0x7F000000 && bytes <= 0x80001000) ||
           (bytes >= 0xFFFFF000 && bytes <= 0x100001000);
}

/* Reads a line such as "data : 288000 (should be 215989)". */
static bool promises_too_much(const char *line)
{
    static const char *const chunks[] = {
        "RIFF :", "RIFX :", "riff :", "FORM :", "Riff size :", "Data Size  ", "data :", "SSND :"};
    static const char correction[] = "(should be ";

    line += strspn(line, " ");
    const char *actual = strstr(line, correction);
    for (size_t i = 0; actual && i < G_N_ELEMENTS(chunks); i++) {
        if (g_str_has_prefix(line, chunks[i])) {
            const guint64 promised = g_ascii_strtoull(line + strcspn(line, "0123456789"), NULL, 0);
            const guint64 present = g_ascii_strtoull(actual + strlen(correction), NULL, 0);
            const bool holds_samples = strchr("DdS", line[0]) != NULL;
            return promised > present + (holds_samples ? 0 : TOLERATED_BYTES) &&
                   !is_placeholder(promised);
        }
    }
    return false;
}

static char *parsing_log(SNDFILE *file)
{
    char *log = g_malloc0(LOG_BYTES);
    sf_command(file, SFC_GET_LOG_INFO, log, LOG_BYTES - 1);
    return log;
}

bool pv_truncation_in_header(SNDFILE *file)
{
    g_autofree char *log = parsing_log(file);
    g_auto(GStrv) lines = g_strsplit(log, "\n", -1);
    for (size_t i = 0; lines[i]; i++)
        if (promises_too_much(lines[i]))
            return true;
    return false;
}

bool pv_truncation_at_end(SNDFILE *file, const SF_INFO *format, uint64_t end_frame)
{
    if (format->frames == SF_COUNT_MAX) {
        g_autofree char *log = parsing_log(file);
        return strstr(log, "without an End-Of-Stream flag") != NULL;
    }

    /* From a pipe, a count this large is a placeholder: 2³¹ bytes of eight-byte samples. */
    const double promised = (double)format->frames;
    if (!format->seekable && promised * format->channels >= 0x7F000000 / 8.0)
        return false;

    /* An MP3 without a length tag has only an estimate. */
    const bool estimated = (format->format & SF_FORMAT_TYPEMASK) == SF_FORMAT_MPEG;
    return (double)end_frame < (estimated ? 0.98 * promised - 2304 : promised);
}
