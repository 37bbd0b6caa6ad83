/* The base of all that is drawn with cairo. It gives a subclass a canvas in the window's theme,
 * font and scale. */
#pragma once

#include "plot/canvas.h"

#include <gtk/gtk.h>

#define PV_TYPE_CANVAS_WIDGET (pv_canvas_widget_get_type())
G_DECLARE_DERIVABLE_TYPE(PvCanvasWidget, pv_canvas_widget, PV, CANVAS_WIDGET, GtkWidget)

struct _PvCanvasWidgetClass {
    GtkWidgetClass parent_class;
    /* Paints all of the bounds. */
    void (*paint)(PvCanvasWidget *self, const PvCanvas *canvas, PvRect bounds);
    /* Optional. How much larger than the window's text it is drawn. */
    double (*magnification)(PvCanvasWidget *self);
};

/* The size of the window's text. */
double pv_canvas_widget_em(PvCanvasWidget *self);

/* Borrowed, for measuring text. */
PvTypesetter *pv_canvas_widget_typesetter(PvCanvasWidget *self);

/* What a screen reader says of it. Cheap to call for each frame. */
void pv_canvas_widget_describe(PvCanvasWidget *self, const char *text);

const PvTheme *pv_current_theme(void);
