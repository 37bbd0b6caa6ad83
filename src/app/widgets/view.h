/* One of the window's pages. The window knows its views only by this class.
 *
 * Signals:
 *   "changed"  it shows something new that did not come from the session */
#pragma once

#include "app/state/session.h"
#include "app/widgets/export.h"
#include "app/widgets/plot-widget.h"
#include "measurements/recipe.h"

#define PV_TYPE_VIEW (pv_view_get_type())
G_DECLARE_DERIVABLE_TYPE(PvView, pv_view, PV, VIEW, GtkBox)

struct _PvViewClass {
    GtkBoxClass parent_class;
    void (*attach)(PvView *self, PvSession *session);
    /* The one that has the keyboard at first, and that the window's keys act on. Borrowed. */
    PvPlotWidget *(*plot)(PvView *self);
    /* Forgets what it has gathered from the live input. */
    void (*restart)(PvView *self);
    /* Is something on screen? Only then may it be exported. */
    bool (*can_export)(PvView *self);
    PvExport *(*export)(PvView *self);
    /* Of what it would export, borrowed. A view without this has no command. */
    const PvRecipe *(*recipe)(PvView *self);
};
