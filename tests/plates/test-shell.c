/* The parts of whole hulls. */
#include "core/plates/develop.h"
#include "core/plates/shell.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"
#include "tests/support/surfaces.h"

/* A skiff 5 m long with a flat bottom. Its side is a cylinder with a flare of 0.3 radians. */
static const double FLARE = 0.3;

static double skiff_plan(double x)
{
    return 0.55 * (1 - 2.4 * pow(x / 5 - 0.4, 2));
}

/* Up the side, from where that would meet z = 0. */
static double skiff_edge(double x, bool sheer)
{
    return sheer ? 0.45 + 0.6 * pow(x / 5 - 0.4, 2) : 0.5 * pow(x / 5 - 0.4, 2);
}

static BtXYZ skiff_point(double x, bool sheer)
{
    return (BtXYZ){x, skiff_plan(x) + skiff_edge(x, sheer) * sin(FLARE),
                   skiff_edge(x, sheer) * cos(FLARE)};
}

static BtHull *skiff(void)
{
    g_autoptr(GString) text =
        g_string_new("x,Chine half-breadth,Chine height,Sheer half-breadth,Sheer height\n");
    for (int k = 0; k <= 10; k++) {
        const BtXYZ chine = skiff_point(k / 2.0, false), sheer = skiff_point(k / 2.0, true);
        const double row[] = {chine.x, chine.y, chine.z, sheer.y, sheer.z};
        for (size_t i = 0; i < G_N_ELEMENTS(row); i++)
            g_string_append_printf(text, "%s%c", bt_number_fixed(row[i], 7).text,
                                   i == 4 ? '\n' : ',');
    }
    return test_import(text->str, NULL);
}

static BtParts *develop(const BtHull *hull, const BtSurface *surface, const BtPlating *plating)
{
    g_autoptr(BtHull) empty = hull ? NULL : bt_hull_new();
    g_autoptr(BtSurface) own = surface ? NULL : test_surface(hull);
    BtParts *parts = bt_parts_new();
    ck_assert(bt_develop_shell(parts, hull ? hull : empty, surface ? surface : own, plating, NULL,
                               NULL, NULL));
    return parts;
}

static const BtPart *part_named(const BtParts *parts, const char *name)
{
    for (size_t k = 0; k < parts->parts->len; k++)
        if (g_str_equal(((const BtPart *)parts->parts->pdata[k])->name, name))
            return parts->parts->pdata[k];
    ck_abort_msg("no part is called %s", name);
    return NULL;
}

static double total_area(const BtParts *parts)
{
    double area = 0;
    for (size_t k = 0; k < parts->parts->len; k++)
        area += bt_part_area(parts->parts->pdata[k]);
    return area;
}

static const BtPartProblem *problem_of(const BtParts *parts, BtProblemKind kind)
{
    for (size_t k = 0; k < parts->problems->len; k++)
        if (g_array_index(parts->problems, BtPartProblem, k).kind == kind)
            return &g_array_index(parts->problems, BtPartProblem, k);
    return NULL;
}

/* The ends of a part's station lines, from aft: the lower or port one, and the other. */
static GArray *station_ends(const BtPart *part, size_t end)
{
    GArray *ends = bt_outline_new();
    for (size_t k = 0; k < part->lines->len; k++) {
        const BtPartLine *line = &g_array_index(part->lines, BtPartLine, k);
        const BtXY a = bt_outline_point(line->points, 0),
                   b = bt_outline_point(line->points, line->points->len - 1);
        if (line->kind == BT_PART_LINE_STATION)
            g_array_append_vals(ends, (a.y > b.y) == end ? &a : &b, 1);
    }
    return ends;
}

static double longest_diagonal(const BtPart *part)
{
    double longest = 0;
    for (size_t k = 0; k < part->checks->len; k++) {
        const BtPartCheck *check = &g_array_index(part->checks, BtPartCheck, k);
        longest = isnan(check->along) ? MAX(longest, check->straight) : longest;
    }
    return longest;
}

