/* One setting, declared once. Its option, help, completion, sidebar row and place in an export all
 * follow from this. Parameters stand in static tables, which end in a row without a name.
 *
 * Values are text, as the command line takes them. Texts for people are untranslated. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    PV_PARAMETER_FLAG, /* "true" or "false" */
    PV_PARAMETER_NUMBER,
    PV_PARAMETER_INTEGER,
    PV_PARAMETER_RANGE, /* "LOW:HIGH" */
    PV_PARAMETER_CHOICE,
    PV_PARAMETER_CHANNEL,  /* counted from 1 */
    PV_PARAMETER_CHANNELS, /* "1,3" */
    PV_PARAMETER_TEXT,
    PV_PARAMETER_FILE, /* one that is read, so no output may replace it */
} PvParameterType;

typedef enum {
    PV_IN_NO_UNIT,
    PV_IN_HERTZ,
    PV_IN_SECONDS,
    PV_IN_DECIBELS,
    PV_IN_SAMPLES,
} PvParameterUnit;

/* What must be done again when it changes. */
typedef enum {
    PV_SHAPES_ANALYSIS,
    PV_SHAPES_TABLE, /* and the picture */
    PV_SHAPES_PICTURE,
} PvParameterRole;

typedef struct {
    double least;
    double most;
} PvRange;

/* "The value of that name is this." Without a name there is no condition. */
typedef struct {
    const char *name;
    const char *value;
} PvCondition;

/* The parameter in the window. Only a title is needed for a row; a key alone gives none. */
typedef struct {
    const char *title;
    const char *subtitle;
    const char *tip;
    const char *section; /* the title of its group, if it is not among the first rows */

    /* A key of the schema. Without one, the value is kept under "MEASUREMENT.PARAMETER". */
    const char *key;
    const char *prefix;  /* what the option has before the row's value */
    const char *initial; /* these two only where they differ from the command line's */
    PvRange range;

    /* A list to pick from, in place of the choices or of a spin button. */
    const char *offers;                /* separated by spaces */
    const char *const *labels;         /* one for each, or else */
    char *(*label)(const char *value); /* translated; the caller frees it */
    double step;                       /* of a spin button; 0 for 1 */
    unsigned digits;
    const char *widget; /* the name of a GType to use in place of the usual row */

    PvCondition when; /* these two name keys, and say when the row is shown */
    PvCondition unless;
    bool live_only;
} PvParameterRow;

typedef struct {
    const char *name;
    PvParameterType type;
    PvParameterUnit unit;
    PvRange range;
    const char *const *choices; /* ending in NULL */
    const char *word;           /* that may stand in place of a value, such as "auto" */
    /* Checks a value that has a syntax of its own, and gives its usual spelling. */
    char *(*spell)(const char *text, GError **error);
    const char *initial; /* NULL if it may be left out */

    const char *help;       /* NULL if only the window has it. The range and default are added */
    const char *value_name; /* in the help; by default from the type and the unit */
    const char *meta;       /* in exports; by default the name and the unit */
    PvParameterRole role;
    char short_name;
    bool played;      /* it describes a stimulus, so a recording of that keeps its value */
    bool apart;       /* "--channel all" leaves out the channels that it names */
    PvCondition when; /* it has no effect otherwise */
    PvParameterRow row;
} PvParameter;

/* The value in its one spelling, which the caller frees. The error names the option and its range.
 */
char *pv_parameter_spell(const PvParameter *parameter, const char *text, GError **error);

/* Each is translated, or made by the rules above. The caller frees them. */
char *pv_parameter_help(const PvParameter *parameter);
char *pv_parameter_value_name(const PvParameter *parameter);
char *pv_parameter_meta_name(const PvParameter *parameter);

/* Its default, which for a flag is "false"; or NULL. */
const char *pv_parameter_initial(const PvParameter *parameter);

/* What its row holds at first, and may hold. The text is NULL if it starts without a value. */
const char *pv_parameter_row_initial(const PvParameter *parameter);
PvRange pv_parameter_row_range(const PvParameter *parameter);
