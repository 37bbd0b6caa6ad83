/* What holds for every measurement in the list. Each is tried on all the inputs that its command
 * accepts, so a new one needs no line here. */
#include "app/state/runner.h"
#include "app/state/settings.h"
#include "formats/export.h"
#include "released/inputs.h"
#include "support/allocations.h"
#include "support/check.h"
#include "support/signals.h"
#include "support/window.h"

static const char *const inputs[] = {"duet.wav", "system.wav", "hall.wav", "default-sweep.wav",
                                     "points.csv"};

static char *csv_of(const PvRecipe *recipe, const PvResult *result)
{
    g_autoptr(PvTable) table = pv_recipe_table(recipe, result);
    g_assert_true(pv_export_table(table, scratch("table.csv"), PV_EXPORT_CSV, NULL));
    return read_text(scratch("table.csv"));
}

/* NULL if it is refused. */
static char *output_of(const char *command, const char *name)
{
    g_autofree char *line = g_strconcat(command, " -o ", scratch(name), NULL);
    g_auto(Outcome) outcome = released_run(line);
    g_assert_cmpint(outcome.status, <=, 2);
    g_assert_null(strstr(outcome.err, "[repeat-differs]"));
    return outcome.status == 0 ? read_text(scratch(name)) : NULL;
}

static void assert_same_text(const char *actual, const char *expected)
{
    g_assert_nonnull(actual);
    size_t same = 0;
    while (actual[same] && actual[same] == expected[same])
        same++;
    const size_t from = same - MIN(same, 60);
    if (actual[same] != expected[same])
        g_error("“%.120s” should be “%.120s”", actual + from, expected + from);
}

static void assert_repeats(const char *command, const char *name)
{
    g_autofree char *first = output_of(command, name);
    g_autofree char *repeat = g_strconcat("parseval-cli repeat ", scratch(name), NULL);
    g_autofree char *other_name = g_strconcat("again-", name, NULL);
    g_autofree char *again = output_of(repeat, other_name);
    assert_same_text(again, first);
}

static char *csv_in_blocks(const PvRecipe *recipe, const Signal *signal, size_t block_frames)
{
    const PvInput input = {.kind = PV_SOURCE_FILE, .name = recipe->file};
    g_autoptr(PvSource) source = pv_source_open(&input, NULL, NULL);
    const PvStreamInfo *stream = pv_source_info(source);
    g_autoptr(PvSplitter) splitter = pv_splitter_new(stream);
    const unsigned channel = (unsigned)pv_values_number(recipe->values, "channel") - 1;
    PvAnalyzer *analyzer =
        analyzer_start(pv_recipe_analyzer(recipe, channel, (PvUse){.threads = 1}), stream);

    const size_t allocations = allocations_so_far();
    for (size_t done = 0; done < signal->frames && !analyzer->input.finished;
         done += block_frames) {
        const PvBlock block = {.samples = signal->samples + done * signal->channels,
                               .frames = MIN(block_frames, signal->frames - done),
                               .channels = signal->channels};
        pv_splitter_set_block(splitter, &block);
        pv_analyzer_push(analyzer, splitter);
    }
    g_assert_cmpuint(allocations_so_far(), ==, allocations);

    pv_analyzer_finish(analyzer);
    g_autoptr(PvResult) result = analyzer_end(analyzer);
    return csv_of(recipe, result);
}

static void assert_blocks_give(PvRecipe *recipe, const char *expected)
{
    static const size_t sizes[] = {7, 1000, PV_BLOCK_FRAMES_MAX};
    g_autoptr(Signal) signal = signal_load(recipe->file);
    for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
        g_autofree char *actual = csv_in_blocks(recipe, signal, sizes[i]);
        assert_same_text(actual, expected);
    }
}

static bool has_measured(PvSession *session, const PvRunner *runner, const char *path)
{
    const PvSnapshot *snapshot = pv_session_snapshot(session);
    const PvMeasured *measured = pv_runner_measured(runner);
    return snapshot && snapshot->state == PV_ENGINE_FINISHED && measured->result &&
           g_str_equal(measured->result->stream.name, path) &&
           measured->result ==
               pv_snapshot_result(snapshot, pv_key(measured->recipe->measurement->usage.name));
}

/* With the window's own defaults, which the command must then spell out. */
static void assert_window_agrees(TestWindow *window, const PvMeasurement *measurement,
                                 const char *path)
{
    PvSession *session = pv_main_window_session(window);
    g_autoptr(PvRunner) runner = pv_runner_get(session, measurement);
    pv_session_open(session, PV_SOURCE_FILE, path);
    pv_runner_show(runner);
    wait_until(has_measured(session, runner, path));

    const PvMeasured *measured = pv_runner_measured(runner);
    g_autofree char *shown = NULL;
    off_gtk_thread(shown = csv_of(measured->recipe, measured->result));
    g_autofree char *command = pv_recipe_command(measured->recipe, NULL);
    g_autofree char *given = output_of(command, "command.csv");
    assert_same_text(given, shown);
    pv_runner_hide(runner);
}

static void test_measurement(const void *data)
{
    const PvMeasurement *measurement = data;
    g_autoptr(TestWindow) window = test_window_new();
    unsigned accepted = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(inputs) && accepted < 2; i++) {
        g_autoptr(PvRecipe) recipe = pv_recipe_new(measurement);
        recipe->file = g_build_filename(released_inputs(), inputs[i], NULL);
        g_autofree char *command = pv_recipe_command(recipe, NULL);
        g_autofree char *expected = output_of(command, "plain.csv");
        if (!expected)
            continue;
        accepted++;
        assert_repeats(command, "first.csv");
        assert_repeats(command, "first.json");
        if (measurement->analyzer) {
            g_assert_true(pv_recipe_check(recipe, &(PvRemarks){0}, NULL));
            off_gtk_thread(assert_blocks_give(recipe, expected));
            assert_window_agrees(window, measurement, recipe->file);
        }
    }
    g_assert_cmpuint(accepted, >, 0);
}

static void test_allocations_are_counted(void)
{
    const size_t before = allocations_so_far();
    g_free(g_realloc(g_malloc(1), 1 << 20));
    g_aligned_free(g_aligned_alloc(1, 64, 64));
    g_assert_cmpuint(allocations_so_far(), ==, before + 3);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    desktop_start();
    g_test_add_func("/every/allocations-are-counted", test_allocations_are_counted);
    for (const PvMeasurement *const *each = pv_measurements; *each; each++) {
        g_autofree char *path = g_strconcat("/every/", (*each)->usage.name, NULL);
        g_test_add_data_func(path, *each, test_measurement);
    }
    return test_finish();
}
