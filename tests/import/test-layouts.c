/* One hull written in many layouts. Its half-breadth is WIDTHS[i] * (2 + z) / 5 at x = 10 i, for z
 * from 0 to 3. */
#include "core/import/import.h"
#include "core/surface/section.h"
#include "tests/support/support.h"

enum { N_STATIONS = 5, N_LEVELS = 4 };
static const double WIDTHS[N_STATIONS] = {2.5, 4, 5, 4.5, 0.5};

static double breadth(size_t i, size_t z)
{
    return WIDTHS[i] * (2 + (double)z) / 5;
}

static BtImport *import_text(const char *text, BtImportOptions options)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    return bt_import(bytes, "test.csv", &options);
}

static void assert_notes_say(const BtImport *import, const char *words)
{
    g_autoptr(GString) all = g_string_new("");
    for (size_t k = 0; k < import->notes->len; k++)
        g_string_append_printf(all, "%s\n", (const char *)import->notes->pdata[k]);
    ck_assert_msg(strstr(all->str, words), "no note has '%s' in: %s", words, all->str);
}

/* Asserts that the text gives that hull, with a note that has `words` unless they are NULL. */
static void assert_reads(const char *text, BtImportOptions options, const char *words)
{
    g_autoptr(BtImport) import = import_text(text, options);
    ck_assert_msg(import->hull, "%s from\n%s", import->error->message, text);
    ck_assert_msg(bt_hull_n_stations(import->hull) == N_STATIONS, "%s from\n%s", import->summary,
                  text);
    for (size_t i = 0; i < N_STATIONS; i++) {
        ck_assert_double_eq_tol(bt_hull_station(import->hull, i)->x, 10 * (double)i, 1e-9);
        g_autoptr(BtSection) section = bt_section_new(import->surface, 10 * (double)i);
        for (size_t z = 1; z < N_LEVELS - 1; z++)
            ck_assert_msg(fabs(bt_section_half_breadth(section, (double)z) - breadth(i, z)) < 1e-3,
                          "station %zu at %zu m from\n%s", i, z, text);
    }
    if (words)
        assert_notes_say(import, words);
}

/* Appends `form` with I, X, Y and Z replaced by the station's number and the point's place. */
static void fill(GString *text, const char *form, size_t i, size_t z)
{
    const double numbers[] = {(double)i, 10 * (double)i, breadth(i, z), (double)z};
    static const char LETTERS[] = "IXYZ";
    for (; *form; form++) {
        const char *letter = strchr(LETTERS, *form);
        if (letter)
            g_string_append(text, bt_number_brief(numbers[letter - LETTERS]).text);
        else
            g_string_append_c(text, *form);
    }
}

/* A new text: `top`, and for each station `head` and then `point` at each level. */
static char *write_points(const char *top, const char *head, const char *point)
{
    GString *text = g_string_new(top);
    for (size_t i = 0; i < N_STATIONS; i++) {
        fill(text, head, i, 0);
        for (size_t z = 0; z < N_LEVELS; z++)
            fill(text, point, i, z);
    }
    return g_string_free(text, false);
}

