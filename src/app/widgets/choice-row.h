/* A row that picks a setting's value from a list.
 *
 * In a template, give it "key", the labels as its "model", and "values" separated by spaces.
 * Or give it only the key, and the choices from code. A stored value that is not among them
 * is shown too, and never changed unasked. */
#pragma once

#include <adwaita.h>

#define PV_TYPE_CHOICE_ROW (pv_choice_row_get_type())
G_DECLARE_DERIVABLE_TYPE(PvChoiceRow, pv_choice_row, PV, CHOICE_ROW, AdwComboRow)

struct _PvChoiceRowClass {
    AdwComboRowClass parent_class;
};

/* The label of a value, which the caller frees. */
typedef char *(*PvChoiceLabel)(const char *value);

/* `values` ends in NULL, and is copied. They stand for themselves, unless there is an untranslated
 * label for each, or a function. */
void pv_choice_row_set_choices(PvChoiceRow *self, const char *const *values,
                               const char *const *labels, PvChoiceLabel label);
