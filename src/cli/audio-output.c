#include "cli/audio-output.h"

#include "base/error.h"
#include "cli/input.h"
#include "cli/output.h"
#include "engine/input-remarks.h"
#include "formats/audio-writer.h"
#include "formats/output-file.h"

#include <glib/gi18n.h>

const PvOption pv_audio_output_options[] = {
    {"output", N_("FILE"), N_("The audio file to write, such as .wav or .flac (required)"), 'o'},
    {0},
};

const char *pv_audio_output_read(const PvOptions *options, const char *const *input_options,
                                 GError **error)
{
    const char *path = pv_options_text(options, "output");
    if (!path) {
        g_set_error(error, PV_ERROR, PV_ERROR_USAGE, _("There is no output. Give -o FILE"));
        return NULL;
    }
    for (size_t i = 0; input_options[i]; i++) {
        const char *input = pv_options_text(options, input_options[i]);
        if (input && !pv_output_check_apart(path, input, error))
            return NULL;
    }
    return pv_output_path_check(options, path, error) && pv_audio_check_extension(path, error)
               ? path
               : NULL;
}

static void advance(PvJob *watcher, double fraction)
{
    pv_progress_update(&((PvTerminalWatcher *)watcher)->progress, fraction);
    if (pv_interrupted())
        pv_job_cancel(watcher);
}

static void warn(PvJob *watcher, const PvRemarks *remarks)
{
    PvProgress *progress = &((PvTerminalWatcher *)watcher)->progress;
    pv_progress_end(progress);
    pv_terminal_remarks(remarks, NULL);
    *progress = pv_progress_begin();
}

PvTerminalWatcher pv_terminal_watcher_begin(void)
{
    pv_catch_interrupt();
    PvTerminalWatcher watcher = {.progress = pv_progress_begin()};
    pv_job_init(&watcher.base, (PvJobListener){.advance = advance, .warn = warn});
    return watcher;
}

void pv_terminal_watcher_end(PvTerminalWatcher *watcher)
{
    pv_progress_end(&watcher->progress);
    pv_job_clear(&watcher->base);
}

PvClip *pv_companion_read(const char *path, const PvStreamInfo *stream, GError **error)
{
    PvClip *clip = pv_clip_read_file(path, stream, error);
    if (clip) {
        g_auto(PvRemarks) remarks = {0};
        pv_remarks_add_input(&remarks, &clip->info, 0, (PvHealth){.non_finite = clip->non_finite});
        pv_terminal_remarks(&remarks, NULL);
    }
    return clip;
}
