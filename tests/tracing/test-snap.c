/* Clicks on drawn lines whose middles are known. */
#include "core/tracing/snap.h"
#include "tests/support/support.h"
#include "tests/tracing/drawings.h"

enum { SIZE = 200, TRIALS = 40 };

static const double REACH = 14;

/* Takes the context. */
static BtPicture *picture_of(cairo_t *cr)
{
    cairo_surface_t *sheet = cairo_get_target(cr);
    cairo_surface_flush(sheet);
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(sheet);
    g_autofree guint8 *rgb = g_malloc_n((size_t)SIZE * SIZE, 3);
    for (size_t k = 0; k < (size_t)3 * SIZE * SIZE; k++)
        rgb[k] = (guint8)(pixels[k / 3] >> (16 - 8 * (k % 3)));
    cairo_destroy(cr);
    return bt_picture_new(rgb, SIZE, SIZE, (size_t)3 * SIZE, 3);
}

static BtPixel towards(BtPixel from, double angle, double distance)
{
    return (BtPixel){from.x + distance * cos(angle), from.y + distance * sin(angle)};
}

static void stroke(cairo_t *cr, BtPixel from, BtPixel to, double width)
{
    cairo_move_to(cr, from.x, from.y);
    cairo_line_to(cr, to.x, to.y);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

static void line_through(cairo_t *cr, BtPixel at, double angle, double width)
{
    stroke(cr, towards(at, angle, -SIZE), towards(at, angle, SIZE), width);
}

static double off_line(BtPixel point, BtPixel on, double angle)
{
    return fabs((point.y - on.y) * cos(angle) - (point.x - on.x) * sin(angle));
}

/* A speckled sheet for each trial, with a place near its middle, an angle and a pen. */
typedef struct {
    GRand *random;
    cairo_t *cr;
    BtPixel at;
    double angle, width;
} Trial;

static Trial trial_new(int seed)
{
    Trial t = {g_rand_new_with_seed((guint32)seed), new_sheet(SIZE, SIZE)};
    t.at.x = SIZE / 2.0 + g_rand_double(t.random);
    t.at.y = SIZE / 2.0 + g_rand_double(t.random);
    t.angle = g_rand_double_range(t.random, 0, 2 * G_PI);
    t.width = g_rand_double_range(t.random, 1.5, 6);
    return t;
}

/* Ends the trial with a click this far from its place, in any direction. */
static BtSnap click_off(Trial *t, double distance)
{
    speckle(t->cr, t->random);
    g_autoptr(BtPicture) picture = picture_of(t->cr);
    const BtPixel click = towards(t->at, g_rand_double_range(t->random, 0, 2 * G_PI), distance);
    g_rand_free(t->random);
    return bt_snap(picture, click, REACH, BT_SNAP_LINE);
}

START_TEST(a_click_lands_in_the_middle_of_a_curve)
{
    for (int seed = 0; seed < TRIALS; seed++) {
        Trial t = trial_new(seed);
        const double radius = 40 * t.width;
        const BtPixel centre = towards(t.at, t.angle, radius);
        cairo_arc(t.cr, centre.x, centre.y, radius, 0, 2 * G_PI);
        cairo_set_line_width(t.cr, t.width);
        cairo_stroke(t.cr);
        const BtSnap snap = click_off(&t, 10);
        ck_assert_double_eq_tol(bt_pixel_distance(snap.at, centre), radius, 0.5);
    }
}
END_TEST

START_TEST(a_click_near_a_crossing_lands_on_both_lines)
{
    for (int seed = 0; seed < TRIALS; seed++) {
        Trial t = trial_new(seed);
        const double other = t.angle + g_rand_double_range(t.random, G_PI / 6, G_PI / 2);
        line_through(t.cr, t.at, t.angle, t.width);
        line_through(t.cr, t.at, other, MAX(t.width / 2, 1.2));
        const BtSnap snap = click_off(&t, 7);
        ck_assert_msg(snap.kind == BT_SNAP_CROSSING, "seed %d", seed);
        ck_assert_double_le(off_line(snap.at, t.at, t.angle), 0.5);
        ck_assert_double_le(off_line(snap.at, t.at, other), 0.5);
    }
}
END_TEST

START_TEST(a_click_near_a_knuckle_lands_on_its_corner)
{
    for (int seed = 0; seed < TRIALS; seed++) {
        Trial t = trial_new(seed);
        const double turn = g_rand_double_range(t.random, G_PI / 4, G_PI / 2);
        cairo_set_line_cap(t.cr, CAIRO_LINE_CAP_ROUND);
        stroke(t.cr, t.at, towards(t.at, t.angle, -SIZE), t.width);
        stroke(t.cr, t.at, towards(t.at, t.angle + turn, SIZE), t.width);
        const BtSnap snap = click_off(&t, 5);
        ck_assert_msg(bt_pixel_distance(snap.at, t.at) < 1, "seed %d: %g", seed,
                      bt_pixel_distance(snap.at, t.at));
    }
}
END_TEST

/* Two and a half pixels of paper part them. The mean of the ink would be over a pixel out. */
START_TEST(a_grid_line_alongside_does_not_pull_the_click)
{
    for (int seed = 0; seed < TRIALS; seed++) {
        Trial t = trial_new(seed);
        line_through(t.cr, t.at, t.angle, t.width);
        line_through(t.cr, towards(t.at, t.angle + G_PI / 2, t.width / 2 + 3.1), t.angle, 1.2);
        const BtSnap snap = click_off(&t, t.width / 2 + 0.5);
        ck_assert_msg(off_line(snap.at, t.at, t.angle) < 0.5, "seed %d", seed);
    }
}
END_TEST

START_TEST(specks_alone_are_no_line)
{
    for (int seed = 0; seed < TRIALS; seed++) {
        Trial t = trial_new(seed);
        const BtSnap snap = click_off(&t, 0);
        ck_assert_msg(snap.kind == BT_SNAP_NONE, "seed %d", seed);
        ck_assert_double_eq(bt_pixel_distance(snap.at, t.at), 0);
    }
}
END_TEST

START_TEST(blueprints_and_faded_ink_on_brown_paper_are_read)
{
    static const double COLOURS[][2][3] = {{{0.1, 0.2, 0.5}, {0.8, 0.9, 1}},
                                           {{0.8, 0.7, 0.5}, {0.6, 0.5, 0.4}}};
    for (size_t k = 0; k < G_N_ELEMENTS(COLOURS); k++) {
        const double *paper = COLOURS[k][0], *ink = COLOURS[k][1];
        cairo_t *cr = new_sheet(SIZE, SIZE);
        cairo_set_source_rgb(cr, paper[0], paper[1], paper[2]);
        cairo_paint(cr);
        cairo_set_source_rgb(cr, ink[0], ink[1], ink[2]);
        line_through(cr, (BtPixel){0, 4.3}, 0, 3);
        g_autoptr(BtPicture) picture = picture_of(cr);
        ck_assert_double_eq_tol(bt_snap(picture, (BtPixel){50, -3}, REACH, BT_SNAP_LINE).at.y, 4.3,
                                0.2);
        ck_assert_int_eq(bt_snap(picture, (BtPixel){-1e9, 1e9}, REACH, BT_SNAP_LINE).kind,
                         BT_SNAP_NONE);
    }
}
END_TEST

Suite *test_suite(void)
{
    return test_suite_of("snap",
                         (const TTest *[]){a_click_lands_in_the_middle_of_a_curve,
                                           a_click_near_a_crossing_lands_on_both_lines,
                                           a_click_near_a_knuckle_lands_on_its_corner,
                                           a_grid_line_alongside_does_not_pull_the_click,
                                           specks_alone_are_no_line,
                                           blueprints_and_faded_ink_on_brown_paper_are_read, NULL});
}
