/* Parts divided and laid out on stock. */
#include "core/plates/develop.h"
#include "core/plates/nest.h"
#include "core/report/nest-tables.h"
#include "tests/support/hulls.h"
#include "tests/support/support.h"

static const double THICKNESS = 0.009, GAP = 0.01;
static const BtPlating PLYWOOD = {.stock = {2.44, 1.22}};

static BtPart *add_part(BtParts *parts, const char *name, BtPartKind kind, const BtXY *points,
                        guint n)
{
    BtPart *part = bt_part_new(name, kind);
    g_array_append_vals(part->outline, points, n);
    part->thickness = THICKNESS;
    part->forward = (BtXY){1, 0};
    part->up = (BtXY){0, 1};
    g_ptr_array_add(parts->parts, part);
    return part;
}

static BtPart *add_rectangle(BtParts *parts, const char *name, double length, double width)
{
    return add_part(parts, name, BT_PART_SHELL,
                    (BtXY[]){{0, 0}, {length, 0}, {length, width}, {0, width}}, 4);
}

/* A band of even height over a parabola, whose area is its length times that height. */
static BtPart *add_band(BtParts *parts, BtPartKind kind, double length, double height, double rise)
{
    enum { STEPS = 24 };
    BtXY points[2 * STEPS + 2];
    for (size_t k = 0; k <= STEPS; k++) {
        const double t = (double)k / STEPS;
        points[k] = (BtXY){t * length, 4 * rise * t * (1 - t)};
        points[2 * STEPS + 1 - k] = (BtXY){points[k].x, points[k].y + height};
    }
    return add_part(parts, "Band", kind, points, G_N_ELEMENTS(points));
}

static void add_opening(BtPart *part, BtXY low, BtXY high)
{
    g_ptr_array_add(part->openings,
                    g_array_append_vals(bt_outline_new(),
                                        (BtXY[]){low, {high.x, low.y}, high, {low.x, high.y}}, 4));
}

static BtNest *nest_of(BtParts *parts, const BtPlating *plating)
{
    return bt_nest(parts, plating, BT_NOTATION_M, NULL, NULL, NULL);
}

static const BtStockSheet *sheet_at(const BtNest *nest, size_t index)
{
    return &g_array_index(nest->sheets, BtStockSheet, index);
}

static GPtrArray *pieces_of(const BtNest *nest)
{
    GPtrArray *pieces = g_ptr_array_new();
    for (size_t k = 0; k < nest->sheets->len; k++)
        for (size_t i = 0; i < sheet_at(nest, k)->pieces->len; i++)
            g_ptr_array_add(pieces, &g_array_index(sheet_at(nest, k)->pieces, BtNestPiece, i));
    return pieces;
}

static const BtNestPiece *piece_named(const BtNest *nest, const char *name)
{
    g_autoptr(GPtrArray) pieces = pieces_of(nest);
    for (size_t k = 0; k < pieces->len; k++)
        if (g_str_equal(((const BtNestPiece *)pieces->pdata[k])->part->name, name))
            return pieces->pdata[k];
    ck_abort_msg("no piece is called %s", name);
    return NULL;
}

static const BtPartLine *line_of(const BtPart *part, BtPartLineKind kind)
{
    for (size_t k = 0; k < part->lines->len; k++)
        if (g_array_index(part->lines, BtPartLine, k).kind == kind)
            return &g_array_index(part->lines, BtPartLine, k);
    ck_abort_msg("%s has no line of kind %d", part->name, kind);
    return NULL;
}

static void assert_problem(const BtParts *parts, size_t index, const char *subject,
                           const char *words)
{
    ck_assert_uint_gt(parts->problems->len, index);
    const BtPartProblem *problem = &g_array_index(parts->problems, BtPartProblem, index);
    ck_assert_str_eq(problem->subject, subject);
    ck_assert_msg(strstr(problem->text, words), "%s", problem->text);
}

