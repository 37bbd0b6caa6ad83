/* A room result as tables, and as an audio file. The caller frees what these return. */
#pragma once

#include "measurements/room/analyzer.h"

/* One row a band. */
PvTable *pv_room_table(const PvResult *result);

PvTable *pv_room_response_table(const PvResult *result);

/* One column a band. */
PvTable *pv_room_decay_table(const PvResult *result);

/* As floats, where 1 is a gain of 0 dB. */
bool pv_room_save_impulse(const PvResult *result, const char *path, GError **error);

/* The mean of the bands from 400 Hz to 1.25 kHz; NaN if one lacks it. */
double pv_room_middle_t30_s(const PvRoom *room);
