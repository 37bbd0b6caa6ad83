#include "plot/colour-map.h"

#include <glib.h>
#include <math.h>
#include <pthread.h>

#define FINE_STEPS 4096

/* A colour in Ottosson's Oklab, where distance is close to perceived difference. */
typedef struct {
    double lightness;
    double a;
    double b;
} Oklab;

/* A spiral that keeps inside sRGB. */
static Oklab along_path(double t)
{
    const double hue = (275 + 190 * t * (0.72 + 0.28 * t)) * G_PI / 180;
    const double chroma = 0.03 + 0.04 * t + 0.125 * sin(G_PI * t);
    return (Oklab){0.14 + 0.84 * t, chroma * cos(hue), chroma * sin(hue)};
}

static uint32_t encode(double linear)
{
    const double value = linear > 0.0031308 ? 1.055 * pow(linear, 1 / 2.4) - 0.055 : 12.92 * linear;
    return (uint32_t)lround(255 * CLAMP(value, 0, 1));
}

static uint32_t to_pixel(Oklab c)
{
    const double l = pow(c.lightness + 0.3963377774 * c.a + 0.2158037573 * c.b, 3);
    const double m = pow(c.lightness - 0.1055613458 * c.a - 0.0638541728 * c.b, 3);
    const double s = pow(c.lightness - 0.0894841775 * c.a - 1.2914855480 * c.b, 3);
    return 0xFF000000 | encode(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16 |
           encode(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8 |
           encode(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
}

static uint32_t map[PV_COLOUR_MAP_SIZE];

/* At equal distances along the path. */
static void fill_map(void)
{
    double travelled[FINE_STEPS + 1] = {0};
    for (int i = 1; i <= FINE_STEPS; i++) {
        const Oklab from = along_path((i - 1.0) / FINE_STEPS);
        const Oklab to = along_path((double)i / FINE_STEPS);
        travelled[i] = travelled[i - 1] +
                       hypot(to.lightness - from.lightness, hypot(to.a - from.a, to.b - from.b));
    }
    for (int entry = 0, i = 0; entry < PV_COLOUR_MAP_SIZE; entry++) {
        while (i < FINE_STEPS &&
               travelled[i] < travelled[FINE_STEPS] * entry / (PV_COLOUR_MAP_SIZE - 1))
            i++;
        map[entry] = to_pixel(along_path((double)i / FINE_STEPS));
    }
}

const uint32_t *pv_colour_map(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, fill_map);
    return map;
}
