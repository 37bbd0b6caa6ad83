/* The mouse, touch and keyboard controls that all plots share. docs/window.md lists them. */
#pragma once

#include "app/widgets/plot-widget.h"

void pv_plot_navigation_attach(PvPlotWidget *plot);
