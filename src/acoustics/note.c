#include "acoustics/note.h"

#include <math.h>
#include <string.h>

#define A4_KEY 69

const char *const pv_temperament_names[] = {"equal", "just", "pythagorean", "meantone", NULL};

static int pitch_class_of(int key)
{
    return (key % 12 + 12) % 12;
}

/* The interval reached by a chain of eleven fifths that starts `below` fifths under the tonic. */
static double by_fifths(int semitones, double fifth, int below)
{
    const int fifths = pitch_class_of(7 * semitones + below) - below;
    return pow(fifth, fifths) / exp2((7 * fifths - semitones) / 12.0);
}

/* Of the note 0 to 11 semitones above the tonic, to the tonic. */
static double ratio(PvTemperament temperament, int semitones)
{
    static const double just[] = {1,         16 / 15.0, 9 / 8.0, 6 / 5.0, 5 / 4.0, 4 / 3.0,
                                  45 / 32.0, 3 / 2.0,   8 / 5.0, 5 / 3.0, 9 / 5.0, 15 / 8.0};
    if (temperament == PV_TEMPERAMENT_JUST)
        return just[semitones];
    if (temperament == PV_TEMPERAMENT_PYTHAGOREAN)
        return by_fifths(semitones, 1.5, 5);
    if (temperament == PV_TEMPERAMENT_MEANTONE)
        return by_fifths(semitones, pow(5, 0.25), 3); /* four fifths make a pure third */
    return exp2(semitones / 12.0);
}

static double above_lowest_tonic(PvTuning tuning, int key)
{
    const int semitones = pitch_class_of(key - tuning.tonic);
    return ldexp(ratio(tuning.temperament, semitones), (key - tuning.tonic - semitones) / 12);
}

double pv_tuning_frequency_hz(PvTuning tuning, int key)
{
    return (tuning.reference_hz > 0 ? tuning.reference_hz : PV_REFERENCE_DEFAULT_HZ) *
           (above_lowest_tonic(tuning, key) /
            above_lowest_tonic(tuning, A4_KEY + tuning.transposition));
}

bool pv_tuning_nearest(PvTuning tuning, double frequency_hz, PvNote *note)
{
    const double place = A4_KEY + 12 * log2(frequency_hz / pv_tuning_frequency_hz(tuning, A4_KEY));
    if (!isfinite(place) || place <= -0.5)
        return false;

    note->cents = HUGE_VAL;
    for (int key = MAX((int)lround(place) - 1, 0); key <= lround(place) + 1; key++) {
        const double cents = 1200 * log2(frequency_hz / pv_tuning_frequency_hz(tuning, key));
        if (fabs(cents) < fabs(note->cents))
            *note = (PvNote){.key = key, .cents = cents};
    }
    g_snprintf(note->name, sizeof note->name, "%s%d", pv_pitch_class_name(note->key),
               note->key / 12 - 1);
    return true;
}

bool pv_note_nearest(double frequency_hz, PvNote *note)
{
    return pv_tuning_nearest((PvTuning){0}, frequency_hz, note);
}

const char *pv_pitch_class_name(int key)
{
    static const char *const names[] = {"C",  "C#", "D",  "D#", "E",  "F",
                                        "F#", "G",  "G#", "A",  "A#", "B"};
    return names[pitch_class_of(key)];
}

bool pv_pitch_class_parse(const char *name, int *pitch_class)
{
    for (int key = 0; key < 12; key++) {
        if (pv_key_is_black(key) || g_ascii_toupper(name[0]) != pv_pitch_class_name(key)[0])
            continue;
        const bool sharp = g_str_equal(name + 1, "#") || g_str_equal(name + 1, "♯");
        const bool flat = g_ascii_strcasecmp(name + 1, "b") == 0 || g_str_equal(name + 1, "♭");
        *pitch_class = pitch_class_of(key + sharp - flat);
        return sharp || flat || name[1] == '\0';
    }
    return false;
}

PvNoteLabel pv_note_label(int key)
{
    PvNoteLabel label;
    g_snprintf(label.letter, sizeof label.letter, "%c%s", pv_pitch_class_name(key)[0],
               pv_key_is_black(key) ? "♯" : "");
    g_snprintf(label.full, sizeof label.full, "%s%d", label.letter,
               (key - pitch_class_of(key)) / 12 - 1);
    return label;
}
