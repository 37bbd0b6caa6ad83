#include "plot/typesetter.h"

#define STYLE_COUNT (PV_TEXT_DISPLAY + 1)

/* Readouts never repeat, so a style's layouts are all dropped when there are this many. */
#define MOST_LAYOUTS 512

struct PvTypesetter {
    double em;
    PangoContext *context;
    PangoAttrList *tabular_digits;
    PangoFontDescription *fonts[STYLE_COUNT];
    GHashTable *layouts[STYLE_COUNT]; /* by text */
};

static PangoContext *new_context(void)
{
    /* Unhinted metrics are the same at every scale and on every surface. */
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    return context;
}

PvTypesetter *pv_typesetter_new(const char *family, double em)
{
    static const struct {
        double size_em;
        PangoWeight weight;
    } styles[STYLE_COUNT] = {
        [PV_TEXT_SMALL] = {0.84, PANGO_WEIGHT_NORMAL},
        [PV_TEXT_READOUT] = {1.05, PANGO_WEIGHT_BOLD},
        [PV_TEXT_TITLE] = {1.2, PANGO_WEIGHT_BOLD},
        [PV_TEXT_TINY] = {0.66, PANGO_WEIGHT_NORMAL},
        [PV_TEXT_LARGE] = {1.9, PANGO_WEIGHT_BOLD},
        [PV_TEXT_DISPLAY] = {6, PANGO_WEIGHT_BOLD},
    };

    PvTypesetter *typesetter = g_new0(PvTypesetter, 1);
    typesetter->em = em;
    typesetter->context = new_context();
    typesetter->tabular_digits = pango_attr_list_new();
    pango_attr_list_insert(typesetter->tabular_digits, pango_attr_font_features_new("tnum=1"));

    for (size_t style = 0; style < STYLE_COUNT; style++) {
        PangoFontDescription *font = pango_font_description_new();
        pango_font_description_set_family(font, family);
        pango_font_description_set_weight(font, styles[style].weight);
        pango_font_description_set_absolute_size(font, styles[style].size_em * em * PANGO_SCALE);
        typesetter->fonts[style] = font;
        typesetter->layouts[style] =
            g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    }
    return typesetter;
}

void pv_typesetter_free(PvTypesetter *typesetter)
{
    for (size_t style = 0; style < STYLE_COUNT; style++) {
        g_hash_table_unref(typesetter->layouts[style]);
        pango_font_description_free(typesetter->fonts[style]);
    }
    pango_attr_list_unref(typesetter->tabular_digits);
    g_object_unref(typesetter->context);
    g_free(typesetter);
}

double pv_typesetter_em(const PvTypesetter *typesetter)
{
    return typesetter->em;
}

static PangoLayout *new_layout(const PvTypesetter *typesetter, PvTextStyle style, const char *text)
{
    PangoLayout *layout = pango_layout_new(typesetter->context);
    pango_layout_set_font_description(layout, typesetter->fonts[style]);
    pango_layout_set_attributes(layout, typesetter->tabular_digits);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    pango_layout_set_text(layout, text, -1);
    return layout;
}

PangoLayout *pv_typesetter_line(PvTypesetter *typesetter, PvTextStyle style, const char *text)
{
    GHashTable *layouts = typesetter->layouts[style];
    PangoLayout *layout = g_hash_table_lookup(layouts, text);
    if (layout)
        return layout;

    if (g_hash_table_size(layouts) >= MOST_LAYOUTS)
        g_hash_table_remove_all(layouts);
    layout = new_layout(typesetter, style, text);
    g_hash_table_insert(layouts, g_strdup(text), layout);
    return layout;
}

PangoLayout *pv_typesetter_paragraph(PvTypesetter *typesetter, PvTextStyle style, const char *text,
                                     double width, int most_lines)
{
    PangoLayout *layout = new_layout(typesetter, style, text);
    pango_layout_set_width(layout, pango_units_from_double(width));
    pango_layout_set_height(layout, -most_lines);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
    return layout;
}
