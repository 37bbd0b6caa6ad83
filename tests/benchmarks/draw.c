/* The cost of drawing a noisy 1920 × 1080 spectrum, as a multiple of clearing the surface.
 * A frame is all that the window does with a new result: grid, labels, trace, peaks and heading. */
#include "benchmarks/timing.h"
#include "measurements/spectrum/chart.h"
#include "plot/chart-plot.h"
#include "plot/chart-reader.h"
#include "support/check.h"
#include "support/signals.h"

#define TARGET_RATIO 3.0
#define RESULTS 4

/* One segment, unaveraged: the noisiest spectrum there is. It fills the middle of the plot. */
static PvResult *noisy_result(size_t size, guint32 seed)
{
    g_autoptr(Signal) signal = signal_noise(size, 48000, 4e-4 * sqrt((double)size), seed);
    for (int harmonic = 1; harmonic <= 4; harmonic++)
        signal_add_tone(signal, 0, (440 + seed) * harmonic, 0.2 / harmonic, 0);
    PvWelchSettings settings = welch_settings(size, "hann", 50);
    settings.shape = true;
    return file_spectrum(signal_save(signal, "noise.wav", WAV_FLOAT), settings);
}

static void draw_frame(const PvCanvas *canvas, const PvFrame *frame, PvResult *result)
{
    g_autoptr(PvSpectrumTraces) traces =
        pv_spectrum_traces_new(result, (PvSpectrumStyle){.peak_labels = 4});
    g_autoptr(PvChart) chart =
        pv_spectrum_chart(traces, &(PvSpectrumExtras){0}, (PvViewport){frame->x, frame->y});
    g_auto(PvPick) pick = pv_chart_pick(chart, frame, PV_NOWHERE);
    pv_chart_draw(chart, canvas, frame, &pick);
}

static double measure(const PvCanvas *canvas, PvResult **results, PvScale scale)
{
    const PvFrame frame = pv_frame_lay_out(canvas, (PvRect){0, 0, WIDTH, HEIGHT},
                                           pv_frequency_axis_default(scale, 48000),
                                           pv_level_axis_default(PV_UNIT_LEVEL));

    double clears_ms[FRAMES];
    double drawing_ms[FRAMES];
    for (int i = 0; i < FRAMES; i++) {
        const double start_ms = cpu_ms();
        draw_frame(canvas, &frame, results[i % RESULTS]);
        drawing_ms[i] = cpu_ms() - start_ms;
        clears_ms[i] = clearing_ms(canvas);
    }

    const double clear_ms = median(clears_ms);
    const double ratio = median(drawing_ms) / clear_ms;
    g_print("%8zu  %-6s  %7.2f  %8.2f  %5.1f\n", pv_spectrum_result(results[0])->settings.size,
            scale == PV_SCALE_LOG ? "log" : "linear", median(drawing_ms), clear_ms, ratio);
    return ratio;
}

int main(int argc, char **argv)
{
    static const size_t sizes[] = {16, 256, 1024, 4096, 8192, 16384, 65536, 262144, 1048576};
    scratch_begin();
    const PvCanvas canvas = screen_new();

    double worst = 0;
    g_print("    size  axis    draw ms  clear ms  ratio\n");
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        PvResult *results[RESULTS];
        for (guint32 seed = 0; seed < RESULTS; seed++)
            results[seed] = noisy_result(sizes[i], seed);
        worst = fmax(worst, measure(&canvas, results, PV_SCALE_LOG));
        worst = fmax(worst, measure(&canvas, results, PV_SCALE_LINEAR));
        for (size_t j = 0; j < RESULTS; j++)
            pv_result_unref(results[j]);
    }
    g_print("worst ratio %.1f (target: at most %.0f)\n", worst, TARGET_RATIO);

    screen_free(canvas);
    scratch_end();
    return worst <= TARGET_RATIO ? 0 : 1;
}
