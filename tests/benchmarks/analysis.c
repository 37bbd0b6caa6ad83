/* The share of a core that live stereo input takes at the window's defaults, with nothing drawn:
 * two spectra with their peaks, the meter and the tape, up to the snapshot's arrival. */
#include "app/state/session.h"
#include "app/state/setting-values.h"
#include "app/state/settings.h"
#include "benchmarks/live.h"
#include "engine/meter-analyzer.h"

#define TARGET_PERCENT 2.0
#define DURATION_MS 8000

static const PvSpectrumResult *newest(const PvSession *session)
{
    const PvSnapshot *snapshot = pv_session_snapshot(session);
    return pv_spectrum_result(snapshot ? pv_snapshot_result(snapshot, pv_key("spectrum")) : NULL);
}

static PvSession *start_analysis(void)
{
    g_settings_set_uint(pv_settings(), "overlay-channel", 2);
    const PvWelchSettings settings = pv_settings_welch(true);
    PvSession *session = pv_session_new();
    pv_session_open(session, PV_SOURCE_DEVICE, "loop.monitor");
    pv_session_set_analyzer(session, pv_key("spectrum"),
                            pv_spectrum_analyzer_new(&settings, pv_settings_channels()));
    pv_session_set_analyzer(session, pv_key("meter"),
                            pv_meter_analyzer_new(pv_settings_channels()));
    wait_until(newest(session) && newest(session)->base.frames > RATE_HZ);
    g_assert_cmpuint(newest(session)->base.channels.count, ==, 2);
    return session;
}

static void measure(void)
{
    g_autoptr(Process) server = sound_server_start();
    g_autoptr(Process) player = play_noisy_note(20);
    g_autoptr(PvSession) session = start_analysis();

    const uint64_t first_frame = newest(session)->base.frames;
    const double start_ms = clock_ms(CLOCK_PROCESS_CPUTIME_ID);
    run_main_loop(DURATION_MS);
    const double spent_ms = clock_ms(CLOCK_PROCESS_CPUTIME_ID) - start_ms;
    const double sound_ms = 1e3 * (double)(newest(session)->base.frames - first_frame) / RATE_HZ;

    g_print("%.0f ms of CPU for %.0f ms of sound: %.2f%% of a core (target: under %.0f%%)\n",
            spent_ms, sound_ms, 100 * spent_ms / sound_ms, TARGET_PERCENT);
    g_assert_cmpuint(newest(session)->base.dropped_frames, ==, 0);
    if (100 * spent_ms / sound_ms >= TARGET_PERCENT)
        g_test_fail();
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/benchmark/analysis", measure);
    return test_finish();
}
