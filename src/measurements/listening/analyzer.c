#include "measurements/listening/analyzer.h"

#include "base/error.h"
#include "measurements/listening/mix-player.h"

#include <glib/gi18n.h>

static const PvRemarkKind stopped = {.code = "listening-stopped"};

typedef struct {
    PvAnalyzer base;
    PvLiveFilter *filter;
    PvControls *controls;
    bool started; /* the filter */
    PvMixPlayer *player;
} ListeningAnalyzer;

static bool start(PvAnalyzer *analyzer, const PvStreamInfo *info, GError **error)
{
    ListeningAnalyzer *self = (ListeningAnalyzer *)analyzer;
    self->started = pv_live_filter_start(self->filter, info, error);
    if (self->started && !self->player)
        self->player = pv_mix_player_new(self->controls, info);
    return self->started;
}

static void stop(PvAnalyzer *analyzer)
{
    ListeningAnalyzer *self = (ListeningAnalyzer *)analyzer;
    if (self->started)
        pv_live_filter_stop(self->filter);
    self->started = false;
    g_clear_pointer(&self->player, pv_mix_player_free);
}

/* The sound goes on through a change of settings. */
static void inherit(PvAnalyzer *analyzer, PvAnalyzer *predecessor)
{
    ListeningAnalyzer *self = (ListeningAnalyzer *)analyzer;
    ListeningAnalyzer *old = (ListeningAnalyzer *)predecessor;
    pv_live_filter_inherit(self->filter, old->filter);
    self->player = g_steal_pointer(&old->player);
    pv_mix_player_splice(self->player);
}

/* The lower channel is on the left. */
static void push(PvAnalyzer *analyzer, const PvBlock *block, const PvChannelBlock *channels)
{
    ListeningAnalyzer *self = (ListeningAnalyzer *)analyzer;
    const PvFilteredBlock *sound = pv_live_filter_push(self->filter, &analyzer->input, block);
    const PvFilteredChannel *shown = &sound->sides[0];
    const PvFilteredChannel *beside = &sound->sides[sound->side_count - 1];
    const PvFilteredChannel *left = beside->channel < shown->channel ? beside : shown;
    const PvFilteredChannel *right = left == shown ? beside : shown;
    pv_mix_player_push(self->player, &(PvHeard){.input = {left->input, right->input},
                                                .filtered = {left->filtered, right->filtered},
                                                .shown = shown->filtered,
                                                .count = block->frames});
}

static uint64_t revision(const PvAnalyzer *analyzer)
{
    return pv_live_filter_revision(((const ListeningAnalyzer *)analyzer)->filter);
}

static PvResult *result(PvAnalyzer *analyzer, GError **error)
{
    const GError *trouble = pv_mix_player_tend(((ListeningAnalyzer *)analyzer)->player);
    PvListeningResult *out = pv_result_new(analyzer, sizeof *out);
    out->feeds_back = g_error_matches(trouble, PV_ERROR, PV_ERROR_FEEDBACK);
    if (trouble && !out->feeds_back)
        pv_remarks_add(&out->base.remarks, &stopped, _("Listening has stopped. %s."),
                       trouble->message);
    return &out->base;
}

static void clear(PvAnalyzer *analyzer)
{
    pv_live_filter_unref(((ListeningAnalyzer *)analyzer)->filter);
    pv_controls_unref(((ListeningAnalyzer *)analyzer)->controls);
}

static const PvAnalyzerClass class = {
    .start = start,
    .stop = stop,
    .push = push,
    .inherit = inherit,
    .revision = revision,
    .result = result,
    .clear = clear,
};

PvAnalyzer *pv_listening_analyzer_new(PvLiveFilter *filter, PvControls *controls)
{
    ListeningAnalyzer *self = pv_analyzer_new(&class, sizeof *self, (PvChannels){0});
    self->filter = pv_live_filter_ref(filter);
    self->controls = pv_controls_ref(controls);
    return &self->base;
}

const PvListeningResult *pv_listening_result(const PvResult *result)
{
    g_assert(!result || result->class == &class);
    return (const PvListeningResult *)result;
}
