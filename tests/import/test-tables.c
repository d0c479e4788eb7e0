/* Importing tables in many layouts, and the files of other programs. */
#include "core/hull/track.h"
#include "core/import/cells/workbook.h"
#include "core/loft/loft.h"
#include "core/surface/surface.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

#define PLAIN                                                                                      \
    "x\\z,0,1,2,3\n0,,,1.2,2.25\n10,1.5,3.1,3.75,4.05\n20,2.5,4.2,4.85,5\n30,1.25,2.9,3.6,4."      \
    "15\n40,,,,0.5\n"

/* Asserts that the hull has the offsets of PLAIN. `how` names the case in a failure. */
static void assert_is_the_plain_table(const BtHull *hull, const char *how)
{
    static const double Y[5][4] = {{0, 0, 1.2, 2.25},
                                   {1.5, 3.1, 3.75, 4.05},
                                   {2.5, 4.2, 4.85, 5},
                                   {1.25, 2.9, 3.6, 4.15},
                                   {0, 0, 0, 0.5}};
    ck_assert_msg(bt_hull_n_stations(hull) == 5 && bt_hull_n_waterlines(hull) == 4,
                  "%zu x %zu from %s", bt_hull_n_stations(hull), bt_hull_n_waterlines(hull), how);
    for (size_t i = 0; i < 5; i++)
        for (size_t j = 0; j < 4; j++) {
            const BtPoint *point = bt_hull_cell(hull, i, j);
            const double miss = fabs(bt_hull_station(hull, i)->x - 10 * (double)i) +
                                fabs(bt_hull_line(hull, j)->level - (double)j) +
                                fabs((point ? point->at.y : 0) - Y[i][j]);
            ck_assert_msg(miss < 1e-9, "station %zu, waterline %zu of %s", i, j, how);
        }
}

static BtImport *import_text(const char *text, const BtImportOptions *options)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return bt_import(bytes, "test.csv", options);
}

static void assert_notes_say(const BtImport *import, const char *words)
{
    g_autoptr(GString) all = g_string_new("");
    for (size_t k = 0; k < import->notes->len; k++)
        g_string_append_printf(all, "%s\n", (const char *)import->notes->pdata[k]);
    ck_assert_msg(strstr(all->str, words), "no note has '%s' in: %s", words, all->str);
}

static const BtPoint *named_cell(const BtHull *hull, size_t station, const char *name)
{
    size_t j = 0;
    g_autoptr(GArray) tracks = bt_hull_find_tracks(hull, name, NULL);
    ck_assert_msg(tracks && bt_hull_find_line(hull, g_array_index(tracks, BtTrack, 0).id, &j) &&
                      bt_hull_cell(hull, station, j),
                  "%s", name);
    return bt_hull_cell(hull, station, j);
}

