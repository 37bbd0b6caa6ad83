#include "app/widgets/view.h"

G_DEFINE_ABSTRACT_TYPE(PvView, pv_view, GTK_TYPE_BOX)

static void pv_view_class_init(PvViewClass *class)
{
    g_signal_new("changed", PV_TYPE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void pv_view_init(PvView *self)
{
}