START_TEST(lists_blocks_and_pairs)
{
    static const char *const HEADINGS[] = {"A=z", "B=y", "C=x", NULL};
    static const struct {
        const char *top, *head, *point, *note;
        BtImportOptions options;
    } CASES[] = {
        {"", "\n", "Y,X,Z\n", "y,x,z"},
        {"", "", "X Z Y\n", "x,z,y"},
        {"", "", "Z;Y;X\n", "z,y,x"},
        {"", "", "I,X,Y,Z\n", "-,x,y,z"},
        {"x,y,z\n", "", "Y,Z,X\n", "y,z,x"},
        {"Station,Pos (m),X (m),Y (m)\n", "", "I,X,Y,Z\n", "across"},
        {"KG,2,,z,x,y,,Result,Value\n", "", ",,,Z,X,Y,,7,8\n", "H2:H21"},
        {"id,a,b,c,x,y,z\n", "", "1,2,3,4,X,Y,Z\n", "A2:A21"},
        {"x,y,z\n", "X,0,0\n", ",Y,Z\n"},
        {"x (mm),y (mm),z (mm)\n", "", "X m,Y m,Z m\n"},
        {"", "", "9,Z,I,Y\n", "A1:A20", {.columns = "-,z,station,y", .station_spacing = 10}},
        {"a,b,c\n", "", "Z,Y,X\n", NULL, {.headings = HEADINGS}},
        {"1,2,3\n", "", "8,X,Y,Z,7\n", "E2:E21", {.range = "B2:D21"}},
        {"", "Station :X\nNumber of segments :1\n Segment 1\n", "Y Z\n"},
        {"", "Station I\nx = X\nPoints: 4\n", "Y Z\n"},
        {"", "Section at X m\n", "Y Z (knuckle)\n"},
        {"", "x = X\n", "Z Y\n", NULL, {.columns = "z,y"}},
        {"5", "\nX 4\n", "Y Z "},
        {"", "\nX", ";Y, Z"},
        {"", "\nSt I", "\t(Y; Z)", NULL, {.station_spacing = 10}},
        {"", "\nX m", ",Z/Y", NULL, {.columns = "z,y", .layout = BT_LAYOUT_PAIRS}},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autofree char *text = write_points(CASES[k].top, CASES[k].head, CASES[k].point);
        assert_reads(text, CASES[k].options, CASES[k].note);
    }
}
END_TEST

START_TEST(shuffled_points_in_any_order_of_columns)
{
    static const char *const FORMS[] = {"X,Y,Z\n", "X,Z,Y\n", "Y,X,Z\n",
                                        "Y,Z,X\n", "Z,X,Y\n", "Z,Y,X\n"};
    for (size_t f = 0; f < G_N_ELEMENTS(FORMS); f++) {
        g_autoptr(GString) text = g_string_new("");
        /* 7 shares no factor with 20, so each point comes once. */
        for (size_t k = 0; k < 20; k++)
            fill(text, FORMS[f], (7 * k + f) % 20 / N_LEVELS, (7 * k + f) % N_LEVELS);
        assert_reads(text->str, (BtImportOptions){.lpp = 0}, NULL);
    }
}
END_TEST

START_TEST(stations_as_columns_of_pairs)
{
    static const char *const FORMS[][3] = {{"St I,", "", "\"Y,Z\","},
                                           {"X m,,", "y,z,", "Y,Z,"},
                                           {"Station I,,", "Height,Half-breadth,", "Z,Y,"}};
    for (size_t f = 0; f < G_N_ELEMENTS(FORMS); f++) {
        g_autoptr(GString) text = g_string_new("");
        for (size_t r = 0; r < 2 + N_LEVELS; r++) {
            for (size_t i = 0; i < N_STATIONS; i++)
                fill(text, FORMS[f][MIN(r, 2)], i, r < 2 ? 0 : r - 2);
            g_string_append_c(text, '\n');
        }
        assert_reads(text->str, (BtImportOptions){.station_spacing = f == 1 ? 0 : 10}, NULL);
    }
}
END_TEST

