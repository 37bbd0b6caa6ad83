/* PipeWire passes all sound through a graph with one rate, whatever rate a source states. */
#pragma once

#include "audio/helper/desktop.h"

/* Asks that streams of this process get the band of `rate_hz`. Returns 0, or the lower rate to
 * which the user's settings hold the graph. */
double pv_graph_rate_request(const PvDesktop *desktop, double rate_hz);

/* Gives a property such as "node.name=x" to the streams that this process opens from here on. */
void pv_stream_property_add(const char *property);
