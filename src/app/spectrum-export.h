/* Saves the spectrum as it was on screen when the user asked, away from the GTK thread. */
#pragma once

#include "app/analyze-view.h"
#include "formats/export.h"

#include <adwaita.h>

/* Asks where to save, and tells how it went in a toast. */
void pv_spectrum_export(PvAnalyzeView *view, PvExportFormat format, AdwToastOverlay *toasts);
