/* A trigonometric polynomial, fitted to the first samples of a stream. */
#pragma once

#include "acoustics/trig-fitter.h"
#include "engine/analyzer.h"

typedef struct {
    PvFitBasis basis;
    size_t degree;
    double fundamental_hz; /* for PV_FIT_GIVEN */
    size_t samples;        /* 0 for those there are, up to the limit that follows */
    bool whole;            /* that is the most that can be fitted, and otherwise about 43 ms */
} PvTrigfitSettings;

PvAnalyzer *pv_trigfit_analyzer_new(PvChannels channels, PvTrigfitSettings settings);

typedef struct {
    PvResult base;
    double *samples;
    double *residual;
    PvTrigFitter *fitter; /* which `fit` borrows from */
    PvTrigFit fit;
} PvTrigfitResult;
