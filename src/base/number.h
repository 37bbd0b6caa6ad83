/* Numbers as text: exact and locale-free for files, rounded and localised for people. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Returned by value, so that it can be used in an argument list without being freed. */
typedef struct {
    char text[48];
} PvNumberText;

/* With a decimal point, and enough digits to read back as the same double. */
PvNumberText pv_number_exact(double value);

/* Reads a whole string as a finite number with a decimal point. */
bool pv_number_parse(const char *text, double *value);

/* The rest use the locale's decimal mark and a true minus sign. */

PvNumberText pv_number_fixed(double value, int decimals);

/* At most `digits` significant digits, without trailing zeros. */
PvNumberText pv_number_rounded(double value, int digits);

/* Seconds as "1:02.5" or "1:00:07". */
PvNumberText pv_number_clock(double seconds, int decimals);

/* "5.86 Hz" or "44.1 kHz", to at most `digits` significant digits. */
PvNumberText pv_number_frequency(double frequency_hz, int digits);
