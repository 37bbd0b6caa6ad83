/* What Parseval paints straight into pixels, against the same drawn by cairo. */
#include "plot/canvas.h"
#include "support/check.h"
#include "support/pixels.h"

#define SIDE 200
#define AREA ((PvRect){10, 20, 170, 160})

static const PvColour black = {0, 0, 0, 1};

typedef struct {
    int most; /* in one pixel, of 255 */
    double share_of_ink;
} Difference;

/* Takes two square pictures in greys. */
static Difference compare(cairo_surface_t *ours, cairo_surface_t *theirs)
{
    const int side = cairo_image_surface_get_width(ours);
    int most = 0;
    double ink = 0;
    double sum = 0;
    for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
            const int expected = (int)(pixel_at(theirs, x, y) & 0xFF);
            const int difference = abs((int)(pixel_at(ours, x, y) & 0xFF) - expected);
            most = MAX(most, difference);
            sum += difference;
            ink += 255 - expected;
        }
    }
    cairo_surface_destroy(ours);
    cairo_surface_destroy(theirs);
    g_assert_cmpfloat(ink, >, 0);
    return (Difference){most, sum / ink};
}

/* It leaves the picture on every side. */
static PvPolyline *zigzag(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    PvPolyline *line = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    PvPoint point = {-20, 0};
    while (point.x < SIDE + 20) {
        point.x += g_rand_double_range(random, 2, 15);
        point.y = g_rand_double_range(random, -30, SIDE + 30);
        g_array_append_val(line, point);
    }
    return line;
}

typedef void (*Painter)(const PvCanvas *canvas);

/* A canvas leaves everything to cairo when its target is a recording. */
static cairo_surface_t *painted(Painter paint, int scale, cairo_surface_type_t type)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE * scale, SIDE * scale);
    cairo_surface_set_device_scale(image, scale, scale);
    cairo_surface_t *target = type == CAIRO_SURFACE_TYPE_IMAGE
                                  ? cairo_surface_reference(image)
                                  : cairo_recording_surface_create(CAIRO_CONTENT_COLOR, NULL);
    g_autoptr(PvTypesetter) typesetter = pv_typesetter_new("Sans", 16);
    const PvCanvas canvas = {cairo_create(target), &pv_theme_light, typesetter};
    pv_canvas_rectangle(&canvas, (PvRect){0, 0, SIDE, SIDE}, (PvColour){1, 1, 1, 1});
    paint(&canvas);
    cairo_destroy(canvas.cr);

    if (target != image) {
        cairo_t *cr = cairo_create(image);
        cairo_set_source_surface(cr, target, 0, 0);
        cairo_paint(cr);
        cairo_destroy(cr);
    }
    cairo_surface_destroy(target);
    cairo_surface_flush(image);
    return image;
}

static void draw_backdrop(const PvCanvas *canvas, const PvPolyline *wash_under,
                          const PvPolyline *line)
{
    const PvRule rules[] = {{40.5, {0, 0, 0, 0.3}}, {120.5, {0, 0, 0, 0.6}}};
    const PvRules grid = {rules, G_N_ELEMENTS(rules)};
    pv_canvas_backdrop(canvas, AREA,
                       &(PvBackdrop){.wash_under = wash_under,
                                     .wash = black,
                                     .vertical = grid,
                                     .horizontal = grid,
                                     .line = line,
                                     .line_width = 1.5,
                                     .colour = black});
}

/* The wash has a hard edge, which only equals cairo's where it follows the pixels. */
static void paint_wash(const PvCanvas *canvas)
{
    const PvPoint steps[] = {{0, 90},   {50, 90},   {50, 5},   {80, 5},
                             {80, 195}, {110, 195}, {110, 60}, {SIDE, 60}};
    g_autoptr(PvPolyline) line = g_array_new(FALSE, FALSE, sizeof(PvPoint));
    g_array_append_vals(line, steps, G_N_ELEMENTS(steps));
    draw_backdrop(canvas, line, NULL);
}

static void paint_wash_with_line(const PvCanvas *canvas)
{
    g_autoptr(PvPolyline) line = zigzag();
    draw_backdrop(canvas, line, line);
}

static void paint_line(const PvCanvas *canvas)
{
    g_autoptr(PvPolyline) line = zigzag();
    pv_canvas_stroke(canvas, (PvRect){0, 0, SIDE, SIDE}, line, 1.5, black);
}

static void paint_wash_then_line(const PvCanvas *canvas)
{
    g_autoptr(PvPolyline) line = zigzag();
    draw_backdrop(canvas, line, NULL);
    pv_canvas_stroke(canvas, AREA, line, 1.5, black);
}

/* A pixel has four strips, so a steep edge can be a quarter of a pixel off on each side. */
static void test_stroke_matches_cairo(void)
{
    const Difference difference = compare(painted(paint_line, 1, CAIRO_SURFACE_TYPE_IMAGE),
                                          painted(paint_line, 1, CAIRO_SURFACE_TYPE_RECORDING));
    g_assert_cmpint(difference.most, <=, 96);
    g_assert_cmpfloat(difference.share_of_ink, <, 0.12);
}

/* The wash fades in steps of 1.2 levels, and each blend rounds by one. */
static void test_wash_and_grid_match_cairo(void)
{
    for (int scale = 1; scale <= 2; scale++) {
        const Difference difference =
            compare(painted(paint_wash, scale, CAIRO_SURFACE_TYPE_IMAGE),
                    painted(paint_wash, scale, CAIRO_SURFACE_TYPE_RECORDING));
        g_assert_cmpint(difference.most, <=, 4);
    }
}

static void test_one_pass_equals_two(void)
{
    for (int scale = 1; scale <= 2; scale++) {
        const Difference difference =
            compare(painted(paint_wash_with_line, scale, CAIRO_SURFACE_TYPE_IMAGE),
                    painted(paint_wash_then_line, scale, CAIRO_SURFACE_TYPE_IMAGE));
        g_assert_cmpint(difference.most, ==, 0);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/raster/stroke-matches-cairo", test_stroke_matches_cairo);
    g_test_add_func("/raster/wash-and-grid-match-cairo", test_wash_and_grid_match_cairo);
    g_test_add_func("/raster/one-pass-equals-two", test_one_pass_equals_two);
    return test_finish();
}
