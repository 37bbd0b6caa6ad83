/* A level result as a page. */
#pragma once

#include "engine/analyzer.h"
#include "engine/values.h"
#include "plot/page.h"

PvPage *pv_level_page(PvResult *result, const PvValues *values);
