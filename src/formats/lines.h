/* The lines of a table's file, and what can be told of one without knowing the separator. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define PV_COMMENT_MARKS "#*%!;/"

/* Cuts `text` up in place, into an array of strings. A cell in quotes keeps its line breaks as
 * spaces, and blank lines follow its row so that the later lines keep their numbers. */
GPtrArray *pv_lines_split(char *text);

/* Moves `index` up to the line that it gives, past blank lines and rules. */
const char *pv_lines_above(const GPtrArray *lines, size_t *index);

bool pv_line_is_comment(const char *line);

/* "Data:" ends a head that may be full of numbers, and the names of the columns can follow it.
 * NULL for any other line. */
const char *pv_line_after_data_mark(const char *line);
