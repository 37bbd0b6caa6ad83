#include "formats/text.h"

#include "base/blocking.h"
#include "base/error.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/stat.h>

#define DOS_END_MARK 0x1A

static const char *wide_encoding(const guint8 *bytes, size_t count)
{
    static const struct {
        const char *mark;
        size_t length;
        const char *name;
    } marks[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"},
                 {"\0\0\xFE\xFF", 4, "UTF-32BE"},
                 {"\xFF\xFE", 2, "UTF-16LE"},
                 {"\xFE\xFF", 2, "UTF-16BE"}};
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
        if (count >= marks[i].length && memcmp(bytes, marks[i].mark, marks[i].length) == 0)
            return marks[i].name;

    /* In a table most characters are ASCII, so every other byte is zero. */
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < count; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (MAX(zeros[0], zeros[1]) <= count / 4)
        return NULL;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

static char *to_utf8(const char *bytes, size_t count, size_t *length)
{
    const char *wide = wide_encoding((const guint8 *)bytes, count);
    if (wide)
        return g_convert(bytes, (gssize)count, "UTF-8", wide, NULL, length, NULL);

    while (count > 0 && (bytes[count - 1] == '\0' || bytes[count - 1] == DOS_END_MARK))
        count--;
    *length = count;
    if (g_utf8_validate_len(bytes, count, NULL))
        return g_strndup(count > 0 ? bytes : "", count);
    char *text = g_convert(bytes, (gssize)count, "UTF-8", "WINDOWS-1252", NULL, length, NULL);
    return text ? text : g_convert(bytes, (gssize)count, "UTF-8", "ISO-8859-1", NULL, length, NULL);
}

char *pv_text_decode(const guint8 *bytes, size_t count)
{
    size_t length = 0;
    g_autofree char *text = to_utf8((const char *)bytes, count, &length);
    if (!text || strlen(text) != length)
        return NULL;

    char *out = text;
    for (const char *in = text; *in; in++) {
        if (in[0] == '\xEF' && in[1] == '\xBB' && in[2] == '\xBF')
            in += 2;
        else if (*in != '\r')
            *out++ = *in;
        else if (in[1] != '\n')
            *out++ = '\n';
    }
    *out = '\0';
    return g_steal_pointer(&text);
}

char *pv_text_title(const char *path)
{
    return g_str_equal(path, "-") ? g_strdup(_("standard input")) : g_filename_display_name(path);
}

/* Returns 0, or the cause as an errno. */
static int read_bytes(FILE *stream, GByteArray *bytes)
{
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && status.st_size > (off_t)PV_TEXT_BYTES_MAX)
        return EFBIG;
    guint8 chunk[16384];
    for (size_t count; (count = fread(chunk, 1, sizeof chunk, stream)) > 0;)
        if (g_byte_array_append(bytes, chunk, (guint)count)->len > PV_TEXT_BYTES_MAX)
            return EFBIG;
    return ferror(stream) ? errno : 0;
}

char *pv_text_read(const char *path, GError **error)
{
    PV_MAY_BLOCK();
    g_autofree char *title = pv_text_title(path);
    g_autoptr(GByteArray) bytes = g_byte_array_sized_new(1);
    FILE *stream = g_str_equal(path, "-") ? stdin : fopen(path, "rbe");
    const int cause = stream ? read_bytes(stream, bytes) : errno;
    if (stream && stream != stdin)
        fclose(stream);

    char *text = cause == 0 ? pv_text_decode(bytes->data, bytes->len) : NULL;
    if (cause == EFBIG)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("“%s” is larger than 64 MB, which is the limit for a text file"), title);
    else if (cause != 0)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT, _("Cannot read “%s”: %s"), title,
                    g_strerror(cause));
    else if (!text)
        g_set_error(error, PV_ERROR, PV_ERROR_INPUT,
                    _("“%s” is not a text file. From a spreadsheet, save it as CSV"), title);
    return text;
}
