/* The sidebar's rows for a measurement's parameters. They only write settings, and each shows
 * itself while it applies. */
#pragma once

#include "app/state/session.h"
#include "measurements/measurement.h"

#include <adwaita.h>

/* Where rows go, and what they follow. */
typedef struct {
    GtkWidget *container; /* an AdwPreferencesGroup or an AdwExpanderRow */
    PvSession *session;
    const PvMeasurement *measurement;
} PvRows;

/* Those of one section, or with NULL those that are in none. */
void pv_rows_add_section(PvRows rows, const char *section);

/* Those in none, and then an expander for each section. */
void pv_rows_add_all(PvRows rows);

/* The choice of channel, unless the measurement has a row of its own for that. */
void pv_rows_add_channel(PvRows rows);

/* The row that was added to the container for a parameter, borrowed. */
GtkWidget *pv_rows_find(GtkWidget *container, const char *name);
