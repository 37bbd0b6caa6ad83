/* Charts of level and of phase over frequency. */
#pragma once

#include "plot/page.h"

PvChart *pv_page_add_level_chart(PvPage *page, PvAxis frequency, const char *unit);
PvChart *pv_page_add_phase_chart(PvPage *page, PvAxis frequency);
