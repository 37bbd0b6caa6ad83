/* The data windows: their names and their samples. docs/mathematics.md has the definitions. */
#pragma once

#include "base/number.h"

/* In the order in which they are offered. */
typedef enum {
    PV_WINDOW_PARZEN,
    PV_WINDOW_WELCH,
    PV_WINDOW_HANN,
    PV_WINDOW_SQUARE,
    PV_WINDOW_HANN_SYMMETRIC,
    PV_WINDOW_HAMMING,
    PV_WINDOW_BLACKMAN_HARRIS,
    PV_WINDOW_FLAT_TOP,
    PV_WINDOW_PARZEN_CUBIC,
    PV_WINDOW_BARTLETT,
    PV_WINDOW_KAISER,
} PvWindowKind;

#define PV_WINDOW_KIND_COUNT (PV_WINDOW_KAISER + 1)
#define PV_KAISER_BETA_DEFAULT 12.0
#define PV_KAISER_BETA_MAX 100.0

typedef struct {
    PvWindowKind kind;
    double beta; /* Kaiser only */
} PvWindow;

/* Reads "hann" or "kaiser:12.5", in any letter case. */
bool pv_window_parse(const char *name, PvWindow *window, GError **error);

/* The name that pv_window_parse() reads, and a translated one for people. The caller frees them. */
char *pv_window_name(PvWindow window);
char *pv_window_title(PvWindow window);

/* Without a β. */
const char *pv_window_kind_name(PvWindowKind kind);

/* Translated: the kind's title, and what it is good for. */
const char *pv_window_kind_title(PvWindowKind kind);
const char *pv_window_kind_purpose(PvWindowKind kind);

void pv_window_fill(PvWindow window, double *weights, size_t length);

typedef struct {
    double sum;         /* Σw: the gain for a tone */
    double sum_squares; /* Σw²: the power gain for noise */
} PvWindowSums;

PvWindowSums pv_window_sums(const double *weights, size_t length);
