/* Frames, moulds, transoms and bevels, against closed forms. */
#include "core/edit/edit.h"
#include "core/plates/develop.h"
#include "core/plates/framing.h"
#include "core/plates/region.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"
#include "tests/support/surfaces.h"

static const double DEGREE = G_PI / 180;

/* Without the shell, and so without seams. */
static BtParts *frames_of(const BtHull *hull, const BtSurface *surface, const BtPlating *plating)
{
    g_autoptr(BtHull) empty = bt_hull_new();
    BtParts *parts = bt_parts_new();
    ck_assert(bt_develop_framing(parts, hull ? hull : empty, surface, surface, plating, NULL, NULL,
                                 NULL));
    return parts;
}

/* Rows are x, the keel's height, and the half-breadth and height of the chine and of the sheer. */
static BtParts *develop_table(const char *rows, const BtPlating *plating)
{
    g_autofree char *text = g_strconcat(
        "x,Keel height,Chine half-breadth,Chine height,Sheer half-breadth,Sheer height\n", rows,
        NULL);
    g_autoptr(BtHull) hull = test_import(text, NULL);
    /* A short last bay is a raked bow, which is not recognised as a raked transom is. */
    const BtStation *inner = bt_hull_station(hull, bt_hull_n_stations(hull) - 2);
    if (bt_hull_station(hull, bt_hull_n_stations(hull) - 1)->x < inner->x + 0.3)
        ck_assert(bt_hull_set_joint(hull, inner->id, BT_JOINT_STEP, NULL));
    g_autoptr(BtSurface) surface = test_surface(hull);
    return bt_develop(hull, surface, plating, NULL, NULL, NULL);
}

static const BtPart *part_named(const BtParts *parts, const char *name)
{
    for (size_t k = 0; k < parts->parts->len; k++)
        if (g_str_equal(((const BtPart *)parts->parts->pdata[k])->name, name))
            return parts->parts->pdata[k];
    ck_abort_msg("no part is called %s", name);
    return NULL;
}

/* The first with this subject, and with this place unless that is NULL. */
static const BtBevel *bevel_at(const BtParts *parts, const char *subject, const char *place)
{
    for (size_t k = 0; k < parts->bevels->len; k++) {
        const BtBevel *bevel = &g_array_index(parts->bevels, BtBevel, k);
        if (g_str_equal(bevel->subject, subject) && (!place || g_str_equal(bevel->place, place)))
            return bevel;
    }
    ck_abort_msg("%s has no such bevel", subject);
    return NULL;
}

/* The points of all the part's lines whose labels hold this text, as a new array of BtXY. */
static GArray *marked(const BtPart *part, const char *text)
{
    GArray *points = bt_outline_new();
    for (size_t k = 0; k < part->lines->len; k++) {
        const BtPartLine *line = &g_array_index(part->lines, BtPartLine, k);
        if (strstr(line->label, text))
            g_array_append_vals(points, line->points->data, line->points->len);
    }
    ck_assert_msg(points->len > 0, "%s is not marked with '%s'", part->name, text);
    return points;
}

static void assert_size(const GArray *points, double width, double height)
{
    BtXY low, high;
    bt_outline_bounds(points, &low, &high);
    ck_assert_double_eq_tol(high.x - low.x, width, 1e-4);
    ck_assert_double_eq_tol(high.y - low.y, height, 1e-4);
}

/* The outline is the lower half of a circle, at its points and midway between them. */
static void assert_half_circle(const GArray *outline, double radius)
{
    BtXY low, high;
    bt_outline_bounds(outline, &low, &high);
    assert_size(outline, 2 * radius, radius);
    const BtXY centre = {(low.x + high.x) / 2, high.y};
    for (size_t k = 0; k < 2 * (size_t)outline->len; k++) {
        const BtXY a = bt_outline_point(outline, k / 2),
                   p = bt_xy_along(a, 0.5 * (double)(k % 2),
                                   bt_xy_minus(bt_outline_point(outline, k / 2 + 1), a));
        if (p.y < high.y - 1e-4)
            ck_assert_double_eq_tol(bt_xy_distance(p, centre), radius, 1e-4);
    }
}

