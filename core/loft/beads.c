/* Least squares, by Gauss and Newton. A bead's unknown is the logit of its share, so that it stays
 * between its offset and the empty node however hard the curve leans on either. */
#include "core/loft/beads.h"

#include <math.h>

enum { PASSES = 8, BAND = 4 };

/* Lengths are counted in this share of the hull's depth. */
static const double UNIT = 0.08;

/* The costs, in squared standard errors, of curvature and of its change. A cost above `feature`
 * is taken for a feature of the hull, such as a boss or the root of a bulb, and yields. */
typedef struct {
    double weight, feature;
} Cost;

static const Cost BENDING = {0.4, 1}, WAVING = {150, 6};

/* The weight against ending far short of a guess. */
static const double SHORTFALL = 100;

/* The cost of a step of 1 in a logit, and the share of each step that is taken. */
static const double DAMPING = 0.1, STRIDE = 0.7;

typedef struct {
    double logit;
    double at[2], rate[2];    /* x and z, and their change with the logit */
    double length, heading;   /* of the leg to the next bead */
    double veers[2];          /* the change of that heading with this logit, and the next */
    double bend, bends[3];    /* the curvature, and its change with the logits round it */
    double band[BAND], right; /* its row of the normal equations, from the diagonal on */
} Bead;

static void place(const BtNodeGrid *grid, BtCrossing *crossing, Bead *bead)
{
    BtPlace next = crossing->last;
    bt_place_step(grid, &next, crossing->direction);
    const bool slides = crossing->doubt > 0;
    const double share = crossing->share = slides ? 1 / (1 + exp(-bead->logit)) : crossing->guess;
    const double unit = UNIT * (grid->at[1][grid->n[1] - 1] - grid->at[1][0]);
    *bead = (Bead){bead->logit, .band = {DAMPING}};
    for (int axis = 0; axis < 2; axis++) {
        const double to = grid->at[axis][next.i[axis]];
        const double way = to - grid->at[axis][crossing->last.i[axis]];
        bead->at[axis] = (to - (1 - share) * way) / unit;
        bead->rate[axis] = slides ? share * (1 - share) * way / unit : 0;
    }
}

static void measure_leg(Bead *b)
{
    const double x = b[1].at[0] - b->at[0], z = b[1].at[1] - b->at[1], square = x * x + z * z;
    b->length = sqrt(square);
    b->heading = atan2(z, x);
    for (int end = 0; end < 2 && square > 0; end++)
        b->veers[end] = (end ? 1 : -1) * (x * b[end].rate[1] - z * b[end].rate[0]) / square;
}

/* Asks that n beads move, with these effects, to cancel a miss. */
static void ask(Bead *b, const double *slopes, size_t n, double miss, double weight)
{
    for (size_t p = 0; p < n; p++) {
        b[p].right -= weight * slopes[p] * miss;
        for (size_t q = p; q < n; q++)
            b[p].band[q - p] += weight * slopes[p] * slopes[q];
    }
}

static double weight_of(Cost cost, double scale, double miss)
{
    const double weight = cost.weight * scale;
    return weight / (1 + weight * miss * miss / cost.feature);
}

/* At the middle one of three beads. */
static void resist_bending(Bead *b)
{
    const double reach = (b[0].length + b[1].length) / 2;
    b[1].bend = remainder(b[1].heading - b[0].heading, 2 * G_PI) / reach;
    b[1].bends[0] = -b[0].veers[0] / reach;
    b[1].bends[1] = (b[1].veers[0] - b[0].veers[1]) / reach;
    b[1].bends[2] = b[1].veers[1] / reach;
    ask(b, b[1].bends, 3, b[1].bend, weight_of(BENDING, reach, b[1].bend));
}

/* Between the middle two of four. */
static void resist_waving(Bead *b)
{
    const double reach = (b[0].length + b[1].length + b[2].length) / 3;
    const double change = b[2].bend - b[1].bend;
    const double slopes[BAND] = {-b[1].bends[0], b[2].bends[0] - b[1].bends[1],
                                 b[2].bends[1] - b[1].bends[2], b[2].bends[2]};
    ask(b, slopes, BAND, change, weight_of(WAVING, 1 / reach, change));
}

static void resist_sliding(Bead *bead, const BtCrossing *crossing)
{
    const double share = crossing->share, doubt = crossing->doubt;
    ask(bead, (double[]){share * (1 - share)}, 1, share - crossing->guess, 1 / (doubt * doubt));
    /* Short of its guess, a line must turn in ever more sharply. This cost sets in gently, so that
     * the profile does not jump when an offset is nudged. */
    const double ratio = MIN(share / crossing->guess, 1);
    ask(bead, (double[]){(1 - ratio) * (1 - share)}, 1, log(ratio) + 1 - ratio, SHORTFALL);
}

/* Leaves each bead's step in its `right`. */
static void solve(Bead *b, size_t n)
{
    for (size_t k = 0; k < n; k++)
        for (size_t p = 1; p < BAND && k + p < n; p++) {
            const double factor = b[k].band[p] / b[k].band[0];
            for (size_t q = p; q < BAND; q++)
                b[k + p].band[q - p] -= factor * b[k].band[q];
            b[k + p].right -= factor * b[k].right;
        }
    for (size_t k = n; k-- > 0;) {
        for (size_t p = 1; p < BAND && k + p < n; p++)
            b[k].right -= b[k].band[p] * b[k + p].right;
        b[k].right /= b[k].band[0];
    }
}

static void assemble(Bead *beads, const BtCrossing *run, size_t n)
{
    for (size_t k = 0; k < n; k++)
        if (run[k].doubt > 0)
            resist_sliding(&beads[k], &run[k]);
    /* Two lines that end on one node make a leg of no length, and there the curve may break. */
    for (size_t k = 0, legs = 0; k + 1 < n; k++) {
        measure_leg(&beads[k]);
        legs = beads[k].length > 0 ? legs + 1 : 0;
        if (legs >= 2)
            resist_bending(&beads[k - 1]);
        if (legs >= 3)
            resist_waving(&beads[k - 2]);
    }
}

void bt_beads_fair(const BtNodeGrid *grid, BtCrossing *run, size_t n)
{
    g_autofree Bead *beads = g_new0(Bead, n);
    for (size_t k = 0; k < n; k++) {
        const double start = MIN(run[k].guess, 0.95);
        beads[k].logit = log(start / (1 - start));
        place(grid, &run[k], &beads[k]);
    }
    for (int pass = 0; pass < PASSES; pass++) {
        assemble(beads, run, n);
        solve(beads, n);
        for (size_t k = 0; k < n; k++) {
            beads[k].logit += fmax(fmin(STRIDE * beads[k].right, 1), -1);
            place(grid, &run[k], &beads[k]);
        }
    }
}
