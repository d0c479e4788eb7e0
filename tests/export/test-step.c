/* Solids sewn from surfaces that are given by formulas, and the text of a STEP file. */
#include "core/export/export.h"
#include "core/export/step-file.h"
#include "core/mesh/hull-brep.h"
#include "tests/support/files.h"
#include "tests/support/girth-hulls.h"
#include "tests/support/support.h"
#include "tests/support/surfaces.h"

static const double TOLERANCE = 4e-4;

/* Asserts that a loop runs head to tail, and counts its uses of each edge in each direction. */
static void count_uses(const BtBrep *brep, const GArray *loop, guint *uses)
{
    for (guint k = 0; k < loop->len; k++) {
        const BtEdgeUse own = g_array_index(loop, BtEdgeUse, k);
        const BtEdgeUse next = g_array_index(loop, BtEdgeUse, (k + 1) % loop->len);
        ck_assert_uint_eq(g_array_index(brep->edges, BtEdge, own.edge).vertices[own.forward],
                          g_array_index(brep->edges, BtEdge, next.edge).vertices[!next.forward]);
        uses[2 * own.edge + own.forward]++;
    }
}

START_TEST(each_separate_hull_is_a_closed_shell_with_no_handle)
{
    const struct {
        BtSurface *(*make)(void);
        guint solids;
    } cases[] = {{test_barge, 1},  {test_vee_boat, 1},  {test_ellipsoid, 1},
                 {test_tunnel, 1}, {test_catamaran, 2}, {test_trimaran, 3}};
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(BtSurface) surface = cases[k].make();
        g_autoptr(GError) error = NULL;
        g_autoptr(BtBrep) brep = bt_hull_brep(surface, TOLERANCE, &error);
        assert_no_error(error);
        ck_assert_uint_eq(brep->n_solids, cases[k].solids);
        g_autofree guint *uses = g_new0(guint, 2 * (size_t)brep->edges->len);
        for (guint f = 0; f < brep->faces->len; f++) {
            const GPtrArray *loops = g_array_index(brep->faces, BtFace, f).loops;
            ck_assert_uint_eq(loops->len, 1);
            count_uses(brep, loops->pdata[0], uses);
        }
        for (guint use = 0; use < 2 * brep->edges->len; use++)
            ck_assert_uint_eq(uses[use], 1);
        /* Euler's formula. */
        ck_assert_uint_eq(brep->vertices->len + brep->faces->len,
                          brep->edges->len + 2 * brep->n_solids);
    }
}
END_TEST

/* One of a pair, whose sections are a loop that crosses itself, as in the letter gamma. */
static BtSurfacePoint crossed_point(const void *data, const BtLocation *location)
{
    const double v = location->uv[BT_V];
    return (BtSurfacePoint){{location->uv[BT_U], 3 + v - v * v * v, v * v},
                            {{1, 0, 0}, {0, 1 - 3 * v * v, 2 * v}}};
}

static GArray *doubles(const double *values, guint n)
{
    return g_array_append_vals(g_array_new(false, false, sizeof(double)), values, n);
}

START_TEST(a_hull_that_is_inside_out_at_its_end_is_refused_with_the_place)
{
    const BtBody body = {{doubles((double[]){0, 10}, 2), doubles((double[]){-1.5, 0, 1.5}, 3)},
                         true};
    g_autoptr(BtSurface) surface = bt_surface_new(
        &(BtSurfaceSource){g_array_append_vals(g_array_new(false, false, sizeof(BtBody)), &body, 1),
                           .stations = doubles((double[]){0, 10}, 2),
                           .bounds = {0, 10, 4.875, 0, 2.25}, .evaluate = crossed_point});
    g_autoptr(BtHull) hull = test_catamaran_hull();
    g_autoptr(Scratch) scratch = scratch_new();
    const char *path = scratch_path(scratch, "a.step");
    g_autoptr(GError) error = NULL;
    ck_assert(!bt_export(hull, surface, &(BtExportOptions){0}, path, &error));
    assert_error_says(error, "crosses itself near x = ");
    ck_assert(!g_file_test(path, G_FILE_TEST_EXISTS));
}
END_TEST

/* A prism of vee section up to x = 8. From 9 to 10 it comes back through the centreplane, to the
 * half-breadth that `data` points to. */
static BtSurfacePoint returning_point(const void *data, const BtLocation *location)
{
    const double breadths[] = {2, 2, -1, 0, *(const double *)data}, x[] = {0, 7, 8.5, 9, 10};
    const size_t k = location->cell[BT_U];
    const double u = location->uv[BT_U], v = location->uv[BT_V];
    const double slope = (breadths[k + 1] - breadths[k]) / (x[k + 1] - x[k]);
    const double breadth = breadths[k] + slope * (u - x[k]);
    return (BtSurfacePoint){{u, breadth * v, v}, {{1, slope * v, 0}, {0, breadth, 1}}};
}

static bool always(const void *data, size_t body, BtDirection direction, size_t index)
{
    return true;
}

START_TEST(a_sliver_apart_from_the_hull_is_left_out_but_a_real_piece_is_kept)
{
    for (guint solids = 1; solids <= 2; solids++) {
        double breadth = solids == 1 ? 0.001 : 0.1;
        const double x[] = {0, 7, 8.5, 9, 10};
        const BtBody body = {{doubles(x, 5), doubles((double[]){0, 1}, 2)}};
        g_autoptr(BtSurface) surface = bt_surface_new(&(BtSurfaceSource){
            g_array_append_vals(g_array_new(false, false, sizeof(BtBody)), &body, 1),
            .stations = doubles(x, 5), .bounds = {0, 10, 2, 0, 1}, .data = &breadth,
            .evaluate = returning_point, .is_knuckle = always});
        g_autoptr(BtBrep) brep = bt_hull_brep(surface, TOLERANCE, NULL);
        ck_assert_uint_eq(brep->n_solids, solids);
    }
}
END_TEST

START_TEST(a_real_always_has_a_point)
{
    ck_assert_str_eq(bt_step_real(12).text, "12.");
    ck_assert_str_eq(bt_step_real(-0.0).text, "0.");
    ck_assert_str_eq(bt_step_real(-1.5).text, "-1.5");
    ck_assert_str_eq(bt_step_real(1e-7).text, "1.E-07");
    ck_assert_str_eq(bt_step_real(2.5e20).text, "2.5E+20");
}
END_TEST

START_TEST(a_string_escapes_all_but_printable_ascii)
{
    g_autofree char *string = bt_step_string("a'\\\n\u00e9\U0001F6A2");
    ck_assert_str_eq(string,
                     "'a\\X2\\0027\\X0\\\\\\\\X2\\000A\\X0\\\\X2\\00E9\\X0\\\\X4\\0001F6A2\\X0\\'");
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of(
        "step", (const TTest *[]){each_separate_hull_is_a_closed_shell_with_no_handle,
                                  a_hull_that_is_inside_out_at_its_end_is_refused_with_the_place,
                                  a_sliver_apart_from_the_hull_is_left_out_but_a_real_piece_is_kept,
                                  a_real_always_has_a_point,
                                  a_string_escapes_all_but_printable_ascii, NULL});
}