static BtSurfacePoint on_sphere(const void *data, const BtLocation *where)
{
    const double x = where->uv[BT_U], r = sqrt(1 - x * x), out = sin(where->uv[BT_V]),
                 down = cos(where->uv[BT_V]);
    return (BtSurfacePoint){{x, r * out, 1 - r * down},
                            {{1, -x / r * out, x / r * down}, {0, r * down, r * out}}};
}

static GArray *evenly(double first, double last)
{
    GArray *values = g_array_new(false, false, sizeof(double));
    for (int k = 0; k <= 24; k++)
        g_array_append_vals(values, &(double){first + (last - first) * k / 24}, 1);
    return values;
}

START_TEST(the_skin_of_a_sphere_is_deducted_along_its_normal)
{
    const BtBody body = {{evenly(-0.8, 0.8), evenly(0, G_PI_2)}};
    g_autoptr(BtSurface) sphere = bt_surface_new(&(BtSurfaceSource){
        g_array_append_val(g_array_new(false, false, sizeof body), body),
        .stations = evenly(-0.8, 0.8), .bounds = {-0.8, 0.8, 1, 0, 1}, .evaluate = on_sphere});
    BtPlating plating = {.thickness = 0.02,
                         .framing = BT_FRAMING_FRAMES,
                         .n_frames = 2,
                         .frames = {0.6, 3},
                         .siding = 0.05};
    g_autoptr(BtParts) parts = frames_of(NULL, sphere, &plating);
    const BtPart *frame = part_named(parts, "Frame x=0.6");
    assert_half_circle(frame->outline, 0.774855);
    const BtBevel *top = bevel_at(parts, frame->name, "Top");
    ck_assert_double_eq_tol(top->angle / DEGREE, 36.870, 1e-3);
    ck_assert_double_eq_tol(top->taken_off, 0.05 * 0.75, 1e-6);
    g_autoptr(GArray) smaller = marked(frame, "Forward face");
    for (size_t k = 0; k < smaller->len; k++)
        ck_assert_double_eq_tol(
            bt_xy_distance(bt_outline_point(smaller, k), (BtXY){0.774855, 0.774855}),
            sqrt(0.98 * 0.98 - 0.65 * 0.65), 1e-4);
    /* The ends are cut to their inner faces. */
    assert_half_circle(part_named(parts, "Transom")->outline, sqrt(0.98 * 0.98 - 0.75 * 0.75));
    assert_half_circle(part_named(parts, "Bow transom")->outline, sqrt(0.98 * 0.98 - 0.75 * 0.75));
    ck_assert_uint_eq(parts->problems->len, 1);
    ck_assert_str_eq(g_array_index(parts->problems, BtPartProblem, 0).subject, "Frame x=3");

    plating.framing = BT_FRAMING_MOULDS;
    plating.moulded = true;
    plating.frame_depth = 0.1;
    g_autoptr(BtParts) moulds = frames_of(NULL, sphere, &plating);
    const BtPart *mould = part_named(moulds, "Mould x=0.6");
    assert_half_circle(mould->outline, 0.8);
    g_array_unref(marked(mould, "body aft"));
    assert_size(mould->openings->pdata[0], 2 * sqrt(0.7 * 0.7 - 0.1 * 0.1), 0.6);
}
END_TEST

