/* The lessons. Each keeps its controls as they were left, for as long as the window is open. */
#pragma once

#include "app/widgets/view.h"

#define PV_TYPE_LEARN_VIEW (pv_learn_view_get_type())
G_DECLARE_FINAL_TYPE(PvLearnView, pv_learn_view, PV, LEARN_VIEW, PvView)

/* Hands a file to the part in front. False if it takes none. */
bool pv_learn_view_open(PvLearnView *self, const char *path);
