#include "base/error.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/terminal.h"
#include "engine/provenance.h"
#include "measurements/pitch/page.h"
#include "measurements/pitch/report.h"
#include "plot/page-plot.h"

#include <glib/gi18n.h>

static const PvOption own_options[] = {
    {"reference", N_("HZ"), N_("The frequency of A4, from 300 to 600 (default: 440)"), 0},
    {"transpose", N_("SEMITONES"),
     N_("Name notes this much higher: 2 for B♭ instruments, 9 for E♭"), 0},
    {"temperament", N_("NAME"), N_("equal (default), just, pythagorean or meantone"), 0},
    {"key", N_("NOTE"), N_("The temperament’s tonic, as written, such as Eb (default: C)"), 0},
    {"partials", NULL, N_("List the sustained note’s partials, in place of the pitch over time"),
     0},
    {0},
};

static bool read_tuning(const PvOptions *options, PvTuning *tuning, GError **error)
{
    const char *key = pv_options_text(options, "key");
    double transposition = 0;
    unsigned temperament = PV_TEMPERAMENT_EQUAL;
    *tuning = (PvTuning){.reference_hz = PV_REFERENCE_DEFAULT_HZ};
    if (!pv_options_number(options, "reference",
                           (PvRange){PV_REFERENCE_MIN_HZ, PV_REFERENCE_MAX_HZ},
                           &tuning->reference_hz, error) ||
        !pv_options_number(options, "transpose",
                           (PvRange){-PV_TRANSPOSITION_MAX, PV_TRANSPOSITION_MAX}, &transposition,
                           error) ||
        !pv_options_choice(options, "temperament", pv_temperament_names, &temperament, error))
        return false;
    if (transposition != floor(transposition))
        return pv_fail(error, PV_ERROR_USAGE, _("--transpose must be a whole number of semitones"));

    tuning->transposition = (int)transposition;
    tuning->temperament = (PvTemperament)temperament;
    return !key || pv_pitch_class_parse(key, &tuning->tonic) ||
           pv_fail(error, PV_ERROR_USAGE, _("--key must be a note such as C, F# or Bb, not “%s”"),
                   key);
}

static bool run(const PvCommand *command, char **arguments, GError **error)
{
    const PvOption *const lists[] = {pv_input_options, own_options, pv_plot_output_options, NULL};
    g_autoptr(PvOptions) options = pv_options_parse(command, arguments, lists, 1, error);
    PvTuning tuning;
    PvChannels channels;
    PvInput input;
    PvOutput output;
    const bool partials = options && pv_options_flag(options, "partials");
    if (!options || !read_tuning(options, &tuning, error) ||
        !pv_channels_read(options, &channels, error) || !pv_input_read(options, &input, error) ||
        !pv_output_read(options, partials ? PV_OUTPUT_TABLE : PV_OUTPUT_TABLE_OR_PLOT, &output,
                        error))
        return false;

    g_autoptr(PvResult) result =
        pv_measure(&input, pv_pitch_analyzer_new(channels, PV_PITCH_WHOLE), error);
    if (!result)
        return false;
    const PvPitchResult *pitch = pv_pitch_result(result);
    pv_terminal_remarks(&result->remarks, NULL);
    if (pv_export_is_picture(output.format)) {
        g_autoptr(PvPage) page = pv_pitch_page(result, tuning);
        return pv_page_save(page, NULL, output.path, output.format, error);
    }

    g_autoptr(PvTable) table =
        partials ? pv_partials_table(pitch, tuning) : pv_pitch_table(pitch, tuning);
    return pv_output_write(&output, table, error);
}

const PvCommand pv_command_pitch = {
    "pitch",
    N_("[FILE]"),
    N_("Follow the pitch of a voice or an instrument, and name its note"),
    "pitch oboe.wav --reference 442 -o oboe.csv",
    run,
};
