#include "base/table-stack.h"
#include "support/check.h"

static void add_level(GPtrArray *tables, const char *source, const char *unit, double level_db)
{
    PvTable *table = pv_table_new(2);
    pv_fields_add_text(&table->meta, "source", source);
    pv_fields_add_text(&table->meta, "unit", unit);
    pv_fields_add_number(&table->summary, "leq_db", level_db);
    pv_table_add_copy(table, unit, (double[]){level_db, level_db + 1});
    g_ptr_array_add(tables, table);
}

static void test_one_unit_stays_in_meta(void)
{
    g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)pv_table_free);
    add_level(tables, "a", "dBFS", -20);
    add_level(tables, "b", "dBFS", -30);
    g_autoptr(PvTable) summary = pv_tables_summarise(tables);
    g_assert_cmpstr(pv_fields_find(&summary->meta, "unit")->text, ==, "dBFS");
    g_assert_null(pv_fields_find(&summary->meta, "source"));
    g_assert_cmpstr(summary->columns[2].name, ==, "leq_db");
    g_assert_cmpfloat(summary->columns[2].numbers[1], ==, -30);
}

static void test_rows_in_different_units_say_so(void)
{
    g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)pv_table_free);
    add_level(tables, "a", "dBFS", -20);
    add_level(tables, "b", "dB SPL", 74);
    g_autoptr(PvTable) stack = pv_tables_stack(tables);
    g_assert_null(pv_fields_find(&stack->meta, "unit"));
    g_assert_cmpstr(stack->columns[4].texts[1], ==, "dBFS");
    g_assert_cmpstr(stack->columns[4].texts[2], ==, "dB SPL");
    g_assert_true(isnan(stack->columns[2].numbers[3]));
    g_assert_cmpfloat(stack->columns[3].numbers[3], ==, 75);
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/table-stack/one-unit-stays-in-meta", test_one_unit_stays_in_meta);
    g_test_add_func("/table-stack/different-units", test_rows_in_different_units_say_so);
    return test_finish();
}