/* It grows wider by 0.1 each side for each metre forward, while its flat bottom rises by 0.05. */
START_TEST(a_frame_is_cut_to_whichever_face_is_larger_and_is_open_at_the_top)
{
    static const char WEDGE[] = "0,0,1,0,1,1\n2,0.1,1.2,0.1,1.2,1\n4,0.2,1.4,0.2,1.4,1\n"
                                "6,0.3,1.6,0.3,1.6,1\n8,0.4,1.8,0.4,1.8,1\n";
    BtPlating plating = {.framing = BT_FRAMING_FRAMES, .n_frames = 1, .frames = {2}, .siding = 0.1};
    g_autoptr(BtParts) parts = develop_table(WEDGE, &plating);
    const BtPart *frame = part_named(parts, "Frame x=2");
    assert_size(frame->outline, 2.4, 0.905);
    ck_assert_double_eq_tol(bt_part_area(frame), 2.4 * 0.905, 1e-5);
    ck_assert_uint_eq(frame->corners->len, 4);
    g_autoptr(GArray) aft = marked(frame, "Aft face");
    g_autoptr(GArray) fore = marked(frame, "Forward face");
    ck_assert_double_eq_tol(fabs(bt_outline_point(aft, 0).x - 1.2), 1.19, 1e-4);
    ck_assert_double_eq_tol(bt_outline_point(fore, 0).y, 0.005, 1e-4);
    ck_assert_double_eq_tol(bevel_at(parts, frame->name, "Top")->angle, -atan(0.1), 1e-4);
    ck_assert_double_eq_tol(bevel_at(parts, frame->name, NULL)->angle, atan(0.05), 1e-4);

    plating.siding = 0;
    plating.frame_depth = 0.1;
    g_autoptr(BtParts) open = develop_table(WEDGE, &plating);
    frame = part_named(open, "Frame x=2");
    ck_assert_double_eq_tol(bt_part_area(frame), 2.4 * 0.9 - 2.2 * 0.8, 1e-5);
    ck_assert_uint_eq(frame->corners->len, 8);
    ck_assert_uint_eq(frame->openings->len, 0);
}
END_TEST

START_TEST(tunnels_twin_hulls_and_bulbs_have_their_own_outlines)
{
    BtPlating plating = {.framing = BT_FRAMING_MOULDS, .n_frames = 1, .frames = {20}};
    g_autoptr(BtSurface) tunnel = test_tunnel();
    g_autoptr(BtParts) arched = frames_of(NULL, tunnel, &plating);
    const BtPart *arch = part_named(arched, "Mould x=20");
    assert_size(arch->outline, 9, 5);
    ck_assert_double_eq_tol(bt_part_area(arch), 9 * (5 - 4.0 / 3), 10 * 1e-4);
    g_autoptr(GArray) centreline = marked(arch, "CL");
    assert_size(centreline, 0, 3);

    g_autoptr(BtHull) ship = test_sample("cargo");
    g_autoptr(BtSurface) bow = test_surface(ship);
    plating.frames[0] = 120.5;
    g_autoptr(BtParts) split = frames_of(ship, bow, &plating);
    ck_assert(!part_named(split, "Mould x=120.5, piece 2")->mirrored);

    plating.thickness = 0.05;
    plating.frames[0] = 15;
    g_autoptr(BtSurface) trimaran = test_trimaran();
    g_autoptr(BtParts) parts = frames_of(NULL, trimaran, &plating);
    const BtPart *outer = part_named(parts, "Mould x=15, piece 1"),
                 *main = part_named(parts, "Mould x=15, piece 2");
    ck_assert(outer->mirrored && !main->mirrored);
    assert_half_circle(outer->outline, 1.5 - 0.05 * hypot(1, 1.0 / 30));
    assert_size(main->outline, 1.9, 1.95);
    assert_half_circle(part_named(parts, "Hull 1, Transom")->outline,
                       2 - 0.05 * hypot(1, 1.0 / 30));
}
END_TEST