/* Every piece is on its sheet, and clear of the others. Returns their area. */
static double assert_sound(const BtNest *nest)
{
    double area = 0;
    const double gap = nest->gap - 1e-6;
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t k = 0; k < nest->sheets->len; k++) {
        const BtStockSheet *sheet = sheet_at(nest, k);
        const BtNestPiece *pieces = (const BtNestPiece *)sheet->pieces->data;
        for (size_t i = 0; i < sheet->pieces->len; i++) {
            const BtPart *part = pieces[i].part;
            BtXY low, high;
            bt_outline_bounds(part->outline, &low, &high);
            ck_assert(MIN(low.x, low.y) > gap &&
                      MIN(sheet->size[0] - high.x, sheet->size[1] - high.y) > gap);
            ck_assert(part->thickness == sheet->thickness && bt_part_area(part) > 0 &&
                      g_hash_table_add(names, part->name));
            for (size_t j = 0; j < i; j++)
                if (bt_parts_near(part, pieces[j].part, gap))
                    ck_abort_msg("%s meets %s", part->name, pieces[j].part->name);
            area += bt_part_area(part);
        }
    }
    return area;
}

START_TEST(nearness_is_measured_between_edges_and_within_openings)
{
    g_autoptr(BtParts) parts = bt_parts_new();
    BtPart *large = add_rectangle(parts, "Large", 4, 3),
           *small = add_rectangle(parts, "Small", 1, 1);
    bt_part_move(small, (BtXY){1, 0}, (BtXY){1, 1});
    ck_assert(bt_parts_near(large, small, 0.1) && bt_parts_near(small, large, 0.1));
    add_opening(large, (BtXY){0.8, 0.7}, (BtXY){3, 2.5});
    ck_assert(!bt_parts_near(large, small, 0.199) && bt_parts_near(large, small, 0.201));
    bt_part_move(small, (BtXY){1, 0}, (BtXY){3.3, 2.4});
    ck_assert(!bt_parts_near(large, small, 0.499) && bt_parts_near(large, small, 0.501));
    bt_part_move(small, (BtXY){1, 0}, (BtXY){-0.8, -0.9});
    ck_assert(bt_parts_near(large, small, 0));
}
END_TEST

static double add_random_part(BtParts *parts, GRand *random)
{
    const double length = g_rand_double_range(random, 0.3, 6),
                 height = g_rand_double_range(random, 0.08, 0.5);
    const int shape = g_rand_int_range(random, 0, 4);
    BtPart *part = shape < 2
                       ? add_band(parts, shape ? BT_PART_FRAME : BT_PART_SHELL, length, height,
                                  g_rand_double_range(random, -0.1, 0.1 + shape) * length)
                       : add_rectangle(parts, "Band", length, 5 * height);
    if (shape == 3) {
        part->kind = BT_PART_FRAME;
        add_opening(part, (BtXY){0.1, 0.1}, (BtXY){length - 0.1, 5 * height - 0.1});
    }
    part->mirrored = g_rand_boolean(random);
    part->thickness *= 1 + (part->kind == BT_PART_FRAME);
    return bt_part_area(part) * (1 + part->mirrored);
}

START_TEST(random_parts_keep_their_areas_and_lie_clear_on_their_sheets)
{
    for (guint32 seed = 0; seed < 12; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(BtParts) parts = bt_parts_new();
        double area = 0;
        for (size_t k = 0; k < 5; k++)
            area += add_random_part(parts, random);
        BtPlating plating = {.material = seed % BT_N_MATERIALS,
                             .splice = seed % 3,
                             .gap = g_rand_double_range(random, 0.002, 0.03)};
        plating.stock[0] = seed == 11 ? 0 : g_rand_double_range(random, 1.5, 4);
        plating.stock[1] = seed == 11 ? 0 : g_rand_double_range(random, 0.5, 1.5);
        g_autoptr(BtNest) nest = nest_of(parts, &plating);
        ck_assert_uint_eq(parts->problems->len, 0);
        const double cut = assert_sound(nest);
        if (plating.splice == BT_SPLICE_SCARF && plating.material <= BT_TIMBER)
            ck_assert(cut > area && cut < 1.3 * area);
        else
            assert_close(cut, area, 1e-6);
    }
}
END_TEST

