#include "engine/pipeline.h"
#include "measurements/level/analyzer.h"
#include "measurements/spectrum/analyzer.h"
#include "support/check.h"
#include "support/signals.h"

#define FRAMES 20000

/* Adds up the first `wanted` samples of its channel. */
typedef struct {
    PvAnalyzer base;
    uint64_t wanted;
    double sum;
    unsigned finishes;
} Adder;

typedef struct {
    PvResult base;
    double sum;
    unsigned finishes;
} Sum;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    analyzer->input.most_frames = ((Adder *)analyzer)->wanted;
    return true;
}

static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    for (size_t j = 0; j < block->frames; j++)
        ((Adder *)analyzer)->sum += channels[0].sound[j];
}

static void finish(PvAnalyzer *analyzer)
{
    ((Adder *)analyzer)->finishes++;
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return 0;
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    Sum *out = pv_result_new(analyzer, sizeof *out);
    out->sum = ((Adder *)analyzer)->sum;
    out->finishes = ((Adder *)analyzer)->finishes;
    return &out->base;
}

static PvAnalyzer *adder(uint64_t wanted)
{
    static const PvAnalyzerClass class = {
        .start = start, .push = push, .finish = finish, .revision = revision, .result = result};
    Adder *self = pv_analyzer_new(&class, sizeof *self, first_channel());
    self->wanted = wanted;
    return &self->base;
}

static PvPipeline *open_pipeline(const Signal *signal)
{
    const PvInput input = {.kind = PV_SOURCE_FILE,
                           .name = signal_save(signal, "in.wav", WAV_FLOAT)};
    PvPipeline *pipeline = pv_pipeline_new();
    pv_pipeline_set_source(pipeline, pv_source_open(&input, NULL, NULL));
    return pipeline;
}

static void run(PvPipeline *pipeline)
{
    PvReadStatus status;
    while ((status = pv_pipeline_step(pipeline, NULL)) == PV_READ_OK)
        continue;
    g_assert_cmpint(status, ==, PV_READ_END);
}

static PvChannels channel(unsigned index)
{
    return (PvChannels){.count = 1, .index = {index}};
}

static void test_each_channel_has_its_own_analyzer(void)
{
    g_autoptr(Signal) signal = signal_new(FRAMES, 3, 8000);
    for (unsigned c = 0; c < 3; c++)
        signal_add_tone(signal, c, 1000, 0.1 * (c + 1), 0);
    g_autoptr(PvPipeline) pipeline = open_pipeline(signal);
    for (unsigned c = 0; c < 3; c++)
        pv_pipeline_set_analyzer(
            pipeline, c,
            pv_level_analyzer_new((PvLevelSettings){
                .channels = channel(c), .weighting = PV_WEIGHTING_Z, .interval_s = 1}));
    run(pipeline);

    for (unsigned c = 0; c < 3; c++) {
        g_autoptr(PvResult) level = pv_pipeline_result(pipeline, c, NULL);
        g_assert_cmpuint(level->channels.index[0], ==, c);
        assert_near(pv_tally_leq_dbfs(pv_level_result(level)->total), 20 * log10(0.1 * (c + 1)),
                    1e-5);
    }
}

static void test_troubles_are_each_analyzers_own(void)
{
    g_autoptr(Signal) signal = signal_new(FRAMES, 3, 8000);
    for (size_t j = 0; j < FRAMES; j++) {
        signal->samples[3 * j + 1] = j < 7 ? 1 : 0;
        signal->samples[3 * j + 2] = (double)NAN;
    }
    const PvWelchSettings settings = welch_settings(256, "hann", 50);
    g_autoptr(PvPipeline) pipeline = open_pipeline(signal);
    for (unsigned key = 0; key < 5; key++)
        pv_pipeline_set_analyzer(pipeline, key,
                                 pv_spectrum_analyzer_new(&settings, channel(key < 4 ? key : 1)));
    g_assert_null(pv_pipeline_refusal(pipeline, 0));
    assert_contains(pv_pipeline_refusal(pipeline, 3)->message, "no channel 4");
    run(pipeline);

    g_autoptr(GArray) all = pv_pipeline_collect(pipeline, true);
    const PvOutcome *outcomes = (const PvOutcome *)all->data;
    g_assert_cmpuint(outcomes[0].result->remarks.count, ==, 0);
    assert_contains(remark_cause(outcomes[1].result, "clipped"), "7 samples");
    g_assert_cmpuint(outcomes[4].result->health.clipped, ==, 7);
    g_assert_true(!outcomes[0].refusal && !outcomes[2].result && !outcomes[3].result);
    assert_contains(outcomes[2].refusal->message, "NaN");
    g_autoptr(GError) error = NULL;
    g_assert_null(pv_pipeline_result(pipeline, 3, &error));
    g_assert_cmpstr(error->message, ==, outcomes[3].refusal->message);
}

