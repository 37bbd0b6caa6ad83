/* Reads a command's options. Values are taken as text and converted here, so that numbers use a
 * decimal point in every locale, and every complaint names the option and its range. */
#pragma once

#include "cli/command.h"

typedef struct PvOptions PvOptions;

/* The texts are untranslated. A list of these ends with a NULL name. */
typedef struct {
    const char *name;
    const char *value_name; /* NULL for a flag */
    const char *help;
    char short_name;
} PvOption;

/* `lists` ends in NULL. With --help it prints the help and exits. */
PvOptions *pv_options_parse(const PvCommand *command, char **arguments,
                            const PvOption *const *lists, size_t most_operands, GError **error);
void pv_options_free(PvOptions *options);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvOptions, pv_options_free)

/* Each is NULL if it was not given. */
const char *pv_options_operand(const PvOptions *options, size_t index);
const char *pv_options_text(const PvOptions *options, const char *name);

bool pv_options_flag(const PvOptions *options, const char *name);

/* Was it given as "auto"? */
bool pv_options_is_auto(const PvOptions *options, const char *name);

typedef struct {
    double least;
    double most;
} PvRange;

/* These leave `value` as it is if the option was not given. */

bool pv_options_number(const PvOptions *options, const char *name, PvRange range, double *value,
                       GError **error);
bool pv_options_count(const PvOptions *options, const char *name, PvRange range, size_t *value,
                      GError **error);

/* Reads LOW:HIGH. */
bool pv_options_range(const PvOptions *options, const char *name, PvRange limits, PvRange *value,
                      GError **error);

/* Sets the index of the word in `choices`, which ends in NULL. */
bool pv_options_choice(const PvOptions *options, const char *name, const char *const *choices,
                       unsigned *value, GError **error);
