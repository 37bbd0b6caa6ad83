#include "measurements/pitch/pitch.h"

#include "base/error.h"
#include "base/number.h"
#include "measurements/pitch/page.h"
#include "measurements/pitch/report.h"

#include <glib/gi18n.h>

static char *spell_key(const char *text, GError **error)
{
    int tonic = 0;
    if (pv_pitch_class_parse(text, &tonic))
        return g_strdup(pv_pitch_class_name(tonic));
    g_set_error(error, PV_ERROR, PV_ERROR_USAGE,
                _("--key must be a note such as C, F# or Bb, not “%s”"), text);
    return NULL;
}

/* An instrument is named for the note that sounds when it plays a written C. */
static char *label_transposition(const char *value)
{
    static const char *const names[] = {"C",  "B", "B♭", "A",  "A♭", "G",
                                        "G♭", "F", "E",  "E♭", "D",  "D♭"};
    const int semitones = (int)g_ascii_strtoll(value, NULL, 10);
    if (semitones == 0)
        return g_strdup(_("Concert pitch"));
    return g_strdup_printf("%s (%s%s)", names[(semitones % 12 + 12) % 12], semitones > 0 ? "+" : "",
                           pv_number_fixed(semitones, 0).text);
}

static const PvParameter parameters[] = {
    {.name = "reference",
     .type = PV_PARAMETER_NUMBER,
     .unit = PV_IN_HERTZ,
     .range = {PV_REFERENCE_MIN_HZ, PV_REFERENCE_MAX_HZ},
     .initial = "440",
     .meta = "reference",
     .role = PV_SHAPES_TABLE,
     .help = N_("The frequency of A4"),
     .row = {.title = N_("A4 (Hz)"),
             .key = "reference",
             .step = 0.5,
             .digits = 1,
             .tip = N_("The pitch of concert A, in every temperament. It also names the notes in "
                       "the other views.")}},
    {.name = "transpose",
     .type = PV_PARAMETER_INTEGER,
     .range = {-PV_TRANSPOSITION_MAX, PV_TRANSPOSITION_MAX},
     .initial = "0",
     .value_name = N_("SEMITONES"),
     .role = PV_SHAPES_TABLE,
     .help = N_("Name notes this much higher: 2 for B♭ instruments, 9 for E♭"),
     .row = {.title = N_("Instrument in"),
             .key = "transposition",
             .offers = "0 2 3 5 7 9 12 14 21 -1 -2 -3 -4 -5 -7 -12",
             .label = label_transposition,
             .tip = N_("Names notes as they are written for a transposing instrument.")}},
    {.name = "temperament",
     .type = PV_PARAMETER_CHOICE,
     .choices = pv_temperament_names,
     .initial = "equal",
     .value_name = N_("NAME"),
     .role = PV_SHAPES_TABLE,
     .help = N_("Temperament"),
     .row = {.title = N_("Temperament"),
             .key = "temperament",
             .labels =
                 (const char *const[]){N_("Equal"), N_("Just"), N_("Pythagorean"), N_("Meantone")},
             .tip = N_("Equal suits every key. The others make some intervals pure, at the cost of "
                       "the rest.")}},
    {.name = "key",
     .type = PV_PARAMETER_TEXT,
     .spell = spell_key,
     .initial = "C",
     .value_name = N_("NOTE"),
     .role = PV_SHAPES_TABLE,
     .help = N_("The temperament’s tonic, as written, such as Eb")},
    {.name = "tonic",
     .type = PV_PARAMETER_INTEGER,
     .range = {0, 11},
     .initial = "0",
     .row = {.title = N_("Key"),
             .key = "tonic",
             .offers = "0 1 2 3 4 5 6 7 8 9 10 11",
             .labels = (const char *const[]){"C", "C♯", "D", "E♭", "E", "F", "F♯", "G", "A♭", "A",
                                             "B♭", "B"},
             .unless = {"temperament", "equal"},
             .tip = N_("The tonic that the temperament is built on, as written.")}},
    {.name = "partials",
     .role = PV_SHAPES_TABLE,
     .help = N_("List the sustained note’s partials, in place of the pitch over time")},
    {.name = "latest",
     .help = N_("Give the last 30 s and the note at their end, as the tuner does")},
    {0},
};

PvTuning pv_values_tuning(const PvValues *values)
{
    PvTuning tuning = {.reference_hz = pv_values_number(values, "reference"),
                       .transposition = (int)pv_values_number(values, "transpose"),
                       .temperament = (PvTemperament)pv_values_choice(values, "temperament")};
    pv_pitch_class_parse(pv_values_text(values, "key"), &tuning.tonic);
    return tuning;
}

static void from_window(PvValues *values, PvSituation situation)
{
    pv_values_put(values, "key", pv_pitch_class_name((int)pv_values_number(values, "tonic")));
    pv_values_put_flag(values, "latest", situation != PV_OF_SPAN);
}

static PvAnalyzer *analyzer(const PvValues *values, PvChannels channels, PvUse use)
{
    return pv_pitch_analyzer_new(channels, pv_values_flag(values, "latest") ? PV_PITCH_RECENT
                                                                            : PV_PITCH_WHOLE);
}

static PvTable *table(const PvResult *result, const PvValues *values)
{
    return (pv_values_flag(values, "partials") ? pv_partials_table : pv_pitch_table)(
        pv_pitch_result(result), pv_values_tuning(values));
}

static PvPage *page(PvResult *result, const PvValues *values)
{
    return pv_pitch_page(result, pv_values_tuning(values));
}

const PvMeasurement pv_measurement_pitch = {
    .usage = {.name = "pitch",
              .operands = N_("[FILE…]"),
              .summary = N_("Follow the pitch of a voice or an instrument, and name its note"),
              .example = "pitch oboe.wav --reference 442 -o oboe.csv"},
    .noun = N_("pitch"),
    .parameters = {parameters},
    .uncalibrated = true,
    .table_only = "partials",
    .from_window = from_window,
    .analyzer = analyzer,
    .table = table,
    .page = page,
};