START_TEST(curved_planks_lie_into_each_other_and_small_parts_into_openings)
{
    /* Only two would fit by their boxes. Each takes 0.1 m and the gap, and the last its rise. */
    g_autoptr(BtParts) parts = bt_parts_new();
    for (size_t k = 0; k < 6; k++)
        add_band(parts, BT_PART_SHELL, 2.4, 0.1, 0.35);
    g_autoptr(BtNest) nest = nest_of(parts, &PLYWOOD);
    assert_sound(nest);
    ck_assert_uint_eq(nest->sheets->len, 1);
    assert_close(nest->waste, 1 - 6 * 0.24 / (2.44 * 1.22), 1e-9);
    assert_close(nest->mass, 6 * 0.24 * THICKNESS * 550, 1e-9);

    g_autoptr(BtParts) ring = bt_parts_new();
    add_opening(add_rectangle(ring, "Ring", 2.42, 1.2), (BtXY){0.2, 0.2}, (BtXY){2.2, 1});
    add_rectangle(ring, "Within", 1.9, 0.7);
    add_rectangle(ring, "Thicker", 0.1, 0.1)->thickness = 0.012;
    g_autoptr(BtNest) filled = nest_of(ring, &(BtPlating){.stock = {1.22, 2.44}});
    assert_sound(filled);
    ck_assert_uint_eq(sheet_at(filled, 0)->pieces->len, 2);
    g_autoptr(BtTable) stock = bt_stock_table(filled, BT_NOTATION_M);
    ck_assert_uint_eq(bt_table_n_rows(stock), 2);
    ck_assert_double_eq(bt_table_cell(stock, 1, 3).number, 0.012);
}
END_TEST

START_TEST(a_panel_keeps_to_the_grain_and_metal_turns_freely)
{
    g_autoptr(BtParts) parts = bt_parts_new();
    add_rectangle(parts, "Tall", 1, 2);
    add_rectangle(parts, "Long", 2.6, 0.05);
    g_autoptr(BtNest) metal =
        nest_of(parts, &(BtPlating){BT_STEEL, .stock = {2.44, 1.22}, .splice = BT_SPLICE_NONE});
    assert_sound(metal);
    ck_assert_uint_eq(parts->problems->len, 0);
    g_autoptr(BtNest) wood =
        nest_of(parts, &(BtPlating){.stock = {2.44, 1.22}, .splice = BT_SPLICE_NONE});
    assert_sound(wood);
    assert_problem(parts, 0, "Tall", "1.020 m by 2.020 m");
    assert_problem(parts, 1, "Long", "choose a joint");
    assert_close(sheet_at(wood, 1)->size[0], 2.6 + 2 * GAP, 1e-9);
    g_autoptr(BtNest) tiny = nest_of(parts, &(BtPlating){.stock = {0.1, 0.05}});
    assert_sound(tiny);
    assert_problem(parts, 2, "Tall", "too small to join");
}
END_TEST

START_TEST(a_mirror_image_has_its_marks_and_arrows_mirrored)
{
    g_autoptr(BtParts) parts = bt_parts_new();
    BtPart *whole = add_part(parts, "Side", BT_PART_SHELL, (BtXY[]){{0, 0}, {2, 0}, {0, 0.5}}, 3);
    whole->mirrored = true;
    bt_part_find_corners(whole, whole->outline);
    g_array_append_vals(whole->holes, &(BtXY){1, 0.1}, 1);
    bt_part_add_line(whole, BT_PART_LINE_STATION, "3",
                     g_array_append_vals(bt_outline_new(), (BtXY[]){{1, 0}, {1, 0.25}}, 2));
    g_autoptr(BtNest) nest = nest_of(parts, &PLYWOOD);
    for (int port = 0; port < 2; port++) {
        const BtPart *part = piece_named(nest, port ? "Side, port" : "Side, starboard")->part;
        assert_close(bt_xy_cross(part->forward, part->up), port ? -1 : 1, 1e-9);
        const BtXY centre = bt_outline_centre(part->outline);
        const BtXY hole = bt_xy_minus(bt_outline_point(part->holes, 0), centre),
                   top = bt_xy_minus(
                       bt_outline_point(line_of(part, BT_PART_LINE_STATION)->points, 1), centre);
        assert_close(bt_xy_dot(hole, part->forward), 1 - 2.0 / 3, 1e-9);
        assert_close(bt_xy_dot(top, part->up), 0.25 - 0.5 / 3, 1e-9);
        assert_close(bt_outline_area(part->corners), 0.5, 1e-9);
        for (size_t k = 0; k < 3; k++) {
            const BtPartCheck *check = &g_array_index(part->checks, BtPartCheck, k);
            assert_close(bt_xy_distance(bt_outline_point(part->corners, check->from),
                                        bt_outline_point(part->corners, check->to)),
                         check->straight, 1e-9);
        }
    }
}
END_TEST

