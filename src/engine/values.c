#include "engine/values.h"

#include "base/number.h"

#include <math.h>

typedef struct {
    const PvParameter *parameter;
    char *given; /* or NULL */
} Entry;

struct PvValues {
    size_t count;
    Entry *entries;
};

PvValues *pv_values_new(void)
{
    return g_new0(PvValues, 1);
}

PvValues *pv_values_copy(const PvValues *values)
{
    PvValues *copy = g_new(PvValues, 1);
    *copy = (PvValues){.count = values->count, .entries = g_new(Entry, values->count)};
    for (size_t i = 0; i < values->count; i++)
        copy->entries[i] = (Entry){.parameter = values->entries[i].parameter,
                                   .given = g_strdup(values->entries[i].given)};
    return copy;
}

void pv_values_free(PvValues *values)
{
    for (size_t i = 0; i < values->count; i++)
        g_free(values->entries[i].given);
    g_free(values->entries);
    g_free(values);
}

static Entry *find(const PvValues *values, const char *name)
{
    for (size_t i = 0; i < values->count; i++)
        if (g_str_equal(values->entries[i].parameter->name, name))
            return &values->entries[i];
    return NULL;
}

static Entry *declared(const PvValues *values, const char *name)
{
    Entry *entry = find(values, name);
    if (!entry)
        g_error("No parameter is named %s", name);
    return entry;
}

static const char *text_of(const Entry *entry)
{
    return entry->given ? entry->given : pv_parameter_initial(entry->parameter);
}

void pv_values_declare_one(PvValues *values, const PvParameter *parameter)
{
    Entry *entry = find(values, parameter->name);
    if (!entry) {
        values->entries = g_renew(Entry, values->entries, values->count + 1);
        entry = &values->entries[values->count++];
        entry->given = NULL;
    }
    entry->parameter = parameter;
}

void pv_values_declare(PvValues *values, const PvParameter *table)
{
    for (const PvParameter *parameter = table; parameter && parameter->name; parameter++)
        pv_values_declare_one(values, parameter);
}

const PvParameter *pv_values_parameter(const PvValues *values, size_t index)
{
    return index < values->count ? values->entries[index].parameter : NULL;
}

const PvParameter *pv_values_find(const PvValues *values, const char *name)
{
    const Entry *entry = find(values, name);
    return entry ? entry->parameter : NULL;
}

bool pv_values_set(PvValues *values, const char *name, const char *text, GError **error)
{
    Entry *entry = declared(values, name);
    char *spelled = text ? pv_parameter_spell(entry->parameter, text, error) : NULL;
    if (text && !spelled)
        return false;
    g_free(entry->given);
    entry->given = spelled;
    return true;
}

void pv_values_put(PvValues *values, const char *name, const char *text)
{
    Entry *entry = declared(values, name);
    g_autofree char *old = entry->given;
    entry->given = g_strdup(text);
}

void pv_values_put_number(PvValues *values, const char *name, double number)
{
    pv_values_put(values, name, pv_number_exact(number).text);
}

void pv_values_put_range(PvValues *values, const char *name, PvRange range)
{
    g_autofree char *text =
        g_strconcat(pv_number_exact(range.least).text, ":", pv_number_exact(range.most).text, NULL);
    pv_values_put(values, name, text);
}

void pv_values_put_flag(PvValues *values, const char *name, bool on)
{
    pv_values_put(values, name, on ? "true" : NULL);
}

void pv_values_adopt(PvValues *values, const PvValues *other)
{
    for (const Entry *entry = other->entries; entry < other->entries + other->count; entry++)
        if (entry->given && find(values, entry->parameter->name))
            pv_values_put(values, entry->parameter->name, entry->given);
}

bool pv_values_given(const PvValues *values, const char *name)
{
    const Entry *entry = find(values, name);
    return entry && entry->given;
}

bool pv_values_is(const PvValues *values, const char *name, const char *text)
{
    const Entry *entry = find(values, name);
    return entry && g_strcmp0(text_of(entry), text) == 0;
}

