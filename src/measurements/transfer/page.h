/* A transfer function as a page. */
#pragma once

#include "engine/analyzer.h"
#include "engine/values.h"
#include "plot/page.h"

PvPage *pv_transfer_page(PvResult *result, const PvValues *values);
