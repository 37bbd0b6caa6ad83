/* The traces of a scope frame: waves where its samples are at hand, and bands of extremes where a
 * take is seen from far away. Times are in milliseconds. */
#pragma once

#include "measurements/waveform/scope.h"
#include "plot/legend.h"
#include "plot/waves.h"

#define PV_SCOPE_WAVES_MAX 4

static inline PvStretch pv_scope_view(PvAxis time_ms)
{
    return (PvStretch){.start_s = time_ms.low / 1000, .end_s = time_ms.high / 1000};
}

/* Those whose samples the frame holds. Returns how many. */
size_t pv_scope_waves(const PvScopeFrame *scope, const PvTheme *theme,
                      PvWave waves[static PV_SCOPE_WAVES_MAX]);

/* The largest magnitude in view. */
double pv_scope_peak(const PvScopeFrame *scope, PvAxis time_ms);

void pv_scope_traces_draw(const PvScopeFrame *scope, const PvCanvas *canvas, const PvFrame *frame,
                          PvLegend *legend);
