/* A value for each parameter of some tables. Whatever is in it has been checked, so reading cannot
 * fail. Any thread may read it while none writes. */
#pragma once

#include "base/table.h"
#include "engine/parameter.h"

typedef struct PvValues PvValues;

PvValues *pv_values_new(void);
PvValues *pv_values_copy(const PvValues *values);
void pv_values_free(PvValues *values);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PvValues, pv_values_free)

/* Adds the rows of a table, which may be NULL. A later row takes the place of one of its name. */
void pv_values_declare(PvValues *values, const PvParameter *table);
void pv_values_declare_one(PvValues *values, const PvParameter *parameter);

/* In the order of declaring, and then NULL. */
const PvParameter *pv_values_parameter(const PvValues *values, size_t index);
/* NULL if there is none of that name. */
const PvParameter *pv_values_find(const PvValues *values, const char *name);

/* A NULL text puts the default back. */
bool pv_values_set(PvValues *values, const char *name, const char *text, GError **error);
/* For values that are known to be good. */
void pv_values_put(PvValues *values, const char *name, const char *text);
void pv_values_put_number(PvValues *values, const char *name, double number);
void pv_values_put_range(PvValues *values, const char *name, PvRange range);
void pv_values_put_flag(PvValues *values, const char *name, bool on);
/* Takes what `other` was given, for the parameters that both have. */
void pv_values_adopt(PvValues *values, const PvValues *other);

/* These three also take a name that was not declared, which has no value. */
bool pv_values_given(const PvValues *values, const char *name);
bool pv_values_flag(const PvValues *values, const char *name);
bool pv_values_is(const PvValues *values, const char *name, const char *text);

/* What was given, or else the default. Borrowed; NULL if there is neither. */
const char *pv_values_text(const PvValues *values, const char *name);
/* `otherwise` stands for no value, and for the parameter's word. */
double pv_values_number_or(const PvValues *values, const char *name, double otherwise);
double pv_values_number(const PvValues *values, const char *name);
/* The index among its choices. */
unsigned pv_values_choice(const PvValues *values, const char *name);
/* Zeros without a value. */
PvRange pv_values_range(const PvValues *values, const char *name);
/* Of unsigned indices, counted from 0. It is empty without a value, and for the word. */
GArray *pv_values_channels(const PvValues *values, const char *name);

/* Do they agree in every option whose role is this one or an earlier one? */
bool pv_values_agree(const PvValues *a, const PvValues *b, PvParameterRole role);

/* "name=value", or a flag's name, for each option that differs from its default. The caller frees
 * them. */
GStrv pv_values_words(const PvValues *values);

/* Records an option's value in `meta`, unless the table says something under that name already. */
void pv_values_add_meta(const PvValues *values, const char *name, PvTable *table);
