/* A row that picks one of the input's channels. */
#pragma once

#include "app/widgets/choice-row.h"

/* `first` is 0 for a row that may choose none. It hides while there is nothing to choose. */
void pv_channel_row_offer(PvChoiceRow *row, unsigned first, unsigned channels);