START_TEST(layouts_that_need_no_option)
{
    static const char *const TABLES[] = {
        PLAIN,
        "WL 3 m,WL 2 m,WL 1 m,WL 0 m,x "
        "(m),Station\n2.25,1.2,,,0,AP\n4.05,3.75,3.1,1.5,10,1\n5,4.85,4.2,2.5,20,2\n4.15,3.6,2.9,1."
        "25,30,3\n0.5,,,,40,FP\n",
        "z\\x,0,10,20,30,40\n0,,1.5,2.5,1.25,\n1,,3.1,4.2,2.9,\n2,1.2,3.75,4.85,3.6,\n3,2.25,4.05,"
        "5,4.15,0.5\n",
        "x,3,2,1,0\n40,0.5,0,0,0\n30,4.15,3.6,2.9,1.25\n20,5,4.85,4.2,2.5\n10,4.05,3.75,3.1,1.5\n0,"
        "2.25,1.2,0,0\n",
        "MV Test,,\nDrawn 1998\n\n,x (m),WL 0 m,WL 1 m,WL 2 m,WL 3 "
        "m\n,0,-,-,1.2,2.25\n\n,10,1.5,3.1,3.75,4.05\n,20,2.5,4.2,4.85,5\n,30,1.25,2.9,3.6,4.15\n,"
        "40,—,n/a,*,0.5\n\nChecked by the yard\n",
        "Station,x (mm),WL 0 mm,WL 1000 mm,WL 2000 mm,WL 3000 "
        "mm\nAP,0,,,1200,2250\n1,10000,1500,3100,3750,4050\n2,20000,2500,4200,4850,5000\n3,30000,"
        "1250,2900,3600,4150\nFP,40000,,,,500\n",
        "x,0,1,2,3\n0,,,120 cm,2250mm\n10,1.5 "
        "m,3.1,3.75,4.05\n20,2.5,4.2,4.85,5\n30,1.25,2.9,3.6,4.15\n40,,,,0.5\n",
        "All dimensions in "
        "mm\nx;0;1000;2000;3000\n0;;;1.200,0;2.250,0\n10.000,0;1.500,0;3.100,0;3.750,0;4.050,0\n20."
        "000,0;2.500,0;4.200,0;4.850,0;5.000,0\n30.000,0;1.250,0;2.900,0;3.600,0;4.150,0\n40.000,0;"
        ";;;500,0\n",
        "x "
        "(mm)\t0\t1,000\t2,000\t3,000\n0\t\t\t1,200.0\t2,250.0\n10,000\t1,500.0\t3,100.0\t3,750."
        "0\t4,050.0\n20,000\t2,500.0\t4,200.0\t4,850.0\t5,000.0\n30,000\t1,250.0\t2,900.0\t3,600."
        "0\t4,150.0\n40,000\t\t\t\t500.0\n",
        "    x      0      1      2      3\n    0                  1.2   2.25\n   10    1.5    3.1 "
        "  3.75   4.05\n   20    2.5    4.2   4.85      5\n   30   1.25    2.9    3.6   4.15\n   "
        "40                         0.5\n",
        "x,WL 0 m,WL 1 m\n0,,\n10,1.5,3.1\n20,2.5,4.2\n30,1.25,2.9\n40,,\n\nx,WL 2 m,WL 3 "
        "m\n0,1.2,2.25\n10,3.75,4.05\n20,4.85,5\n30,3.6,4.15\n40,,0.5\n",
        "站号,距艉(m),0水线,1000水线,2000水线,3000水线\n0,0,——,——,1.2 m,2.25 m\n1,10,1.5 m,3.1 "
        "m,3.75 m,4.05 m\n2,20,2.5 m,4.2 m,4.85 m,5 m\n3,30,1.25 m,2.9 m,3.6 m,4.15 "
        "m\n4,40,——,——,——,0.5 m\n",
        "Station spacing: 10 m\nWaterline spacing: 1 "
        "m\nStation,WL0,WL1,WL2,WL3\n0,,,1.2,2.25\n1,1.5,3.1,3.75,4.05\n2,2.5,4.2,4.85,5\n3,1.25,2."
        "9,3.6,4.15\n4,,,,0.5\n",
        "Stn,x (mm),z=0,z=1,z=2,z=3\n0,0,,,1.2,2.25\n1,10000,1.5,3.1,3.75,4.05\n"
        "2,20000,2.5,4.2,4.85,5\n3,30000,1.25,2.9,3.6,4.15\n4,40000,,,,0.5\n",
        "Station,0,1,2,3,4\nx (m),0,10,20,30,40\n0,,1500,2500,1250,\n1000,,3100,4200,2900,\n"
        "2000,1200,3750,4850,3600,\n3000,2250,4050,5000,4150,500\nUnits: mm\n",
        "x,z,y\n0,2,1.2\n0,3,2.25\n10,0,1.5\n10,1,3.1\n10,2,3.75\n10,3,4.05\n20,0,2.5\n20,1,4."
        "2\n20,2,4.85\n20,3,5\n30,0,1.25\n30,1,2.9\n30,2,3.6\n30,3,4.15\n40,3,0.5\n",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(TABLES); k++) {
        g_autoptr(BtHull) hull = test_import(TABLES[k], NULL);
        assert_is_the_plain_table(hull, TABLES[k]);
    }
}
END_TEST

