/* A transfer function as a page. */
#pragma once

#include "engine/analyzer.h"
#include "plot/page.h"

PvPage *pv_transfer_page(const PvResult *result);
