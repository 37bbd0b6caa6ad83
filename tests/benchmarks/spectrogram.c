/* The cost of a 1920 × 1080 spectrogram frame, for histories from ten seconds to an hour. */
#include "benchmarks/timing.h"
#include "measurements/spectrogram/chart.h"
#include "plot/chart-plot.h"
#include "plot/chart-reader.h"
#include "support/signals.h"

#define GREATEST_SPREAD 1.3

/* Prints its row, and gives the frame's cost in clears. */
static double measure(const PvCanvas *canvas, double seconds)
{
    PvSpectrogramScene scene = {.style.level = {PV_SCALE_LINEAR, -90, -10}};
    const PvAxis time = {PV_SCALE_CLOCK, 0, seconds};
    const PvAxis frequency = pv_logarithmic(20, 2000);
    g_autoptr(PvChart) empty = pv_spectrogram_chart(&scene, time, frequency);
    const PvFrame frame =
        pv_chart_lay_out(empty, canvas, (PvRect){0, 0, WIDTH, HEIGHT}, time, frequency);

    const PvSpectrogramSettings settings = {
        first_channel(), false, welch_settings(1024, "hann", 50), pv_spectrogram_grid(&frame, 1)};
    g_autoptr(Signal) noise = signal_noise((size_t)(4000 * seconds), 4000, 0.1, 1);
    g_autoptr(PvResult) result =
        signal_analyze(noise, pv_spectrogram_analyzer_new(&settings), PV_BLOCK_FRAMES_MAX);
    scene.layers[0].result = result;

    double times_ms[FRAMES];
    double clears_ms[FRAMES];
    for (int i = 0; i < FRAMES; i++) {
        const double start_ms = cpu_ms();
        g_autoptr(PvChart) chart = pv_spectrogram_chart(&scene, time, frequency);
        g_auto(PvPick) pick = pv_chart_pick(chart, &frame, PV_NOWHERE);
        pv_chart_draw(chart, canvas, &frame, &pick);
        times_ms[i] = cpu_ms() - start_ms;
        clears_ms[i] = clearing_ms(canvas);
    }
    const double clears = median(times_ms) / median(clears_ms);
    g_print("%9.0f  %7.2f  %6.1f\n", seconds, median(times_ms), clears);
    return clears;
}

int main(void)
{
    static const double histories_s[] = {10, 60, 600, 3600};
    const PvCanvas canvas = screen_new();
    double least = HUGE_VAL;
    double most = 0;
    g_print("history s  draw ms  clears\n");
    for (size_t i = 0; i < G_N_ELEMENTS(histories_s); i++) {
        const double clears = measure(&canvas, histories_s[i]);
        least = fmin(least, clears);
        most = fmax(most, clears);
    }
    g_print("dearest to cheapest %.2f (target: under %.1f)\n", most / least, GREATEST_SPREAD);
    screen_free(canvas);
    return most / least < GREATEST_SPREAD ? 0 : 1;
}
