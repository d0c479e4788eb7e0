/* Strips whose flat shapes and strains are known in closed form. */
#include "core/plates/shell-part.h"
#include "tests/support/support.h"

typedef BtXYZ Shape(double u, double s);

typedef struct {
    Shape *shape;
    double floor;     /* the strip is what lies above this z */
    double across[2]; /* the range of the shape's second parameter, if it is not 0 to 1 */
} Sheet;

static BtStripPoint sheet_point(void *data, double u, double s)
{
    const Sheet *sheet = data;
    const double h = 1e-5;
    const double t =
        sheet->across[1] > 0 ? sheet->across[0] + s * (sheet->across[1] - sheet->across[0]) : s;
    const BtXYZ at = sheet->shape(u, t);
    const BtXYZ normal = bt_xyz_cross(bt_xyz_minus(sheet->shape(u, t + h), sheet->shape(u, t - h)),
                                      bt_xyz_minus(sheet->shape(u + h, t), sheet->shape(u - h, t)));
    return (BtStripPoint){at, bt_xyz_scaled(normal, 1 / bt_xyz_length(normal)), u, s,
                          MIN(at.z - sheet->floor, 1)};
}

static BtPart *flat_part(Sheet sheet, double from, double to, BtForming forming)
{
    const BtStrip strip = {sheet_point, &sheet, {from, to}, 1e-6};
    g_autoptr(GPtrArray) meshes = bt_strip_meshes(&strip);
    ck_assert_uint_eq(meshes->len, 1);
    BtPart *part = bt_part_new("Test", BT_PART_SHELL);
    g_autoptr(GArray) rim =
        bt_flatten_part(part, &strip, g_ptr_array_steal_index(meshes, 0), forming);
    ck_assert_ptr_nonnull(rim);
    return part;
}

/* The lines across these are not their rulings, so the result cannot come from the mesh's own
 * shape.
 */
static double skewed(double u, double s)
{
    return u + 0.3 * s * sin(2 * u);
}

static BtXYZ cylinder(double u, double s)
{
    u = skewed(u, s);
    return (BtXYZ){cos(u), sin(u), s * (1 + cos(u) / 2)};
}

static BtXY flat_cylinder(double u, double s)
{
    u = skewed(u, s);
    return (BtXY){u, s * (1 + cos(u) / 2)};
}

static BtXYZ cone(double u, double s)
{
    u = skewed(u, s);
    return (BtXYZ){(1 - s / 2) * cos(u), (1 - s / 2) * sin(u), s};
}

static BtXY polar(double radius, double angle)
{
    return (BtXY){radius * cos(angle), radius * sin(angle)};
}

static BtXY flat_cone(double u, double s)
{
    return polar(sqrt(5) * (1 - s / 2), skewed(u, s) / sqrt(5));
}

static BtXYZ tangents_of_helix(double u, double s)
{
    const double m = sqrt(1.25), w = 0.5 + s;
    u = skewed(u, s);
    return (BtXYZ){cos(u) - w * sin(u) / m, sin(u) + w * cos(u) / m, u / 2 + w / (2 * m)};
}

static BtXY flat_tangents(double u, double s)
{
    return polar(hypot(1.25, 0.5 + s), skewed(u, s) / sqrt(1.25) + atan((0.5 + s) / 1.25));
}

START_TEST(developables_unroll_to_their_closed_forms)
{
    static const struct {
        Shape *shape;
        BtXY (*flat)(double, double);
        double area, diagonals[2];
    } CASES[] = {{cylinder, flat_cylinder, 2.070796, {1.862096, 2.171958}},
                 {cone, flat_cone, 1.317153, {1.560062, 1.560062}},
                 {tangents_of_helix, flat_tangents, 1.404963, {1.547846, 2.706886}}};
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autoptr(BtPart) part =
            flat_part((Sheet){CASES[k].shape, -1}, 0, G_PI_2, BT_FORMING_LEAST_STRAIN);
        ck_assert_double_eq_tol(bt_part_area(part), CASES[k].area, 2e-4);
        ck_assert_uint_eq(part->checks->len, 6);
        const BtPartCheck *diagonals = &g_array_index(part->checks, BtPartCheck, 4);
        ck_assert_double_eq_tol(MIN(diagonals[0].straight, diagonals[1].straight),
                                CASES[k].diagonals[0], 1e-4);
        ck_assert_double_eq_tol(MAX(diagonals[0].straight, diagonals[1].straight),
                                CASES[k].diagonals[1], 1e-4);
        ck_assert_double_lt(MAX(part->stretch.value, part->shrink.value), 1e-4);
        /* The distances from two points fix a third, wherever the part lies. */
        const size_t n = part->mesh->vertices->len;
        for (size_t i = 0; i < 2 * n; i++) {
            const BtStripVertex *a = bt_strip_vertex(part->mesh, i % 2 ? 0 : n - 1),
                                *b = bt_strip_vertex(part->mesh, i / 2);
            ck_assert_double_eq_tol(bt_xy_distance(a->flat, b->flat),
                                    bt_xy_distance(CASES[k].flat(a->point.u, a->point.s),
                                                   CASES[k].flat(b->point.u, b->point.s)),
                                    1e-4);
        }
    }
}
END_TEST

