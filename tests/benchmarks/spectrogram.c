/* The cost of a 1920 × 1080 spectrogram frame, for histories from ten seconds to an hour. */
#include "benchmarks/timing.h"
#include "measurements/spectrogram/plot.h"
#include "support/signals.h"

#define GREATEST_SPREAD 1.3

/* Prints its row, and gives the frame's cost in clears. */
static double measure(const PvCanvas *canvas, double seconds)
{
    PvSpectrogramScene scene = {.style.level = {PV_SCALE_LINEAR, -90, -10}, .cursor = {NAN, NAN}};
    PvFrame frame =
        pv_frame_lay_out(canvas, (PvRect){0, 0, WIDTH, HEIGHT},
                         (PvAxis){PV_SCALE_CLOCK, 0, seconds}, (PvAxis){PV_SCALE_LOG, 20, 2000});
    pv_spectrogram_lay_out(&frame, canvas, scene.style);

    const PvSpectrogramSettings settings = {
        first_channel(), false, welch_settings(1024, "hann", 50), pv_spectrogram_grid(&frame, 1)};
    g_autoptr(Signal) noise = signal_noise((size_t)(4000 * seconds), 4000, 0.1, 1);
    g_autoptr(PvResult) result =
        signal_analyze(noise, pv_spectrogram_analyzer_new(&settings), PV_BLOCK_FRAMES_MAX);
    scene.layers[0].result = pv_spectrogram_result(result);

    double times_ms[FRAMES];
    double clears_ms[FRAMES];
    for (int i = 0; i < FRAMES; i++) {
        const double start_ms = cpu_ms();
        pv_spectrogram_draw(&scene, canvas, &frame);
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