START_TEST(a_row_for_each_coordinate)
{
    static const char *const WHOLE[][4] = {{"x", "\ny", "\n,,\nz", "XYZ"},
                                           {"Points\nZ (m)", "\nX (m)", "\nY (m)", "ZXY"},
                                           {"", "\n", "\n", "XYZ"}};
    for (size_t f = 0; f < G_N_ELEMENTS(WHOLE); f++) {
        g_autoptr(GString) text = g_string_new("");
        for (size_t r = 0; r < 3; r++) {
            const char form[] = {',', WHOLE[f][3][r], '\0'};
            g_string_append(text, WHOLE[f][r]);
            for (size_t k = 0; k < (size_t)N_STATIONS * N_LEVELS; k++)
                fill(text, form + (k == 0 && !*WHOLE[f][0]), k / N_LEVELS, k % N_LEVELS);
        }
        assert_reads(text->str, (BtImportOptions){.lpp = 0}, NULL);
    }
    static const char *const EACH[][5] = {
        {"", "\nX,y", ",Y", "\n,z", ",Z"},
        {"x,,1,2,3,4", "\nX,y", ",Y", "\nX,z", ",Z"},
        {"", "\nx,X\nz", ",Z", "\ny", ",Y"},
        {"", "\n\nx = X m\ny", ",Y", "\nz", ",Z"},
        {"Station spacing 10 m", "\nSt I,y", ",Y", "\n,z", ",Z"},
        {"Station spacing 10 m\nStation", "\nI,y", ",Y", "\n,z", ",Z"}};
    for (size_t f = 0; f < G_N_ELEMENTS(EACH); f++) {
        g_autoptr(GString) text = g_string_new(EACH[f][0]);
        for (size_t r = 0; r < 2 * (size_t)N_STATIONS; r++) {
            fill(text, EACH[f][1 + r % 2 * 2], r / 2, 0);
            for (size_t z = 0; z < N_LEVELS; z++)
                fill(text, EACH[f][2 + r % 2 * 2], r / 2, z);
        }
        assert_reads(text->str, (BtImportOptions){.lpp = 0}, NULL);
    }
    g_autoptr(BtImport) slip = import_text(
        "x,0,0,0,0,9,9,9,9\ny,0,1,2,2,0,1,2x,2\nz,0,1,2,3,0,1,2,3\n", (BtImportOptions){.lpp = 0});
    assert_error_says(slip->error, "H2 is not a number");
}
END_TEST

START_TEST(pdstrip_sections_give_a_draft_and_a_short_one_is_named)
{
    g_autoptr(GString) text = g_string_new("5 T 2.5\n");
    for (size_t i = 0; i < N_STATIONS; i++) {
        fill(text, "X 4 0\n", i, 0);
        for (size_t k = 0; k < 8; k++) {
            fill(text, k < N_LEVELS ? "Y" : "Z", i, k % N_LEVELS);
            g_string_append_c(text, k % N_LEVELS < 2 ? ' ' : '\n');
        }
    }
    assert_reads(text->str, (BtImportOptions){.lpp = 0}, NULL);
    g_autoptr(BtImport) whole = import_text(text->str, (BtImportOptions){.lpp = 0});
    ck_assert_double_eq(bt_hull_particulars(whole->hull)->design_draft, 2.5);
    g_string_truncate(text, text->len - 2);
    g_autoptr(BtImport) cut = import_text(text->str, (BtImportOptions){.lpp = 0});
    assert_error_says(cut->error, "section at row 22");
}
END_TEST

START_TEST(waterlines_after_the_stations_are_named_and_left_out)
{
    g_autofree char *stations = write_points("", "Station X\n", "X Y Z\n");
    g_autofree char *text =
        g_strconcat(stations, "Waterline 1.000\n2\nSEGMENT 1\n3 1.8 1\n7 2.2 1\n",
                    "CONTROLCURVE\n5 3 3 KNUCKLE\n15 4.6 3\n", NULL);
    assert_reads(text, (BtImportOptions){.lpp = 0}, "Waterline 1.000, CONTROLCURVE");
}
END_TEST

#define AFT "0,1,1.5,2,2.5\n10,1.6,2.4,3.2,4\n"
#define FORE "20,2,3,4,5\n30,1.8,2.7,3.6,4.5\n40,0.2,0.3,0.4,0.5\n"
#define ACROSS                                                                                     \
    "WL 0 m,1,1.6,2,1.8,0.2\nWL 1 m,1.5,2.4,3,2.7,0.3\nWL 2 m,2,3.2,4,3.6,0.4\n"                   \
    "WL 3 m,2.5,4,5,4.5,0.5\n"

