/* Text files as people have them, brought to one form: UTF-8, with lines that end in a line feed.
 */
#pragma once

#include <glib.h>

#define PV_TEXT_BYTES_MAX ((size_t)64 * 1000 * 1000)

/* Takes UTF-8, UTF-16 and UTF-32 by their byte-order marks, UTF-16 also without one, and anything
 * else as Windows-1252, which includes Latin-1. NULL if it is not text. The caller frees it. */
char *pv_text_decode(const guint8 *bytes, size_t count);

/* "-" is standard input. The caller frees it. */
char *pv_text_read(const char *path, GError **error);

/* How messages name the file. The caller frees it. */
char *pv_text_title(const char *path);
