#include "dsp/window.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sf_bessel.h>
#include <math.h>
#include <string.h>

static const struct {
    const char *name;
    const char *title;
    const char *purpose;
} kinds[PV_WINDOW_KIND_COUNT] = {
    [PV_WINDOW_PARZEN] = {"parzen", N_("Parzen (triangular)"),
                          N_("The triangle of the classic texts, not SciPy’s cubic")},
    [PV_WINDOW_WELCH] = {"welch", N_("Welch"), N_("A parabola: narrow peaks, moderate leakage")},
    [PV_WINDOW_HANN] = {"hann", N_("Hann"), N_("A good choice for most sounds")},
    [PV_WINDOW_SQUARE] = {"square", N_("Square"), N_("No taper: narrowest peaks, most leakage")},
    [PV_WINDOW_HANN_SYMMETRIC] = {"hann-symmetric", N_("Hann (symmetric)"),
                                  N_("Hann with both ends at zero, as in MATLAB")},
    [PV_WINDOW_HAMMING] = {"hamming", N_("Hamming"), N_("Separates close tones of like level")},
    [PV_WINDOW_BLACKMAN_HARRIS] = {"blackman-harris", N_("Blackman–Harris"),
                                   N_("Shows weak tones beside strong ones")},
    [PV_WINDOW_FLAT_TOP] = {"flat-top", N_("Flat top"),
                            N_("Draws a tone at its true level wherever it falls")},
    [PV_WINDOW_PARZEN_CUBIC] = {"parzen-cubic", N_("Parzen (cubic)"),
                                N_("The Parzen window of SciPy and MATLAB")},
    [PV_WINDOW_BARTLETT] = {"bartlett", N_("Bartlett"), N_("A triangle that starts at zero")},
    [PV_WINDOW_KAISER] = {"kaiser", N_("Kaiser"),
                          N_("Adjustable: a larger β leaks less and widens peaks")},
};

static bool parse_beta(const char *text, double *beta, GError **error)
{
    if (pv_number_parse(text, beta) && *beta >= 0 && *beta <= PV_KAISER_BETA_MAX)
        return true;
    return pv_fail(error, PV_ERROR_USAGE,
                   _("The Kaiser window needs a beta from 0 to %g, as in kaiser:12, not “%s”"),
                   PV_KAISER_BETA_MAX, text);
}

bool pv_window_parse(const char *name, PvWindow *window, GError **error)
{
    static const char kaiser[] = "kaiser:";
    if (g_ascii_strncasecmp(name, kaiser, strlen(kaiser)) == 0) {
        window->kind = PV_WINDOW_KAISER;
        return parse_beta(name + strlen(kaiser), &window->beta, error);
    }

    g_autoptr(GString) known = g_string_new(NULL);
    for (PvWindowKind kind = 0; kind < PV_WINDOW_KIND_COUNT; kind++) {
        if (g_ascii_strcasecmp(name, kinds[kind].name) == 0) {
            *window = (PvWindow){kind, PV_KAISER_BETA_DEFAULT};
            return true;
        }
        g_string_append_printf(known, "%s%s", kind > 0 ? ", " : "", kinds[kind].name);
    }
    return pv_fail(error, PV_ERROR_USAGE, _("There is no window “%s”. The windows are %s:BETA"),
                   name, known->str);
}

char *pv_window_name(PvWindow window)
{
    if (window.kind == PV_WINDOW_KAISER)
        return g_strconcat(kinds[window.kind].name, ":", pv_number_exact(window.beta).text, NULL);
    return g_strdup(kinds[window.kind].name);
}

char *pv_window_title(PvWindow window)
{
    const char *title = pv_window_kind_title(window.kind);
    if (window.kind == PV_WINDOW_KAISER)
        return g_strdup_printf("%s (β = %g)", title, window.beta);
    return g_strdup(title);
}

const char *pv_window_kind_name(PvWindowKind kind)
{
    return kinds[kind].name;
}

const char *pv_window_kind_title(PvWindowKind kind)
{
    return _(kinds[kind].title);
}

const char *pv_window_kind_purpose(PvWindowKind kind)
{
    return _(kinds[kind].purpose);
}

/* a₀ − a₁ cos θ + a₂ cos 2θ − …, with θ = 2π · turn. */
static double cosine_sum(const double *a, size_t terms, double turn)
{
    double sum = a[0];
    for (size_t m = 1; m < terms; m++)
        sum += (m % 2 == 1 ? -a[m] : a[m]) * cos(2 * G_PI * (double)m * turn);
    return sum;
}

static double cubic_spline(double u)
{
    return u <= 0.5 ? 1 - 6 * u * u * (1 - u) : 2 * (1 - u) * (1 - u) * (1 - u);
}

/* I₀(β√(1 − u²)) / I₀(β), through e^(−x) I₀(x), which cannot overflow. */
static double kaiser(double beta, double u)
{
    const double x = beta * sqrt(1 - u * u);
    return exp(x - beta) * gsl_sf_bessel_I0_scaled(x) / gsl_sf_bessel_I0_scaled(beta);
}

static double weight(PvWindow window, double j, double n)
{
    static const double hann[] = {0.5, 0.5};
    static const double hamming[] = {0.54, 0.46};
    static const double blackman_harris[] = {0.35875, 0.48829, 0.14128, 0.01168};
    static const double flat_top[] = {0.21557895, 0.41663158, 0.277263158, 0.083578947,
                                      0.006947368};

    /* The classic windows reach zero one sample outside each end. A periodic window is the
     * symmetric one of n + 1 samples, without its last. */
    const double classic = (j - (n - 1) / 2) / ((n + 1) / 2);
    const double periodic = 2 * j / n - 1;

    switch (window.kind) {
    case PV_WINDOW_PARZEN:
        return 1 - fabs(classic);
    case PV_WINDOW_WELCH:
        return 1 - classic * classic;
    case PV_WINDOW_HANN:
        return cosine_sum(hann, G_N_ELEMENTS(hann), j / n);
    case PV_WINDOW_HANN_SYMMETRIC:
        return cosine_sum(hann, G_N_ELEMENTS(hann), j / (n - 1));
    case PV_WINDOW_HAMMING:
        return cosine_sum(hamming, G_N_ELEMENTS(hamming), j / n);
    case PV_WINDOW_BLACKMAN_HARRIS:
        return cosine_sum(blackman_harris, G_N_ELEMENTS(blackman_harris), j / n);
    case PV_WINDOW_FLAT_TOP:
        return cosine_sum(flat_top, G_N_ELEMENTS(flat_top), j / n);
    case PV_WINDOW_PARZEN_CUBIC:
        return cubic_spline(fabs(periodic) * n / (n + 1));
    case PV_WINDOW_BARTLETT:
        return 1 - fabs(periodic);
    case PV_WINDOW_KAISER:
        return kaiser(window.beta, periodic);
    case PV_WINDOW_SQUARE:
        break;
    }
    return 1;
}

void pv_window_fill(PvWindow window, double *weights, size_t length)
{
    /* Under three samples there is no middle for a taper to keep. */
    for (size_t j = 0; j < length; j++)
        weights[j] = length < 3 ? 1 : weight(window, (double)j, (double)length);
}

PvWindowSums pv_window_sums(const double *weights, size_t length)
{
    PvWindowSums sums = {0, 0};
    for (size_t j = 0; j < length; j++) {
        sums.sum += weights[j];
        sums.sum_squares += weights[j] * weights[j];
    }
    return sums;
}
