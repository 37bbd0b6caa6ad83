#include "released/facts.h"

#include "support/check.h"
#include "support/process.h"
#include "support/signals.h"

#define VALUES_SHOWN 9

typedef struct {
    GString *facts;
    const char *prefix;
    size_t most_values; /* of a column */
} Sheet;

static void add(const Sheet *sheet, const char *kind, const char *name, const char *value)
{
    static GRegex *changing;
    if (!changing)
        changing = g_regex_new("\\b(\\d{4}-\\d\\d-\\d\\d|\\d+\\.\\d+\\.\\d+)", 0, 0, NULL);
    g_autofree char *masked = g_regex_replace_literal(changing, value, -1, 0, "*", 0, NULL);
    g_string_append_printf(sheet->facts, "%s%s%s%s: %s\n", sheet->prefix, kind, *name ? " " : "",
                           name, masked);
}

static bool is_number(const char *text, double *number)
{
    char *end = NULL;
    *number = g_ascii_strtod(text, &end);
    return end != text && !*end && isfinite(*number);
}

static char *shortened(const char *cell)
{
    double number;
    return is_number(cell, &number) ? g_strdup_printf("%.10g", number) : g_strdup(cell);
}

/* The weights make the mean tell of rows that change places, and the magnitudes keep it from
 * cancelling to rounding error. */
static void add_column(const Sheet *sheet, const char *name, const GPtrArray *cells)
{
    const size_t shown = MIN(cells->len, sheet->most_values);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "(%u)", cells->len);
    for (size_t i = 0; i < shown; i++) {
        g_autofree char *cell = shortened(cells->pdata[i * (cells->len - 1) / MAX(shown - 1, 1)]);
        g_string_append_printf(text, " %s", cell);
    }
    double sum = 0;
    for (guint row = 0; row < cells->len; row++) {
        double number;
        if (!is_number(cells->pdata[row], &number))
            number = g_str_hash(cells->pdata[row]) % 100;
        sum += (1 + row % 7) * (fabs(number) + number / 2);
    }
    if (shown < cells->len)
        g_string_append_printf(text, " (all %.10g)", sum / cells->len);
    add(sheet, "column", name, text->str);
}

static GPtrArray *strings_new(void)
{
    return g_ptr_array_new_with_free_func(g_free);
}

static void add_json(const Sheet *sheet, const char *text)
{
    g_autoptr(JsonObject) report = report_parse(text);
    for (const char *const *part = ARGS("meta", "summary", "columns"); *part; part++) {
        JsonObjectIter members;
        const char *name;
        JsonNode *node;
        json_object_iter_init_ordered(&members, json_object_get_object_member(report, *part));
        while (json_object_iter_next_ordered(&members, &name, &node)) {
            if (!g_str_equal(*part, "columns")) {
                g_autofree char *whole = json_to_string(node, FALSE);
                g_autofree char *value = shortened(whole);
                add(sheet, *part, name, value);
                continue;
            }
            JsonArray *array = json_node_get_array(node);
            g_autoptr(GPtrArray) cells = strings_new();
            for (guint row = 0; row < json_array_get_length(array); row++)
                g_ptr_array_add(cells, json_to_string(json_array_get_element(array, row), FALSE));
            add_column(sheet, name, cells);
        }
    }
}

/* Appends the cells as they are written, with their quotes. */
static void split_row(const char *row, GPtrArray *cells)
{
    bool quoted = false;
    for (const char *c = row, *start = row;; c++) {
        quoted ^= *c == '"';
        if (!*c || (*c == ',' && !quoted)) {
            g_ptr_array_add(cells, g_strndup(start, (size_t)(c - start)));
            start = c + 1;
        }
        if (!*c)
            return;
    }
}

