/* The picture of a scope frame: input, filtered, fit and residual. They are waves where the samples
 * are at hand, and outlines where a take is seen from far away. The axes are in milliseconds and in
 * full scale, and are labelled in whatever units suit their ranges. */
#pragma once

#include "base/table.h"
#include "measurements/waveform/scope.h"
#include "plot/page.h"

typedef struct {
    PvAxis time_ms;
    PvAxis amplitude;
    double pixels; /* across the plot */
    bool fit_wanted;
    PvStretch selection;
} PvScopeView;

static inline PvStretch pv_scope_stretch(PvAxis time_ms)
{
    return (PvStretch){.start_s = time_ms.low / 1000, .end_s = time_ms.high / 1000};
}

/* Centred on zero, with room for what is in view. `scope` may be NULL. */
PvAxis pv_scope_amplitude_axis(const PvScopeFrame *scope, PvAxis time_ms);

/* Each holds for that view only, and takes a reference of its own. A chart's `scope` may be NULL.
 */
PvChart *pv_scope_chart(PvScopeFrame *scope, PvScopeView view);
PvPage *pv_scope_page(PvScopeFrame *scope, PvScopeView view);

/* The numbers behind such a page. The caller frees it. */
PvTable *pv_scope_page_table(const PvPage *page);