START_TEST(seams_are_marked_on_frames_and_have_their_angles)
{
    g_autoptr(BtHull) empty = bt_hull_new();
    g_autoptr(BtSurface) cones = test_catamaran();
    g_autoptr(BtParts) parts = bt_develop(
        empty, cones,
        &(BtPlating){.strakes = 4, .framing = BT_FRAMING_FRAMES, .n_frames = 1, .frames = {15}},
        NULL, NULL, NULL);
    g_autoptr(GArray) tick = marked(part_named(parts, "Frame x=15"), "Strake A to Strake B");
    ck_assert_uint_eq(tick->len, 2);
    ck_assert_double_eq_tol(bt_outline_point(tick, 0).x, 1.5 * (1 - sqrt(0.5)), 5e-4);
    ck_assert_double_eq_tol(bt_outline_point(tick, 0).y, 1.5 * (1 - sqrt(0.5)), 5e-4);
    ck_assert_double_eq_tol(bevel_at(parts, "Strake B to Strake C", NULL)->angle / DEGREE, 45, 0.1);

    /* The half-breadth of this hull closes by 0.2 for each metre, at the bow's waterline. */
    g_autoptr(BtHull) wigley = test_hull(test_wigley, 100, 21, 6.25, 11);
    g_autoptr(BtSurface) surface = test_surface(wigley);
    g_autoptr(BtParts) stem = frames_of(wigley, surface, &(BtPlating){0});
    ck_assert_uint_eq(stem->parts->len + stem->problems->len, 0);
    ck_assert_double_eq_tol(bevel_at(stem, "Stem", "WL 3.125")->angle, atan(0.2 * 0.75), 1e-4);
}
END_TEST

/* A prism with a vee bottom, 1 deep, between these end stations. The bow may be `reversed`, with
 * its foot foremost. */
static void check_raked_ends(const char *stern, const char *bow, const double leans[2],
                             bool reversed)
{
    g_autoptr(GString) rows = g_string_new(stern);
    for (int k = 0; k <= 6; k++)
        g_string_append_printf(rows, "%s,0,1,0.25,1,1\n", bt_number_fixed(0.2 + 1.6 * k, 1).text);
    g_string_append(rows, bow);
    g_autoptr(BtParts) parts = develop_table(rows->str, &(BtPlating){0});
    ck_assert_uint_eq(parts->parts->len, 4);
    const BtPart *transom = part_named(parts, "Transom");
    assert_size(transom->outline, 2, hypot(1, leans[0]));
    assert_size(part_named(parts, "Bow transom")->outline, 2, hypot(1, leans[1]));
    ck_assert_double_eq_tol(bt_part_area(transom), 1.75 * hypot(1, leans[0]), 1e-4);
    ck_assert_double_eq_tol(bt_part_area(part_named(parts, "Side")),
                            0.75 * (9.6 + 0.625 * leans[0] + (reversed ? 0.375 : 0.625) * leans[1]),
                            1e-3);
    ck_assert_double_eq_tol(g_array_index(parts->settings, BtSetting, 0).rake, atan(leans[0]),
                            1e-9);
    ck_assert_double_eq_tol(bevel_at(parts, "Bottom to Side", "x=5")->angle, atan(4), 1e-4);
    ck_assert_double_eq_tol(bevel_at(parts, "Keel", "x=5")->angle, 2 * atan(0.25), 1e-4);

    /* The inner face is lower at the keel, and the outer is higher at the sheer. */
    g_autoptr(BtParts) thick =
        develop_table(rows->str, &(BtPlating){.thickness = 0.02, .siding = 0.05});
    assert_size(part_named(thick, "Transom")->outline, 1.96,
                (1 - 0.02 * hypot(1, 0.25)) * hypot(1, leans[0]) + 0.05 * leans[0]);
}

