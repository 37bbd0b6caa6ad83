/* A distortion result as a page. */
#pragma once

#include "engine/analyzer.h"
#include "plot/page.h"

PvPage *pv_distortion_page(const PvResult *result);
