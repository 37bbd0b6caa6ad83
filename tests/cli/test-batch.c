/* Many inputs and channels in one call. */
#include "measurements/measurement.h"
#include "released/inputs.h"
#include "support/check.h"

static Outcome run_line(const char *format, ...) G_GNUC_PRINTF(1, 2);
static Outcome run_line(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *line = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return released_run(line);
}

static bool holds_value(JsonNode *actual, JsonNode *expected)
{
    return JSON_NODE_HOLDS_NULL(expected) ? JSON_NODE_HOLDS_NULL(actual)
                                          : json_node_equal(actual, expected);
}

typedef struct {
    const char *source;
    unsigned channel;
} Part;

static void assert_row_is_of(JsonObject *batch, size_t row, Part part)
{
    g_assert_cmpstr(json_array_get_string_element(report_column(batch, "source"), (guint)row), ==,
                    part.source);
    g_assert_cmpfloat(report_cell(batch, "channel", row), ==, part.channel);
}

/* Returns how many rows the single one has. JSON has every bit of a number. */
static size_t assert_rows_equal(JsonObject *batch, size_t first, JsonObject *single, Part part)
{
    g_autoptr(GList) names =
        json_object_get_members(json_object_get_object_member(single, "columns"));
    const size_t count = report_rows(single, names->data);
    for (size_t row = 0; row < count; row++) {
        assert_row_is_of(batch, first + row, part);
        for (const GList *name = names; name; name = name->next)
            g_assert_true(holds_value(
                json_array_get_element(report_column(batch, name->data), (guint)(first + row)),
                json_array_get_element(report_column(single, name->data), (guint)row)));
    }
    return count;
}

static void assert_summary_equal(JsonObject *summaries, size_t row, JsonObject *single, Part part)
{
    JsonObject *summary = json_object_get_object_member(single, "summary");
    g_autoptr(GList) names = json_object_get_members(summary);
    assert_row_is_of(summaries, row, part);
    for (const GList *name = names; name; name = name->next)
        g_assert_true(
            holds_value(json_array_get_element(report_column(summaries, name->data), (guint)row),
                        json_object_get_member(summary, name->data)));
}

/* Some of the parts fail, as a file that lacks the channel does. */
static void test_batch_equals_single_calls(const void *data)
{
    const PvMeasurement *measurement = data;
    const char *name = measurement->usage.name;
    const char *const sounds[] = {measurement->stimulus.record ? "default-sweep.wav" : "duet.wav",
                                  "hall.wav", "system.wav"};
    g_autofree char *all = g_strjoin(" ", sounds[0], sounds[1], sounds[2], NULL);
    g_auto(Outcome) rows = run_line("parseval-cli %s %s --channel 2,3,1 --format json", name, all);
    g_auto(Outcome) brief =
        run_line("parseval-cli %s %s --channel 2,3,1 --format json --summary", name, all);
    g_autoptr(JsonObject) batch = report_parse(rows.out);
    g_autoptr(JsonObject) summaries = report_parse(brief.out);
    g_assert_cmpint(rows.status, ==, 1);

    size_t row = 0;
    size_t parts = 0;
    for (size_t i = 0; i < 3 * G_N_ELEMENTS(sounds); i++) {
        const Part part = {.source = sounds[i / 3], .channel = (unsigned)(i + 1) % 3 + 1};
        g_auto(Outcome) alone = run_line("parseval-cli %s %s --channel %u --format json", name,
                                         part.source, part.channel);
        if (alone.status != 0)
            continue;
        g_autoptr(JsonObject) single = report_parse(alone.out);
        row += assert_rows_equal(batch, row, single, part);
        assert_summary_equal(summaries, parts++, single, part);
    }
    g_assert_cmpuint(parts, >, 0);
    g_assert_cmpuint(report_rows(batch, "source"), ==, row);
    g_assert_cmpuint(report_rows(summaries, "source"), ==, parts);
}

