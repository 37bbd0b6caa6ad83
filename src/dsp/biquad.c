#include "dsp/biquad.h"

#include "dsp/fft.h"
#include "dsp/samples.h"

void pv_cascade_add(PvCascade *cascade, const double n[static 3], const double d[static 3])
{
    g_assert(cascade->count < PV_SECTIONS_MAX);
    const double a0 = d[0] + d[1] + d[2];
    cascade->sections[cascade->count++] = (PvBiquad){
        .b = {(n[0] + n[1] + n[2]) / a0, 2 * (n[0] - n[2]) / a0, (n[0] - n[1] + n[2]) / a0},
        .a1 = 2 * (d[0] - d[2]) / a0,
        .a2 = (d[0] - d[1] + d[2]) / a0};
}

/* Adds Bs / ((s − p)(s − q)). */
static void add_poles(PvCascade *cascade, double width, double complex p, double complex q)
{
    pv_cascade_add(cascade, (const double[]){0, width, 0},
                   (const double[]){creal(p * q), -creal(p + q), 1});
}

PvCascade pv_band_pass(size_t order, double low, double high)
{
    /* The low-pass prototype passes φ/sin φ times the noise of its −3 dB width, with φ = π/2n. */
    const double step = G_PI / (2 * (double)order);
    const double width = (tan(G_PI * high) - tan(G_PI * low)) * sin(step) / step;
    const double centre_squared = tan(G_PI * high) * tan(G_PI * low);

    /* Each of its poles p becomes the two roots of s² − pBs + ω₀². */
    PvCascade cascade = {0};
    for (size_t k = 1; k <= order; k += 2) {
        const double complex half = pv_phasor(G_PI / 2 + step * (double)k) * width / 2;
        const double complex spread = csqrt(half * half - centre_squared);
        if (k == order) {
            add_poles(&cascade, width, half + spread, half - spread);
        } else {
            add_poles(&cascade, width, half + spread, conj(half + spread));
            add_poles(&cascade, width, half - spread, conj(half - spread));
        }
    }
    return cascade;
}

double complex pv_cascade_response(const PvCascade *cascade, double cycles_per_sample)
{
    const double complex delay = pv_phasor(-2 * G_PI * cycles_per_sample);
    double complex response = 1;
    for (const PvBiquad *s = cascade->sections; s < cascade->sections + cascade->count; s++)
        response *=
            (s->b[0] + delay * (s->b[1] + delay * s->b[2])) / (1 + delay * (s->a1 + delay * s->a2));
    return response;
}

void pv_cascade_process(PvCascade *cascade, const double *in, double *out, size_t count)
{
    PvCascade local = *cascade;
    for (size_t j = 0; j < count; j++) {
        double x = in[j];
        for (PvBiquad *s = local.sections; s < local.sections + local.count; s++) {
            const double y = s->b[0] * x + s->state[0];
            s->state[0] = s->b[1] * x - s->a1 * y + s->state[1];
            s->state[1] = s->b[2] * x - s->a2 * y + PV_NEGLIGIBLE;
            x = y;
        }
        out[j] = x;
    }
    *cascade = local;
}