START_TEST(layouts_that_lack_facts)
{
    g_autoptr(GArray) x = g_array_append_vals(g_array_new(false, false, sizeof(double)),
                                              (double[]){0, 10, 20, 30, 40}, 5);
    g_autoptr(GArray) z =
        g_array_append_vals(g_array_new(false, false, sizeof(double)), (double[]){0, 1, 2, 3}, 4);
    const struct {
        const char *text;
        BtImportOptions options;
        const char *asked[3];
    } cases[] = {
        {"Station,WL0,WL1,WL2,WL3\nAP,,,1.2,2.25\n½,1.5,3.1,3.75,4.05\n1,2.5,4.2,4.85,5\n1 "
         "1/2,1.25,2.9,3.6,4.15\nFP,,,,0.5\n",
         {.station_spacing = 20, .waterline_spacing = 1},
         {"--station-spacing", "--waterline-spacing"}},
        {"x,WL 0,WL I,WL II,WL III\n0,,,1.2,2.25\n10,1.5,3.1,3.75,4.05\n20,2.5,4.2,4.85,5\n"
         "30,1.25,2.9,3.6,4.15\n40,,,,0.5\n",
         {.waterline_spacing = 1},
         {"--waterline-spacing"}},
        {"Half-breadths in mm\nStation,WL 0 m,WL 1 m,WL 2 m,WL 3 m\nAP,,,1200,2250\n"
         "1,1500,3100,3750,4050\n2,2500,4200,4850,5000\n3,1250,2900,3600,4150\nFP,,,,500\n",
         {.lpp = 40},
         {"numbered, not placed"}},
        {"Station;WL 0;WL 1;WL 2;WL 3\nHeight (m);0;1;2;3\nSt 0;;;1,2;2,25\n"
         "St 0,5;1,5;3,1;3,75;4,05\nSt 1;2,5;4,2;4,85;5\nSt 1,5;1,25;2,9;3,6;4,15\nSt 2;;;;0,5\n",
         {.station_spacing = 20},
         {"numbered, not placed"}},
        {"St,0,1,2,3\n0,,,,0.5\n1,1.25,2.9,3.6,4.15\n2,2.5,4.2,4.85,5\n3,1.5,3.1,3.75,4.05\n4,,,1."
         "2,2.25\n",
         {.lpp = 40, .bow_first = true},
         {"--lpp"}},
        {"0 0 1.2 2.25\n1.5 3.1 3.75 4.05\n2.5 4.2 4.85 5\n1.25 2.9 3.6 4.15\n0 0 0 0.5\n",
         {.station_positions = x, .waterline_heights = z},
         {NULL}},
        {"x,0,1,2,3\n0,,,1200,2250\n10,1500,3100,3750,4050\n20,2500,4200,4850,5000\n30,1250,2900,"
         "3600,4150\n40,,,,500\n",
         {.breadth_units = {true, BT_UNIT_MM}},
         {"--breadth-units"}},
        {"x,0,0.5,1,1.5\n0,0,0,0.24,0.45\n10,0.3,0.62,0.75,0.81\n20,0.5,0.84,0.97,1\n30,0.25,0.58,"
         "0.72,0.83\n40,0,0,0,0.1\n",
         {.normalised = true, .beam = 10, .design_draft = 2},
         {"--normalised", "--beam"}},
        {"x,0,1,2,3\n0,2.25,1.2,,\n10,4.05,3.75,3.1,1.5\n20,5,4.85,4.2,2.5\n30,4.15,3.6,2.9,1."
         "25\n40,0.5,,,\n",
         {.heights_down = BT_CHOICE_YES},
         {NULL}},
        {"x,0,one,2,3,notes\n0,,,1.2,2.25,7\n10,1.5,3.1,3.75,4.05,7\n20,2.5,4.2,4.85,5,7\n30,1.25,"
         "2.9,3.6,4.15,7\n40,,,,0.5,7\n",
         {.headings = (const char *[]){"C=1", "F=ignore", NULL}},
         {NULL}},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(BtHull) hull = test_import(cases[k].text, &cases[k].options);
        assert_is_the_plain_table(hull, cases[k].text);
        g_autoptr(BtImport) bare = import_text(cases[k].text, NULL);
        for (const char *const *option = cases[k].asked; *option; option++)
            assert_error_says(bare->error, *option);
    }
}
END_TEST

