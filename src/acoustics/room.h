/* The room parameters of ISO 3382-1, by band, from an impulse response. */
#pragma once

#include "acoustics/bands.h"
#include "acoustics/response.h"
#include "base/remark.h"

#define PV_DECAY_POINTS 500

/* Each figure is NaN if it cannot be measured, and then `remark` says why. */
typedef struct {
    PvBand band;
    double edt_s;
    double t20_s;
    double t30_s;
    double c50_db;
    double c80_db;
    double d50;
    double range_db;                  /* of the decay, above the noise */
    PvRemark remark;                  /* its cause has no full stop */
    double decay_db[PV_DECAY_POINTS]; /* NaN from where it meets the noise */
} PvRoomBand;

typedef struct {
    double onset_s;
    double decay_step_s; /* between the points of the decay curves */
    size_t count;
    PvRoomBand *bands;
} PvRoom;

/* The bands have their centres from 50 Hz to 10 kHz, and within this range. */
typedef struct {
    unsigned fraction;
    double low_hz;
    double high_hz;
} PvRoomRequest;

/* The response is finite, and not silent. */
PvRoom pv_room_measure(PvSamples response, double sample_rate_hz, PvRoomRequest request);
void pv_room_clear(PvRoom *room);

/* At 96 points an octave, with power averaged over 1/`smoothing` of an octave. The phase is that
 * at each point, with the delay of the strongest sample taken out. */
PvResponse *pv_frequency_response(PvSamples response, double sample_rate_hz, unsigned smoothing);

/* Adds one for each kind that the bands have, which names the lowest such band. */
void pv_room_add_remarks(const PvRoom *room, PvRemarks *remarks);