START_TEST(grids_with_other_rows)
{
    static const char *const CASES[][2] = {
        {"x,0,1,2,3\n" AFT "Note,see drawing 12\n" FORE, "row 4"},
        {"x,0,1,2,3\n" AFT "Checked,by,the yard\n\nRev B,May\n" FORE, "row 6"},
        {"x,0,1,2,3\n" AFT "see sheet 12,overleaf\n" FORE, "row 4"},
        {"x,0,1,2,3\n" AFT FORE "Waterline length,400,400,400,400\n", "row 7"},
        {"x,0,1,2,3\n" AFT FORE "Wetted,900,950,990,999\n", "row 7"},
        {"Total,6.6,9.9,13.2,16.5\nx,0,1,2,3\n" AFT FORE, "not read: 1"},
        {"Length,37,38.5,39.2,40\nx,0,1,2,3\n" AFT FORE, "not read: 1"},
        {"Station,A,B,C,D,E\nPositions,0,10,20,30,40\n" ACROSS},
        {"Station,A,B,C,D,E\nAbstand,0,10,20,30,40\n" ACROSS},
        {"Station,A,B,C,D,E\n,0,10,20,30,40\n" ACROSS},
        {"Station,A,B,C,D,E\n" ACROSS "Distance,0,10,20,30,40\n"},
        {"| **x** | 0 | 1 | 2 | 3 |\n|:--|---|---|---|--:|\n| **0** | 1 | 1.5 | 2 | 2.5 |\n"
         "|10|1.6|2.4|3.2|4|\n|20|2|3|4|5|\n|30|1.8|2.7|3.6|4.5|\n|40|0.2|0.3|0.4|0.5|\n"},
        {"Half-breadths\nStation,0,1,2,3,4\n" ACROSS "\nHeights\nStation,0,1,2,3,4\n"
         "Position,0,10,20,30,40\nProfile,0,0,0,0,0\n"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++)
        assert_reads(CASES[k][0], (BtImportOptions){.lpp = 0}, CASES[k][1]);
    assert_reads("7,7,7\nx,0,1,2,3\n" AFT FORE "50,9,9,9,9\n",
                 (BtImportOptions){.range = "2:7", .layout = BT_LAYOUT_GRID}, "A1, A8");
}
END_TEST

START_TEST(labels_that_place_their_stations)
{
    static const struct {
        const char *labels[4];
        double spacing, x[7]; /* ends with -1 */
    } CASES[] = {
        {{"0", "1", "\"2,3,4\"", "5"}, 4, {0, 4, 8, 12, 16, 20, -1}},
        {{"0", "1", "\"2, 3\"", "4"}, 4, {0, 4, 8, 12, 16, -1}},
        {{"0", "\"St 2,4,6\"", "7", "8"}, 4, {0, 8, 16, 24, 28, 32, -1}},
        {{"0", "1", "F.P", "F.P+3.0"}, 10, {0, 10, 20, 23, -1}},
        {{"AP-2", "AP", "1", "2"}, 10, {-2, 0, 10, 20, -1}},
        {{"0", "1", "2", "FP + 1500"}, 10, {0, 10, 20, 21.5, -1}},
        {{"0-0-0", "500-0-0", "1000-0-0", "1050-0-0"}, 0, {0, 152.4, 304.8, 320.04, -1}},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(GString) text = g_string_new("Station,0 m,1 m,2 m\n");
        for (size_t i = 0; i < 4; i++)
            g_string_append_printf(text, "%s,2.5,2.75,3.5\n", CASES[k].labels[i]);
        g_autoptr(BtImport) import =
            import_text(text->str, (BtImportOptions){.station_spacing = CASES[k].spacing});
        assert_no_error(import->error);
        size_t n = 0;
        for (; CASES[k].x[n] != -1 && n < bt_hull_n_stations(import->hull); n++)
            ck_assert_double_eq_tol(bt_hull_station(import->hull, n)->x, CASES[k].x[n], 1e-9);
        ck_assert_msg(CASES[k].x[n] == -1 && n == bt_hull_n_stations(import->hull), "%s",
                      text->str);
    }
}
END_TEST

START_TEST(heights_find_their_half_breadths)
{
    static const char *const TABLES[] = {
        "Station,x,Chine y,Sheer y\n0,0,1,2\nFrame 1,5,1,2.5\n1,10,1,2\n\n"
        "Station,x,Keel z,Chine z,Sheer z\n0,0,0,1,3\nFrame 1,5,0,1,3.5\n1,10,0,1,3\n",
        "x,0,1,2,Main deck,Raised deck,Height above baseline main deck,"
        "Height above baseline raised deck\n0,1,1.5,1.8,2,,3,\n5,1,2,2.3,2.5,,3.5,\n"
        "10,1,1.5,1.8,2,2.1,3,5\n",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(TABLES); k++) {
        g_autoptr(BtImport) import = import_text(TABLES[k], (BtImportOptions){.lpp = 0});
        assert_no_error(import->error);
        size_t n;
        const BtPoint *points = bt_hull_points(import->hull, 1, &n);
        ck_assert_double_eq(points[n - 1].at.y, 2.5);
        ck_assert_double_eq(points[n - 1].at.z, 3.5);
    }
}
END_TEST

START_TEST(a_title_gives_the_unit_of_its_block)
{
    g_autoptr(BtImport) import = import_text(
        "Half-breadths, inches\n\n|Station|0|1|2|\n|---|---|---|---|\n|Sheer|12|20|12|\n"
        "|WL 10|10|18|10|\n|WL 5|7|15|7|\n\nHeights, inches\n\n|Station|0|1|2|\n|---|---|---|---|\n"
        "|Position|0|50|100|\n|Sheer|15|13|15|\n",
        (BtImportOptions){.lpp = 0});
    assert_no_error(import->error);
    ck_assert_double_eq_tol(bt_hull_station(import->hull, 2)->x, 2.54, 1e-9);
    ck_assert_double_eq_tol(bt_hull_cell(import->hull, 1, 1)->at.y, 18 * 0.0254, 1e-9);
    ck_assert_double_eq_tol(bt_hull_cell(import->hull, 1, 1)->at.z, 0.254, 1e-9);
}
END_TEST

START_TEST(a_stray_unit_word_in_a_title_gives_no_unit)
{
    static const struct {
        const char *title;
        double unit;
    } CASES[] = {{"Drawn in May by M. Foot\n", 1},
                 {"Drawn by: M. Foot\n", 1},
                 {"Offsets taken in Cowes by John Inch\n", 1},
                 {"A cutter of forty feet built in Cowes\n", 1},
                 {"Drawn in May in feet\n", 0.3048},
                 {"Osprey in decimal feet\n", 0.3048},
                 {"Osprey (all figures feet)\n", 0.3048}};
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(CASES); k++) {
        const char *title = CASES[k / 2].title;
        g_autofree char *points = write_points("x,y,z\n", "", "X,Y,Z\n");
        g_autofree char *text = g_strconcat(title, k % 2 ? points : "x,0,1,2,3\n" AFT FORE, NULL);
        g_autoptr(BtImport) import = import_text(text, (BtImportOptions){.lpp = 0});
        assert_no_error(import->error);
        ck_assert_msg(fabs(bt_surface_bounds(import->surface).z_max - 3 * CASES[k / 2].unit) < 1e-6,
                      "%s from %s", import->summary, title);
    }
}
END_TEST

