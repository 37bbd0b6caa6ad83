/* The comparison of facts.h. */
#include "released/facts.h"

#include <math.h>
#include <stdbool.h>

/* FFTW and the C library choose their code by the processor, which moves a result's last bits.
 * Audio in single precision can then round the other way, by 1.2·10⁻⁷ of a sample. */
#define TOLERANCE 2e-7

/* Of a column's largest value: what should be zero is rounding error of that size. */
#define ZERO_TOLERANCE 1e-12

#define MOST_TOLD_BYTES 1000

/* Reads the number that starts here, if one does. */
static bool take_number(const char **text, double *number)
{
    if (!g_ascii_isdigit((*text)[**text == '-']))
        return false;
    char *end = NULL;
    *number = g_ascii_strtod(*text, &end);
    *text = end;
    return true;
}

static double largest_value(const char *fact)
{
    const char *values = strstr(fact, "column ") ? strchr(fact, ')') : NULL;
    double largest = 0;
    while (values && *values) {
        double number;
        if (take_number(&values, &number))
            largest = fmax(largest, fabs(number));
        else
            values++;
    }
    return largest;
}

/* How far the two agree, as places in each. */
typedef struct {
    const char *pinned;
    const char *actual;
} Places;

static Places agree_until(const char *pinned, const char *actual)
{
    const double floor = ZERO_TOLERANCE * largest_value(pinned);
    for (Places at = {pinned, actual};;) {
        Places next = at;
        double a;
        double b;
        if (take_number(&next.pinned, &a) && take_number(&next.actual, &b)) {
            if (fabs(a - b) > (a == round(a) && b == round(b) ? 0 : TOLERANCE * fabs(a) + floor))
                return at;
            at = next;
        } else if (*at.pinned && *at.pinned == *at.actual) {
            at = (Places){at.pinned + 1, at.actual + 1};
        } else {
            return at;
        }
    }
}

static size_t name_length(const char *fact)
{
    return strcspn(fact, ":") + 1;
}

/* The first of `facts` that has the same name, and also the same value if `whole`; or NULL. */
static char **find(char **facts, const char *pinned, bool whole)
{
    for (; *facts; facts++) {
        if (strncmp(*facts, pinned, name_length(pinned)) != 0)
            continue;
        const Places end = agree_until(pinned, *facts);
        if (!whole || (!*end.pinned && !*end.actual))
            return facts;
    }
    return NULL;
}

static void tell(GString *words, const char *pinned, char **namesake, bool misplaced)
{
    g_string_append_printf(words, "  pinned  %.300s\n", pinned);
    if (misplaced || !namesake) {
        g_string_append_printf(words, "  is %s\n", misplaced ? "out of order" : "missing");
        return;
    }
    g_string_append_printf(words, "  actual  %.300s\n", *namesake);
    const Places end = agree_until(pinned, *namesake);
    if (strlen(pinned) > 100)
        g_string_append_printf(words, "  first at “%.20s” against “%.20s”\n", end.pinned,
                               end.actual);
}

char *facts_difference(const char *pinned, const char *actual)
{
    g_auto(GStrv) wanted = g_strsplit(pinned, "\n", -1);
    g_auto(GStrv) given = g_strsplit(actual, "\n", -1);
    g_autoptr(GString) words = g_string_new(NULL);
    char **unread = given;
    for (char **fact = wanted; *fact && **fact && words->len < MOST_TOLD_BYTES; fact++) {
        const bool ordered = g_regex_match_simple("^(\\S+ )?(column |line:)", *fact, 0, 0);
        char **from = ordered ? unread : given;
        char **found = find(from, *fact, true);
        if (!found)
            tell(words, *fact, find(from, *fact, false), find(given, *fact, true) != NULL);
        else if (ordered)
            unread = found + 1;
    }
    return words->len ? g_utf8_make_valid(words->str, -1) : NULL;
}
