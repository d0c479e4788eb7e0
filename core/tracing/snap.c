/* Near the click, every line is taken as a straight stroke. Strokes are found one by one, by a
 * Hough transform of the ink that earlier ones have not explained. Each is then fitted to the
 * middles of those cuts across it that are no wider than usual, which leaves out crossings, specks
 * and the stretches where it runs into a neighbour. */
#include "core/tracing/snap.h"

#include "core/math/statistics.h"

enum {
    N_ANGLES = 48,
    MOST_STROKES = 12,
    MOST_REACH = 40,       /* in pixels, as are the next */
    MOST_HALF_LENGTH = 48, /* of a stroke */
    MOST_WIDTH = 32,
    MOST_CUTS = 2 * MOST_HALF_LENGTH + 1,
};

/* Ink is darker than its paper by this much, and by more where the paper is mottled. */
static const double LEAST_CONTRAST = 0.06;

/* The edge of a line is where it has this share of its contrast. */
static const double EDGE = 0.4;

/* The sine of the least angle at which two strokes fix a crossing. */
static const double LEAST_CROSSING = 0.3;

/* The share of the reach within which a crossing is preferred. */
static const double CROSSING_REACH = 0.7;

/* The part of the picture round a click. */
typedef struct {
    const BtPicture *picture;
    BtPixel click;
    double paper, threshold; /* more than the threshold is ink */
    double width;            /* of its usual line */
    int reach;
    int least_length, half_length; /* of a stroke: that it must have, and that is looked at */
    GArray *unexplained;           /* of BtPixel: inked pixels, measured from the click */
} Patch;

/* The points p, measured from the click, for which p . (cos angle, sin angle) = distance. */
typedef struct {
    double angle, distance, width;
    double contrast;
} Stroke;

typedef struct {
    double along, middle, width, contrast;
} Cut;

static double ink_at(const Patch *patch, BtPixel from_click)
{
    return bt_picture_ink(patch->picture,
                          (BtPixel){patch->click.x + from_click.x, patch->click.y + from_click.y});
}

static BtPixel moved(BtPixel from, BtPixel direction, double by)
{
    return (BtPixel){from.x + by * direction.x, from.y + by * direction.y};
}

static BtPixel normal_of(Stroke stroke)
{
    return (BtPixel){cos(stroke.angle), sin(stroke.angle)};
}

static double median(double *values, size_t n)
{
    return bt_quantile(values, n, 0.5);
}

/* The number of inked pixels in a row through this one. */
static int run_through(const Patch *patch, BtPixel at, BtPixel direction)
{
    int n = 1;
    for (int side = -1; side <= 1; side += 2)
        for (int k = 1;
             n < MOST_WIDTH && ink_at(patch, moved(at, direction, side * k)) > patch->threshold;
             k++)
            n++;
    return n;
}

/* Of BtPixel: the middles of the pixels within a radius that have more than this much ink. */
static GArray *pixels_above(const Patch *patch, int radius, double threshold)
{
    GArray *pixels = g_array_new(false, false, sizeof(BtPixel));
    const BtPixel middle = {floor(patch->click.x) + 0.5 - patch->click.x,
                            floor(patch->click.y) + 0.5 - patch->click.y};
    for (int y = -radius; y <= radius; y++)
        for (int x = -radius; x <= radius; x++) {
            const BtPixel at = {middle.x + x, middle.y + y};
            if (x * x + y * y <= radius * radius && ink_at(patch, at) > threshold)
                g_array_append_val(pixels, at);
        }
    return pixels;
}

/* Measures the paper near the click, since old paper is stained. */
static void measure_paper(Patch *patch)
{
    g_autoptr(GArray) all = pixels_above(patch, patch->reach + 12, -1);
    g_autofree double *shades = g_new(double, all->len);
    for (size_t k = 0; k < all->len; k++)
        shades[k] = ink_at(patch, g_array_index(all, BtPixel, k));
    patch->paper = bt_quantile(shades, all->len, 0.4);
    const double mottle = patch->paper - bt_quantile(shades, all->len, 0.1);
    patch->threshold = patch->paper + LEAST_CONTRAST + 2 * mottle;
}

