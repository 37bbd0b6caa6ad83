/* A level result as a page. */
#pragma once

#include "engine/analyzer.h"
#include "plot/page.h"

PvPage *pv_level_page(const PvResult *result);
