#include "measurements/recipe.h"

#include "audio/device.h"
#include "measurements/input.h"

#include <math.h>
#include <string.h>

PvRecipe *pv_recipe_new(const PvMeasurement *measurement)
{
    PvRecipe *recipe = g_new(PvRecipe, 1);
    *recipe = (PvRecipe){.measurement = measurement, .values = pv_values_new()};
    if (measurement->analyzer)
        pv_values_declare(recipe->values, pv_input_parameters);
    for (size_t i = 0; i < PV_PARAMETER_TABLES_MAX; i++)
        pv_values_declare(recipe->values, measurement->parameters[i]);
    if (measurement->analyzer && !measurement->uncalibrated)
        pv_values_declare(recipe->values, pv_calibration_parameters);
    return recipe;
}

PvRecipe *pv_recipe_copy(const PvRecipe *recipe)
{
    PvRecipe *copy = g_new(PvRecipe, 1);
    *copy = (PvRecipe){
        .measurement = recipe->measurement,
        .values = pv_values_copy(recipe->values),
        .file = g_strdup(recipe->file),
        .is_approximate = recipe->is_approximate,
        .tape = recipe->tape ? pv_tape_ref(recipe->tape) : NULL,
        .calibrations = recipe->calibrations ? g_ptr_array_ref(recipe->calibrations) : NULL,
    };
    return copy;
}

void pv_recipe_free(PvRecipe *recipe)
{
    pv_values_free(recipe->values);
    g_free(recipe->file);
    g_clear_pointer(&recipe->tape, pv_tape_unref);
    g_clear_pointer(&recipe->calibrations, g_ptr_array_unref);
    g_free(recipe);
}

bool pv_recipe_input(const PvRecipe *recipe, PvInput *input, GError **error)
{
    const bool plays = recipe->measurement->stimulus.record != NULL;
    *input = (PvInput){.kind = PV_SOURCE_DEVICE, .name = plays ? PV_DEVICE_DEFAULT : NULL};
    const bool known = pv_input_read(recipe->values, recipe->file, input, error);
    input->tape = recipe->tape;
    if (recipe->tape && !pv_tape_extent(recipe->tape).ended)
        input->start_s = pv_input_from_now(recipe->tape).start_s;
    return known;
}

void pv_recipe_set_input(PvRecipe *recipe, const PvInput *input)
{
    g_autofree char *old_file = recipe->file;
    g_autoptr(PvTape) old_tape = recipe->tape;
    recipe->file = input->kind == PV_SOURCE_FILE ? g_strdup(input->name) : NULL;
    recipe->tape = input->tape ? pv_tape_ref(input->tape) : NULL;
    pv_input_write(input, recipe->values);
}

void pv_recipe_take_recording(PvRecipe *recipe, const PvRecipe *recorded)
{
    const PvInput input = pv_input_of_tape(recorded->tape);
    const PvParameter *parameter;
    pv_recipe_set_input(recipe, &input);
    for (size_t i = 0; (parameter = pv_values_parameter(recipe->values, i)); i++)
        if (parameter->played)
            pv_values_put(recipe->values, parameter->name,
                          pv_values_text(recorded->values, parameter->name));
}

void pv_recipe_set_channels(PvRecipe *recipe, PvChannels channels)
{
    g_autoptr(GString) others = g_string_new(NULL);
    for (unsigned i = 1; i < channels.count; i++)
        if (!pv_channels_contain(pv_channels_first(channels, i), channels.index[i]))
            g_string_append_printf(others, ",%u", channels.index[i] + 1);
    pv_values_put_number(recipe->values, "channel", channels.index[0] + 1);
    if (pv_values_find(recipe->values, "overlay"))
        pv_values_put(recipe->values, "overlay", others->len > 0 ? others->str + 1 : NULL);
}

PvRecipe *pv_recipe_of_result(const PvRecipe *recipe, const PvInput *input, const PvResult *result)
{
    const PvStreamInfo *stream = &result->stream;
    const bool of_file = stream->kind == PV_SOURCE_FILE;
    g_autofree char *name =
        of_file ? g_canonicalize_filename(stream->name, NULL) : g_strdup(stream->name);
    PvInput again = {.kind = stream->kind, .name = name, .sample_rate_hz = input->sample_rate_hz};
    if (of_file) {
        again.start_s = input->start_s;
        again.duration_s =
            result->cut_short ? (double)result->frames / stream->sample_rate_hz : input->duration_s;
        again.quick_seek = input->quick_seek && pv_stream_is_lossy(stream);
    } else if (!recipe->measurement->stimulus.record) {
        again.duration_s = ceil((double)result->frames / stream->sample_rate_hz);
    }

    PvRecipe *made = pv_recipe_copy(recipe);
    made->is_approximate = !of_file || stream->live;
    pv_recipe_set_input(made, &again);
    pv_recipe_set_channels(made, result->channels);
    for (unsigned i = 0; i < result->channels.count; i++)
        if (result->calibrations[i] && pv_values_find(made->values, "calibrated"))
            pv_values_put_flag(made->values, "calibrated", true);
    return made;
}

