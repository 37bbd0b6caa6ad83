#include "app/analyze/pane-commands.h"

#include "app/state/setting-text.h"
#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "app/widgets/command-copy.h"
#include "app/widgets/file-dialog.h"
#include "measurements/filter/parameters.h"
#include "measurements/input.h"
#include "measurements/spectrogram/spectrogram.h"
#include "measurements/spectrum/parameters.h"

#include <glib/gi18n.h>

void pv_copy_spectrogram_command(PvSpectrogramView *view, const PvSession *session)
{
    const PvResult *result = pv_spectrogram_view_result(view);
    const PvAxis time = pv_plot_widget_axis(PV_PLOT_WIDGET(view), PV_AXIS_X);
    const PvAxis frequency = pv_plot_widget_axis(PV_PLOT_WIDGET(view), PV_AXIS_Y);
    PvInput input = pv_session_whole(session);
    input.start_s = time.low;
    input.duration_s = time.high - time.low;

    g_autoptr(PvRecipe) recipe = pv_recipe_of_result(
        pv_settings_recipe(&pv_measurement_spectrogram, PV_OF_SPAN), &input, result);
    pv_values_put_number(recipe->values, "duration", input.duration_s);
    pv_values_put_range(recipe->values, "frequency-range",
                        (PvRange){.least = frequency.low, .most = frequency.high});
    g_autofree char *output = pv_file_suggest_name(&result->stream, _("spectrogram"), "png");
    pv_command_copy_recipe(GTK_WIDGET(view), recipe, output);
}

void pv_copy_fit_command(GtkWidget *origin, const PvScopeFrame *frame, const PvSession *session)
{
    const PvFitRequest request = pv_settings_fit();
    const PvWaveformResult *result = pv_waveform_result(frame->result);
    PvInput input = pv_session_whole(session);
    input.start_s = frame->fitted.start_s;

    g_autoptr(PvRecipe) plain = pv_recipe_new(pv_measurement_find("trigfit"));
    g_autoptr(PvRecipe) recipe = pv_recipe_of_result(plain, &input, &result->base);
    pv_values_put(recipe->values, "duration", NULL);
    pv_values_put_number(recipe->values, "samples", (double)frame->fit.series.sample_count);
    pv_values_put(recipe->values, "fundamental", request.basis == PV_FIT_LOCKED ? "auto" : NULL);
    if (request.degree != PV_DEGREE_AUTOMATIC)
        pv_values_put_number(recipe->values, "degree", (double)frame->fit.series.degree);

    g_autofree char *command = pv_recipe_command(recipe, NULL);
    pv_command_copy(origin, command,
                    recipe->is_approximate    ? PV_COMMAND_HEARS_OTHER_SOUND
                    : result->settings.filter ? PV_COMMAND_LACKS_FILTER
                                              : PV_COMMAND_EXACT);
}

void pv_copy_filter_command(GtkWidget *origin, const PvFilterSetup *setup, const PvSession *session)
{
    PvInput input = pv_session_selection(session);
    const bool of_file = input.kind == PV_SOURCE_FILE;
    input.quick_seek = false;
    if (!of_file)
        input = (PvInput){.kind = input.kind, .name = input.name, .duration_s = PV_TAPE_S};

    g_autoptr(PvValues) values = pv_values_new();
    pv_values_declare(values, pv_input_parameters);
    pv_values_declare(values, pv_filter_parameters);
    pv_input_write(&input, values);
    for (const PvParameter *each = pv_filter_parameters; each->name; each++) {
        g_autofree char *text = each->row.key ? pv_setting_text(each->row.key) : NULL;
        pv_values_put(values, each->name, text);
    }
    pv_values_put(values, "response", setup->response ? setup->response->info.name : NULL);

    g_autofree char *file = of_file ? g_canonicalize_filename(input.name, NULL) : NULL;
    g_autofree char *title = g_filename_display_name(input.name);
    g_autofree char *output = pv_file_suggest_name(
        &(PvStreamInfo){.kind = input.kind, .title = title}, _("filtered"), "wav");
    g_autofree char *command = pv_command_line("denoise", file, values, output);
    const bool has_own_noise = setup->noise || !pv_noise_sketch_is_empty(&setup->sketch);
    pv_command_copy(origin, command,
                    !of_file        ? PV_COMMAND_HEARS_OTHER_SOUND
                    : has_own_noise ? PV_COMMAND_LACKS_NOISE_MODEL
                                    : PV_COMMAND_EXACT);
}