/* PLAIN under a title. If `marked`, it starts with a byte-order mark. */
static GBytes *encode_plain_table(const char *title, const char *encoding, bool marked,
                                  char separator, const char *line_end)
{
    g_autoptr(GString) table = g_string_new(PLAIN);
    g_strdelimit(table->str, ",", separator);
    if (separator == ';')
        g_strdelimit(table->str, ".", ',');
    g_autoptr(GString) text = g_string_new("");
    g_string_append_printf(text, "%s%s\n\n%s", marked ? "\xef\xbb\xbf" : "", title, table->str);
    g_string_replace(text, "\n", line_end, 0);
    gsize size;
    char *encoded = g_convert(text->str, -1, encoding, "UTF-8", NULL, &size, NULL);
    ck_assert_ptr_nonnull(encoded);
    return g_bytes_new_take(encoded, size);
}

START_TEST(every_encoding_separator_and_line_end)
{
    static const char *const TEXTS[][2] = {{"UTF-8", "Spantaufmaße 型值表"},
                                           {"UTF-16LE", "型值表"},
                                           {"UTF-16BE", "Offsets"},
                                           {"GB18030", "散货船型值表（半宽）"},
                                           {"CP932", "船体寸法表オフセット"},
                                           {"CP1252", "Aufmaße – Côte d’Azur"},
                                           {"CP1251", "Таблица плазовых ординат"}};
    static const char *const ENDS[] = {"\n", "\r\n", "\r"};
    for (size_t e = 0; e < G_N_ELEMENTS(TEXTS); e++)
        for (size_t v = 0; v < (e < 3 ? 24 : 12); v++) {
            g_autoptr(GBytes) bytes =
                encode_plain_table(TEXTS[e][1], TEXTS[e][0], v >= 12, ",;\t|"[v % 4], ENDS[v % 3]);
            g_autoptr(BtImport) import = bt_import(bytes, "SHIP.CSV", NULL);
            assert_no_error(import->error);
            assert_is_the_plain_table(import->hull, TEXTS[e][0]);
        }
}
END_TEST

START_TEST(chinese_and_japanese_headings_are_found_in_their_own_encodings)
{
    static const char *const CASES[][2] = {
        {"GB18030", "站号,1000水线,2000水线,甲板半宽,甲板高度"},
        {"CP932", "ステーション,1000WL,2000WL,甲板半幅,甲板高さ"}};
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autofree char *text = g_strconcat(
            CASES[k][1], "\n0,1000,2000,2500,3200\n1,3000,3500,3600,3000\n2,500,900,1500,3400\n",
            NULL);
        gsize size;
        char *encoded = g_convert(text, -1, CASES[k][0], "UTF-8", NULL, &size, NULL);
        g_autoptr(GBytes) bytes = g_bytes_new_take(encoded, size);
        g_autoptr(BtImport) import = bt_import(
            bytes, "ship.csv", &(BtImportOptions){{true, BT_UNIT_MM}, .station_spacing = 12});
        assert_no_error(import->error);
        ck_assert_uint_eq(bt_hull_n_lines(import->hull), 3);
        ck_assert_int_eq(bt_hull_line(import->hull, 2)->kind, BT_LINE_SHEER);
        ck_assert_double_eq_tol(bt_hull_cell(import->hull, 2, 2)->at.z, 3.4, 1e-12);
    }
}
END_TEST

START_TEST(blocks_of_breadths_and_heights_with_stem_and_stern)
{
    g_autoptr(BtHull) hull =
        test_import(",Half-breadths,,,,Heights,\nx (m),WL 1 m,WL 2 m,WL 3 m,Deck,Buttock 2 "
                    "m,Deck\n0,,1.2,2.25,2.9,2.74,4.2\n10,3.1,3.75,4.05,4.2,0.25,4\n"
                    "20,4.2,4.85,5,5.05,0.1,3.9\n30,2.9,3.6,4.15,4.5,0.4,4.1\n40,,,0.5,1.1,,4."
                    "5\nStern,2.5,,,,,\nStem,38,39.2,41,,,\n",
                    NULL);
    ck_assert_double_eq(named_cell(hull, 0, "y=2")->at.z, 2.74);
    ck_assert_double_eq(named_cell(hull, 3, "Deck")->at.y, 4.5);
    ck_assert_double_eq(named_cell(hull, 3, "Deck")->at.z, 4.1);
    ck_assert_double_eq(bt_hull_line(hull, 0)->endings[BT_AFT].x, 2.5);
    ck_assert_double_eq(bt_hull_line(hull, 2)->endings[BT_FORE].x, 41);
}
END_TEST