static void test_a_full_analyzer_gets_no_more(void)
{
    static const uint64_t wanted[] = {1, 4096, 4999, 5000, 5001};
    g_autoptr(Signal) signal = signal_new(FRAMES, 1, 8000);
    for (size_t j = 0; j < FRAMES; j++)
        signal->samples[j] = j < 5000 ? 0.5 : 1;
    g_autoptr(PvPipeline) pipeline = open_pipeline(signal);
    for (unsigned i = 0; i < G_N_ELEMENTS(wanted); i++)
        pv_pipeline_set_analyzer(pipeline, i, adder(wanted[i]));
    run(pipeline);
    pv_pipeline_finish(pipeline);
    g_assert_cmpfloat(pv_source_position_s(pv_pipeline_source(pipeline)) * 8000, <, FRAMES);
    assert_near(pv_pipeline_progress(pipeline), 1, 0);

    for (unsigned i = 0; i < G_N_ELEMENTS(wanted); i++) {
        g_autoptr(PvResult) sum = pv_pipeline_result(pipeline, i, NULL);
        g_assert_cmpuint(sum->frames, ==, wanted[i]);
        g_assert_cmpuint(sum->health.clipped, ==, wanted[i] > 5000);
        assert_near(((Sum *)sum)->sum, 0.5 * (double)(wanted[i] + sum->health.clipped), 0);
        g_assert_cmpuint(((Sum *)sum)->finishes, ==, 1);
    }
}

static void test_the_stream_goes_on_for_those_with_room(void)
{
    static const uint64_t wanted[] = {0, FRAMES + 1};
    g_autoptr(Signal) signal = signal_new(FRAMES, 1, 8000);
    for (unsigned i = 0; i < G_N_ELEMENTS(wanted); i++) {
        g_autoptr(PvPipeline) pipeline = open_pipeline(signal);
        pv_pipeline_set_analyzer(pipeline, 1, adder(10));
        pv_pipeline_set_analyzer(pipeline, 2, adder(wanted[i]));
        run(pipeline);
        g_autoptr(PvResult) sum = pv_pipeline_result(pipeline, 2, NULL);
        g_assert_cmpuint(sum->frames, ==, FRAMES);
        g_assert_cmpuint(((Sum *)sum)->finishes, ==, 1);
    }
}

static void test_lost_frames_fill_it_too(void)
{
    static const PvStreamInfo mono = {.sample_rate_hz = 8000, .channels = 1, .clip_level = 1};
    static const double samples[] = {0.5, 0.25, 0.125};
    PvAnalyzer *analyzer = analyzer_start(adder(10), &mono);
    analyzer_push(analyzer, (PvBlock){.samples = samples, .frames = 3, .lost_frames = 8});
    g_autoptr(PvResult) sum = analyzer_end(analyzer);
    g_assert_cmpuint(sum->dropped_frames, ==, 8);
    assert_near(((Sum *)sum)->sum, 0.75, 0);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/pipeline/each-channel-has-its-own-analyzer",
                    test_each_channel_has_its_own_analyzer);
    g_test_add_func("/pipeline/troubles-are-each-analyzers-own",
                    test_troubles_are_each_analyzers_own);
    g_test_add_func("/pipeline/a-full-analyzer-gets-no-more", test_a_full_analyzer_gets_no_more);
    g_test_add_func("/pipeline/the-stream-goes-on-for-those-with-room",
                    test_the_stream_goes_on_for_those_with_room);
    g_test_add_func("/pipeline/lost-frames-fill-it-too", test_lost_frames_fill_it_too);
    return test_finish();
}
