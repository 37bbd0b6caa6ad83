#include "cli/room-job.h"

#include <glib/gi18n.h>

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    g_auto(PvLabJob) job = {0};
    PvRoomSettings settings = {0};
    PvForms forms;
    if (!pv_lab_job_read(&job, command, arguments, pv_room_options, NULL, error) ||
        !pv_room_options_read(job.options, &settings, &forms, error))
        return false;
    settings.channels = job.channels;
    return pv_lab_job_run(&job, pv_room_analyzer_new(settings), forms, error);
}

const PvCommand pv_command_room = {
    "room",
    N_("IMPULSE"),
    N_("Find reverberation times and clarity from an impulse response"),
    "room hall.wav --fraction 3 -o hall.csv",
    run,
};