static double usual_width(const Patch *patch)
{
    g_autoptr(GArray) inked = pixels_above(patch, patch->reach + 12, patch->threshold);
    g_autofree double *widths = g_new0(double, inked->len + 1);
    for (size_t k = 0; k < inked->len; k++) {
        const BtPixel at = g_array_index(inked, BtPixel, k);
        const int level = run_through(patch, at, (BtPixel){1, 0}),
                  upright = run_through(patch, at, (BtPixel){0, 1});
        widths[k] = MIN(level, upright);
    }
    return MAX(median(widths, MAX(inked->len, 1)), 2);
}

/* The stroke that covers the most unexplained ink. Its width is 0 if none covers enough. */
static Stroke strongest_stroke(const Patch *patch)
{
    const int band = (int)patch->width, most = patch->reach + band;
    Stroke best = {0};
    int best_votes = patch->least_length;
    for (int a = 0; a < N_ANGLES; a++) {
        Stroke stroke = {G_PI * a / N_ANGLES, 0, patch->width};
        const BtPixel normal = normal_of(stroke);
        int votes[2 * (MOST_REACH + MOST_WIDTH)] = {0};
        for (size_t k = 0; k < patch->unexplained->len; k++) {
            const BtPixel at = g_array_index(patch->unexplained, BtPixel, k);
            const double distance = at.x * normal.x + at.y * normal.y;
            if (fabs(distance) < most &&
                fabs(at.y * normal.x - at.x * normal.y) <= patch->half_length)
                votes[(int)(distance + most)]++;
        }
        for (int first = 0; first + band <= 2 * most; first++) {
            int sum = 0;
            for (int k = 0; k < band; k++)
                sum += votes[first + k];
            if (sum > best_votes) {
                best_votes = sum;
                stroke.distance = first - most + band / 2.0;
                best = stroke;
            }
        }
    }
    return best;
}

/* Measures the ink on the normal through a point of the stroke. False if there is none. */
static bool cut_across(const Patch *patch, Stroke stroke, double along, Cut *cut)
{
    static const double STEP = 0.25;
    const BtPixel normal = normal_of(stroke),
                  on = moved(moved((BtPixel){0, 0}, normal, stroke.distance),
                             (BtPixel){-normal.y, normal.x}, along);
    double start = 0, peak = 0;
    for (int k = 0; k * STEP <= patch->width / 2; k++) {
        const double across = (k % 2 ? k + 1 : -k) * STEP,
                     ink = ink_at(patch, moved(on, normal, across));
        if (ink > peak) {
            start = across;
            peak = ink;
        }
    }
    if (peak <= patch->threshold)
        return false;
    const double edge = patch->paper + EDGE * (peak - patch->paper);
    double mass = 0, moment = 0;
    *cut = (Cut){along, .contrast = peak - patch->paper};
    for (int side = -1; side <= 1; side += 2)
        for (int k = side > 0; cut->width <= 3 * patch->width; k++) {
            const double across = start + side * k * STEP,
                         ink = ink_at(patch, moved(on, normal, across)) - edge;
            if (ink <= 0)
                break;
            mass += ink;
            moment += ink * across;
            cut->width += STEP;
        }
    cut->middle = moment / mass;
    return true;
}

/* Lays the stroke through the middles of the cuts, by Theil and Sen's median of slopes. Returns
 * how many of them then lie on it, and are about as dark as the rest. */
