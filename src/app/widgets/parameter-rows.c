#include "app/widgets/parameter-rows.h"

#include "app/state/setting-text.h"
#include "app/state/settings.h"
#include "app/widgets/choice-row.h"
#include "app/widgets/overlay-row.h"
#include "app/widgets/spin-row.h"
#include "app/widgets/switch-row.h"
#include "app/widgets/text-row.h"
#include "app/widgets/window-row.h"
#include "measurements/input.h"

#include <glib/gi18n.h>

typedef struct {
    const PvParameter *parameter;
    const char *key;
    bool live;
    unsigned channels;
} State;

#define STATE "parameter-state"

static bool picks_channel(const PvParameter *parameter)
{
    return (parameter->type == PV_PARAMETER_CHANNEL || parameter->type == PV_PARAMETER_CHANNELS) &&
           (parameter->apart || pv_parameter_row_initial(parameter));
}

static char *channel_label(const char *number)
{
    return g_strdup_printf(_("Channel %u"), (unsigned)g_ascii_strtoull(number, NULL, 10));
}

static void offer_channels(GtkWidget *row, unsigned channels)
{
    if (PV_IS_OVERLAY_ROW(row)) {
        pv_overlay_row_set_channels(PV_OVERLAY_ROW(row), channels);
        return;
    }
    g_auto(GStrv) numbers = g_new0(char *, channels + 1);
    for (unsigned i = 0; i < channels; i++)
        numbers[i] = g_strdup_printf("%u", i + 1);
    pv_choice_row_set_choices(PV_CHOICE_ROW(row), (const char *const *)numbers, NULL,
                              channel_label);
}

/* A channel that the input lacks keeps its row in sight, so that it can be put right. */
static void update(GtkWidget *row)
{
    const State *state = g_object_get_data(G_OBJECT(row), STATE);
    const PvParameterRow *described = &state->parameter->row;
    const PvCondition when = described->when;
    const PvCondition unless = described->unless;
    gtk_widget_set_visible(row, (!when.name || pv_setting_is(when.name, when.value)) &&
                                    !(unless.name && pv_setting_is(unless.name, unless.value)) &&
                                    (state->live || !described->live_only) &&
                                    (!picks_channel(state->parameter) || state->channels > 1 ||
                                     !(pv_setting_is(state->key, "1") || state->parameter->apart)));
}

static void on_updated(GtkWidget *row, PvSession *session)
{
    State *state = g_object_get_data(G_OBJECT(row), STATE);
    const PvSnapshot *snapshot = pv_session_snapshot(session);
    if (!snapshot || !snapshot->stream.name || pv_session_is_held(session))
        return;
    const State old = *state;
    state->live = pv_session_averages_as_live(session);
    state->channels = snapshot->stream.channels;
    if (state->channels != old.channels && picks_channel(state->parameter))
        offer_channels(row, state->channels);
    if (state->channels != old.channels || state->live != old.live)
        update(row);
}

/* A spin button holds one number, and a list cannot be left without a choice. */
static bool is_typed(const PvParameter *parameter)
{
    const bool number =
        parameter->type == PV_PARAMETER_NUMBER || parameter->type == PV_PARAMETER_INTEGER;
    return !pv_parameter_row_initial(parameter) ||
           !(parameter->row.offers || parameter->choices || picks_channel(parameter) ||
             (number && (parameter->row.key || !parameter->word)));
}

static GtkWidget *new_control(const PvParameter *parameter, const char *key)
{
    const PvParameterRow *row = &parameter->row;
    if (parameter->type == PV_PARAMETER_CHANNELS && parameter->apart)
        return g_object_new(PV_TYPE_OVERLAY_ROW, NULL);
    if (row->widget || parameter->type == PV_PARAMETER_FLAG)
        return g_object_new(row->widget ? g_type_from_name(row->widget) : PV_TYPE_SWITCH_ROW, "key",
                            key, NULL);
    if (is_typed(parameter))
        return pv_text_row_new(parameter, key);
    if (!row->offers && !parameter->choices && !picks_channel(parameter))
        return g_object_new(PV_TYPE_SPIN_ROW, "key", key, "step", row->step > 0 ? row->step : 1.0,
                            "digits", row->digits, NULL);

    GtkWidget *list = g_object_new(PV_TYPE_CHOICE_ROW, "key", key, NULL);
    g_auto(GStrv) offers = row->offers ? g_strsplit(row->offers, " ", -1) : NULL;
    if (picks_channel(parameter))
        offer_channels(list, 1);
    else
        pv_choice_row_set_choices(PV_CHOICE_ROW(list),
                                  offers ? (const char *const *)offers : parameter->choices,
                                  row->labels, row->label);
    return list;
}

static void add(PvRows rows, const PvParameter *parameter)
{
    const PvParameterRow *described = &parameter->row;
    const State state = {
        .parameter = parameter, .key = pv_setting_key(rows.measurement, parameter), .channels = 1};
    g_type_ensure(PV_TYPE_WINDOW_ROW);
    GtkWidget *row = new_control(parameter, state.key);
    g_object_set(row, "title", _(described->title), "subtitle",
                 described->subtitle ? _(described->subtitle) : "", "tooltip-text",
                 described->tip ? _(described->tip) : NULL, NULL);
    g_object_set_data_full(G_OBJECT(row), STATE, g_memdup2(&state, sizeof state), g_free);
    g_object_set_data(G_OBJECT(rows.container), parameter->name, row);
    if (ADW_IS_EXPANDER_ROW(rows.container))
        adw_expander_row_add_row(ADW_EXPANDER_ROW(rows.container), row);
    else
        adw_preferences_group_add(ADW_PREFERENCES_GROUP(rows.container), row);

    if (described->when.name || described->unless.name || picks_channel(parameter))
        pv_settings_follow(NULL, G_CALLBACK(update), row);
    if (described->live_only || picks_channel(parameter))
        pv_session_follow(rows.session, "updated", G_CALLBACK(on_updated), row);
    update(row);
}

void pv_rows_add_section(PvRows rows, const char *section)
{
    const PvParameter *parameter;
    for (size_t i = 0; (parameter = pv_measurement_parameter(rows.measurement, i)); i++)
        if (parameter->row.title && g_strcmp0(parameter->row.section, section) == 0)
            add(rows, parameter);
}

void pv_rows_add_all(PvRows rows)
{
    g_autoptr(GHashTable) done = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const PvParameter *parameter;
    pv_rows_add_section(rows, NULL);
    for (size_t i = 0; (parameter = pv_measurement_parameter(rows.measurement, i)); i++) {
        const char *section = parameter->row.section;
        if (!section || !g_hash_table_add(done, g_strdup(section)))
            continue;
        PvRows inner = rows;
        inner.container = g_object_new(ADW_TYPE_EXPANDER_ROW, "title", _(section), NULL);
        pv_rows_add_section(inner, section);
        adw_preferences_group_add(ADW_PREFERENCES_GROUP(rows.container), inner.container);
    }
}

void pv_rows_add_channel(PvRows rows)
{
    for (const PvParameter *each = pv_input_parameters; each->name; each++)
        if (each->row.title && !pv_rows_find(rows.container, each->name))
            add(rows, each);
}

GtkWidget *pv_rows_find(GtkWidget *container, const char *name)
{
    return g_object_get_data(G_OBJECT(container), name);
}