START_TEST(a_chine_boat_in_feet_inches_and_eighths)
{
    g_autoptr(BtHull) hull = test_import(
        "Station,,0,1,2,3\nHeights,Sheer,2-0-0,1-10-4,2-0-2+,2-4-0\n,Chine,0-6-0,0-4-0,0-5-1-,1-0-"
        "0\n,Keel,0-3-0,0-0-0,0-0-4,0-10-0\n"
        "Half-breadths,Sheer,1-9-0,2-3-0,2-0-0,0-1-0\n,Chine,1-6-0,1-11-0,1-6-6,0-0-6\n",
        &(BtImportOptions){.station_spacing = 1.2192});
    ck_assert_int_eq(bt_hull_particulars(hull)->notation, BT_NOTATION_EIGHTHS);
    ck_assert_double_eq_tol(named_cell(hull, 2, "Sheer")->at.z, 0.0254 * (24 + 2.5 / 8), 1e-12);
    ck_assert_double_eq_tol(named_cell(hull, 2, "Chine")->at.z, 0.0254 * (5 + 0.5 / 8), 1e-12);
    ck_assert_double_eq_tol(named_cell(hull, 2, "Chine")->at.y, 0.0254 * 18.75, 1e-12);
    ck_assert_double_eq(named_cell(hull, 2, "Keel")->at.y, 0);
}
END_TEST

START_TEST(one_row_may_stand_for_several_stations)
{
    g_autoptr(BtHull) hull =
        test_import("Station,WL 1 m,WL 2 m\n0,1,2\n1,3,3.5\n2-4,4,4.5\n5,2,3\n5½,1,1.5\n6,,0.2\n",
                    &(BtImportOptions){.station_spacing = 6});
    ck_assert_uint_eq(bt_hull_n_stations(hull), 8);
    ck_assert_double_eq(test_cell(hull, 18, 2)->at.y, 4.5);
    ck_assert_double_eq(test_cell(hull, 33, 1)->at.y, 1);
}
END_TEST

START_TEST(what_is_left_out_is_named_and_a_slip_is_kept)
{
    g_autoptr(BtImport) import = import_text(
        "x,0,1,2,3,Area\n0,,,1.2,2.25,3\n10,1.5,3.1,see note,4.05,20\n20,2.5,4.2,48.5,5,26\nwho "
        "knows,1,2,3,4,5\n30,1.25,2.9,3.6,4.15,19\n40,,,,0.5,0\n",
        NULL);
    assert_no_error(import->error);
    assert_notes_say(import, "Area");
    assert_notes_say(import, "D3");
    assert_notes_say(import, "who knows");
    ck_assert_int_eq(bt_import_use(import, 2, 3), BT_USE_LEFT_OUT);
    ck_assert_int_eq(bt_import_use(import, 2, 2), BT_USE_BREADTH);
    ck_assert_double_eq(test_cell(import->hull, 20, 2)->at.y, 48.5);
    ck_assert_ptr_nonnull(strstr(import->summary, "5 stations, 4 waterlines"));
}
END_TEST