START_TEST(raked_ends_are_flat_parts_and_the_shell_runs_on_to_them)
{
    check_raked_ends("0,1,1,1,1,1\n", "10,,,,1,1\n", (double[]){0.2, 0.2}, false);
    check_raked_ends("0,0.95,1,0.96,1,1\n", "10,0,0.5,0.05,0.6,0.1\n",
                     (double[]){0.2 / 0.95, 0.2 / 0.9}, true);
    g_autoptr(BtParts) parts =
        develop_table("0,0.9,1,0.95,1,1\n0.8,0,1,0.25,1,1\n3,0,1.2,0.25,1.3,1\n5,0,1,0.3,1.1,1\n",
                      &(BtPlating){0});
    const BtPartProblem *last =
        &g_array_index(parts->problems, BtPartProblem, parts->problems->len - 1);
    ck_assert_ptr_nonnull(strstr(last->text, "--joint x=0=step"));
}
END_TEST

START_TEST(a_flat_bottomed_boat_reaches_the_top_of_its_raked_transom)
{
    g_autoptr(BtHull) hull = test_import(
        "x,Chine half-breadth,Chine height,Sheer half-breadth,Sheer height\n0,,,0.52,0.72\n"
        "0.11,0.43,0.49,0.53,0.71\n0.7,0.47,0.41,0.61,0.67\n1.9,0.58,0.25,0.74,0.635\n"
        "3.1,0.43,0.28,0.58,0.7\n4.3,0.02,0.36,0.02,0.83\n",
        NULL);
    g_autoptr(BtSurface) surface = test_surface(hull);
    ck_assert_double_eq_tol(bt_surface_bounds(surface).x_min, 0, 1e-9);
    g_autoptr(BtParts) parts = bt_develop(hull, surface, &(BtPlating){0}, NULL, NULL, NULL);
    ck_assert_uint_eq(parts->parts->len, 3);
    ck_assert_str_eq(((const BtPart *)parts->parts->pdata[2])->name, "Transom");
    ck_assert_double_eq_tol(g_array_index(parts->settings, BtSetting, 0).rake, atan(0.11 / 0.23),
                            1e-6);
}
END_TEST

static double region_area(const GPtrArray *region)
{
    double area = 0;
    for (size_t k = 0; k < region->len; k++)
        area += bt_outline_area(region->pdata[k]);
    return area;
}

/* Rectangles on a grid share sides and corners, and their cells can be counted. */
START_TEST(regions_are_combined_even_where_their_sides_coincide)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(18);
    for (int trial = 0; trial < 200; trial++) {
        g_autoptr(GPtrArray) added = bt_region_new();
        g_autoptr(GPtrArray) removed = bt_region_new();
        bool cells[64] = {0};
        for (int k = 0; k < 6; k++) {
            const int x = g_rand_int_range(random, 0, 8), y = g_rand_int_range(random, 0, 8),
                      right = g_rand_int_range(random, x + 1, 9),
                      top = g_rand_int_range(random, y + 1, 9);
            g_ptr_array_add(
                k < 5 ? added : removed,
                g_array_append_vals(bt_outline_new(),
                                    (BtXY[]){{x, y}, {right, y}, {right, top}, {x, top}}, 4));
            for (int i = 0; i < 64; i++)
                if (i % 8 >= x && i % 8 < right && i / 8 >= y && i / 8 < top)
                    cells[i] = k < 5;
        }
        int count = 0;
        for (int i = 0; i < 64; i++)
            count += cells[i];
        g_autoptr(GPtrArray) whole = bt_region_union(added, NULL);
        g_autoptr(GPtrArray) rest = bt_region_difference(whole, removed);
        ck_assert_double_eq_tol(region_area(rest), count, 1e-4);
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "frames",
        (const TTest *[]){the_skin_of_a_sphere_is_deducted_along_its_normal,
                          a_frame_is_cut_to_whichever_face_is_larger_and_is_open_at_the_top,
                          tunnels_twin_hulls_and_bulbs_have_their_own_outlines,
                          seams_are_marked_on_frames_and_have_their_angles,
                          raked_ends_are_flat_parts_and_the_shell_runs_on_to_them,
                          a_flat_bottomed_boat_reaches_the_top_of_its_raked_transom,
                          regions_are_combined_even_where_their_sides_coincide, NULL});
}