static void test_all_means_each_channel_of_each_input(void)
{
    g_auto(Outcome) all = released_run("parseval-cli level note.wav system.wav --channel all "
                                       "--summary | grep -v '^#' | cut -d, -f-2");
    g_assert_cmpstr(all.out, ==,
                    "source,channel\nnote.wav,1\nsystem.wav,1\nsystem.wav,2\nsystem.wav,3\n");
    g_auto(Outcome) apart = released_run(
        "parseval-cli transfer system.wav --channel all --summary | grep -v '^#' | cut -d, -f2");
    g_assert_cmpstr(apart.out, ==, "channel\n2\n3\n");
}

static void test_a_failure_stops_nothing_and_is_recorded(void)
{
    g_auto(Outcome) outcome =
        released_run("parseval-cli level note.wav absent.wav clipped.wav --summary --format json");
    g_autoptr(JsonObject) report = report_parse(outcome.out);
    g_assert_cmpint(outcome.status, ==, 1);
    g_assert_cmpuint(report_rows(report, "source"), ==, 2);
    assert_contains(outcome.err, "Cannot open “absent.wav”");
    assert_contains(outcome.err, "1 of 3 files");
    assert_contains(report_text(report, "meta", "warnings"), "absent.wav");
    assert_contains(report_text(report, "meta", "warnings"), "“clipped.wav”: ");
}

static void test_remarks_and_refusals_name_their_cause(void)
{
    static const struct {
        const char *line;
        int status;
        const char *said;
    } cases[] = {
        {"level - - <note.wav", 2, "read only once"},
        {"level note.wav --summary -o out.png", 2, "--summary has no plot"},
        {"transfer system.wav --channel 1,2 --summary", 1, "Channel 1: "},
        {"correlate duet.wav clipped.wav --channel all", 0, "The second signal: "},
        {"spectrum system.wav --channel all --overlay 2 --duration 0.1", 0, "channel 3+2: "},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Outcome) outcome = run_line("parseval-cli %s", cases[i].line);
        assert_contains(outcome.err, cases[i].said);
        g_assert_cmpint(outcome.status, ==, cases[i].status);
    }
}

static void test_a_folder_gets_what_single_calls_write(void)
{
    g_auto(Outcome) outcome = released_run(
        "mkdir each && parseval-cli bands note.wav duet.wav -o each/ && for n in note duet; do "
        "parseval-cli bands $n.wav | cmp - each/$n.csv || exit; done");
    g_assert_cmpstr(outcome.out, ==, "");
    g_assert_cmpint(outcome.status, ==, 0);
}

static void test_an_input_may_be_named_like_the_pattern(void)
{
    g_auto(Outcome) outcome =
        released_run("cp duet.wav {}.wav && parseval-cli bands note.wav {}.wav -o {}.csv && for n "
                     "in note {}; do "
                     "parseval-cli bands $n.wav | cmp - $n.csv || exit; done");
    g_assert_cmpint(outcome.status, ==, 0);
}

static void test_a_batch_repeats(void)
{
    g_auto(Outcome) outcome =
        released_run("cp note.wav \"it's =a note.wav\" && parseval-cli level it*.wav duet.wav "
                     "--channel all --weighting A --summary -o summary.csv && "
                     "parseval-cli repeat summary.csv | cmp - summary.csv");
    g_assert_cmpstr(outcome.err, ==, "");
    g_assert_cmpint(outcome.status, ==, 0);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    for (const PvMeasurement *const *each = pv_measurements; *each; each++) {
        g_autofree char *path =
            g_strconcat("/batch/equals-single-calls/", (*each)->usage.name, NULL);
        if ((*each)->analyzer && !(*each)->second_operand && !(*each)->is_picture)
            g_test_add_data_func(path, *each, test_batch_equals_single_calls);
    }
    g_test_add_func("/batch/named-like-the-pattern", test_an_input_may_be_named_like_the_pattern);
    g_test_add_func("/batch/all-channels", test_all_means_each_channel_of_each_input);
    g_test_add_func("/batch/failure", test_a_failure_stops_nothing_and_is_recorded);
    g_test_add_func("/batch/causes", test_remarks_and_refusals_name_their_cause);
    g_test_add_func("/batch/folder", test_a_folder_gets_what_single_calls_write);
    g_test_add_func("/batch/repeat", test_a_batch_repeats);
    return test_finish();
}