START_TEST(a_scarf_adds_eight_thicknesses_and_fingers_add_nothing)
{
    g_autoptr(BtParts) parts = bt_parts_new();
    BtPart *whole = add_rectangle(parts, "Plank", 4, 0.3);
    bt_part_add_line(whole, BT_PART_LINE_WATERLINE, "1",
                     g_array_append_vals(bt_outline_new(), (BtXY[]){{0, 0.1}, {4, 0.1}}, 2));
    for (BtSplice splice = BT_SPLICE_SCARF; splice <= BT_SPLICE_BUTT; splice++) {
        g_autoptr(BtNest) nest =
            nest_of(parts, &(BtPlating){.stock = {2.44, 1.22}, .splice = splice});
        const double added = splice == BT_SPLICE_SCARF ? 8 * THICKNESS : 0;
        assert_close(assert_sound(nest), (4 + added) * 0.3, 1e-9);
        double extent = 0, marked = 0;
        for (size_t k = 0; k < 2; k++) {
            const BtPart *part = piece_named(nest, k ? "Plank, 2 of 2" : "Plank, 1 of 2")->part;
            extent += bt_outline_extent(part->outline, part->forward);
            marked +=
                bt_outline_extent(line_of(part, BT_PART_LINE_WATERLINE)->points, part->forward);
            ck_assert_str_eq(line_of(part, BT_PART_LINE_DATUM)->label, "Joint 1");
            ck_assert_uint_eq(part->corners->len, 4);
            if (splice != BT_SPLICE_SCARF)
                continue;
            const BtPartLine *scarf = line_of(part, BT_PART_LINE_SCARF);
            double range[2];
            bt_outline_range(part->outline, part->forward, range);
            assert_close(
                fabs(range[!k] - bt_xy_dot(bt_outline_point(scarf->points, 0), part->forward)),
                added, 1e-9);
            ck_assert_str_eq(scarf->label, k ? "Scarf other face" : "Scarf this face");
        }
        assert_close(marked, 4 + added, 1e-9);
        assert_close(extent, 4 + (splice == BT_SPLICE_FINGERS ? 5 * THICKNESS : added), 1e-9);
    }
    add_rectangle(parts, "Batten", 4, 0.02);
    add_rectangle(parts, "Long", 6, 0.3);
    g_autoptr(BtNest) nest =
        nest_of(parts, &(BtPlating){.stock = {2.44, 1.22}, .splice = BT_SPLICE_FINGERS});
    ck_assert_str_eq(line_of(piece_named(nest, "Batten, 1 of 2")->part, BT_PART_LINE_DATUM)->label,
                     "Butt joint 1");
    ck_assert_uint_eq(piece_named(nest, "Long, 2 of 3")->part->corners->len, 4);
}
END_TEST