START_TEST(a_developable_side_is_within_half_a_millimetre_over_five_metres)
{
    g_autoptr(BtHull) hull = skiff();
    g_autoptr(BtParts) parts = develop(hull, NULL, &(BtPlating){0});
    const BtPart *side = part_named(parts, "Side");
    ck_assert_uint_eq(parts->problems->len, 0);
    ck_assert_double_lt(fabs(g_array_index(parts->joins, BtJoin, 0).mismatch), 5e-4);
    /* The cylinder unrolls to its arc length square to the rulings, and the distance along them. */
    BtXY exact[11][2];
    double along = 0;
    for (int k = 0; k <= 5000; k++) {
        const double x = k / 1000.0;
        along += k > 0 ? hypot(0.001, (skiff_plan(x) - skiff_plan(x - 0.001)) * cos(FLARE)) : 0;
        for (size_t end = 0; k % 500 == 0 && end < 2; end++)
            exact[k / 500][end] = (BtXY){along, skiff_edge(x, end) + skiff_plan(x) * sin(FLARE)};
    }
    g_autoptr(GArray) chine = station_ends(side, 0);
    g_autoptr(GArray) sheer = station_ends(side, 1);
    ck_assert_uint_eq(chine->len, 9);
    for (size_t k = 0; k < 81; k++)
        ck_assert_double_eq_tol(
            bt_xy_distance(bt_outline_point(chine, k / 9), bt_outline_point(sheer, k % 9)),
            bt_xy_distance(exact[1 + k / 9][0], exact[1 + k % 9][1]), 5e-4);
    ck_assert_double_eq_tol(
        longest_diagonal(side),
        MAX(bt_xy_distance(exact[0][0], exact[10][1]), bt_xy_distance(exact[0][1], exact[10][0])),
        5e-4);
}
END_TEST

/* The point of a part's outline that is this far from its aftmost corner on the lower or upper
 * edge. */
static BtXY along_edge(const BtPart *part, bool upper, double distance)
{
    const size_t n = part->outline->len, step = upper ? n - 1 : 1;
    size_t k = 0;
    for (size_t i = 1; i < n; i++) {
        const BtXY way =
            bt_xy_minus(bt_outline_point(part->outline, i), bt_outline_point(part->outline, k));
        k = way.x + (upper ? -way.y : way.y) < 0 ? i : k;
    }
    for (;; k += step) {
        const BtXY a = bt_outline_point(part->outline, k),
                   b = bt_outline_point(part->outline, k + step);
        if (distance <= bt_xy_distance(a, b))
            return bt_xy_along(a, distance, bt_xy_unit(bt_xy_minus(b, a)));
        distance -= bt_xy_distance(a, b);
    }
}

/* The bottom is bent to the rocker. The side is laid edge to edge with it, so that each point of
 * its chine has a place in space. Flat distances from the chine then say where its sheer can be.
 */
START_TEST(panels_folded_up_by_their_edges_meet_the_frames)
{
    g_autoptr(BtHull) hull = skiff();
    g_autoptr(BtParts) parts = develop(hull, NULL, &(BtPlating){0});
    const BtPart *side = part_named(parts, "Side"), *bottom = part_named(parts, "Flat bottom");
    enum { STEPS = 5000 };
    g_autofree BtXYZ *chine = g_new0(BtXYZ, STEPS + 1);
    double run = 0, x = 0;
    const BtXY start = along_edge(bottom, true, 0), port = along_edge(bottom, false, 0);
    const BtXY across = bt_xy_unit(bt_xy_minus(start, port)), forward = {across.y, -across.x};
    for (size_t k = 0; k <= STEPS; k++) {
        const BtXY p = bt_xy_minus(along_edge(bottom, true, (double)k / 1000),
                                   bt_xy_along(port, 0.5, bt_xy_minus(start, port)));
        const double slope = (skiff_point(x + 1e-3, false).z - skiff_point(x, false).z) / 1e-3;
        x += (bt_xy_dot(p, forward) - run) / hypot(1, slope);
        run = bt_xy_dot(p, forward);
        chine[k] = (BtXYZ){x, bt_xy_dot(p, across), skiff_point(x, false).z};
    }
    g_autoptr(GArray) feet = station_ends(side, 0);
    g_autoptr(GArray) heads = station_ends(side, 1);
    for (size_t i = 0; i < feet->len; i++) {
        size_t k = 0;
        while (bt_xy_distance(along_edge(side, false, (double)k / 1000),
                              bt_outline_point(feet, i)) > 6e-4)
            k++;
        const double frame = 0.5 * (double)(i + 1);
        ck_assert_double_lt(bt_xyz_distance(chine[k], skiff_point(frame, false)), 1e-3);

        for (size_t near = k - 60; near <= k + 60; near += 120)
            ck_assert_double_eq_tol(bt_xy_distance(along_edge(side, false, (double)near / 1000),
                                                   bt_outline_point(heads, i)),
                                    bt_xyz_distance(chine[near], skiff_point(frame, true)), 1e-3);
    }
}
END_TEST

