#include "plot/backdrop.h"

#include "base/vector.h"
#include "plot/spans.h"

#include <math.h>

#define WASH_STEPS 64

/* Where a column's ink or wash begins or ends: what its coverage gains in that row and the next. */
typedef struct {
    uint16_t column;
    int8_t gain[2];
} Edge;

/* Row y has those from firsts[y] up to firsts[y + 1]. */
typedef struct {
    Edge *items;
    uint32_t *firsts;
} Edges;

/* The row that is being written, and what it is made from. Each has a value for each column. */
typedef struct {
    int width;
    uint32_t ink;
    uint32_t *plain;
    uint32_t *washed;
    int *wash_starts;
    int32_t *coverage; /* from 0 to 256 */
    uint32_t *pixels;
} Row;

/* The row at which each column's wash begins. Its edge is hard, and the stroke then covers it. */
static int *find_wash_starts(const PvPixels *pixels, const PvPolyline *line)
{
    int *starts = g_new0(int, (size_t)pixels->width);
    const PvPoint *point = line ? (const PvPoint *)line->data : NULL;
    const PvPoint *end = line ? point + line->len : NULL;
    const PvPoint *first = point;

    for (int x = 0; x < pixels->width; x++) {
        const double middle = (x + 0.5 + pixels->offset.x) / pixels->scale;
        while (point != end && point->x < middle)
            point++;
        starts[x] = pixels->height;
        if (point == first || point == end)
            continue;

        const double share = (middle - point[-1].x) / (point->x - point[-1].x);
        const double y = point[-1].y + share * (point->y - point[-1].y);
        starts[x] = (int)CLAMP(y * pixels->scale - pixels->offset.y + 0.5, 0, pixels->height);
    }
    return starts;
}

static void add_edge(const Edges *edges, int column, int32_t subrow, int sign)
{
    const int past = subrow & (PV_SUBROWS - 1);
    edges->items[edges->firsts[(uint32_t)subrow / PV_SUBROWS + 1]++] =
        (Edge){(uint16_t)column, {(int8_t)(sign * (PV_SUBROWS - past)), (int8_t)(sign * past)}};
}

/* The top and the bottom of each strip of the area, in subrows. */
PV_VECTORISED static void find_ends(int32_t *restrict ends, const PvSpans *spans, int strips,
                                    int height)
{
    for (ptrdiff_t s = 0; s < strips; s++) {
        const int32_t top = pv_subrow(spans->top[(ptrdiff_t)PV_SPARE_STRIPS + s], height);
        const int32_t bottom = pv_subrow(spans->bottom[(ptrdiff_t)PV_SPARE_STRIPS + s], height);
        ends[2 * s] = top;
        ends[2 * s + 1] = MAX(top, bottom);
    }
}

/* A counting sort by row. The counts start two places up, and filling moves them down by one. */
static Edges sort_edges(const PvPixels *pixels, const PvBackdrop *backdrop, const int *wash_starts)
{
    const int strips = backdrop->line ? pixels->width * PV_STRIPS : 0;
    g_autofree int32_t *ends = g_new0(int32_t, 2 * (size_t)strips);
    if (backdrop->line) {
        g_auto(PvSpans) spans = pv_spans_stroke(pixels, backdrop->line, backdrop->line_width);
        find_ends(ends, &spans, strips, pixels->height);
    }

    const Edges edges = {g_new(Edge, (size_t)(2 * strips + pixels->width)),
                         g_new0(uint32_t, (size_t)pixels->height + 3)};
    for (int i = 0; i < 2 * strips; i++)
        edges.firsts[(uint32_t)ends[i] / PV_SUBROWS + 2]++;
    for (int x = 0; x < pixels->width; x++)
        edges.firsts[wash_starts[x] + 2]++;
    for (int y = 0; y <= pixels->height; y++)
        edges.firsts[y + 2] += edges.firsts[y + 1];

    for (int i = 0; i < 2 * strips; i += 2) {
        add_edge(&edges, i / (2 * PV_STRIPS), ends[i], 1);
        add_edge(&edges, i / (2 * PV_STRIPS), ends[i + 1], -1);
    }
    for (int x = 0; x < pixels->width; x++)
        add_edge(&edges, x, wash_starts[x] * PV_SUBROWS, 0);
    return edges;
}

static uint32_t alpha_of(PvColour colour)
{
    return (uint32_t)(256 * colour.alpha);
}

/* The first pixel of a rule, counted from `offset`. */
static int rule_start(const PvRule *rule, double scale, double offset)
{
    return (int)floor((rule->position - 0.5) * scale + 0.5 - offset);
}

/* A row's worth of one colour, with the vertical rules across it. */
PV_VECTORISED static void lay_ground(uint32_t *ground, const PvPixels *pixels, PvRules rules,
                                     uint32_t colour)
{
    const int width = pixels->width;
    for (int x = 0; x < width; x++)
        ground[x] = colour;

    for (size_t i = 0; i < rules.count; i++) {
        const PvRule *rule = &rules.items[i];
        const int left = rule_start(rule, pixels->scale, pixels->offset.x);
        const uint32_t ruled =
            pv_pixel_blend(colour, pv_pixel_pack(rule->colour), alpha_of(rule->colour));
        for (int x = MAX(left, 0); x < MIN(left + (int)pixels->scale, width); x++)
            ground[x] = ruled;
    }
}

