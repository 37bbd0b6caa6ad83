#include "app/widgets/layout-memory.h"

#include "app/state/settings.h"

#include <math.h>

/* A drag changes a value in every frame, and every write wakes all that follow the settings. */
#define SETTLE_MS 400

typedef struct {
    GtkWidget *widget;
    const char *key; /* of a divider */
    void (*store)(GtkWidget *widget);
    guint timer;
} Memory;

static void store_now(Memory *memory)
{
    if (memory->timer == 0)
        return;
    g_clear_handle_id(&memory->timer, g_source_remove);
    memory->store(memory->widget);
}

static gboolean on_settled(gpointer memory)
{
    store_now(memory);
    return G_SOURCE_REMOVE;
}

static void store_soon(Memory *memory)
{
    g_clear_handle_id(&memory->timer, g_source_remove);
    if (gtk_widget_get_mapped(memory->widget))
        memory->timer = g_timeout_add(SETTLE_MS, on_settled, memory);
}

/* It stores after each of the signals, which end in NULL, and lives as long as the widget. */
static void remember(Memory wanted, const char *const *signals)
{
    Memory *memory = g_memdup2(&wanted, sizeof wanted);
    g_object_set_data_full(G_OBJECT(memory->widget), "memory", memory, g_free);
    g_signal_connect_swapped(memory->widget, "unmap", G_CALLBACK(store_now), memory);
    for (size_t i = 0; signals[i]; i++)
        g_signal_connect_swapped(memory->widget, signals[i], G_CALLBACK(store_soon), memory);
}

static void store_window(GtkWidget *widget)
{
    GtkWindow *window = GTK_WINDOW(widget);
    int width = 0;
    int height = 0;
    gtk_window_get_default_size(window, &width, &height);
    pv_settings_update("window-size", g_variant_new("(ii)", width, height));
    if (!gtk_window_is_fullscreen(window))
        pv_settings_update("window-maximized",
                           g_variant_new_boolean(gtk_window_is_maximized(window)));
}

/* On X11, GTK 4.8 loses a request that is made before the window is on screen. */
static gboolean maximize_again(GtkWidget *window, GdkFrameClock *clock, gpointer unused)
{
    gtk_window_maximize(GTK_WINDOW(window));
    return G_SOURCE_REMOVE;
}

void pv_remember_window(GtkWindow *window)
{
    int width = 0;
    int height = 0;
    g_settings_get(pv_settings(), "window-size", "(ii)", &width, &height);
    gtk_window_set_default_size(window, MAX(width, -1), MAX(height, -1));
    if (pv_settings_is_on("window-maximized")) {
        gtk_window_maximize(window);
        gtk_widget_add_tick_callback(GTK_WIDGET(window), maximize_again, NULL, NULL);
    }
    remember((Memory){.widget = GTK_WIDGET(window), .store = store_window},
             (const char *const[]){"notify::default-width", "notify::default-height",
                                   "notify::maximized", NULL});
}

static bool is_divided(GtkPaned *paned)
{
    return gtk_widget_get_visible(gtk_paned_get_start_child(paned)) &&
           gtk_widget_get_visible(gtk_paned_get_end_child(paned)) &&
           gtk_widget_get_height(GTK_WIDGET(paned)) > 0;
}

static bool was_dragged(GtkPaned *paned)
{
    gboolean set = FALSE;
    g_object_get(paned, "position-set", &set, NULL);
    return set;
}

static void store_divider(GtkWidget *widget)
{
    const Memory *memory = g_object_get_data(G_OBJECT(widget), "memory");
    GtkPaned *paned = GTK_PANED(widget);
    const double share =
        (double)gtk_paned_get_position(paned) / MAX(gtk_widget_get_height(widget), 1);
    if (is_divided(paned) && was_dragged(paned))
        pv_settings_update(memory->key,
                           g_variant_new_double(CLAMP(round(100 * share) / 100, 0, 1)));
}

/* Once it has a position, a divider keeps its share by itself as the window is resized. */
static gboolean place_divider(gpointer widget)
{
    GtkPaned *paned = widget;
    const Memory *memory = g_object_get_data(widget, "memory");
    const double share = g_settings_get_double(pv_settings(), memory->key);
    if (share > 0 && gtk_widget_get_mapped(widget) && is_divided(paned) && !was_dragged(paned))
        gtk_paned_set_position(paned, (int)lround(share * gtk_widget_get_height(widget)));
    return G_SOURCE_REMOVE;
}

/* A position cannot be set while the window is being laid out. */
static void on_laid_out(GtkPaned *paned)
{
    g_idle_add_full(G_PRIORITY_HIGH_IDLE, place_divider, g_object_ref(paned), g_object_unref);
}

static void on_share_changed(GtkPaned *paned, const char *key)
{
    if (g_settings_get_double(pv_settings(), key) == 0)
        gtk_paned_set_position(paned, -1);
}

void pv_remember_divider(GtkPaned *paned, const char *key)
{
    remember((Memory){.widget = GTK_WIDGET(paned), .key = key, .store = store_divider},
             (const char *const[]){"notify::position", NULL});
    g_signal_connect(paned, "notify::max-position", G_CALLBACK(on_laid_out), NULL);
    pv_settings_follow(key, G_CALLBACK(on_share_changed), paned);
}

void pv_remember_with(GtkWidget *widget, const char *signal, void (*store)(GtkWidget *widget))
{
    remember((Memory){.widget = widget, .store = store}, (const char *const[]){signal, NULL});
}
