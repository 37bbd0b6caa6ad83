#include "app/shell/level-meter.h"

#include "app/state/settings.h"
#include "engine/meter-analyzer.h"

#include <glib/gi18n.h>
#include <math.h>

#define FLOOR_DBFS (-60.0)
#define HOT_DBFS (-6.0)
#define LIGHT_WIDTH 7.0F
#define GAP 2.0F

/* What is drawn, rounded so that an unchanged meter is not drawn again. */
typedef struct {
    int count;
    int level_db[PV_OVERLAY_MAX];
    int clipping[PV_OVERLAY_MAX];
} Needles;

struct _PvLevelMeter {
    GtkWidget parent_instance;
    PvSession *session;
    Needles needles;
};

G_DEFINE_FINAL_TYPE(PvLevelMeter, pv_level_meter, GTK_TYPE_WIDGET)

static void append_bar(GtkSnapshot *snapshot, graphene_rect_t bounds, float fill, GdkRGBA colour)
{
    static const GdkRGBA trough = {0.5F, 0.5F, 0.5F, 0.25F};
    GskRoundedRect outline;
    gtk_snapshot_push_rounded_clip(snapshot, gsk_rounded_rect_init_from_rect(&outline, &bounds, 2));
    gtk_snapshot_append_color(snapshot, &trough, &bounds);
    bounds.size.width *= fill;
    gtk_snapshot_append_color(snapshot, &colour, &bounds);
    gtk_snapshot_pop(snapshot);
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    static const GdkRGBA green = {0.18F, 0.76F, 0.49F, 1};
    static const GdkRGBA yellow = {0.96F, 0.76F, 0.07F, 1};
    static const GdkRGBA red = {0.88F, 0.11F, 0.14F, 1};
    const Needles *needles = &PV_LEVEL_METER(widget)->needles;
    const float width = (float)gtk_widget_get_width(widget) - LIGHT_WIDTH - GAP;
    const float height = (float)gtk_widget_get_height(widget);
    const float count = (float)needles->count;
    const float gap = GAP / fmaxf(count - 1, 1);
    const float thickness = needles->count > 1 ? (height - GAP) / count : height - 2 * GAP;

    for (int i = 0; i < needles->count; i++) {
        const float y = needles->count > 1 ? (float)i * (thickness + gap) : GAP;
        append_bar(snapshot, GRAPHENE_RECT_INIT(0, y, width, thickness),
                   (float)(1 - needles->level_db[i] / FLOOR_DBFS),
                   needles->level_db[i] > HOT_DBFS ? yellow : green);
        append_bar(snapshot, GRAPHENE_RECT_INIT(width + GAP, y, LIGHT_WIDTH, thickness),
                   (float)needles->clipping[i], red);
    }
}

static void on_updated(PvLevelMeter *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    const PvMeterResult *result =
        pv_meter_result(snapshot ? pv_snapshot_result(snapshot, pv_key("meter")) : NULL);

    Needles needles = {.count = 1, .level_db = {(int)FLOOR_DBFS}};
    for (unsigned i = 0; result && i < result->base.channels.count; i++) {
        needles.count = (int)i + 1;
        needles.level_db[i] = (int)lround(CLAMP(result->peak_dbfs[i], FLOOR_DBFS, 0));
        needles.clipping[i] = result->clipping[i];
    }
    if (memcmp(&needles, &self->needles, sizeof needles) != 0) {
        self->needles = needles;
        gtk_widget_queue_draw(GTK_WIDGET(self));
    }
}

static void restart(PvLevelMeter *self)
{
    const bool live = pv_session_is_live(self->session);
    pv_session_set_analyzer(self->session, pv_key("meter"),
                            live ? pv_meter_analyzer_new(pv_settings_channels()) : NULL);
    gtk_widget_set_opacity(GTK_WIDGET(self), live ? 1 : 0); /* the buttons beside it stay put */
    on_updated(self);
}

void pv_level_meter_attach(PvLevelMeter *self, PvSession *session)
{
    self->session = g_object_ref(session);
    pv_session_follow(session, "input-changed", G_CALLBACK(restart), self);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
    pv_settings_follow_channels(G_CALLBACK(restart), self);
}

static void finalize(GObject *object)
{
    g_clear_object(&PV_LEVEL_METER(object)->session);
    G_OBJECT_CLASS(pv_level_meter_parent_class)->finalize(object);
}

static void pv_level_meter_class_init(PvLevelMeterClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    GTK_WIDGET_CLASS(class)->snapshot = snapshot;
    gtk_widget_class_set_css_name(GTK_WIDGET_CLASS(class), "levelmeter");
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void pv_level_meter_init(PvLevelMeter *self)
{
    gtk_widget_set_tooltip_text(
        GTK_WIDGET(self), _("Input level, from −60 to 0 dBFS. The end lights red on clipping."));
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Input level"), -1);
}