static inline uint32_t ground_at(const Row *row, int x, int y)
{
    const uint32_t above = row->plain[x];
    const uint32_t below = row->washed[x];
    return y >= row->wash_starts[x] ? below : above;
}

static inline uint32_t inked(const Row *row, int x, uint32_t ground)
{
    return pv_pixel_blend(ground, row->ink, (uint32_t)row->coverage[x]);
}

PV_VECTORISED static void compose(uint32_t *restrict out, Row row, int y)
{
    for (int x = 0; x < row.width; x++)
        out[x] = inked(&row, x, ground_at(&row, x, y));
}

PV_VECTORISED static void compose_ruled(uint32_t *restrict out, Row row, int y, PvColour rule)
{
    const uint32_t colour = pv_pixel_pack(rule);
    const uint32_t alpha = alpha_of(rule);
    for (int x = 0; x < row.width; x++)
        out[x] = inked(&row, x, pv_pixel_blend(ground_at(&row, x, y), colour, alpha));
}

/* Always forward. memcpy() goes backward at some distances, which the prefetcher does not follow.
 */
PV_VECTORISED static void copy_row(uint32_t *restrict out, const uint32_t *restrict row, int width)
{
    for (int x = 0; x < width; x++)
        out[x] = row[x] | 0xFF000000;
}

/* Brings the row from y − 1 to y, by the edges `age` rows up. */
static inline void cross_edges(Row row, const Edges *edges, int y, int age)
{
    const Edge *end = edges->items + edges->firsts[y - age + 1];
    for (const Edge *edge = edges->items + edges->firsts[y - age]; edge < end; edge++) {
        const int x = edge->column;
        row.coverage[x] += edge->gain[age];
        row.pixels[x] = inked(&row, x, ground_at(&row, x, y));
    }
}

/* The horizontal rule on each row, or NULL. */
static const PvRule **find_ruled_rows(const PvPixels *pixels, PvRules rules)
{
    const PvRule **ruled = g_new0(const PvRule *, (size_t)pixels->height);
    for (size_t i = 0; i < rules.count; i++) {
        const int top = rule_start(&rules.items[i], pixels->scale, pixels->offset.y);
        for (int y = MAX(top, 0); y < MIN(top + (int)pixels->scale, pixels->height); y++)
            ruled[y] = &rules.items[i];
    }
    return ruled;
}

static void sweep(const PvPixels *pixels, const PvBackdrop *backdrop, PvBackdropColours colours,
                  Row row)
{
    const Edges edges = sort_edges(pixels, backdrop, row.wash_starts);
    g_autofree const PvRule **ruled = find_ruled_rows(pixels, backdrop->horizontal);
    const uint32_t wash_top = pv_pixel_pack(colours.wash_top);
    const uint32_t wash_bottom = pv_pixel_pack(colours.wash_bottom);
    int first_washed = pixels->height;
    for (int x = 0; x < row.width; x++)
        first_washed = MIN(first_washed, row.wash_starts[x]);

    uint32_t wash = 0;
    for (int y = 0; y < pixels->height; y++) {
        if (y > 0)
            cross_edges(row, &edges, y, 1);
        cross_edges(row, &edges, y, 0);

        const uint32_t next = pv_pixel_blend(
            wash_top, wash_bottom, (uint32_t)(y * WASH_STEPS / pixels->height * 256 / WASH_STEPS));
        if (next != wash && y >= first_washed) {
            lay_ground(row.washed, pixels, backdrop->vertical, wash = next);
            compose(row.pixels, row, y);
        }

        uint32_t *out = pixels->origin + y * pixels->stride;
        if (ruled[y])
            compose_ruled(out, row, y, ruled[y]->colour);
        else
            copy_row(out, row.pixels, row.width);
    }
    g_free(edges.items);
    g_free(edges.firsts);
}

void pv_backdrop_paint(cairo_surface_t *surface, PvRect area, const PvBackdrop *backdrop,
                       PvBackdropColours colours)
{
    const PvPixels pixels = pv_pixels_begin(surface, area);
    const size_t width = (size_t)pixels.width;
    if (pixels.width < 1 || pixels.height < 1)
        return;

    g_autofree int *wash_starts = find_wash_starts(&pixels, backdrop->wash_under);
    g_autofree int32_t *coverage = g_new0(int32_t, width);
    g_autofree uint32_t *rows = g_new0(uint32_t, 3 * width);
    const Row row = {
        .width = pixels.width,
        .ink = pv_pixel_pack(backdrop->colour),
        .plain = rows,
        .washed = rows + width,
        .wash_starts = wash_starts,
        .coverage = coverage,
        .pixels = rows + 2 * width,
    };
    lay_ground(row.plain, &pixels, backdrop->vertical, pv_pixel_pack(colours.background));
    compose(row.pixels, row, -1);
    sweep(&pixels, backdrop, colours, row);
    cairo_surface_mark_dirty(surface);
}