START_TEST(a_list_without_points_is_refused)
{
    static const char *const TEXTS[] = {"x,y,z\n", "x,y,z\n1\n", "1\n", "x y z\n\nEOF\n"};
    for (size_t k = 0; k < 2 * G_N_ELEMENTS(TEXTS); k++) {
        const BtImportOptions options[] = {{.lpp = 0}, {.columns = "x,y,z"}};
        g_autoptr(BtImport) import = import_text(TEXTS[k / 2], options[k % 2]);
        ck_assert(!import->hull && import->error);
    }
}
END_TEST

START_TEST(a_latex_table_is_refused_as_that)
{
    static const char *const TOPS[] = {"\\begin{tabular}{rrr}\n",
                                       "% Osprey\n\\begin{longtable}{rrr}\n",
                                       "x & y & z \\\\ \\hline\n"};
    for (size_t k = 0; k < G_N_ELEMENTS(TOPS); k++) {
        g_autofree char *text = write_points(TOPS[k], "", "X & Y & Z \\\\\n");
        g_autoptr(BtImport) import = import_text(text, (BtImportOptions){.lpp = 0});
        assert_error_says(import->error, "LaTeX");
    }
}
END_TEST

START_TEST(doubts_are_noted)
{
    g_autoptr(BtImport) counted = import_text("x,1,2,3,4\n" AFT FORE, (BtImportOptions){.lpp = 0});
    assert_notes_say(counted, "--waterline-spacing");
    g_autofree char *points = write_points("", "", ",,,,,,X,Y,Z\n");
    g_autofree char *both = g_strconcat("x,0,1,2,3\n" AFT FORE "\n,,,,,,x,y,z\n", points, NULL);
    assert_reads(both, (BtImportOptions){.lpp = 0}, "--layout grid");
    assert_reads(both, (BtImportOptions){.lpp = 0}, "--layout points");
    assert_reads(both, (BtImportOptions){.layout = BT_LAYOUT_GRID}, NULL);
    assert_reads(both, (BtImportOptions){.layout = BT_LAYOUT_POINTS}, "B1:B6");
}
END_TEST

