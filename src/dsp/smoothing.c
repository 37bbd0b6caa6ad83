#include "dsp/smoothing.h"

#include "base/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

bool pv_smoothing_parse(const char *name, PvSmoothing *smoothing, GError **error)
{
    const char *colon = strchr(name, ':');
    guint64 amount = 0;
    if (colon)
        g_ascii_string_to_unsigned(colon + 1, 10, 1, G_MAXUINT, &amount, NULL);

    if (g_str_equal(name, "none"))
        *smoothing = (PvSmoothing){PV_SMOOTHING_NONE, 0};
    else if (g_str_has_prefix(name, "bins:") && amount % 2 == 1 && amount <= PV_SMOOTHING_BINS_MAX)
        *smoothing = (PvSmoothing){PV_SMOOTHING_BINS, (unsigned)amount};
    else if (g_str_has_prefix(name, "octave:") && amount >= 1 &&
             amount <= PV_SMOOTHING_FRACTION_MAX)
        *smoothing = (PvSmoothing){PV_SMOOTHING_OCTAVE, (unsigned)amount};
    else
        return pv_fail(error, PV_ERROR_USAGE,
                       _("The smoothing must be none, bins:K for an odd K up to %d, or octave:B "
                         "for 1/B octave with B up to %d, not “%s”"),
                       PV_SMOOTHING_BINS_MAX, PV_SMOOTHING_FRACTION_MAX, name);
    return true;
}

char *pv_smoothing_name(PvSmoothing smoothing)
{
    if (smoothing.kind == PV_SMOOTHING_NONE)
        return g_strdup("none");
    return g_strdup_printf("%s:%u", smoothing.kind == PV_SMOOTHING_BINS ? "bins" : "octave",
                           smoothing.amount);
}

/* Bin k averages the bins from k/ratio − reach to k·ratio + reach. */
typedef struct {
    double ratio;
    size_t reach;
    size_t bin_count;
} Bands;

static Bands bands_for(PvSmoothing smoothing, size_t bin_count)
{
    return (Bands){
        .ratio = smoothing.kind == PV_SMOOTHING_OCTAVE ? exp2(0.5 / smoothing.amount) : 1,
        .reach = smoothing.kind == PV_SMOOTHING_BINS ? smoothing.amount / 2 : 0,
        .bin_count = bin_count,
    };
}

static PvBinBand band_around(const Bands *bands, size_t bin)
{
    const size_t first = (size_t)ceil((double)bin / bands->ratio);
    const size_t last = (size_t)((double)bin * bands->ratio) + bands->reach;
    return (PvBinBand){first - MIN(first, bands->reach), MIN(last + 1, bands->bin_count)};
}

PvBinBand pv_smoothing_band(PvSmoothing smoothing, size_t bin, size_t bin_count)
{
    const Bands bands = bands_for(smoothing, bin_count);
    return band_around(&bands, bin);
}

void pv_smooth(PvSmoothing smoothing, const double *power, double *smoothed, size_t bin_count)
{
    /* Differences of one running total would bury everything 160 dB under a peak in rounding
     * error. So each band is split at a pivot, into a stored sum back from it and a running sum on
     * from it: only additions, and two for each bin. */
    const Bands bands = bands_for(smoothing, bin_count);
    g_autofree double *to_pivot = g_new0(double, bin_count + 1);
    size_t pivot = 0;
    size_t end = 0;
    double from_pivot = 0;

    for (size_t k = 0; k < bin_count; k++) {
        const PvBinBand band = band_around(&bands, k);
        if (band.first >= pivot) {
            pivot = end = band.end;
            from_pivot = 0;
            for (size_t i = pivot; i-- > band.first;)
                to_pivot[i] = to_pivot[i + 1] + power[i];
        }
        while (end < band.end)
            from_pivot += power[end++];
        smoothed[k] = (to_pivot[band.first] + from_pivot) / (double)(band.end - band.first);
    }
}

typedef struct {
    double low;
    double high;
} Interval;

static Interval relative_interval(double degrees)
{
    return (Interval){1 / pv_chi_squared_quantile(0.975, degrees),
                      1 / pv_chi_squared_quantile(0.025, degrees)};
}

void pv_confidence_band(const PvSpectrum *spectrum, PvSmoothing smoothing, const double *power,
                        double *low, double *high)
{
    const Bands bands = bands_for(smoothing, spectrum->bin_count);

    /* An octave band's width wavers by a bin as it grows, so two intervals are kept, by parity. */
    size_t widths[2] = {0, 0};
    Interval intervals[2] = {{0, 0}, {0, 0}};

    for (size_t k = 0; k < spectrum->bin_count; k++) {
        const PvBinBand band = band_around(&bands, k);
        const size_t width = band.end - band.first;
        if (widths[width % 2] != width) {
            widths[width % 2] = width;
            intervals[width % 2] =
                relative_interval(pv_degrees_of_freedom(&spectrum->covariance, width));
        }

        /* A real bin lacks an imaginary part, and so half of its degrees of freedom. */
        const Interval interval =
            width == 1 && pv_spectrum_bin_is_real(spectrum, k)
                ? relative_interval(pv_degrees_of_freedom(&spectrum->covariance, 1) / 2)
                : intervals[width % 2];
        low[k] = power[k] * interval.low;
        high[k] = power[k] * interval.high;
    }
}
