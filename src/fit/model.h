/* The models that can be fitted, their settings, and one that has been. */
#pragma once

#include "base/remark.h"
#include "fit/basis.h"
#include "fit/orthogonal.h"
#include "fit/series.h"

#define PV_FIT_DEGREE_MAX 100

typedef enum {
    PV_MODEL_POLYNOMIAL,
    PV_MODEL_CHEBYSHEV,
    PV_MODEL_LINEAR,
    PV_MODEL_TRIGONOMETRIC,
    PV_MODEL_EXPONENTIAL, /* a·e^(cx) */
    PV_MODEL_SINE,        /* a·sin(bx) */
} PvModel;

/* By PvModel, ending in NULL. */
extern const char *const pv_model_names[];

static inline bool pv_model_has_degree(PvModel model)
{
    return model == PV_MODEL_POLYNOMIAL || model == PV_MODEL_CHEBYSHEV ||
           model == PV_MODEL_TRIGONOMETRIC;
}

static inline bool pv_model_is_nonlinear(PvModel model)
{
    return model == PV_MODEL_EXPONENTIAL || model == PV_MODEL_SINE;
}

/* A model ignores the settings that are not its own. */
typedef struct {
    PvModel model;
    size_t degree;     /* or PV_DEGREE_AUTOMATIC */
    PvSolver solver;   /* for a polynomial, automatic means the orthogonal recurrence */
    double period;     /* trigonometric; 0 for pv_fit_period()'s */
    bool no_intercept; /* linear */
} PvFitSettings;

typedef struct {
    PvFitSettings settings; /* with the degree, period and solver that were used */
    PvSpacing spacing;
    size_t term_count;
    GStrv terms;
    double *values;          /* only an exponential's a can be NaN, where it is out of range */
    double *standard_errors; /* NaN without freedom, or where lacking rank leaves a term open */
    size_t rank;
    double *residuals;  /* y − fit at each point, unweighted */
    double residual_sd; /* √(Σwr²/(points − rank)), or NaN */
    double r_squared;   /* about the mean, or about 0 without an intercept */
    PvRemark remark;    /* the gravest, if there is one */

    /* The form that it was solved in, which evaluates better than `values` do. */
    PvOrthogonal *orthogonal;
    PvBasis basis;
    long double *series;
    double anchor_x; /* an exponential is anchor_y·e^(c(x − anchor_x)) */
    double anchor_y;
} PvFit;

void pv_fit_free(PvFit *fit);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvFit, pv_fit_free)

/* The fit at any x. NaN if it has several predictors. */
double pv_fit_value(const PvFit *fit, double x);
