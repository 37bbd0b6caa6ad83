#include "plot/colour-map.h"
#include "support/check.h"

static double linear(uint32_t byte)
{
    const double value = (byte & 0xFF) / 255.0;
    return value > 0.04045 ? pow((value + 0.055) / 1.055, 2.4) : value / 12.92;
}

/* CIE L*: another model of the eye than the one that the map is built on. */
static double lightness(uint32_t pixel)
{
    const double y =
        0.2126 * linear(pixel >> 16) + 0.7152 * linear(pixel >> 8) + 0.0722 * linear(pixel);
    return y > 0.008856 ? 116 * cbrt(y) - 16 : 903.3 * y;
}

static void test_lightness_rises_evenly(void)
{
    const uint32_t *map = pv_colour_map();
    const double darkest = lightness(map[0]);
    const double range = lightness(map[255]) - darkest;
    g_assert_cmpfloat(range, >, 90);
    for (int i = 15; i < 256; i += 15) {
        g_assert_cmpfloat(lightness(map[i]) - lightness(map[i - 15]), >, 0.5 * range / 17);
        assert_near(lightness(map[i]), darkest + range * i / 255, 0.05 * range);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/colour-map/lightness-rises-evenly", test_lightness_rises_evenly);
    return test_finish();
}