static int fit_to_cuts(Stroke *stroke, const Cut *cuts, size_t n)
{
    double values[MOST_CUTS];
    const size_t apart = n / 2;
    for (size_t k = 0; k + apart < n; k++)
        values[k] =
            (cuts[k + apart].middle - cuts[k].middle) / (cuts[k + apart].along - cuts[k].along);
    const double slope = median(values, n - apart);
    for (size_t k = 0; k < n; k++)
        values[k] = cuts[k].middle - slope * cuts[k].along;
    const double shift = median(values, n);
    stroke->distance = (stroke->distance + shift) / hypot(1, slope);
    stroke->angle -= atan(slope);
    for (size_t k = 0; k < n; k++)
        values[k] = cuts[k].contrast;
    stroke->contrast = median(values, n);
    int n_agreeing = 0;
    for (size_t k = 0; k < n; k++)
        n_agreeing += fabs(cuts[k].middle - shift - slope * cuts[k].along) <= 0.5 &&
                      cuts[k].contrast >= 0.6 * stroke->contrast;
    return n_agreeing;
}

/* Moves the stroke to the middle of its ink. False if that is no line, but a row of specks or a
 * path across other lines. */
static bool centre_stroke(const Patch *patch, Stroke *stroke)
{
    Cut cuts[MOST_CUTS];
    double widths[MOST_CUTS];
    size_t n = 0, n_kept = 0;
    int unbroken = 0, longest = 0;
    for (int along = -patch->half_length; along <= patch->half_length; along++) {
        const bool inked = cut_across(patch, *stroke, along, &cuts[n]);
        unbroken = inked ? unbroken + 1 : MAX(unbroken - 3, 0);
        longest = MAX(longest, unbroken);
        if (inked && cuts[n].width <= 3 * patch->width) {
            widths[n] = cuts[n].width;
            n++;
        }
    }
    const size_t least = MAX((size_t)patch->least_length / 2, 2);
    if (longest < patch->least_length || n < least)
        return false;
    stroke->width = bt_quantile(widths, n, 0.35);
    for (size_t k = 0; k < n; k++)
        if (fabs(cuts[k].width - stroke->width) <= 0.75)
            cuts[n_kept++] = cuts[k];
    return n_kept >= least && fit_to_cuts(stroke, cuts, n_kept) >= 4 * patch->least_length / 5;
}

static void explain_ink(Patch *patch, Stroke stroke)
{
    const BtPixel normal = normal_of(stroke);
    for (guint k = patch->unexplained->len; k-- > 0;) {
        const BtPixel at = g_array_index(patch->unexplained, BtPixel, k);
        if (fabs(at.x * normal.x + at.y * normal.y - stroke.distance) <= stroke.width / 2 + 1.25)
            g_array_remove_index_fast(patch->unexplained, k);
    }
}

/* Gives the number of strokes within reach of the click. */
static size_t find_strokes(const BtPicture *picture, BtPixel click, double reach,
                           Stroke strokes[MOST_STROKES])
{
    Patch patch = {picture, click, .reach = (int)ceil(CLAMP(reach, 1, MOST_REACH))};
    measure_paper(&patch);
    patch.width = usual_width(&patch);
    patch.least_length = (int)CLAMP(2.5 * patch.width, 11, MOST_HALF_LENGTH / 2.0);
    patch.half_length = MIN(patch.least_length + patch.reach, MOST_HALF_LENGTH);
    g_autoptr(GArray) inked = pixels_above(
        &patch, (int)hypot(patch.reach + patch.width, patch.half_length), patch.threshold);
    patch.unexplained = inked;
    size_t n = 0;
    for (int tries = 0; tries < MOST_STROKES; tries++) {
        const Stroke rough = strongest_stroke(&patch);
        if (rough.width == 0)
            break;
        Stroke stroke = rough;
        bool is_line = true;
        for (int pass = 0; is_line && pass < 2; pass++)
            is_line = centre_stroke(&patch, &stroke);
        explain_ink(&patch, rough);
        if (is_line)
            explain_ink(&patch, stroke);
        if (is_line && fabs(stroke.distance) <= patch.reach + stroke.width / 2)
            strokes[n++] = stroke;
    }
    return n;
}

