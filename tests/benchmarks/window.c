/* The CPU time of a frame of the live window, against a bare GTK window of the same size in which a
 * drawing area the size of the plot is filled with one colour. They take turns.
 *
 * Without a graphics processor Parseval chooses another renderer than GTK would, so the bare window
 * is measured with both. The target is for GTK's choice. */
#include "support/window.h"
#include "app/analyze/spectrum-view.h"
#include "app/shell/renderer.h"
#include "benchmarks/live.h"

#define TARGET_RATIO 1.3
#define ROUNDS 3
#define SETTLE_MS 700
#define ROUND_MS 1500

typedef struct {
    double drawing_ms[ROUNDS]; /* on the GTK thread */
    double process_ms[ROUNDS];
    double frames[ROUNDS];
    const char *renderer;
} Costs;

static void count_frame(unsigned *frames)
{
    ++*frames;
}

static void measure_round(GtkWidget *window, Costs *costs, int round)
{
    gtk_widget_show(window);
    run_main_loop(SETTLE_MS);

    unsigned frames = 0;
    GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
    const gulong counter =
        g_signal_connect_swapped(clock, "paint", G_CALLBACK(count_frame), &frames);
    const double drawing_ms = cpu_ms();
    const double process_ms = clock_ms(CLOCK_PROCESS_CPUTIME_ID);
    run_main_loop(ROUND_MS);
    g_assert_cmpuint(frames, >, 0);
    costs->drawing_ms[round] = (cpu_ms() - drawing_ms) / frames;
    costs->process_ms[round] = (clock_ms(CLOCK_PROCESS_CPUTIME_ID) - process_ms) / frames;
    costs->frames[round] = frames;
    costs->renderer = G_OBJECT_TYPE_NAME(gtk_native_get_renderer(GTK_NATIVE(window)));

    g_signal_handler_disconnect(clock, counter);
}

static void fill(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer unused)
{
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
}

static gboolean repaint(GtkWidget *area, GdkFrameClock *clock, gpointer unused)
{
    gtk_widget_queue_draw(area);
    return G_SOURCE_CONTINUE;
}

static GtkWidget *bare_window_like(GtkWidget *window, GtkWidget *plot)
{
    GtkWidget *area = g_object_new(
        GTK_TYPE_DRAWING_AREA, "content-width", gtk_widget_get_width(plot), "content-height",
        gtk_widget_get_height(plot), "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), fill, NULL, NULL);
    gtk_widget_add_tick_callback(area, repaint, NULL, NULL);
    return g_object_new(GTK_TYPE_WINDOW, "default-width", gtk_widget_get_width(window),
                        "default-height", gtk_widget_get_height(window), "child", area, NULL);
}

/* Prints its row, and gives the time of all threads. */
static double report(const char *name, Costs *costs)
{
    const double process_ms = quantile(costs->process_ms, ROUNDS, 0.5);
    g_print("%-8s  %8.0f  %13.2f  %14.2f  %s\n", name,
            quantile(costs->frames, ROUNDS, 0.5) * 1000 / ROUND_MS,
            quantile(costs->drawing_ms, ROUNDS, 0.5), process_ms, costs->renderer);
    return process_ms;
}

/* Makes its bare twins, and is closed again so that they pay for nothing of it. */
static void measure_live_window(Costs *costs, int round, GtkWidget *twins[static 2])
{
    g_autoptr(TestWindow) window = test_window_new();
    GtkWidget *plot = find_widget(window, PV_TYPE_SPECTRUM_VIEW);
    PvReading reading;
    pv_session_open(pv_main_window_session(window), PV_SOURCE_DEVICE, "loop.monitor");
    wait_until(pv_spectrum_view_reading(PV_SPECTRUM_VIEW(plot), &reading));
    measure_round(GTK_WIDGET(window), costs, round);
    for (int i = 0; i < 2; i++)
        twins[i] = bare_window_like(GTK_WIDGET(window), plot);
}

static void measure(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = play_noisy_note(60);
    GdkDisplay *display = gdk_display_get_default();
    Costs ours;
    Costs alike;
    Costs bare;
    for (int round = 0; round < ROUNDS; round++) {
        GtkWidget *twins[2];
        pv_renderer_choose(display);
        measure_live_window(&ours, round, twins);
        measure_round(twins[0], &alike, round);
        gtk_window_destroy(GTK_WINDOW(twins[0]));
        g_object_set_data(G_OBJECT(display), PV_RENDERER_KEY, NULL);
        measure_round(twins[1], &bare, round);
        gtk_window_destroy(GTK_WINDOW(twins[1]));
    }

    g_print("window    frames/s  GTK thread ms  all threads ms  renderer\n");
    const double ours_ms = report("Parseval", &ours);
    const double ratio = ours_ms / report("bare", &bare);
    const double ratio_alike = ours_ms / report("bare", &alike);
    g_print("ratio %.2f (target: at most %.1f), or %.2f with the same renderer\n", ratio,
            TARGET_RATIO, ratio_alike);
    if (ratio > TARGET_RATIO)
        g_test_fail();
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_unsetenv("GSK_RENDERER");
    g_test_add_func("/benchmark/window", measure);
    return test_finish();
}
