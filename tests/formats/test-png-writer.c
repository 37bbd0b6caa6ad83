#include "formats/png-writer.h"
#include "support/check.h"

#include <cairo.h>

#define WIDTH 37
#define HEIGHT 11
#define COLOUR 0xffffffU

static void test_cairo_reads_the_same_pixels(void)
{
    uint32_t pixels[WIDTH * HEIGHT];
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t i = 0; i < G_N_ELEMENTS(pixels); i++)
        pixels[i] = g_rand_int(random);
    FILE *stream = fopen(scratch("picture.png"), "we");
    g_assert_true(pv_png_write((PvPicture){pixels, WIDTH, HEIGHT}, stream));
    g_assert_no_errno(fclose(stream));

    cairo_surface_t *image = cairo_image_surface_create_from_png(scratch("picture.png"));
    g_assert_cmpint(cairo_image_surface_get_format(image), ==, CAIRO_FORMAT_RGB24);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, WIDTH);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, HEIGHT);
    const uint32_t *read = (const uint32_t *)cairo_image_surface_get_data(image);
    for (size_t i = 0; i < G_N_ELEMENTS(pixels); i++)
        g_assert_cmphex(read[i] & COLOUR, ==, pixels[i] & COLOUR);
    cairo_surface_destroy(image);
}

static void test_refusal_is_returned(void)
{
    FILE *stream = fopen(scratch("empty.png"), "we");
    g_assert_false(pv_png_write((PvPicture){0}, stream));
    g_assert_no_errno(fclose(stream));
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/png-writer/cairo-reads-the-same-pixels", test_cairo_reads_the_same_pixels);
    g_test_add_func("/png-writer/refusal-is-returned", test_refusal_is_returned);
    return test_finish();
}
