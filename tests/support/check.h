/* What every test program shares: its start, its scratch folder and the outside data. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdbool.h>

/* Like g_assert_cmpfloat_with_epsilon(), but the bound is inclusive and may be zero. */
#define assert_near(actual, expected, tolerance)                                                   \
    check_near((actual), (expected), (tolerance), #actual, __FILE__, __LINE__)

#define assert_contains(text, part) check_contains((text), (part), __FILE__, __LINE__)

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line);
void check_contains(const char *text, const char *part, const char *file, int line);

/* In place of g_test_init() and g_test_run(). Tests get a private HOME and XDG_RUNTIME_DIR, and no
 * way to the user's display, sound server or settings. */
void test_begin(int *argc, char ***argv);
int test_finish(void);

/* For a benchmark, which needs only the scratch folder. */
void scratch_begin(void);
void scratch_end(void);

/* A path in the scratch folder, valid until the program ends. */
const char *scratch(const char *name);

/* Likewise, under PARSEVAL_TEST_DATA. Without that, the test is skipped and this is NULL. */
const char *outside_data(const char *name);

/* The paths in a folder, sorted. */
GPtrArray *list_folder(const char *path);

char *read_text(const char *path);

/* In bytes, and 0 if there is no such file. */
goffset file_size(const char *path);

/* The environment in which a child speaks German, with a locale compiled for the purpose. */
GStrv german_environment(void);

static inline double decibels(double power)
{
    return 10 * log10(power);
}
