/* What the commands that write audio share. */
#pragma once

#include "audio/clip.h"
#include "cli/options.h"
#include "cli/terminal.h"
#include "measurements/filter/run.h"

extern const PvOption pv_audio_output_options[];

/* The required --output, which is refused if it is an operand or one of the named options' files.
 * `input_options` ends in NULL. */
const char *pv_audio_output_read(const PvOptions *options, const char *const *input_options,
                                 GError **error);

/* Shows progress and prints warnings. Ctrl+C stops the work. */
typedef struct {
    PvJob base;
    PvProgress progress;
} PvTerminalWatcher;

PvTerminalWatcher pv_terminal_watcher_begin(void);
void pv_terminal_watcher_end(PvTerminalWatcher *watcher);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PvTerminalWatcher, pv_terminal_watcher_end)

/* Reads a response or a noise sample at the stream's rate, and prints any warnings about it. */
PvClip *pv_companion_read(const char *path, const PvStreamInfo *stream, GError **error);
