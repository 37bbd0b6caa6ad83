#include "app/shell/silence-notice.h"

#include "app/state/settings.h"
#include "app/widgets/notice-bar.h"
#include "audio/demo.h"
#include "engine/silence-analyzer.h"

#include <glib/gi18n.h>

struct _PvSilenceNotice {
    AdwBin parent_instance;
    PvNoticeBar *bar;
    PvSession *session;
    PvSilence silence;
    unsigned offered; /* a channel, from 1 */
};

G_DEFINE_FINAL_TYPE(PvSilenceNotice, pv_silence_notice, ADW_TYPE_BIN)

/* A lesson needs no input, and a measurement may well begin in silence. A dead input is no news if
 * it is a file being played, or if another notice has the cause, such as a mute. */
static bool is_worth_saying(const PvSilenceNotice *self, const PvSilenceResult *result)
{
    if (result->silence == PV_SILENCE_NONE)
        return false;
    g_autofree char *view = g_settings_get_string(pv_settings(), "view");
    if (result->silence == PV_SILENCE_CHANNEL)
        return !g_str_equal(view, "learn");
    return g_str_equal(view, "analyze") && !result->base.stream.playback &&
           !pv_session_notice(self->session).is_problem;
}

static void show(PvSilenceNotice *self)
{
    const PvSnapshot *snapshot = pv_session_snapshot(self->session);
    const PvSilenceResult *result =
        pv_silence_result(snapshot ? pv_snapshot_result(snapshot, pv_key("silence")) : NULL);
    self->silence = result && is_worth_saying(self, result) ? result->silence : PV_SILENCE_NONE;
    if (self->silence == PV_SILENCE_NONE) {
        pv_notice_bar_show(self->bar, (PvNotice){0});
    } else if (self->silence == PV_SILENCE_INPUT) {
        pv_notice_bar_offer(self->bar, _("No sound is coming from this input."), _("Show a Demo"));
    } else {
        self->offered = result->loudest + 1;
        g_autofree char *text =
            g_strdup_printf(_("Channel %u is silent, and channel %u has sound."),
                            result->channel + 1, self->offered);
        g_autofree char *offer = g_strdup_printf(_("Use Channel %u"), self->offered);
        pv_notice_bar_offer(self->bar, text, offer);
    }
}

static void on_accepted(PvSilenceNotice *self)
{
    if (self->silence == PV_SILENCE_CHANNEL)
        g_settings_set_uint(pv_settings(), "channel", self->offered);
    else if (self->silence == PV_SILENCE_INPUT)
        pv_session_open(self->session, PV_SOURCE_DEMO, PV_DEMO_DEFAULT);
}

static void restart(PvSilenceNotice *self)
{
    pv_session_set_analyzer(self->session, pv_key("silence"),
                            pv_silence_analyzer_new(pv_settings_channels()));
}

void pv_silence_notice_attach(PvSilenceNotice *self, PvSession *session)
{
    self->session = g_object_ref(session);
    pv_session_follow(session, "input-changed", G_CALLBACK(restart), self);
    pv_session_follow(session, "updated", G_CALLBACK(show), self);
    pv_settings_follow("channel", G_CALLBACK(restart), self);
    pv_settings_follow("view", G_CALLBACK(show), self);
}

static void finalize(GObject *object)
{
    g_clear_object(&PV_SILENCE_NOTICE(object)->session);
    G_OBJECT_CLASS(pv_silence_notice_parent_class)->finalize(object);
}

static void pv_silence_notice_class_init(PvSilenceNoticeClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void pv_silence_notice_init(PvSilenceNotice *self)
{
    self->bar = g_object_new(PV_TYPE_NOTICE_BAR, NULL);
    adw_bin_set_child(ADW_BIN(self), GTK_WIDGET(self->bar));
    g_signal_connect_swapped(self->bar, "accepted", G_CALLBACK(on_accepted), self);
}
