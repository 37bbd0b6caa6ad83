/* A result in bands as a page. */
#pragma once

#include "engine/analyzer.h"
#include "plot/page.h"

PvPage *pv_bands_page(const PvResult *result);