START_TEST(a_file_with_no_usable_table_is_refused_with_the_cause)
{
    static const char *const CASES[][2] = {{"", "empty"},
                                           {"Dear Sir,\nplease find attached\n", "no table"},
                                           {"x,0,1\n0,1,2\n10,2,3\n10,2,4\n20,1,2\n", "row 4"},
                                           {"PK\3\4 not a workbook", "workbook"},
                                           {"x,0,1\n0,0,0\n10,0,0\n", "half-breadth"}};
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(BtImport) import = import_text(CASES[k][0], NULL);
        assert_error_says(import->error, CASES[k][1]);
        assert_error_says(import->error, "test.csv");
    }
    g_autoptr(GString) many = g_string_new("x,0,1\n");
    for (int i = 0; i <= BT_MAX_STATIONS; i++)
        g_string_append_printf(many, "%de-1,3,4\n", i);
    g_autoptr(BtImport) large = import_text(many->str, NULL);
    assert_error_says(large->error, "limit");
}
END_TEST

START_TEST(other_programs_files)
{
    /* Each is a box 20 m long, 4 m wide and 2 m deep, or the same in feet. */
    static const char *const FILES[] = {
        "0\n0 0 0\n0 2 0\n0 2 2\n\n10 0 0\n10 2 0\n10 2 2\n\n20 0 0\n20 2 0\n20 2 2\nEOF\n",
        "x=0\n0 0\n2 0\n2 2\nx=10\n0 0\n2 0\n2 2\nx=20\n0 0\n2 0\n2 2\n",
        "3\n3\n0\n0\n0\n0\n0\n20\n4\n1\n0 1 2\n0 2 2 2\n10 2 2 2\n20 2 2 2\n",
        "Box\n*\nHULL\n2\n-20,3\n0,0\n2,0\n2,2\n0,3\n0,0\n2,0\n2,2\n**\nHULL\n0\n1\n0,0,0\nHULL\n**"
        "*\nHULL\nWATER\n1\n1.025\n0,0,0\n1\nHULL\n****\n",
        "solid side\nfacet normal 0 1 0\nouter loop\nvertex 0 2 0\nvertex 0 2 2\nvertex 20 2 "
        "2\nendloop\nendfacet\nfacet normal 0 1 0\nouter loop\nvertex 0 2 0\nvertex 20 2 2\n"
        "vertex 20 2 0\nendloop\nendfacet\nfacet normal 0 0 -1\nouter loop\nvertex 0 0 0\nvertex 0 "
        "2 0\nvertex 20 2 0\nendloop\nendfacet\nfacet normal 0 0 -1\nouter loop\n"
        "vertex 0 0 0\nvertex 20 2 0\nvertex 20 0 0\nendloop\nendfacet\nendsolid\n"};
    for (size_t k = 0; k < G_N_ELEMENTS(FILES); k++) {
        g_autoptr(BtHull) hull = test_import(FILES[k], NULL);
        const double unit = k == 3 ? 0.3048 : 1,
                     volume = test_hydrostatics(hull, 1.5 * unit).value[BT_HYDRO_VOLUME];
        ck_assert_msg(fabs(volume / pow(unit, 3) - 120) < 0.01, "file %zu has %g", k, volume);
    }
}
END_TEST

START_TEST(heights_measured_downwards)
{
    static const char *const TABLES[] = {
        "axis,name,0,1,2\nlength,station,0,2,4\nheights,sheer,0.2,0.3,0.1\n,chine,0.7,0.8,0.6\n"
        ",keel,0.9,1,0.8\nwidths,sheer,0.6,0.8,0.1\n,chine,0.5,0.6,0.05\n,keel,0,0,0\n",
        "x,WL 0.4 m,WL 0.7 m,WL 1 m,Sheer height,Sheer half-breadth\n0,0.58,0.5,0,0.2,0.6\n"
        "2,0.78,0.7,0.1,0.3,0.8\n4,0.1,0.05,0,0.1,0.1\n",
        /* Only the waterlines run downwards here. */
        "x,WL 0.4 m,WL 0.7 m,WL 1 m,Sheer height,Sheer half-breadth\n0,0.58,0.5,0,0.8,0.6\n"
        "2,0.78,0.7,0.1,0.7,0.8\n4,0.1,0.05,0,0.9,0.1\n"};
    for (size_t k = 0; k < G_N_ELEMENTS(TABLES); k++)
        for (int asked = 0; asked < 2; asked++) {
            const BtImportOptions options = {.heights_down =
                                                 asked ? BT_CHOICE_YES : BT_CHOICE_AUTO};
            g_autoptr(BtHull) hull = test_import(TABLES[k], &options);
            ck_assert_double_eq_tol(named_cell(hull, 0, "Sheer")->at.z, 0.8, 1e-12);
            ck_assert_double_eq_tol(named_cell(hull, 1, "Sheer")->at.z, 0.7, 1e-12);
        }
}
END_TEST