static BtXYZ sphere(double u, double s)
{
    const BtXYZ p = {u, s, 1};
    return bt_xyz_scaled(p, 1 / bt_xyz_length(p));
}

static void assert_is_a_disc(const BtPart *part, double radius)
{
    BtXY low, high;
    bt_outline_bounds(part->outline, &low, &high);
    const BtXY centre = bt_xy_along(low, 0.5, bt_xy_minus(high, low));
    for (size_t k = 0; k < 2 * (size_t)part->outline->len; k++) {
        const BtXY p = bt_outline_point(part->outline, k / 2),
                   next = bt_outline_point(part->outline, k / 2 + 1);
        ck_assert_double_eq_tol(
            bt_xy_distance(bt_xy_along(p, k % 2 ? 0.5 : 0, bt_xy_minus(next, p)), centre), radius,
            5e-4);
    }
}

/* Least strain gives Airy's map projection, and stretching gives the stereographic one. */
START_TEST(a_spherical_cap_has_the_blank_and_strains_of_theory)
{
    static const double CAPS[][6] = {{10, 0.174311, 0.001907, 0.003803, 0.173648, 0.007654},
                                     {20, 0.347283, 0.007674, 0.015154, 0.342020, 0.031091},
                                     {30, 0.517534, 0.017433, 0.033881, 0.5, 0.071797}};
    for (size_t k = 0; k < G_N_ELEMENTS(CAPS); k++) {
        const double angle = CAPS[k][0] * G_PI / 180, reach = 1.05 * tan(angle);
        const Sheet cap = {sphere, cos(angle), {-reach, reach}};
        g_autoptr(BtPart) least = flat_part(cap, -reach, reach, BT_FORMING_LEAST_STRAIN);
        assert_is_a_disc(least, CAPS[k][1]);
        assert_close(least->stretch.value, CAPS[k][2], 0.1);
        /* The worst of the uneven triangles at a trimmed edge overstates the strain there. */
        assert_close(least->shrink.value, CAPS[k][3], 0.15);
        assert_close(least->curvature.value, 1, 0.02);
        g_autoptr(BtPart) stretched = flat_part(cap, -reach, reach, BT_FORMING_STRETCH);
        assert_is_a_disc(stretched, CAPS[k][4]);
        assert_close(stretched->stretch.value, CAPS[k][5], 0.1);
    }
}
END_TEST

static BtXYZ twisted(double u, double s)
{
    return (BtXYZ){u, 0.3 * (s - 0.5) * cos(u * G_PI / 6), 0.3 * (s - 0.5) * sin(u * G_PI / 6)};
}

static double longest_edge(const BtPart *part)
{
    double longest = 0;
    for (size_t k = 0; k < part->checks->len; k++)
        longest = fmax(longest, g_array_index(part->checks, BtPartCheck, k).along);
    return longest;
}

START_TEST(a_twisted_strip_stretches_its_edges_unless_they_are_kept_true)
{
    const double edge = 3 * hypot(1, 0.15 * G_PI / 6);
    g_autoptr(BtPart) least = flat_part((Sheet){twisted, -1}, 0, 3, BT_FORMING_LEAST_STRAIN);
    assert_close(least->stretch.value, 0.002056, 0.05);
    ck_assert_double_lt(longest_edge(least), edge - 0.005);
    g_autoptr(BtPart) kept = flat_part((Sheet){twisted, -1}, 0, 3, BT_FORMING_TRUE_EDGES);
    ck_assert_double_eq_tol(longest_edge(kept), edge, 1e-4);
    /* A saddle that is only stretched has no strain along its middle, and all of it at its edges.
     */
    g_autoptr(BtPart) stretched = flat_part((Sheet){twisted, -1}, 0, 3, BT_FORMING_STRETCH);
    ck_assert_double_eq_tol(longest_edge(stretched), 3, 3e-4);
}
END_TEST

START_TEST(a_margin_is_as_wide_at_every_side_and_fills_a_narrow_notch)
{
    static const BtXY NOTCHED[] = {{0, 0},      {2, 0},      {2, 1},    {1.01, 1},
                                   {1.01, 0.5}, {0.99, 0.5}, {0.99, 1}, {0, 1}};
    g_autoptr(GArray) outline =
        g_array_append_vals(bt_outline_new(), NOTCHED, G_N_ELEMENTS(NOTCHED));
    g_autoptr(GArray) wider = bt_outline_widened(outline, 0.1);
    ck_assert_double_eq_tol(bt_outline_area(wider), 2.2 * 1.2, 1e-9);
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "flatten",
        (const TTest *[]){developables_unroll_to_their_closed_forms,
                          a_spherical_cap_has_the_blank_and_strains_of_theory,
                          a_twisted_strip_stretches_its_edges_unless_they_are_kept_true,
                          a_margin_is_as_wide_at_every_side_and_fills_a_narrow_notch, NULL});
}
