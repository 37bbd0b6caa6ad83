#include "app/shell/input-button.h"

#include "app/state/settings.h"
#include "app/state/task.h"
#include "audio/demo.h"
#include "audio/helper-process.h"
#include "base/number.h"
#include "config.h"

#include <glib/gi18n.h>

#define REFRESH_MS 1000

/* One row of the list. */
typedef struct {
    PvSourceKind kind;
    char *name;          /* NULL for a remark, which cannot be chosen */
    const char *section; /* translated */
    char *title;
    char *detail;
} Offer;

struct _PvInputButton {
    AdwBin parent_instance;
    GtkMenuButton *button;
    GtkImage *icon;
    GtkLabel *label;
    GtkListBox *list;

    PvSession *session;
    GArray *offers;
    GPtrArray *devices; /* NULL until they have been listed */
    GError *listing_error;
    guint refresh_timer;
};

G_DEFINE_FINAL_TYPE(PvInputButton, pv_input_button, ADW_TYPE_BIN)

static void clear_offer(Offer *offer)
{
    g_free(offer->name);
    g_free(offer->title);
    g_free(offer->detail);
}

static void offer_devices(GArray *offers, const GPtrArray *devices, PvDeviceKind kind,
                          const char *section)
{
    for (guint i = 0; devices && i < devices->len; i++) {
        const PvDevice *device = devices->pdata[i];
        if (device->kind != kind)
            continue;
        const Offer offer = {
            PV_SOURCE_DEVICE, g_strdup(device->name), section, g_strdup(device->description),
            g_strdup_printf(ngettext("%u channel at %s", "%u channels at %s", device->channels),
                            device->channels, pv_number_frequency(device->sample_rate_hz, 6).text)};
        g_array_append_val(offers, offer);
    }
}

static GArray *make_offers(const PvInputButton *self)
{
    GArray *offers = g_array_new(FALSE, FALSE, sizeof(Offer));
    g_array_set_clear_func(offers, (GDestroyNotify)clear_offer);
    offer_devices(offers, self->devices, PV_DEVICE_DESKTOP, _("Inputs"));
    offer_devices(offers, self->devices, PV_DEVICE_PLAYBACK, _("What the Computer Is Playing"));
    offer_devices(offers, self->devices, PV_DEVICE_DIRECT, _("Direct, Through ALSA or JACK"));

    if (offers->len == 0) {
        const char *why = self->listing_error ? self->listing_error->message
                                              : _("Plug one in, and it will appear here");
        const bool pending = !self->devices && !self->listing_error;
        const Offer remark = {PV_SOURCE_DEVICE, NULL, _("Inputs"),
                              g_strdup(pending ? _("Looking for devices…") : _("No input device")),
                              g_strdup(pending ? "" : why)};
        g_array_append_val(offers, remark);
    }

    for (size_t i = 0; i < pv_demo_count(); i++) {
        const PvDemoInfo *demo = pv_demo_info(i);
        const Offer offer = {PV_SOURCE_DEMO, g_strdup(demo->name), _("Demo Signals"),
                             g_strdup(_(demo->title)), g_strdup(_(demo->description))};
        g_array_append_val(offers, offer);
    }
    return offers;
}

static GtkWidget *new_label(const char *text, const char *style, const char *other_style)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "max-width-chars", 48,
                        "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "css-classes",
                        (const char *[]){style, other_style, NULL}, NULL);
}

static bool is_open(const PvInputButton *self, const Offer *offer)
{
    /* The snapshot knows which device "default" turned out to be. */
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    return snapshot && snapshot->stream.name && snapshot->stream.kind == offer->kind &&
           g_strcmp0(snapshot->stream.name, offer->name) == 0;
}

static GtkListBoxRow *new_row(const PvInputButton *self, const Offer *offer)
{
    GtkBox *texts =
        g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", TRUE, NULL);
    gtk_box_append(texts, new_label(offer->title, NULL, NULL));
    gtk_box_append(texts, new_label(offer->detail, "caption", "dim-label"));

    GtkBox *content = g_object_new(GTK_TYPE_BOX, "spacing", 12, NULL);
    gtk_box_append(content, GTK_WIDGET(texts));
    if (is_open(self, offer))
        gtk_box_append(content, gtk_image_new_from_icon_name("object-select-symbolic"));
    return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", content, "activatable", offer->name != NULL,
                        NULL);
}

static void rebuild_list(PvInputButton *self)
{
    GtkListBoxRow *row = NULL;
    while ((row = gtk_list_box_get_row_at_index(self->list, 0)))
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    for (guint i = 0; i < self->offers->len; i++)
        gtk_list_box_append(self->list,
                            GTK_WIDGET(new_row(self, &g_array_index(self->offers, Offer, i))));
}

static const Offer *offer_of(const PvInputButton *self, GtkListBoxRow *row)
{
    return &g_array_index(self->offers, Offer, gtk_list_box_row_get_index(row));
}

static void update_header(GtkListBoxRow *row, GtkListBoxRow *before, gpointer button)
{
    const char *section = offer_of(button, row)->section;
    const bool first = !before || !g_str_equal(section, offer_of(button, before)->section);
    gtk_list_box_row_set_header(row,
                                first ? new_label(section, "caption-heading", "dim-label") : NULL);
}

