/* The pages of the lab's results. The caller unrefs them. */
#pragma once

#include "dsp/smoothing.h"
#include "engine/lab.h"
#include "plot/page.h"

PvPage *pv_level_page(const PvResult *result);
PvPage *pv_bands_page(const PvResult *result);
PvPage *pv_distortion_page(const PvResult *result);
PvPage *pv_transfer_page(const PvResult *result);

/* The first channel of a spectrum result, to compare with stored traces. */
PvPage *pv_spectrum_page(const PvResult *result, PvSmoothing smoothing);

/* With the result's title, caption and warnings, and nothing else yet. `remark` may be NULL. */
PvPage *pv_lab_page_new(const PvLabResult *result, const char *settings, const char *remark);

/* Adds a chart of levels in that unit over frequency. */
PvChart *pv_page_add_level_chart(PvPage *page, PvAxis frequency, const char *unit);

/* And one of phase. */
PvChart *pv_page_add_phase_chart(PvPage *page, PvAxis frequency);
