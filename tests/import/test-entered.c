/* Lengths typed or pasted into a table. */
#include "core/import/cells/entered.h"
#include "tests/support/support.h"

#include <math.h>

START_TEST(the_first_cell_is_read_as_an_import_would)
{
    static const struct {
        const char *text;
        BtUnit unit;
        double metres;
    } CASES[] = {{"3,150", BT_UNIT_MM, 3.15},
                 {"3,150", BT_UNIT_M, 3.15},
                 {"3,150 mm", BT_UNIT_M, 3.15},
                 {"3,150 m", BT_UNIT_MM, 3.15},
                 {"3 150", BT_UNIT_MM, 3.15},
                 {"3'150", BT_UNIT_MM, 3.15},
                 {"3,150.5", BT_UNIT_MM, 3.1505},
                 {"3.150,5", BT_UNIT_MM, 3.1505},
                 {"3,15", BT_UNIT_MM, 0.00315},
                 {"3,150\t12,5\t7,25", BT_UNIT_MM, 0.00315},
                 {"3.150\t2.800\t950\r\n", BT_UNIT_MM, 3.15},
                 {"3.150\t2.800\t950\r\n", BT_UNIT_M, 3.15},
                 {"−０.５", BT_UNIT_M, -0.5},
                 {"2' 6 1/2\"", BT_UNIT_M, 30.5 * 0.0254},
                 {"2-6-4", BT_UNIT_FT, 30.5 * 0.0254}};
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_auto(BtEntered) entered = {NULL};
        double metres = NAN;
        ck_assert(bt_entered_read(&entered, CASES[k].text, CASES[k].unit, NULL));
        ck_assert(bt_entered_length(&entered, 0, 0, &metres, NULL));
        ck_assert_msg(fabs(metres - CASES[k].metres) < 1e-12, "%s: %g", CASES[k].text, metres);
    }
}
END_TEST

START_TEST(a_block_keeps_its_empty_cells_and_repeats_at_a_ditto)
{
    g_auto(BtEntered) entered = {NULL};
    double metres;
    ck_assert(bt_entered_read(&entered, "1\t-\t\r\n\"\t2\t\r\n\t\t\r\n", BT_UNIT_M, NULL));
    ck_assert(entered.n_rows == 3 && entered.n_columns == 3);
    ck_assert(bt_entered_length(&entered, 1, 0, &metres, NULL) && metres == 1);
    ck_assert(bt_entered_length(&entered, 0, 1, &metres, NULL) && isnan(metres));
    ck_assert(bt_entered_length(&entered, 2, 2, &metres, NULL) && isnan(metres));
}
END_TEST

START_TEST(what_is_doubtful_is_refused)
{
    static const char *const TEXTS[] = {"(0.5)", "0.5-", "1.2 / 3.4", "2-13-0", "#DIV/0!", "\""};
    for (size_t k = 0; k < G_N_ELEMENTS(TEXTS); k++) {
        g_auto(BtEntered) entered = {NULL};
        g_autoptr(GError) error = NULL;
        double metres;
        ck_assert(bt_entered_read(&entered, TEXTS[k], BT_UNIT_M, NULL));
        ck_assert(!bt_entered_length(&entered, 0, 0, &metres, &error));
        ck_assert_ptr_nonnull(strstr(error->message, TEXTS[k]));
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("entered",
                         (const TTest *[]){the_first_cell_is_read_as_an_import_would,
                                           a_block_keeps_its_empty_cells_and_repeats_at_a_ditto,
                                           what_is_doubtful_is_refused, NULL});
}
