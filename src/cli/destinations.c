#include "cli/destinations.h"

#include "base/error.h"
#include "formats/audio-writer.h"

static void clear_destination(PvDestination *destination)
{
    g_free(destination->path);
    g_free(destination->sound);
}

static bool is_folder(const char *pattern)
{
    return g_file_test(pattern, G_FILE_TEST_IS_DIR) || g_str_has_suffix(pattern, "/");
}

static bool is_for_each(const char *pattern)
{
    return pattern && (is_folder(pattern) || strstr(pattern, "{}"));
}

/* NULL stays NULL. */
static char *path_for(const char *pattern, const char *input, const char *extension)
{
    if (!pattern)
        return NULL;
    g_autofree char *stem = g_path_get_basename(g_str_equal(input, "-") ? "stdin" : input);
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    if (is_folder(pattern)) {
        g_autofree char *name = g_strconcat(stem, ".", extension, NULL);
        return g_build_filename(pattern, name, NULL);
    }
    g_auto(GStrv) parts = g_strsplit(pattern, "{}", -1);
    return g_strjoinv(stem, parts);
}

static bool claim(GHashTable *claimed, char *path, bool drawn, GError **error)
{
    return !path || g_hash_table_add(claimed, path) ||
           pv_fail(error, PV_ERROR_USAGE,
                   drawn ? _("Two inputs would both be drawn to “%s”. Give -o a folder or a name "
                             "with {}, and inputs of different names")
                         : _("Two inputs would both be written to “%s”. Give a folder or a name "
                             "with {}, and inputs of different names"),
                   path);
}

typedef struct {
    const char *result; /* each may be NULL */
    const char *sound;
} Patterns;

static bool read_patterns(const PvMeasurement *measurement, const PvValues *options,
                          Patterns *patterns, GError **error)
{
    const char *option = measurement->sound ? measurement->sound->option.name : NULL;
    const char *output = pv_values_text(options, "output");
    const bool to_sound = option && output && pv_audio_check_extension(output, NULL);
    *patterns = (Patterns){.result = to_sound ? NULL : output,
                           .sound = to_sound ? output
                                    : option ? pv_values_text(options, option)
                                             : NULL};
    if (to_sound && pv_values_given(options, option))
        return pv_fail(error, PV_ERROR_USAGE, _("Give only one audio file: -o or --%s"), option);
    if (!measurement->is_picture || pv_values_given(options, "format") ||
        pv_values_flag(options, "summary"))
        return true;

    PvExportFormat format;
    if (!output)
        return pv_fail(error, PV_ERROR_USAGE, _("Give the picture’s file or folder, with -o"));
    return is_folder(output) || pv_export_format_for_path(output, &format, error);
}

bool pv_destinations_plan(PvDestinations *destinations, const PvMeasurement *measurement,
                          const PvArguments *arguments, const char *const *inputs, GError **error)
{
    const PvValues *options = arguments->output;
    const bool table_only =
        pv_values_flag(options, "summary") ||
        (measurement->table_only && pv_values_flag(arguments->values, measurement->table_only));
    const char *extension = pv_values_given(options, "format") ? pv_values_text(options, "format")
                            : measurement->is_picture && !table_only ? "png"
                                                                     : "csv";
    Patterns patterns;
    if (!read_patterns(measurement, options, &patterns, error))
        return false;

    g_autoptr(GHashTable) claimed = g_hash_table_new(g_str_hash, g_str_equal);
    destinations->each = g_array_new(FALSE, TRUE, sizeof(PvDestination));
    g_array_set_clear_func(destinations->each, (GDestroyNotify)clear_destination);
    for (guint i = 0; inputs[i]; i++) {
        if (g_str_equal(inputs[i], "-") && g_strv_contains(inputs + i + 1, "-"))
            return pv_fail(error, PV_ERROR_USAGE, _("Standard input can be read only once"));
        PvDestination *to =
            &g_array_index(g_array_set_size(destinations->each, i + 1), PvDestination, i);
        to->path = path_for(patterns.result, inputs[i], extension);
        to->sound = path_for(patterns.sound, inputs[i], "wav");
        if (destinations->shared)
            to->output = g_array_index(destinations->each, PvDestination, 0).output;
        else if (!pv_output_to(arguments, to->path,
                               table_only ? PV_OUTPUT_TABLE : PV_OUTPUT_TABLE_OR_PLOT, &to->output,
                               error))
            return false;

        const bool drawn = pv_export_is_picture(to->output.format);
        destinations->shared = !drawn && !is_for_each(patterns.result);
        if ((!destinations->shared && !claim(claimed, to->path, drawn, error)) ||
            (to->sound && (!claim(claimed, to->sound, false, error) ||
                           !pv_audio_check_extension(to->sound, error) ||
                           !pv_output_path_check(arguments, to->sound, error))))
            return false;
    }
    return true;
}

void pv_destinations_clear(PvDestinations *destinations)
{
    g_clear_pointer(&destinations->each, g_array_unref);
}

char *pv_path_for_channel(const char *path, unsigned number)
{
    const char *extension = strrchr(path, '.');
    return g_strdup_printf("%.*s-ch%u%s", (int)(extension - path), path, number, extension);
}
