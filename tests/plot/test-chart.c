/* The kinds of graph that measurements share, judged by the pixels that they leave. */
#include "plot/chart-plot.h"
#include "plot/chart-reader.h"
#include "plot/colour-map.h"
#include "support/check.h"
#include "support/pixels.h"

enum {
    WIDTH = 800,
    HEIGHT = 500
};

typedef struct {
    cairo_surface_t *surface;
    PvFrame frame;
} Picture;

static void picture_clear(Picture *picture)
{
    cairo_surface_destroy(picture->surface);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, picture_clear)

static Picture draw(const PvChart *chart, const PvPick *pick)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, WIDTH, HEIGHT);
    g_autoptr(PvTypesetter) typesetter = pv_typesetter_new("Sans", 16);
    const PvCanvas canvas = {cairo_create(surface), &pv_theme_light, typesetter};
    const PvFrame frame =
        pv_chart_lay_out(chart, &canvas, (PvRect){0, 0, WIDTH, HEIGHT}, chart->x, chart->y);
    pv_chart_draw(chart, &canvas, &frame, pick ? pick : &(PvPick){.at = PV_NOWHERE});
    cairo_destroy(canvas.cr);
    cairo_surface_flush(surface);
    return (Picture){.surface = surface, .frame = frame};
}

static uint32_t pixel_on_axes(const Picture *picture, double x, double y)
{
    return pixel_at(picture->surface, (int)pv_frame_x(&picture->frame, x),
                    (int)pv_frame_y(&picture->frame, y));
}

static bool is_blue(const Picture *picture, double x, double y)
{
    return pixel_is_inked(pixel_on_axes(picture, x, y), pv_theme_light.traces[PV_INK_BLUE]);
}

/* What a reader of the colour scale would say. */
static double level_at(const Picture *picture, PvAxis scale, double x, double y)
{
    for (int step = 0; step < PV_COLOUR_MAP_SIZE; step++)
        if (pv_colour_map()[step] == pixel_on_axes(picture, x, y))
            return pv_axis_value(scale, step / (PV_COLOUR_MAP_SIZE - 1.0));
    return (double)NAN;
}

static void test_image_shows_each_cell_at_its_place_and_level(void)
{
    static const float under[] = {1e-1F, 1e-2F, 1e-3F, 1e-4F, 1e-5F, 1e-6F};
    static const float over[] = {1e3F};
    static const float gains[] = {1, 0.1F};
    const PvAxis scale = pv_linear(-80, 0);
    g_autoptr(PvChart) chart = pv_chart_new("", pv_linear(0, 4), "", pv_logarithmic(10, 1000));
    chart->kind = PV_CHART_IMAGE;
    chart->colours = (PvColourScale){.level = scale, .unit = "dB"};
    pv_chart_add(chart, (PvGraphStyle){.kind = PV_GRAPH_IMAGE}, 0)->image =
        (PvImage){.x = pv_linear(0, 3),
                  .y = chart->y,
                  .columns = 3,
                  .rows = 2,
                  .power = under,
                  .gains = gains};
    pv_chart_add(chart, (PvGraphStyle){.kind = PV_GRAPH_IMAGE}, 0)->image =
        (PvImage){.x = pv_linear(2, 3),
                  .y = pv_logarithmic(10, 100),
                  .columns = 1,
                  .rows = 1,
                  .power = over,
                  .gains = gains};
    g_auto(Picture) picture = draw(chart, NULL);

    /* A step of the colours is 0.31 dB. The rows meet at 100, the middle of a logarithmic axis. */
    assert_near(level_at(&picture, scale, 0.98, 95), -10, 0.32);
    assert_near(level_at(&picture, scale, 1.02, 95), -20, 0.32);
    assert_near(level_at(&picture, scale, 0.98, 105), -50, 0.32);
    assert_near(level_at(&picture, scale, 2.5, 500), -70, 0.32);
    assert_near(level_at(&picture, scale, 2.5, 30), 0, 0);   /* the later image, beyond the scale */
    assert_near(level_at(&picture, scale, 3.5, 30), -80, 0); /* no image */
}

static void test_one_sample_among_many_keeps_its_height(void)
{
    enum {
        COUNT = 200000,
        CLICK = 123457
    };
    g_autofree double *samples = g_new0(double, COUNT);
    samples[CLICK] = -0.5;
    g_autoptr(PvChart) chart = pv_chart_new("Time (s)", pv_linear(0, 1), "", pv_linear(0, 1));
    pv_chart_add_wave(chart, (PvGraphStyle){.ink = PV_INK_BLUE, .weight = 2},
                      (PvWave){.samples = {samples, COUNT}, .start = 3, .step = 1e-5});
    pv_chart_fit_waves(chart);
    assert_near(chart->x.low, 3, 0);
    assert_near(chart->x.high, 4.99999, 1e-12);

    g_auto(Picture) picture = draw(chart, NULL);
    g_assert_true(is_blue(&picture, 4.23457, -0.495));
    g_assert_false(is_blue(&picture, 4.23457, -0.515));
    g_assert_false(is_blue(&picture, 4.25, -0.25));

    const PvPoint cursor = {pv_axis_fraction(chart->x, 4.2346), 0.1};
    g_auto(PvPick) pick = pv_chart_pick(chart, &picture.frame, cursor);
    g_assert_cmpstr(pick.text, ==, "4.2346 s   −0.5");
}

/* The usual place of a label is right above its peak. Here another trace runs through that. */
static void test_peak_label_leaves_traces_whole(void)
{
    const double flat[] = {1, 1, 1, 1, 1};
    const PvSpectrum grid = {
        .sample_rate_hz = 8000, .size = 8, .bin_count = 5, .window.sum_squares = 2.0 / 8000};
    g_autoptr(PvChart) chart = pv_chart_new("", pv_linear(1000, 3000), "", pv_linear(-50, 50));
    pv_chart_add_trace(chart, (PvGraphStyle){.ink = PV_INK_BLUE, .weight = 2},
                       (PvTrace){.spectrum = &grid, .power = flat, .unit = PV_UNIT_DENSITY});
    const PvPick pick = {.at = PV_NOWHERE,
                         .peak_count = 1,
                         .peaks = {{.frequency_hz = 2000,
                                    .resolution_hz = 1,
                                    .level_db = -9,
                                    .curve_db = -9,
                                    .unit = "dB",
                                    .held_db = (double)NAN}}};
    g_auto(Picture) picture = draw(chart, &pick);
    g_assert_true(is_blue(&picture, 2000, -9)); /* its marker, which only a labelled peak has */
    for (int hz = 1010; hz < 3000; hz += 10)
        g_assert_true(is_blue(&picture, hz, 0));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/chart/image-shows-each-cell-at-its-place-and-level",
                    test_image_shows_each_cell_at_its_place_and_level);
    g_test_add_func("/chart/one-sample-among-many-keeps-its-height",
                    test_one_sample_among_many_keeps_its_height);
    g_test_add_func("/chart/peak-label-leaves-traces-whole", test_peak_label_leaves_traces_whole);
    return test_finish();
}