/* Gives a rectangle a mesh that bends least at x = `flattest`. */
static void bend(BtPart *part, double length, double flattest)
{
    enum { STEPS = 200 };
    BtStripMesh *mesh = part->mesh = g_new(BtStripMesh, 1);
    *mesh = (BtStripMesh){g_array_new(false, false, sizeof(BtStripVertex)),
                          g_array_new(false, false, sizeof(BtTriangle)),
                          g_array_new(false, false, sizeof(BtFaceStrain))};
    for (guint k = 0; k <= STEPS; k++) {
        const double x = length * k / STEPS;
        g_array_append_vals(mesh->vertices, &(BtStripVertex){{{x, 0, 0}}, {x, 0.1 * (k % 2)}}, 1);
        if (k < 2)
            continue;
        const double curvature = MIN(fabs(x - length / STEPS - flattest), 0.3);
        g_array_append_vals(mesh->triangles, &(BtTriangle){{k - 2, k - 1, k}}, 1);
        g_array_append_vals(mesh->strains, &(BtFaceStrain){0, 0, curvature, curvature}, 1);
    }
}

START_TEST(a_joint_is_where_the_part_bends_least_but_adds_no_piece)
{
    const double cases[][2] = {{1.9, 1.9}, {2.2, 2.2}, {0.8, 2.41}};
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(BtParts) parts = bt_parts_new();
        bend(add_rectangle(parts, "Plank", 4, 0.1), 4, cases[k][0]);
        g_autoptr(BtNest) nest =
            nest_of(parts, &(BtPlating){.stock = {2.44, 1.22}, .splice = BT_SPLICE_BUTT});
        ck_assert_double_eq_tol(bt_part_area(piece_named(nest, "Plank, 1 of 2")->part) / 0.1,
                                cases[k][1], 0.03);
    }
}
END_TEST

START_TEST(the_joints_of_neighbours_are_staggered)
{
    g_autoptr(BtParts) parts = bt_parts_new();
    bend(add_rectangle(parts, "Lower", 4, 0.1), 4, 0);
    bend(add_rectangle(parts, "Upper", 4, 0.1), 4, 0);
    g_autoptr(BtNest) nest = nest_of(parts, &PLYWOOD);
    ck_assert_double_gt(fabs(bt_part_area(piece_named(nest, "Lower, 1 of 2")->part) -
                             bt_part_area(piece_named(nest, "Upper, 1 of 2")->part)),
                        0.3 * 0.1);
}
END_TEST

START_TEST(a_slender_frame_is_scarfed_square_across_its_middle)
{
    g_autoptr(BtParts) parts = bt_parts_new();
    const BtXY frame[] = {{0, 0},     {3, 0},     {3, 1},   {2.9, 1},
                          {2.9, 0.1}, {0.1, 0.1}, {0.1, 1}, {0, 1}};
    add_part(parts, "Frame", BT_PART_FRAME, frame, G_N_ELEMENTS(frame));
    g_autoptr(BtNest) nest = nest_of(parts, &PLYWOOD);
    assert_close(assert_sound(nest), 0.48 + 0.1 * 8 * THICKNESS, 1e-9);
    assert_close(bt_part_area(piece_named(nest, "Frame, 1 of 2")->part), 0.24 + 0.1 * 4 * THICKNESS,
                 1e-9);
}
END_TEST

