/* A page as data. */
#pragma once

#include "base/table.h"
#include "plot/page.h"

/* A row for each point of each graph. The readouts are the summary. */
PvTable *pv_page_table(const PvPage *page);
