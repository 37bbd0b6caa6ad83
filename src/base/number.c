#include "base/number.h"

#include <math.h>
#include <string.h>

#define MINUS "−"

PvNumberText pv_number_exact(double value)
{
    PvNumberText out = {"nan"};
    if (isnan(value))
        return out;

    /* Fifteen digits keep 0.1 readable; seventeen always suffice. */
    g_ascii_formatd(out.text, sizeof out.text, "%.15g", value);
    if (g_ascii_strtod(out.text, NULL) != value)
        g_ascii_formatd(out.text, sizeof out.text, "%.17g", value);
    return out;
}

bool pv_number_parse(const char *text, double *value)
{
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    return end != text && *end == '\0' && isfinite(*value);
}

PvNumberText pv_number_fixed(double value, int decimals)
{
    PvNumberText out;
    const bool negative = value * pow(10, decimals) < -0.5; /* no "−0.0" */
    if (isinf(value))
        g_strlcpy(out.text, negative ? MINUS "∞" : "∞", sizeof out.text);
    else
        g_snprintf(out.text, sizeof out.text, "%s%.*f", negative ? MINUS : "", decimals,
                   fabs(value));
    return out;
}

PvNumberText pv_number_rounded(double value, int digits)
{
    PvNumberText out;
    g_snprintf(out.text, sizeof out.text, "%s%.*g", value < 0 ? MINUS : "", digits, fabs(value));
    return out;
}

PvNumberText pv_number_frequency(double frequency_hz, int digits)
{
    const bool kilo = frequency_hz >= 1000 - 0.5 * pow(10, 3 - digits);
    PvNumberText out = pv_number_rounded(kilo ? frequency_hz / 1000 : frequency_hz, digits);
    g_strlcat(out.text, kilo ? " kHz" : " Hz", sizeof out.text);
    return out;
}

PvNumberText pv_number_clock(double seconds, int decimals)
{
    const double unit = pow(10, decimals);
    const double total = round(fabs(seconds) * unit) / unit;
    const double rest = fmod(total, 60);
    const long minutes = lround((total - rest) / 60);
    const char *sign = seconds < 0 && total > 0 ? "−" : "";

    PvNumberText clock;
    const int length = minutes < 60
                           ? g_snprintf(clock.text, sizeof clock.text, "%s%ld:", sign, minutes)
                           : g_snprintf(clock.text, sizeof clock.text, "%s%ld:%02ld:", sign,
                                        minutes / 60, minutes % 60);
    g_snprintf(clock.text + length, sizeof clock.text - (size_t)length, "%s%s",
               rest < 10 ? "0" : "", pv_number_fixed(rest, decimals).text);
    return clock;
}
