#include "lessons/butterflies.h"

#include "base/number.h"
#include "dsp/radix2.h"

#define COLUMNS_MAX 6

/* Column c is at x = c, and place j at y = −j. Wires stop short of the values, by this much. */
#define GAP 0.27
#define MIDDLE ((PvPoint){0.5, 0.5})

typedef struct {
    const PvRoots *roots;
    size_t columns;
    size_t step;
    size_t marked;
    double complex values[COLUMNS_MAX][PV_BUTTERFLIES_SIZE_MAX];
    PvChart *chart;
} Diagram;

static char *complex_text(double complex z, int decimals)
{
    const double scale = pow(10, decimals);
    const double re = round(creal(z) * scale) / scale + 0.0;
    const double im = round(cimag(z) * scale) / scale;
    if (im == 0)
        return g_strdup(pv_number_rounded(re, 5).text);
    const char *plus = re == 0 ? "" : "+";
    return g_strconcat(re == 0 ? "" : pv_number_rounded(re, 5).text, im < 0 ? "−" : plus,
                       fabs(im) == 1 ? "" : pv_number_rounded(fabs(im), 5).text, "i", NULL);
}

static void add_wire(const Diagram *diagram, size_t column, size_t from, size_t to, PvInk ink)
{
    /* Where there are no values, the wire runs on through the column. */
    const double x = (double)column;
    const double before = column - 1 > diagram->step ? 0 : GAP;
    const double after = column > diagram->step ? 0 : GAP;
    pv_chart_add_points(
        diagram->chart, pv_style(PV_GRAPH_PATH, ink, NULL),
        (double[]){x - 1 + before, x - 1 + GAP, x - GAP, x - after},
        (PvSamples){(double[]){-(double)from, -(double)from, -(double)to, -(double)to}, 4});
}

static void add_butterfly(const Diagram *diagram, size_t column, size_t which, PvInk ink)
{
    const PvButterfly butterfly = pv_radix2_butterfly(diagram->roots, (unsigned)column - 2, which);
    const size_t ends[] = {butterfly.a, butterfly.b};
    for (size_t i = 0; i < 4; i++)
        add_wire(diagram, column, ends[i / 2], ends[i % 2], ink);
}

static void add_wires(const Diagram *diagram)
{
    const size_t size = diagram->roots->size;
    for (size_t column = 1; column < diagram->columns; column++) {
        const PvInk ink = column == diagram->step ? PV_INK_BLUE : PV_INK_FAINT;
        for (size_t j = 0; j < size && column == 1; j++)
            add_wire(diagram, column, j, pv_radix2_reversed(j, size), ink);
        for (size_t which = 0; which < size / 2 && column > 1; which++)
            add_butterfly(diagram, column, which, ink);
    }
    if (diagram->step > 1)
        add_butterfly(diagram, diagram->step, diagram->marked, PV_INK_ORANGE);
}

static void add_values(const Diagram *diagram, size_t column)
{
    for (size_t j = 0; j < diagram->roots->size; j++) {
        g_autofree char *text = complex_text(diagram->values[column][j], 1);
        pv_chart_add_label(diagram->chart, text, (PvPoint){(double)column, -(double)j}, MIDDLE,
                           column + 1 >= diagram->step ? PV_INK_TEXT : PV_INK_MUTED);
    }
}

static void add_headings(const Diagram *diagram)
{
    const size_t size = diagram->roots->size;
    for (size_t column = 0; column < diagram->columns; column++) {
        g_autofree char *stage = g_strdup_printf(_("Stage %u"), (unsigned)column - 1);
        const char *first = column == 0 ? _("Samples") : _("Reordered");
        pv_chart_add_label(diagram->chart, column < 2 ? first : stage,
                           (PvPoint){(double)column, 0.65 * diagram->chart->y.high}, MIDDLE,
                           column == diagram->step ? PV_INK_BLUE : PV_INK_MUTED);
    }
    for (size_t j = 0; j < size; j++) {
        char bits[COLUMNS_MAX] = "";
        for (size_t bit = size / 2, i = 0; bit > 0; bit /= 2, i++)
            bits[i] = j & bit ? '1' : '0';
        pv_chart_add_label(diagram->chart, bits, (PvPoint){-0.4, -(double)j}, MIDDLE, PV_INK_GREEN);
    }
}