START_TEST(a_thick_skin_is_developed_at_its_middle_and_mitred)
{
    g_autoptr(BtSurface) barge = test_barge();
    g_autoptr(BtParts) parts =
        develop(NULL, barge, &(BtPlating){.thickness = 0.02, .n_butts = 2, .butts = {4, 12}});
    ck_assert_double_eq_tol(bt_part_area(part_named(parts, "Flat bottom 2")), 8 * (6 - 0.02), 1e-6);
    g_autoptr(BtParts) moulded =
        develop(NULL, barge,
                &(BtPlating){.thickness = 0.02, .moulded = true, .n_butts = 2, .butts = {4, 12}});
    ck_assert_double_eq_tol(bt_part_area(part_named(moulded, "Flat bottom 2")), 8 * (6 + 0.02),
                            1e-6);
    g_autoptr(BtHull) hull = skiff();
    g_autoptr(BtParts) thick = develop(hull, NULL, &(BtPlating){.thickness = 0.019});
    ck_assert_double_lt(fabs(g_array_index(thick->joins, BtJoin, 0).mismatch), 5e-4);
    /* The side bends to about 10 m, and 19 mm plywood takes 6.1 m. */
    ck_assert_ptr_null(problem_of(thick, BT_PROBLEM_BEND));
    g_autoptr(BtParts) stiff = develop(hull, NULL, &(BtPlating){.thickness = 0.04});
    ck_assert_ptr_nonnull(strstr(problem_of(stiff, BT_PROBLEM_BEND)->text, "thinner"));
}
END_TEST

START_TEST(strakes_and_butts_cover_the_hull_once_and_a_lap_adds_its_width)
{
    g_autoptr(BtSurface) cones = test_catamaran();
    const double area = G_PI * 1.5 * hypot(30, 1);
    g_autoptr(GRand) random = g_rand_new_with_seed(18);
    for (int trial = 0; trial < 3; trial++) {
        const BtPlating plating = {.strakes = (unsigned)g_rand_int_range(random, 1, 6),
                                   .n_butts = 1,
                                   .butts = {g_rand_double_range(random, 5, 25)}};
        g_autoptr(BtParts) parts = develop(NULL, cones, &plating);
        ck_assert_uint_eq(parts->parts->len, 2 * (size_t)plating.strakes);
        assert_close(total_area(parts), area, 2e-4);
    }
    g_autoptr(BtParts) narrow =
        develop(NULL, cones, &(BtPlating){.n_butts = 2, .butts = {9.945, 10.255}});
    assert_close(bt_part_area(part_named(narrow, "Panel A 2")),
                 G_PI * 2 * (1 - 10.1 / 60) * hypot(0.31, 0.31 / 30), 1e-3);
    g_autoptr(BtParts) clinker = develop(NULL, cones, &(BtPlating){.strakes = 4, .lap = 0.05});
    assert_close(total_area(clinker), area + 3 * 0.05 * hypot(30, 1), 2e-4);
}
END_TEST

