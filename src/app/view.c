#include "app/view.h"

G_DEFINE_ABSTRACT_TYPE(PvView, pv_view, GTK_TYPE_BOX)

static void pv_view_class_init(PvViewClass *class)
{
}

static void pv_view_init(PvView *self)
{
}
