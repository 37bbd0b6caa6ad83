/* Runs the fuzz target on its seeds, and on seeded mutations of them. */
#include "formats/trace-file.h"
#include "fuzz/target.h"
#include "support/check.h"

#define MUTANTS_PER_SEED 400

static GPtrArray *list_seeds(void)
{
    GPtrArray *paths = list_folder(g_test_get_filename(G_TEST_DIST, "fuzz", "seeds", NULL));
    g_assert_cmpuint(paths->len, >, 0);
    return paths;
}

static void mutate(GString *bytes, GRand *random)
{
    static const char pieces[] = "\t ,;|\"\n\r#*.-e019\xFF\xFE\xC3\xA0";
    const int at = g_rand_int_range(random, 0, (int)bytes->len + 1);
    if (at < (int)bytes->len && g_rand_boolean(random))
        g_string_erase(bytes, at, g_rand_int_range(random, 0, 20) == 0 ? -1 : 1);
    else
        g_string_insert_c(bytes, at, pieces[g_rand_int_range(random, 0, sizeof pieces)]);
}

static void test_mutants(void)
{
    g_autoptr(GPtrArray) paths = list_seeds();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint i = 0; i < paths->len; i++) {
        g_autofree char *seed = read_text(paths->pdata[i]);
        g_autoptr(GString) bytes = g_string_new(NULL);
        for (int n = 0; n < MUTANTS_PER_SEED; n++) {
            if (n % 8 == 0)
                g_string_assign(bytes, seed);
            g_assert_cmpint(LLVMFuzzerTestOneInput((const uint8_t *)bytes->str, bytes->len), ==, 0);
            mutate(bytes, random);
        }
    }
}

/* Seeds that were refused would leave most of the reader untried. */
static void test_seeds_are_tables(void)
{
    g_autoptr(GPtrArray) paths = list_seeds();
    for (guint i = 0; i < paths->len; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(GPtrArray) traces = pv_traces_read(paths->pdata[i], &error);
        g_assert_no_error(error);
        g_assert_cmpuint(traces->len, ==, 1);
    }
}

int main(int argc, char **argv)
{
    test_begin(&argc, &argv);
    g_test_add_func("/fuzz-target/seeds-are-tables", test_seeds_are_tables);
    g_test_add_func("/fuzz-target/mutants", test_mutants);
    return test_finish();
}