/* False if the strokes are too near to parallel to fix a point. */
static bool crossing_of(Stroke a, Stroke b, BtPixel *from_click)
{
    const BtPixel m = normal_of(a), n = normal_of(b);
    const double sine = m.x * n.y - m.y * n.x;
    if (fabs(sine) < LEAST_CROSSING)
        return false;
    *from_click = (BtPixel){(a.distance * n.y - b.distance * m.y) / sine,
                            (b.distance * m.x - a.distance * n.x) / sine};
    return true;
}

/* The nearest stroke, with an allowance for boldness, so that a section wins over the grid line
 * beside it. */
static Stroke likeliest_stroke(const Stroke *strokes, size_t n, double reach)
{
    double boldest = 0, least = INFINITY;
    for (size_t k = 0; k < n; k++)
        boldest = MAX(boldest, strokes[k].width * strokes[k].contrast);
    Stroke best = strokes[0];
    for (size_t k = 0; k < n; k++) {
        const double cost = fabs(strokes[k].distance) -
                            reach / 2 * strokes[k].width * strokes[k].contrast / boldest;
        if (cost < least) {
            least = cost;
            best = strokes[k];
        }
    }
    return best;
}

/* These two give a place measured from the click. */

static BtSnap on_likeliest_stroke(const Stroke *strokes, size_t n, double reach,
                                  double crossing_reach)
{
    const Stroke stroke = likeliest_stroke(strokes, n, reach);
    const BtPixel foot = moved((BtPixel){0, 0}, normal_of(stroke), stroke.distance);
    BtSnap snap = {BT_SNAP_LINE, foot};
    for (size_t k = 0; k < n; k++) {
        BtPixel at;
        if (crossing_of(stroke, strokes[k], &at) && bt_pixel_distance(at, foot) <= crossing_reach) {
            crossing_reach = bt_pixel_distance(at, foot);
            snap = (BtSnap){BT_SNAP_CROSSING, at};
        }
    }
    return snap;
}

/* The nearest crossing, with an allowance for squareness, as a grid's are square. */
static BtSnap on_squarest_crossing(const Stroke *strokes, size_t n, double reach)
{
    BtSnap snap = {BT_SNAP_NONE};
    double least = INFINITY;
    for (size_t a = 0; a < n; a++)
        for (size_t b = 0; b < a; b++) {
            BtPixel at;
            if (!crossing_of(strokes[a], strokes[b], &at) || hypot(at.x, at.y) > reach)
                continue;
            const double cost =
                hypot(at.x, at.y) + 2 * reach * fabs(cos(strokes[a].angle - strokes[b].angle));
            if (cost < least) {
                least = cost;
                snap = (BtSnap){BT_SNAP_CROSSING, at};
            }
        }
    return snap;
}

static BtSnap snap_once(const BtPicture *picture, BtPixel click, double reach,
                        double crossing_reach, BtSnapKind wanted)
{
    Stroke strokes[MOST_STROKES];
    const size_t n = find_strokes(picture, click, reach, strokes);
    BtSnap snap = {BT_SNAP_NONE};
    if (wanted == BT_SNAP_CROSSING)
        snap = on_squarest_crossing(strokes, n, reach);
    if (snap.kind == BT_SNAP_NONE && n > 0)
        snap = on_likeliest_stroke(strokes, n, reach, crossing_reach);
    snap.at = moved(click, snap.at, 1);
    return snap;
}

BtSnap bt_snap(const BtPicture *picture, BtPixel click, double reach, BtSnapKind wanted)
{
    static const double CLOSE = 3;
    if (wanted == BT_SNAP_NONE)
        return (BtSnap){BT_SNAP_NONE, click};
    const BtSnap first = snap_once(picture, click, reach, CROSSING_REACH * reach, wanted);
    if (first.kind == BT_SNAP_NONE)
        return first;
    /* Lines curve, so they are measured again where the point has landed. */
    const bool crossing = first.kind == BT_SNAP_CROSSING;
    const BtSnap second =
        snap_once(picture, first.at, CLOSE, crossing ? CLOSE : 0, crossing ? wanted : BT_SNAP_LINE);
    return second.kind == first.kind ? second : first;
}
