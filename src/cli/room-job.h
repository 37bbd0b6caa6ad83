/* What `room` and `sweep` share: which part of a room result to give. */
#pragma once

#include "cli/lab-job.h"
#include "measurements/room/analyzer.h"

extern const PvOption pv_room_options[];

/* Sets all but the channels and the sweep. */
bool pv_room_options_read(const PvOptions *options, PvRoomSettings *settings, PvForms *forms,
                          GError **error);