START_TEST(half_the_width_has_a_quarter_of_the_strain_and_too_much_is_reported)
{
    g_autoptr(BtHull) hull = test_sample("wigley");
    g_autoptr(BtParts) whole = develop(hull, NULL, &(BtPlating){.most_strain = 1e-4});
    g_autoptr(BtParts) halves =
        develop(hull, NULL, &(BtPlating){.strakes = 2, .most_strain = 0.01});
    ck_assert_ptr_nonnull(strstr(problem_of(whole, BT_PROBLEM_STRAIN)->text, "strakes"));
    ck_assert_ptr_null(problem_of(halves, BT_PROBLEM_STRAIN));
    g_autoptr(BtSurface) egg = test_ellipsoid();
    double strains[2];
    for (unsigned k = 0; k < 2; k++) {
        g_autoptr(BtParts) parts =
            develop(NULL, egg, &(BtPlating){.strakes = 4U << k, .n_butts = 2, .butts = {-2, 2}});
        strains[k] = part_named(parts, k ? "Strake H 2" : "Strake D 2")->shrink.value;
    }
    ck_assert_double_eq_tol(strains[1] / strains[0], 0.25, 0.08);
}
END_TEST

START_TEST(ticks_and_stitch_holes_match_across_a_seam)
{
    g_autoptr(BtHull) hull = skiff();
    g_autoptr(BtParts) parts = develop(hull, NULL, &(BtPlating){.stitch_spacing = 0.15});
    const BtPart *sides[2] = {part_named(parts, "Side"), part_named(parts, "Flat bottom")};
    for (size_t k = 0; k < 2 * (size_t)20; k++) {
        const BtPart *part = sides[k % 2];
        const size_t number = 1 + k / 2;
        const BtXY tick = along_edge(part, k % 2, 0.2 * (double)number),
                   hole = along_edge(part, k % 2, 0.15 * ((double)number + 0.5));
        bool ticked = false, drilled = false;
        for (size_t i = 0; i < part->lines->len; i++) {
            const BtPartLine *line = &g_array_index(part->lines, BtPartLine, i);
            ticked |= line->kind == BT_PART_LINE_TICK &&
                      g_str_equal(line->label, bt_number((double)number).text) &&
                      bt_xy_distance(bt_outline_point(line->points, 0), tick) < 5e-4;
        }
        for (size_t i = 0; i < part->holes->len; i++)
            drilled |= fabs(bt_xy_distance(bt_outline_point(part->holes, i), hole) - 0.007) < 2e-4;
        ck_assert_msg(ticked && drilled, "%s, number %zu", part->name, number);
    }
}
END_TEST

START_TEST(the_girth_of_the_wigley_hull_is_that_of_its_parabola)
{
    g_autoptr(BtHull) hull = test_hull(test_wigley, 100, 21, 6.25, 11);
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(GArray) panels = bt_panels_new(surface, 0);
    assert_close(g_array_index(panels, BtPanel, 0).girth, 8.33566, 1e-5);
}
END_TEST

START_TEST(figures_out_of_range_are_refused_and_a_stray_butt_is_named)
{
    g_autoptr(BtHull) hull = skiff();
    g_autoptr(BtSurface) surface = test_surface(hull);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(bt_develop(hull, surface, &(BtPlating){.thickness = 6}, NULL, NULL, &error));
    assert_error_says(error, "thickness is 6 m");
    g_clear_error(&error);
    ck_assert_ptr_null(bt_develop(hull, surface, &(BtPlating){.n_butts = 2, .butts = {2, 2.01}},
                                  NULL, NULL, &error));
    assert_error_says(error, "0.050 m apart");
    g_autoptr(BtParts) parts =
        bt_develop(hull, surface, &(BtPlating){.n_butts = 1, .butts = {7}}, NULL, NULL, NULL);
    ck_assert_ptr_nonnull(strstr(problem_of(parts, BT_PROBLEM_SEAM)->text, "beyond the hull"));
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "shell",
        (const TTest *[]){a_developable_side_is_within_half_a_millimetre_over_five_metres,
                          panels_folded_up_by_their_edges_meet_the_frames,
                          a_thick_skin_is_developed_at_its_middle_and_mitred,
                          strakes_and_butts_cover_the_hull_once_and_a_lap_adds_its_width,
                          half_the_width_has_a_quarter_of_the_strain_and_too_much_is_reported,
                          ticks_and_stitch_holes_match_across_a_seam,
                          the_girth_of_the_wigley_hull_is_that_of_its_parabola,
                          figures_out_of_range_are_refused_and_a_stray_butt_is_named, NULL});
}