START_TEST(placements_are_honoured_or_reported)
{
    g_autoptr(BtParts) parts = bt_parts_new();
    const char *long_name =
        "Ein Spant mit einem sehr, sehr langen Namen, der überhaupt nicht aufhören will";
    add_rectangle(parts, "A", 1, 0.5);
    add_rectangle(parts, "B", 1, 0.4);
    add_rectangle(parts, long_name, 1, 0.3);
    add_rectangle(parts, "Thick", 1, 0.3)->thickness = 0.02;
    BtPlating plating = PLYWOOD;
    g_autoptr(BtNest) first = nest_of(parts, &plating);
    const BtNestPiece *a = piece_named(first, "A");
    BtPlacement moved = bt_nest_placement(first, a, 0, (BtXY){0}, 0);
    ck_assert_int_eq(bt_nest_fit(first, &moved), BT_FIT_CLEAR);
    moved = bt_nest_placement(first, a, 1, (BtXY){0}, 0);
    ck_assert_int_eq(bt_nest_fit(first, &moved), BT_FIT_THICKNESS);
    moved = bt_nest_placement(first, a, 0, (BtXY){0}, G_PI / 2);
    ck_assert_int_eq(bt_nest_fit(first, &moved), BT_FIT_OFF_SHEET);
    moved = bt_nest_placement(first, a, 0, (BtXY){0.2, 0.3}, G_PI / 2);
    ck_assert_int_eq(bt_nest_fit(first, &moved), BT_FIT_DISPLACES);
    const BtPlacement apart =
        bt_nest_placement(first, piece_named(first, long_name), 9, (BtXY){0}, 0);
    ck_assert(bt_plating_place(&plating, &apart, NULL) &&
              bt_plating_place(&plating, &moved, NULL) && bt_plating_place(&plating, &apart, NULL));
    ck_assert_uint_eq(plating.n_placements, 2);
    const BtPlacement bad[] = {{"B", 0, moved.x, moved.y}, {"Gone"}, {"Thick", 1, 2.2, 0.5}};
    for (size_t k = 0; k < G_N_ELEMENTS(bad); k++)
        ck_assert(bt_plating_place(&plating, &bad[k], NULL));
    g_autoptr(BtNest) second = nest_of(parts, &plating);
    assert_close(assert_sound(second), 1.5, 1e-9);
    a = piece_named(second, "A");
    ck_assert(a->placed_by_user && piece_named(second, long_name)->placed_by_user);
    ck_assert_double_lt(bt_xy_distance(bt_outline_centre(a->part->outline), (BtXY){0.71, 0.56}),
                        1e-9);
    assert_close(a->part->forward.y, 1, 1e-9);
    ck_assert_uint_eq(second->sheets->len, 3);
    ck_assert_int_eq(bt_nest_fit(second, &bad[0]), BT_FIT_OVERLAPS);
    ck_assert_uint_eq(parts->problems->len, 3);
    assert_problem(parts, 0, "B", "too near another");
    assert_problem(parts, 1, "Gone", "no longer such a piece");
    assert_problem(parts, 2, "Thick", "edge of the sheet");
}
END_TEST

static bool stop_half_way(double done, void *data)
{
    return done < 0.5;
}

START_TEST(the_chine_boat_nests_the_same_way_each_time_and_can_be_cancelled)
{
    g_autoptr(BtHull) hull = test_sample("chine-boat");
    g_autoptr(BtSurface) surface = test_surface(hull);
    const BtPlating plating = {.thickness = THICKNESS, .stock = {2.44, 1.22}};
    g_autoptr(BtParts) parts = bt_develop(hull, surface, &plating, NULL, NULL, NULL);
    g_autoptr(BtNest) first = nest_of(parts, &plating), second = nest_of(parts, &plating);
    assert_sound(first);
    g_autoptr(GPtrArray) pieces = pieces_of(first);
    for (size_t k = 0; k < pieces->len; k++) {
        const BtPart *part = ((const BtNestPiece *)pieces->pdata[k])->part;
        ck_assert_mem_eq(part->outline->data, piece_named(second, part->name)->part->outline->data,
                         part->outline->len * sizeof(BtXY));
    }
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(bt_nest(parts, &plating, BT_NOTATION_M, stop_half_way, NULL, &error));
    assert_error_says(error, "cancelled");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "nest",
        (const TTest *[]){nearness_is_measured_between_edges_and_within_openings,
                          random_parts_keep_their_areas_and_lie_clear_on_their_sheets,
                          curved_planks_lie_into_each_other_and_small_parts_into_openings,
                          a_panel_keeps_to_the_grain_and_metal_turns_freely,
                          a_mirror_image_has_its_marks_and_arrows_mirrored,
                          a_scarf_adds_eight_thicknesses_and_fingers_add_nothing,
                          a_joint_is_where_the_part_bends_least_but_adds_no_piece,
                          the_joints_of_neighbours_are_staggered,
                          a_slender_frame_is_scarfed_square_across_its_middle,
                          placements_are_honoured_or_reported,
                          the_chine_boat_nests_the_same_way_each_time_and_can_be_cancelled, NULL});
}
