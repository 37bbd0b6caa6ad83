#include "base/error.h"
#include "base/thread-pool.h"
#include "cli/axes.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "engine/provenance.h"
#include "measurements/spectrogram/page.h"
#include "plot/page-plot.h"

#include <glib/gi18n.h>

#define LOWEST_HZ 8 /* just under the lowest note that has a name */

static const PvOption own_options[] = {
    {"reassign", NULL, N_("The sharp mode, which chooses its own frames: long ones in the bass"),
     0},
    {"output", N_("FILE"),
     N_("A .png, .svg or .pdf file, in whose name {} stands for the input’s; or a folder"), 'o'},
    {0},
};

typedef struct {
    PvSpectrogramSettings settings;
    PvSpectrogramStyle style;
} Job;

static bool read_job(const PvOptions *options, Job *job, GError **error)
{
    PvViewport viewport;
    job->settings.sharp = pv_options_flag(options, "reassign");
    if (!pv_segments_read(options, &job->settings.welch, error) ||
        !pv_viewport_read(options, &viewport, error) ||
        !pv_music_read(options, &job->style.music, error) ||
        !pv_channels_read(options, &job->settings.channels, error))
        return false;
    if (job->settings.sharp &&
        (pv_options_text(options, "size") || pv_options_text(options, "window") ||
         pv_options_text(options, "overlap")))
        pv_terminal_warning(_(
            "--reassign chooses its own frames, so --size, --window and --overlap are not used."));

    if (viewport.frequency.high == 0 && viewport.frequency.scale == PV_SCALE_LOG)
        viewport.frequency.low = LOWEST_HZ;
    job->settings.grid = pv_spectrogram_figure_grid(viewport.frequency);
    job->style.level = viewport.level;
    return true;
}

/* The caller frees it. */
static char *path_for(const char *pattern, const char *input)
{
    g_autofree char *stem = g_path_get_basename(g_str_equal(input, "-") ? "stdin" : input);
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    if (g_file_test(pattern, G_FILE_TEST_IS_DIR) || g_str_has_suffix(pattern, "/")) {
        g_autofree char *name = g_strconcat(stem, ".png", NULL);
        return g_build_filename(pattern, name, NULL);
    }
    g_auto(GStrv) parts = g_strsplit(pattern, "{}", -1);
    return g_strjoinv(stem, parts);
}

/* One for each input, all checked before any work is done. */
static GPtrArray *plan_paths(const PvOptions *options, const PvInput *first, GError **error)
{
    const char *pattern = pv_options_text(options, "output");
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    if (!pattern) {
        g_set_error(error, PV_ERROR, PV_ERROR_USAGE,
                    _("Give the picture’s file or folder, with -o"));
        return NULL;
    }
    for (const char *input = first->name; input; input = pv_options_operand(options, paths->len)) {
        g_autofree char *path = path_for(pattern, input);
        PvExportFormat format;
        if (g_ptr_array_find_with_equal_func(paths, path, g_str_equal, NULL)) {
            g_set_error(error, PV_ERROR, PV_ERROR_USAGE,
                        _("Two inputs would both be drawn to “%s”. Give -o a folder or a name with "
                          "{}, and inputs of different names"),
                        path);
            return NULL;
        }
        if (!pv_export_format_for_path(path, &format, NULL) || !pv_export_is_picture(format)) {
            g_set_error(error, PV_ERROR, PV_ERROR_USAGE,
                        _("“%s” must be a folder, or end in .png, .svg or .pdf"), pattern);
            return NULL;
        }
        if (!pv_output_path_check(options, path, error))
            return NULL;
        g_ptr_array_add(paths, g_steal_pointer(&path));
    }
    return g_steal_pointer(&paths);
}

static bool draw(const Job *job, const PvInput *input, const char *path, bool among_others,
                 GError **error)
{
    g_autoptr(PvResult) result = pv_measure(
        input, pv_spectrogram_analyzer_new_threaded(&job->settings, pv_core_count()), error);
    if (!result)
        return false;
    pv_terminal_remarks(&result->remarks, among_others ? result->stream.title : NULL);
    g_autoptr(PvPage) page = pv_spectrogram_page(result, job->style);
    PvExportFormat format;
    return pv_export_format_for_path(path, &format, error) &&
           pv_page_save(page, NULL, path, format, error);
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    const PvOption *const lists[] = {pv_input_options, pv_segment_options, pv_axis_options,
                                     own_options, NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, SIZE_MAX, error);
    Job job = {0};
    PvInput input;
    if (!options || !read_job(options, &job, error) || !pv_input_read(options, &input, error))
        return false;
    g_autoptr(GPtrArray) paths = plan_paths(options, &input, error);
    if (!paths || paths->len == 1)
        return paths && draw(&job, &input, paths->pdata[0], false, error);

    /* One bad file does not cost the others their pictures. */
    guint failures = 0;
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(GError) failure = NULL;
        input.name = pv_options_operand(options, i);
        if (!draw(&job, &input, paths->pdata[i], true, &failure)) {
            pv_terminal_error(failure->message);
            failures++;
        }
    }
    return failures == 0 || pv_fail(error, PV_ERROR_INPUT, _("%u of %u files could not be drawn"),
                                    failures, paths->len);
}

const PvCommand pv_command_spectrogram = {
    "spectrogram",
    N_("[FILE…]"),
    N_("Draw how the spectrum changes over time"),
    "spectrogram takes/*.wav --reassign --keyboard -o pictures/",
    run,
};
