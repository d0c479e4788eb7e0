#include "core/hydro/frame.h"

#include "core/math/gauss.h"

/* A rise in each metre of length, and a share of the hull's half-breadth. */
static const double STEEPEST_DECK = 0.7, NARROWEST_DECK = 0.02;

/* Integrals along one side, by Green's theorem. */
typedef struct {
    double area, moment, wetted;
} Sums;

typedef struct {
    double z[2]; /* at the segment's start and end */
    Sums whole;
} SegmentSums;

struct BtFrame {
    BtSection *section;
    double rounding; /* a height that is only rounding error */
    double narrowest_deck;
    SegmentSums sums[];
};

static Sums integrate(const BtSegment *segment, double from, double to)
{
    Sums sums = {0};
    for (int k = 0; k < BT_GAUSS_N; k++) {
        const double t = from + (to - from) * BT_GAUSS_NODES[k];
        const double weight = (to - from) * BT_GAUSS_WEIGHTS[k];
        const double y_t = bt_poly_slope(&segment->y, t), z_t = bt_poly_slope(&segment->z, t);
        const double strip = weight * bt_poly_value(&segment->y, t) * z_t;
        /* The x of the shell's normal, which makes it larger than its girth alone would say. */
        const double normal_x =
            bt_poly_value(&segment->y_x, t) * z_t - bt_poly_value(&segment->z_x, t) * y_t;
        sums.area += strip;
        sums.moment += strip * bt_poly_value(&segment->z, t);
        sums.wetted += weight * sqrt(y_t * y_t + z_t * z_t + normal_x * normal_x);
    }
    return sums;
}

BtFrame *bt_frame_of_body(const BtSurface *surface, size_t body, double x)
{
    BtSection *section = bt_section_of_body(surface, body, x);
    const size_t n = section->segments->len;
    BtFrame *frame = g_malloc(sizeof(BtFrame) + n * sizeof(SegmentSums));
    const BtBounds bounds = bt_surface_bounds(surface);
    frame->section = section;
    frame->rounding = 1e-11 * (bounds.z_max - bounds.z_min);
    frame->narrowest_deck = NARROWEST_DECK * bounds.y_max;
    for (size_t k = 0; k < n; k++) {
        const BtSegment *segment = bt_segment(section, k);
        /* Neighbours share one height, so that a waterline cannot pass between them. */
        const double end =
            bt_section_ends_run(section, k) ? bt_poly_value(&segment->z, 1) : segment[1].z.c[0];
        frame->sums[k] = (SegmentSums){{segment->z.c[0], end}, integrate(segment, 0, 1)};
    }
    return frame;
}

BtFrame *bt_frame_new(const BtSurface *surface, double x)
{
    return bt_frame_of_body(surface, BT_ALL_BODIES, x);
}

void bt_frame_free(BtFrame *frame)
{
    if (!frame)
        return;
    bt_section_free(frame->section);
    g_free(frame);
}

static void add_sums(BtImmersed *immersed, Sums sums)
{
    immersed->area += 2 * sums.area;
    immersed->moment += 2 * sums.moment;
    immersed->wetted += 2 * sums.wetted;
}

/* `y` is positive at an outer edge of the waterplane, and negative at an inner one. */
static void add_waterline(BtImmersed *immersed, double y)
{
    immersed->breadth += 2 * y;
    immersed->inertia += 2 * y * y * y / 3;
}

/* The top of a section also closes a reverse transom, and the very tip of a bulb. */
static bool is_deck(const BtFrame *frame, const BtSegment *segment)
{
    return segment->kind == BT_SEGMENT_DECK && fabs(segment->z_x.c[0]) < STEEPEST_DECK &&
           fabs(segment->y.c[1]) > frame->narrowest_deck;
}

BtImmersed bt_frame_immerse(const BtFrame *frame, double z)
{
    BtImmersed immersed = {0};
    const double below = z - frame->rounding, above = z + frame->rounding;
    for (size_t k = 0; k < frame->section->segments->len; k++) {
        const SegmentSums *sums = &frame->sums[k];
        const BtSegment *segment = bt_segment(frame->section, k);
        const bool wet[2] = {sums->z[0] < below, sums->z[1] < below};
        if (wet[0] && wet[1]) {
            add_sums(&immersed, sums->whole);
            immersed.deck_immersed |= is_deck(frame, segment);
        } else if (wet[0] || wet[1]) {
            const double t = bt_segment_at_height(segment, z), y = bt_poly_value(&segment->y, t);
            add_sums(&immersed, wet[0] ? integrate(segment, 0, t) : integrate(segment, t, 1));
            add_waterline(&immersed, wet[0] ? y : -y);
        } else if (sums->z[0] <= above && sums->z[1] <= above) {
            /* A flat bottom that lies on the waterplane. */
            const double inner = segment->y.c[0], outer = bt_poly_value(&segment->y, 1);
            if (outer > inner) {
                add_waterline(&immersed, outer);
                add_waterline(&immersed, -inner);
                immersed.wetted += 2 * (outer - inner);
            }
        }
    }
    return immersed;
}

BtImmersed bt_immerse(const BtSurface *surface, double x, double z)
{
    g_autoptr(BtFrame) frame = bt_frame_new(surface, x);
    return bt_frame_immerse(frame, z);
}