bool pv_recipe_check(PvRecipe *recipe, PvRemarks *remarks, GError **error)
{
    const PvMeasurement *measurement = recipe->measurement;
    PvInput input = {0};
    if (measurement->analyzer && !pv_recipe_input(recipe, &input, error))
        return false;
    if (input.name && input.kind == PV_SOURCE_DEVICE && !pv_values_given(recipe->values, "device"))
        pv_values_put(recipe->values, "device", input.name);
    return (!measurement->check || measurement->check(recipe->values, remarks, error)) &&
           (!measurement->analyzer || pv_calibration_check(recipe->values, error));
}

PvAnalyzer *pv_recipe_analyzer(const PvRecipe *recipe, unsigned channel, PvUse use)
{
    const PvChannels channels = {.count = 1, .index = {channel}, .forgiving = use.watched};
    return pv_analyzer_calibrate(recipe->measurement->analyzer(recipe->values, channels, use),
                                 recipe->measurement->uncalibrated ? NULL : recipe->calibrations);
}

void pv_recipe_describe(const PvRecipe *recipe, PvTable *table)
{
    const PvMeasurement *measurement = recipe->measurement;
    for (size_t i = 0; pv_measurement_parameter(measurement, i); i++)
        pv_values_add_meta(recipe->values, pv_measurement_parameter(measurement, i)->name, table);
    g_autofree char *text = pv_recipe_text(measurement->usage.name,
                                           (const char *[]){recipe->file, NULL}, recipe->values);
    pv_fields_add_text(&table->meta, "recipe", text);
    if (recipe->is_approximate)
        pv_fields_add_boolean(&table->meta, "live", true);
}

PvTable *pv_recipe_table(const PvRecipe *recipe, const PvResult *result)
{
    PvTable *table = recipe->measurement->table(result, recipe->values);
    pv_recipe_describe(recipe, table);
    return table;
}

static void append_quoted(GString *text, const char *before, const char *word)
{
    static const char plain[] = G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "+,-./:_";
    const bool is_plain = word[0] != '\0' && word[strspn(word, plain)] == '\0';
    g_autofree char *quoted = is_plain ? g_strdup(word) : g_shell_quote(word);
    g_string_append(g_string_append(text, before), quoted);
}

static void append_options(GString *text, const PvValues *values, const char *lead,
                           const char *separator)
{
    g_auto(GStrv) words = pv_values_words(values);
    for (size_t i = 0; words[i]; i++) {
        g_auto(GStrv) parts = g_strsplit(words[i], "=", 2);
        append_quoted(text, lead, parts[0]);
        if (parts[1])
            append_quoted(text, separator, parts[1]);
    }
}

char *pv_command_line(const char *command, const char *file, const PvValues *values,
                      const char *output)
{
    const bool like_an_option = file && file[0] == '-' && file[1] != '\0';
    GString *text = g_string_new("parseval-cli");
    append_quoted(text, " ", command);
    if (file)
        append_quoted(text, like_an_option ? " ./" : " ", file);
    append_options(text, values, " --", " ");
    if (output)
        append_quoted(text, " -o ", output);
    return g_string_free(text, FALSE);
}

char *pv_recipe_command(const PvRecipe *recipe, const char *output)
{
    return pv_command_line(recipe->measurement->usage.name, recipe->file, recipe->values, output);
}

char *pv_recipe_text(const char *command, const char *const *files, const PvValues *values)
{
    GString *text = g_string_new(command);
    for (size_t i = 0; files && files[i]; i++) {
        const bool is_text = g_utf8_validate(files[i], -1, NULL);
        g_autofree char *escaped = g_uri_escape_string(files[i], "/", FALSE);
        append_quoted(text, is_text ? " source=" : " " PV_RECIPE_ESCAPED_SOURCE "=",
                      is_text ? files[i] : escaped);
    }
    if (values)
        append_options(text, values, " ", "=");
    return g_string_free(text, FALSE);
}
