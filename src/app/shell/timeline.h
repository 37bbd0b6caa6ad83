/* The whole take in small. A click seeks, dragging the playhead scrubs, and any other drag selects.
 */
#pragma once

#include "app/state/session.h"
#include "app/widgets/canvas-widget.h"

#define PV_TYPE_TIMELINE (pv_timeline_get_type())
G_DECLARE_FINAL_TYPE(PvTimeline, pv_timeline, PV, TIMELINE, PvCanvasWidget)

void pv_timeline_attach(PvTimeline *self, PvSession *session);
