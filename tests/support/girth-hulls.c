#include "tests/support/girth-hulls.h"

#include "tests/support/support.h"

BtHull *test_trimaran_hull(void)
{
    enum { LOOSE, LOW, HIGH, SHEER };
    static const struct {
        unsigned body;
        BtYZ at;
        int line;
        unsigned marks;
    } POINTS[] = {{0, {0, 1}},
                  {0, {1, 1}, LOOSE, BT_MARK_KNUCKLE},
                  {0, {1.5, 0.5}, LOW},
                  {0, {2, 0}, LOOSE, BT_MARK_FOUND_KNUCKLE},
                  {0, {3, 0}, LOOSE, BT_MARK_KNUCKLE},
                  {0, {3, 0.5}, LOW, BT_MARK_LOCKED},
                  {0, {3, 1.5}, HIGH},
                  {0, {3, 2}, SHEER},
                  {1, {5, 2}},
                  {1, {5, 1.5}, HIGH},
                  {1, {5.25, 0.5}, LOW},
                  {1, {5.5, 0.25}},
                  {1, {5.75, 0.5}, LOW},
                  {1, {6, 1.5}, HIGH},
                  {1, {6, 2}, SHEER}};
    static const BtXZ PROFILE[] = {{-0.5, 2}, {0, 1}, {20, 1}, {21.5, 1.5}, {21, 2}};
    g_autoptr(GError) error = NULL;
    BtHull *hull = bt_hull_new();
    const BtParticulars ship = {"Trimaran", .design_draft = 1.25,
                                .recognised = BT_RECOGNISED_DONE | BT_RECOGNISED_FLAT_OF_BOTTOM};
    bt_hull_set_particulars(hull, &ship, &error);
    BtId lines[] = {[LOOSE] = BT_NO_ID, [SHEER] = BT_NO_ID};
    lines[LOW] = bt_hull_add_line(hull, &(BtLine){.level = 0.5}, &error);
    lines[HIGH] = bt_hull_add_line(hull, &(BtLine){.level = 1.5}, &error);
    lines[SHEER] =
        bt_hull_add_line(hull, &(BtLine){.name = "Sheer", .kind = BT_LINE_SHEER}, &error);
    for (int i = 0; i < 5; i++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){.x = 5 * i}, &error);
        for (size_t k = 0; k < G_N_ELEMENTS(POINTS); k++) {
            const BtYZ at = POINTS[k].at;
            const BtPoint point = {BT_NO_ID,     station, lines[POINTS[k].line], at,
                                   at,           at,      POINTS[k].marks,       POINTS[k].body,
                                   (double)k + 1};
            bt_hull_add_point(hull, &point, &error);
        }
    }
    for (size_t k = 0; k < G_N_ELEMENTS(PROFILE); k++) {
        const BtProfilePoint point = {BT_NO_ID,   (double)k + 1, PROFILE[k],
                                      PROFILE[k], PROFILE[k],    k == 1 ? BT_MARK_CORNER : 0};
        bt_hull_add_profile_point(hull, &point, &error);
    }
    assert_no_error(error);
    return hull;
}

static void add_in_order(BtHull *hull, BtId station, unsigned body, int k, BtYZ at, unsigned marks)
{
    const BtPoint point = {BT_NO_ID, station, BT_NO_ID, at, at, at, marks, body, k + 1};
    ck_assert(bt_hull_add_point(hull, &point, NULL));
}

BtHull *test_catamaran_hull(void)
{
    BtHull *hull = bt_hull_new();
    for (int i = 0; i <= 10; i++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){.x = 3 * i}, NULL);
        const double radius = 2 * (1 - i / 20.0);
        for (int k = 0; k <= 20; k++)
            add_in_order(hull, station, 1, k,
                         (BtYZ){5 - radius * cos(k * G_PI / 20), 2 - radius * sin(k * G_PI / 20)},
                         0);
    }
    return hull;
}

BtHull *test_tunnel_hull(void)
{
    BtHull *hull = bt_hull_new();
    for (int i = 0; i <= 10; i++) {
        const BtId station = bt_hull_add_station(hull, &(BtStation){.x = 4 * i}, NULL);
        const double b = 6 * (1 - i / 20.0);
        for (int k = 0; k <= 15; k++)
            add_in_order(hull, station, 0, k,
                         k <= 10 ? (BtYZ){b * k / 10, 2 - k * k / 50.0} : (BtYZ){b, k - 10},
                         k == 10 ? BT_MARK_KNUCKLE : 0);
    }
    return hull;
}

double test_off_catamaran(double x, BtYZ at)
{
    return fabs(hypot(at.y - 5, at.z - 2) - 2 * (1 - x / 60));
}

double test_off_tunnel(double x, BtYZ at)
{
    const double b = 6 * (1 - x / 80);
    return fmin(fabs(at.y - b), fabs(at.z - 2 * (1 - pow(at.y / b, 2))));
}

void assert_section(const BtHull *hull, size_t index, unsigned body, const BtYZ *want, size_t n)
{
    size_t n_got;
    const BtPoint *got = bt_hull_body_points(hull, index, body, &n_got);
    g_autoptr(GString) text = g_string_new("");
    bool same = n_got == n;
    for (size_t k = 0; k < n_got; k++) {
        g_string_append_printf(text, " (%g %g)", got[k].at.y, got[k].at.z);
        same = same && hypot(got[k].at.y - want[k].y, got[k].at.z - want[k].z) < 1e-9;
    }
    ck_assert_msg(same, "station %zu has in body %u:%s", index, body, text->str);
}

static int kind_of_line(const BtHull *hull, const BtPoint *point)
{
    const BtLine *line = bt_hull_find_line(hull, point->line, NULL);
    return line ? (int)line->kind : -1;
}

void assert_same_points(const BtHull *got, const BtHull *want, double tolerance)
{
    size_t n, m;
    ck_assert_uint_eq(bt_hull_n_stations(got), bt_hull_n_stations(want));
    for (size_t i = 0; i < bt_hull_n_stations(got); i++) {
        const BtPoint *p = bt_hull_points(got, i, &n), *q = bt_hull_points(want, i, &m);
        ck_assert_uint_eq(n, m);
        for (size_t k = 0; k < n; k++)
            ck_assert_msg(hypot(p[k].at.y - q[k].at.y, p[k].at.z - q[k].at.z) <= tolerance &&
                              p[k].body == q[k].body && p[k].marks == q[k].marks &&
                              kind_of_line(got, &p[k]) == kind_of_line(want, &q[k]),
                          "point %zu of station %zu differs: it is at %g %g, and was at %g %g", k,
                          i, p[k].at.y, p[k].at.z, q[k].at.y, q[k].at.z);
    }
    const BtProfilePoint *p = bt_hull_profile(got, &n), *q = bt_hull_profile(want, &m);
    ck_assert_uint_eq(n, m);
    for (size_t k = 0; k < n; k++)
        ck_assert(hypot(p[k].at.x - q[k].at.x, p[k].at.z - q[k].at.z) <= tolerance &&
                  p[k].marks == q[k].marks);
}