/* The power of W that each butterfly of this stage uses stands on its lower wire. */
static void add_arithmetic(const Diagram *diagram, PvPage *page)
{
    static const char *const powers[] = {"W⁰", "W¹", "W²", "W³", "W⁴", "W⁵", "W⁶", "W⁷"};
    static const char *const headings[] = {"a", "b", "t", "a + t·b", "a − t·b"};
    const size_t step = diagram->step;
    for (size_t which = 0; which < diagram->roots->size / 2; which++) {
        const PvButterfly each = pv_radix2_butterfly(diagram->roots, (unsigned)step - 2, which);
        pv_chart_add_label(diagram->chart, powers[each.power],
                           (PvPoint){(double)step - 0.62, -(double)each.b}, MIDDLE,
                           which == diagram->marked ? PV_INK_ORANGE : PV_INK_TEXT);
        if (which != diagram->marked)
            continue;
        const double complex values[] = {
            diagram->values[step - 1][each.a], diagram->values[step - 1][each.b],
            diagram->roots->powers[each.power], diagram->values[step][each.a],
            diagram->values[step][each.b]};
        page->grid_rows = 2;
        pv_page_add_cell(page, "");
        pv_page_add_cell(page, _("Butterfly"));
        for (size_t i = 0; i < G_N_ELEMENTS(values); i++) {
            g_autofree char *text = complex_text(values[i], 2);
            pv_page_add_cell(page, headings[i]);
            pv_page_add_cell(page, text);
        }
    }
}

PvPage *pv_butterflies_page(PvSamples samples, size_t step, size_t marked)
{
    const size_t size = samples.count;
    const size_t columns = pv_radix2_stage_count(size) + 2;
    g_autofree PvRoots *roots = pv_roots_new(size);
    Diagram diagram = {.roots = roots,
                       .columns = columns,
                       .step = MIN(step, columns - 1),
                       .marked = MIN(marked, size / 2 - 1)};
    for (size_t j = 0; j < size; j++)
        diagram.values[0][j] = samples.values[j];
    size_t multiplications = 0;
    for (size_t column = 1; column <= diagram.step; column++) {
        double complex *values = diagram.values[column];
        memcpy(values, diagram.values[column - 1], size * sizeof *values);
        if (column == 1)
            pv_radix2_reorder(values, size);
        else
            multiplications += pv_radix2_stage(roots, (unsigned)column - 2, values, size);
    }

    double complex bins[PV_BUTTERFLIES_SIZE_MAX];
    const size_t direct = pv_dft(roots, diagram.values[0], bins);
    double distance = 0;
    for (size_t k = 0; k < size; k++)
        distance = fmax(distance, cabs(diagram.values[diagram.step][k] - bins[k]));
    PvPage *page = pv_page_new();
    pv_page_add_readout(page, _("Multiplications so far"), (double)multiplications, 0, "");
    pv_page_add_readout(page, _("In the direct DFT"), (double)direct, 0, "");
    pv_page_add_readout(page, _("Largest difference from it"), distance, 3, "");

    diagram.chart = pv_page_add_chart(page, _("Step"), pv_linear(-0.55, (double)columns - 0.65),
                                      _("Place, in binary"),
                                      pv_linear(0.5 - (double)size, 0.4 + 0.07 * (double)size));
    diagram.chart->kind = PV_CHART_DIAGRAM;
    add_wires(&diagram);
    /* Labels that come first keep their room. */
    for (size_t back = 0; back <= diagram.step; back++)
        add_values(&diagram, diagram.step - back);
    if (diagram.step > 1)
        add_arithmetic(&diagram, page);
    add_headings(&diagram);
    return page;
}
