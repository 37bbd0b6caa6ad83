/* The pages of the least-squares lesson that look inside the solvers. */
#pragma once

#include "plot/page.h"

#define PV_RACE_DEGREE_MAX 16

/* Each solver recovers 1 + x + … + x^degree from exact points between `low_x` and 1. */
PvPage *pv_solver_race_page(size_t degree, double low_x);

/* The Chebyshev series of at least six terms through five points: the shortest one, and one that
 * lies `detour` away from it in the null space. */
PvPage *pv_shortest_solution_page(size_t terms, double detour);