START_TEST(seams_with_names_of_their_own)
{
    g_autoptr(BtImport) import = import_text(
        "axis,name,0,1,2\nlength,station,0,2,4\nheights,sheer,0.8,0.7,0.9\n,R2,0.6,0.45,0.7\n"
        ",garboard,0.3,0.2,0.4\n,keel,0.1,0,0.2\nwidths,sheer,0.6,0.8,0.1\n,R2,0.55,0.75,0.08\n"
        ",garboard,0.4,0.6,0.05\n,keel,0,0,0\n",
        NULL);
    ck_assert_ptr_nonnull(import->hull);
    ck_assert_double_eq(named_cell(import->hull, 1, "R2")->at.z, 0.45);
    ck_assert_double_eq(named_cell(import->hull, 2, "Garboard")->at.y, 0.05);
    assert_notes_say(import, "smooth skin");
}
END_TEST

START_TEST(a_wooden_boat_with_keel_and_rabbet)
{
    g_autoptr(BtImport) import = import_text(
        "x,0,1,2,3,4\nHeight Sheer,1.3,1.2,1.2,1.3,1.5\nHeight Deck,1.1,1,1,1.1,1.3\n"
        "Height Rabbet,0.55,0.4,0.35,0.4,0.55\nHeight Keel,0,0,0.05,0.15,0.45\n"
        "Breadth Sheer,0.7,0.92,1,0.82,\nBreadth Deck,0.66,0.89,0.97,0.77,0.22\n"
        "Breadth WL 0.9 m,0.6,0.86,0.94,0.7,0.14\nBreadth WL 0.6 m,0.2,0.6,0.72,0.45,0.08\n"
        "Breadth Rabbet,,0.05,0.05,0.05,0.05\nBreadth Keel,0.05,0.05,0.05,0.05,0.05\n",
        NULL);
    ck_assert_ptr_nonnull(import->hull);
    g_autoptr(BtSurface) surface = bt_loft(import->hull, NULL);
    for (int k = 0; k <= 20; k++)
        ck_assert_double_eq_tol(bt_surface_half_breadth(surface, k / 10.0, 0.2), 0.05, 1e-9);
    ck_assert_double_eq_tol(named_cell(import->hull, 4, "Sheer")->at.y, 0.26, 1e-9);
    const BtPoint *deck = named_cell(import->hull, 0, "Deck");
    ck_assert_int_eq(bt_hull_find_line(import->hull, deck->line, NULL)->kind, BT_LINE_OTHER);
}
END_TEST

START_TEST(a_block_of_positions_and_a_waterline_for_the_stem_alone)
{
    g_autoptr(BtImport) import = import_text(
        "Stations,A,B,C,D,E\nFORE-AFT POSITION\nSheer,0,10,20,30,40\n2,0.5,10,20,30,39\n"
        "HEIGHT\nSheer,4,4,4,4,4\nBREADTH\nSheer,2.5,4.2,5,4.3,1\n3,2.25,4.05,5,4.15,0.5\n"
        "2.5,x,x,x,x,0.1\n2,1.2,3.75,4.85,3.6,0\n1,0,3.1,4.2,2.9,0\n0,0,1.5,2.5,1.25,0\n",
        NULL);
    ck_assert_ptr_nonnull(import->hull);
    assert_is_the_plain_table(import->hull, "three blocks");
    assert_notes_say(import, "nearly empty");
}
END_TEST

START_TEST(a_hull_that_may_be_misread_gets_a_note)
{
    g_autoptr(BtImport) short_of_base =
        import_text("x,1,2,3\n0,1,1.5,2\n10,3,3.5,4\n20,0.5,0.7,1\n", NULL);
    assert_notes_say(short_of_base, "nothing is given below z = 1 m");
    g_autoptr(BtImport) inverted = import_text("x,0,1,2\n0,2,1,0.2\n10,4,2,0.5\n20,1,0.5,0.1\n",
                                               &(BtImportOptions){.heights_down = BT_CHOICE_NO});
    assert_notes_say(inverted, "upside down");
}
END_TEST

