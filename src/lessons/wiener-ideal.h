/* The Wiener filter that knows a scene's true spectra. */
#pragma once

#include "lessons/filter-scene.h"

#define PV_MISJUDGED_MOST_DB 30

/* Φ, with the noise's power taken for `factor` times what it is. */
double pv_ideal_phi(const PvScene *scene, size_t band, double factor);

/* Φ/R for each bin, and the record after that gain. The caller frees each. */
double complex *pv_ideal_gain(const PvScene *scene, double misjudged_db);
double *pv_ideal_estimate(PvScene *scene, double misjudged_db);

/* Against the misjudgement, for R = 1: the signal that is lost, Σ (1 − Φ)²·|S|², the noise that is
 * left, Σ Φ²·|N|², and their sum. */
void pv_ideal_add_errors(PvChart *chart, const PvScene *scene);