bool pv_values_flag(const PvValues *values, const char *name)
{
    return pv_values_is(values, name, "true");
}

const char *pv_values_text(const PvValues *values, const char *name)
{
    return text_of(declared(values, name));
}

double pv_values_number_or(const PvValues *values, const char *name, double otherwise)
{
    const char *text = pv_values_text(values, name);
    double number = 0;
    return text && pv_number_parse(text, &number) ? number : otherwise;
}

double pv_values_number(const PvValues *values, const char *name)
{
    return pv_values_number_or(values, name, (double)NAN);
}

unsigned pv_values_choice(const PvValues *values, const char *name)
{
    const Entry *entry = declared(values, name);
    unsigned index = 0;
    while (!g_str_equal(entry->parameter->choices[index], text_of(entry)))
        index++;
    return index;
}

PvRange pv_values_range(const PvValues *values, const char *name)
{
    const char *text = pv_values_text(values, name);
    char *colon = NULL;
    const double least = text ? g_ascii_strtod(text, &colon) : 0;
    return (PvRange){.least = least, .most = text ? g_ascii_strtod(colon + 1, NULL) : 0};
}

GArray *pv_values_channels(const PvValues *values, const char *name)
{
    const char *text = pv_values_text(values, name);
    g_auto(GStrv) parts = g_strsplit(text && g_ascii_isdigit(text[0]) ? text : "", ",", -1);
    GArray *indices = g_array_new(FALSE, FALSE, sizeof(unsigned));
    for (size_t i = 0; parts[i]; i++) {
        const unsigned index = (unsigned)g_ascii_strtoull(parts[i], NULL, 10) - 1;
        g_array_append_val(indices, index);
    }
    return indices;
}

bool pv_values_agree(const PvValues *a, const PvValues *b, PvParameterRole role)
{
    for (const Entry *entry = a->entries; entry < a->entries + a->count; entry++)
        if ((entry->parameter->help || role == PV_SHAPES_PICTURE) &&
            entry->parameter->role <= role &&
            !pv_values_is(b, entry->parameter->name, text_of(entry)))
            return false;
    return true;
}

GStrv pv_values_words(const PvValues *values)
{
    GStrv words = g_new0(char *, values->count + 1);
    size_t count = 0;
    for (const Entry *entry = values->entries; entry < values->entries + values->count; entry++) {
        const PvParameter *parameter = entry->parameter;
        const bool flag = parameter->type == PV_PARAMETER_FLAG;
        if (parameter->help && g_strcmp0(text_of(entry), pv_parameter_initial(parameter)) != 0)
            words[count++] = g_strjoin("=", parameter->name, flag ? NULL : entry->given, NULL);
    }
    return words;
}

void pv_values_add_meta(const PvValues *values, const char *name, PvTable *table)
{
    const Entry *entry = declared(values, name);
    const PvParameter *parameter = entry->parameter;
    const PvCondition when = parameter->when;
    const char *text = text_of(entry);
    g_autofree char *meta = pv_parameter_meta_name(parameter);
    if (!text || !parameter->help || parameter->role == PV_SHAPES_PICTURE ||
        (when.name && find(values, when.name) && !pv_values_is(values, when.name, when.value)) ||
        pv_fields_find(&table->meta, meta) || pv_fields_find(&table->summary, meta))
        return;

    const bool worded = parameter->type == PV_PARAMETER_TEXT ||
                        parameter->type == PV_PARAMETER_FILE ||
                        parameter->type == PV_PARAMETER_CHOICE;
    double number = 0;
    if (parameter->type == PV_PARAMETER_FLAG)
        pv_fields_add_boolean(&table->meta, meta, pv_values_flag(values, name));
    else if (!worded && pv_number_parse(text, &number))
        pv_fields_add_number(&table->meta, meta, number);
    else
        pv_fields_add_text(&table->meta, meta, text);
}
