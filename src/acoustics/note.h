/* Frequencies as notes, and notes as frequencies. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define PV_REFERENCE_DEFAULT_HZ 440.0
#define PV_REFERENCE_MIN_HZ 300.0
#define PV_REFERENCE_MAX_HZ 600.0
#define PV_TRANSPOSITION_MAX 24

typedef enum {
    PV_TEMPERAMENT_EQUAL,
    PV_TEMPERAMENT_JUST,
    PV_TEMPERAMENT_PYTHAGOREAN,
    PV_TEMPERAMENT_MEANTONE,
} PvTemperament;

/* By PvTemperament, and ending in NULL. */
extern const char *const pv_temperament_names[];

/* Zeros are equal temperament at concert pitch, with A4 at 440 Hz. */
typedef struct {
    double reference_hz; /* the A4 that sounds, in every temperament */
    int transposition;   /* semitones from the sounding note up to the written one */
    PvTemperament temperament;
    int tonic; /* as written, in semitones above C */
} PvTuning;

typedef struct {
    int key;      /* as written, in semitones above C−1 as in MIDI */
    char name[8]; /* as "C#4"; middle C is C4 */
    double cents; /* from the note */
} PvNote;

double pv_tuning_frequency_hz(PvTuning tuning, int key);

/* False below C−1 (8.2 Hz), where notes have no names. */
bool pv_tuning_nearest(PvTuning tuning, double frequency_hz, PvNote *note);

/* In the tuning of zeros. */
bool pv_note_nearest(double frequency_hz, PvNote *note);

/* "C" to "B", with "#" for sharps. */
const char *pv_pitch_class_name(int key);

/* Reads such a name, or one with "b" for a flat, in any letter case. */
bool pv_pitch_class_parse(const char *name, int *pitch_class);

static inline bool pv_key_is_black(int key)
{
    return pv_pitch_class_name(key)[1] == '#';
}

/* For people: "C♯4", and without its octave "C♯". */
typedef struct {
    char full[16];
    char letter[8];
} PvNoteLabel;

PvNoteLabel pv_note_label(int key);