START_TEST(points_as_fractions_of_the_main_dimensions)
{
    static const char TEXT[] =
        "x/L,z/T,y/(B/2)\n0,0,0\n0,0.5,0.2\n0,1,0.5\n0.5,0,0.4\n0.5,0.5,0.9\n"
        "0.5,1,1\n1,0,0\n1,0.5,0\n1,1,0.1\n";
    g_autoptr(BtImport) refused = import_text(TEXT, NULL);
    ck_assert_ptr_nonnull(strstr(refused->error->message, "--normalised"));
    g_autoptr(BtHull) hull = test_import(
        TEXT, &(BtImportOptions){.normalised = true, .lpp = 60, .beam = 10, .design_draft = 4});
    ck_assert_double_eq_tol(test_cell(hull, 30, 2)->at.y, 4.5, 1e-12);
}
END_TEST

START_TEST(an_x_in_the_hundreds_does_not_make_a_point_mark_thousands)
{
    g_autoptr(BtHull) hull = test_import("St,x (m),0,4,8\n0,100,1.200,2.400,3.000\n"
                                         "1,150,6.500,9.125,9.500\n2,200,1.100,1.500,2.250\n",
                                         NULL);
    ck_assert_double_eq(test_cell(hull, 150, 4)->at.y, 9.125);
}
END_TEST

START_TEST(a_point_list_skips_a_row_with_too_many_numbers)
{
    g_autoptr(GString) text = g_string_new("x (m),y (m),z (m),a,b\n");
    for (int k = 0; k < 9; k++)
        g_string_append_printf(text, "%d,%d,%d,7,7\n", k / 3 * 10, 1 + k % 3, k % 3);
    g_string_append(text, "30,1,1,7,7,7\n");
    g_autoptr(BtImport) import = import_text(text->str, &(BtImportOptions){0});
    ck_assert_ptr_nonnull(import->hull);
    ck_assert_uint_eq(bt_hull_n_stations(import->hull), 3);
}
END_TEST

START_TEST(lpp_spans_stations_0_to_20_when_others_lie_beyond)
{
    g_autoptr(GString) text = g_string_new("Station,WL 0 m,WL 3 m,WL 6 m\n");
    for (int station = -1; station <= 21; station++)
        g_string_append_printf(text, "%d,5,7,8\n", station);
    g_autoptr(BtHull) hull = test_import(text->str, &(BtImportOptions){.lpp = 100});
    ck_assert_uint_eq(bt_hull_n_stations(hull), 23);
    for (size_t i = 0; i < 23; i++)
        ck_assert_double_eq_tol(bt_hull_station(hull, i)->x, 5 * ((double)i - 1), 1e-12);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "tables", (const TTest *[]){layouts_that_need_no_option,
                                    layouts_that_lack_facts,
                                    every_encoding_separator_and_line_end,
                                    chinese_and_japanese_headings_are_found_in_their_own_encodings,
                                    blocks_of_breadths_and_heights_with_stem_and_stern,
                                    a_chine_boat_in_feet_inches_and_eighths,
                                    one_row_may_stand_for_several_stations,
                                    what_is_left_out_is_named_and_a_slip_is_kept,
                                    a_file_with_no_usable_table_is_refused_with_the_cause,
                                    other_programs_files,
                                    heights_measured_downwards,
                                    seams_with_names_of_their_own,
                                    a_wooden_boat_with_keel_and_rabbet,
                                    a_block_of_positions_and_a_waterline_for_the_stem_alone,
                                    a_hull_that_may_be_misread_gets_a_note,
                                    points_as_fractions_of_the_main_dimensions,
                                    an_x_in_the_hundreds_does_not_make_a_point_mark_thousands,
                                    a_point_list_skips_a_row_with_too_many_numbers,
                                    lpp_spans_stations_0_to_20_when_others_lie_beyond,
                                    NULL});
}