static void add_csv(const Sheet *sheet, char **lines)
{
    g_autoptr(GPtrArray) names = strings_new();
    g_autoptr(GPtrArray) cells = strings_new();
    for (size_t i = 0; lines[i] && *lines[i]; i++) {
        if (!g_str_has_prefix(lines[i], "# ")) {
            split_row(lines[i], names->len ? cells : names);
            continue;
        }
        g_auto(GStrv) field = g_strsplit(lines[i] + 2, ": ", 2);
        g_autofree char *value = shortened(field[1] ? field[1] : "");
        add(sheet, names->len ? "last #" : "#", field[0], value);
    }
    for (guint i = 0; i < names->len; i++) {
        g_autoptr(GPtrArray) column = g_ptr_array_new();
        for (guint cell = i; cell < cells->len; cell += names->len)
            g_ptr_array_add(column, cells->pdata[cell]);
        add_column(sheet, names->pdata[i], column);
    }
}

static void add_text(const Sheet *sheet, const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    if (*text == '{')
        add_json(sheet, text);
    else if (g_str_has_prefix(text, "# "))
        add_csv(sheet, lines);
    else if (!*text)
        add(sheet, "text", "", "none");
    else
        for (size_t i = 0; lines[i]; i++)
            if (*lines[i])
                add(sheet, "line", "", lines[i]);
}

static void add_audio(const Sheet *sheet, const char *path, SF_INFO info)
{
    g_autofree char *format = g_strdup_printf(
        "format x%06x, %d Hz, %d channels", (unsigned)info.format, info.samplerate, info.channels);
    add(sheet, "audio", "", format);
    g_autoptr(Signal) signal = signal_load(path);
    for (unsigned channel = 0; channel < signal->channels; channel++) {
        g_autoptr(GPtrArray) cells = strings_new();
        for (size_t j = 0; j < signal->frames; j++)
            g_ptr_array_add(
                cells, g_strdup_printf("%.10g", signal->samples[j * signal->channels + channel]));
        g_autofree char *name = g_strdup_printf("%u", channel + 1);
        add_column(sheet, name, cells);
    }
}

/* Its kind and size, or NULL. What it shows depends on the fonts. */
static char *describe_picture(const char *bytes, size_t length)
{
    guint32 size[2];
    if (length > 24 && g_str_has_prefix(bytes, "\x89PNG")) {
        memcpy(size, bytes + 16, sizeof size);
        return g_strdup_printf("PNG, %u by %u", GUINT32_FROM_BE(size[0]), GUINT32_FROM_BE(size[1]));
    }
    if (g_str_has_prefix(bytes, "%PDF"))
        return g_strdup("PDF");
    const char *box = g_str_has_prefix(bytes, "<?xml") ? strstr(bytes, "viewBox=\"") : NULL;
    if (!box)
        return NULL;
    char *rest = NULL;
    const double width = g_ascii_strtod(box + strlen("viewBox=\"0 0 "), &rest);
    return g_strdup_printf("SVG, %.0f by %.0f", width, g_ascii_strtod(rest, NULL));
}

void facts_of_text(GString *facts, const char *prefix, const char *text)
{
    add_text(&(Sheet){facts, prefix, VALUES_SHOWN}, text);
}

void facts_of_file(GString *facts, const char *prefix, const char *path)
{
    const Sheet sheet = {facts, prefix, VALUES_SHOWN};
    g_autofree char *bytes = read_text(path);
    g_autofree char *picture = describe_picture(bytes, (size_t)file_size(path));
    SF_INFO info = {0};
    SNDFILE *audio = picture ? NULL : sf_open(path, SFM_READ, &info);
    if (picture) {
        add(&sheet, "picture", "", picture);
    } else if (audio) {
        sf_close(audio);
        add_audio(&sheet, path, info);
    } else {
        add_text(&sheet, bytes);
    }
}

char *export_difference(const char *pinned, const char *actual)
{
    g_autoptr(GString) before = g_string_new(NULL);
    g_autoptr(GString) after = g_string_new(NULL);
    add_text(&(Sheet){before, "", SIZE_MAX}, pinned);
    add_text(&(Sheet){after, "", SIZE_MAX}, actual);
    return facts_difference(before->str, after->str);
}
