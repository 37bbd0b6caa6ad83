#include "app/analyze/zoom-memory.h"

#include "app/state/settings.h"
#include "app/widgets/layout-memory.h"

/* Zeros for an axis that the user has left to itself. */
static void store_range(const char *key, PvAxis axis, bool automatic)
{
    pv_settings_update(key,
                       g_variant_new("(dd)", automatic ? 0 : axis.low, automatic ? 0 : axis.high));
}

static void store_zoom(GtkWidget *widget)
{
    PvSpectrumView *spectrum = PV_SPECTRUM_VIEW(widget);
    const PvViewport viewport = pv_spectrum_view_viewport(spectrum);
    store_range("frequency-range", viewport.frequency, !pv_spectrum_view_is_zoomed(spectrum));
    store_range("level-range", viewport.level, pv_spectrum_view_is_following_level(spectrum));
}

/* The input's rate is not known yet, so a frequency may be up to any input's Nyquist. */
static void restore_range(PvPlotWidget *plot, PvAxisId id, const char *key)
{
    PvAxis axis = pv_plot_widget_axis(plot, id);
    const PvAxisLimits limits = id == PV_AXIS_X
                                    ? pv_frequency_limits(axis.scale, PV_SAMPLE_RATE_MAX_HZ)
                                    : pv_level_limits();
    g_settings_get(pv_settings(), key, "(dd)", &axis.low, &axis.high);
    if (axis.low >= limits.low && axis.high <= limits.high && axis.low < axis.high)
        pv_plot_widget_set_axis(plot, id, axis);
}

void pv_remember_zoom(PvSpectrumView *spectrum)
{
    restore_range(PV_PLOT_WIDGET(spectrum), PV_AXIS_X, "frequency-range");
    restore_range(PV_PLOT_WIDGET(spectrum), PV_AXIS_Y, "level-range");
    pv_remember_with(GTK_WIDGET(spectrum), "axes-changed", store_zoom);
}