static bool same_offers(const GArray *a, const GArray *b)
{
    for (guint i = 0; a->len == b->len && i < a->len; i++)
        if (g_strcmp0(g_array_index(a, Offer, i).name, g_array_index(b, Offer, i).name) != 0 ||
            !g_str_equal(g_array_index(a, Offer, i).detail, g_array_index(b, Offer, i).detail))
            return false;
    return a->len == b->len;
}

typedef struct {
    PvTask task;
    GPtrArray *devices;
} Listing;

static void list_devices(PvTask *task, GError **error)
{
    ((Listing *)task)->devices = pv_list_devices(error);
}

static void on_listed(PvTask *task, const GError *error)
{
    PvInputButton *self = PV_INPUT_BUTTON(task->owner);
    g_clear_pointer(&self->devices, g_ptr_array_unref);
    g_clear_error(&self->listing_error);
    self->devices = g_steal_pointer(&((Listing *)task)->devices);
    self->listing_error = error ? g_error_copy(error) : NULL;

    /* Rebuilding an unchanged list would take the keyboard focus out of it. */
    g_autoptr(GArray) old = self->offers;
    self->offers = make_offers(self);
    if (!same_offers(old, self->offers) && gtk_widget_get_root(GTK_WIDGET(self)))
        rebuild_list(self);
}

static void clear_listing(PvTask *task)
{
    g_clear_pointer(&((Listing *)task)->devices, g_ptr_array_unref);
}

static gboolean refresh(gpointer button)
{
    static const PvTaskClass class = {
        .run = list_devices, .finish = on_listed, .clear = clear_listing};
    if (!pv_task_find(&class, button))
        pv_task_start((PvTask *)g_new0(Listing, 1), &class, button);
    return G_SOURCE_CONTINUE;
}

static void stop_refreshing(PvInputButton *self)
{
    g_clear_handle_id(&self->refresh_timer, g_source_remove);
}

static void on_popover_mapped(PvInputButton *self)
{
    rebuild_list(self);
    refresh(self);
    self->refresh_timer = g_timeout_add(REFRESH_MS, refresh, self);
}

static void on_row_activated(PvInputButton *self, GtkListBoxRow *row)
{
    const Offer *offer = offer_of(self, row);
    if (offer->kind == PV_SOURCE_DEVICE)
        g_settings_set_string(pv_settings(), "device", offer->name);
    pv_session_open(self->session, offer->kind, offer->name);
    gtk_menu_button_popdown(self->button);
}

static void on_input_changed(PvInputButton *self)
{
    static const char *const icons[] = {
        [PV_SOURCE_DEVICE] = "audio-input-microphone-symbolic",
        [PV_SOURCE_FILE] = "audio-x-generic-symbolic",
        [PV_SOURCE_DEMO] = "io.github.parseval.Parseval-symbolic",
    };
    gtk_image_set_from_icon_name(self->icon, icons[pv_session_input(self->session).kind]);
    gtk_label_set_text(self->label, _("Opening…"));
}

static void on_updated(PvInputButton *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    if (snapshot->state == PV_ENGINE_OPENING)
        return;
    g_autofree char *title =
        snapshot->stream.title ? pv_stream_short_title(&snapshot->stream) : g_strdup(_("No Input"));
    if (!g_str_equal(title, gtk_label_get_text(self->label)))
        gtk_label_set_text(self->label, title);
}

void pv_input_button_attach(PvInputButton *self, PvSession *session)
{
    self->session = g_object_ref(session);
    pv_session_follow(session, "input-changed", G_CALLBACK(on_input_changed), self);
    pv_session_follow(session, "updated", G_CALLBACK(on_updated), self);
}

void pv_input_button_popup(PvInputButton *self)
{
    gtk_menu_button_popup(self->button);
}

static void finalize(GObject *object)
{
    PvInputButton *self = PV_INPUT_BUTTON(object);
    stop_refreshing(self);
    g_clear_object(&self->session);
    g_array_unref(self->offers);
    g_clear_pointer(&self->devices, g_ptr_array_unref);
    g_clear_error(&self->listing_error);
    G_OBJECT_CLASS(pv_input_button_parent_class)->finalize(object);
}

static void pv_input_button_class_init(PvInputButtonClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    gtk_widget_class_set_template_from_resource(widget_class, PV_RESOURCE_PATH "/input-button.ui");
    gtk_widget_class_bind_template_child(widget_class, PvInputButton, button);
    gtk_widget_class_bind_template_child(widget_class, PvInputButton, icon);
    gtk_widget_class_bind_template_child(widget_class, PvInputButton, label);
    gtk_widget_class_bind_template_child(widget_class, PvInputButton, list);
    gtk_widget_class_bind_template_callback(widget_class, on_popover_mapped);
    gtk_widget_class_bind_template_callback(widget_class, stop_refreshing);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void pv_input_button_init(PvInputButton *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->offers = make_offers(self);
    gtk_list_box_set_header_func(self->list, update_header, self, NULL);
}