START_TEST(a_refusal_names_its_cause)
{
    static const struct {
        BtImportOptions options;
        const char *words;
    } CASES[] = {
        {{.range = "B2"}, "--range needs"},
        {{.range = "K1:M9"}, "nothing in the range"},
        {{.columns = "x,y"}, "both y and z"},
        {{.columns = "x,y,q"}, "'q'"},
        {{.columns = "x,y,y"}, "earlier column"},
        {{.columns = "x,y,z", .layout = BT_LAYOUT_GRID}, "--heading"},
        {{.layout = BT_LAYOUT_PAIRS}, "no cell holds a pair"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(BtImport) import = import_text("x,0,1,2,3\n" AFT FORE, CASES[k].options);
        assert_error_says(import->error, CASES[k].words);
    }
    g_autoptr(BtImport) other =
        import_text("7,310,2,95,41\n3,18,770,5,260\n9,420,33,610,8\n2,56,940,17,380\n",
                    (BtImportOptions){.lpp = 0});
    assert_error_says(other->error, "not labelled in order");
    g_autoptr(BtImport) slip =
        import_text("x,0,1,2,3\n" AFT FORE "50,200,300,400,500\n", (BtImportOptions){.lpp = 0});
    assert_error_says(slip->error, "row 7 has numbers far larger");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "layouts",
        (const TTest *[]){lists_blocks_and_pairs, shuffled_points_in_any_order_of_columns,
                          stations_as_columns_of_pairs, a_row_for_each_coordinate,
                          a_stray_unit_word_in_a_title_gives_no_unit,
                          a_list_without_points_is_refused, a_latex_table_is_refused_as_that,
                          pdstrip_sections_give_a_draft_and_a_short_one_is_named,
                          waterlines_after_the_stations_are_named_and_left_out,
                          grids_with_other_rows, labels_that_place_their_stations,
                          heights_find_their_half_breadths, a_title_gives_the_unit_of_its_block,
                          doubts_are_noted, a_refusal_names_its_cause, NULL});
}
