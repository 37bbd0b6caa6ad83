#include "measure/note.h"

#include <glib.h>
#include <math.h>

#define A4_HZ 440.0
#define A4_KEY 69 /* semitones above C−1, as in MIDI */

bool pv_note_nearest(double frequency_hz, PvNote *note)
{
    static const char *const names[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                        "F#", "G",  "G#", "A",  "A#", "B"};
    const double key = A4_KEY + 12 * log2(frequency_hz / A4_HZ);
    if (!isfinite(key) || key <= -0.5)
        return false;

    const int nearest = (int)lround(key);
    g_snprintf(note->name, sizeof note->name, "%s%d", names[nearest % 12], nearest / 12 - 1);
    note->cents = 100 * (key - nearest);
    return true;
}
