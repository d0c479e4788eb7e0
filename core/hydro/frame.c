#include "core/hydro/frame.h"

#include "core/math/gauss.h"
#include "core/surface/section.h"

#include <math.h>

/* Integrals along one side. */
typedef struct {
    double area, moment, wetted;
} Sums;

typedef struct {
    double z[2];       /* at the segment's start and end */
    double closure[2]; /* the wetted width of a level bottom at its start, and deck at its end */
    Sums whole;
} Plate;

struct BtFrame {
    GArray *section;
    double hair; /* a height that is only rounding */
    Plate plates[];
};

static Sums integrate(const BtSegment *segment, double from, double to)
{
    const double *z = segment->z.c, *z_x = segment->z_x.c;
    Sums sums = {0};
    for (int k = 0; k < BT_GAUSS_N; k++) {
        const double t = from + (to - from) * BT_GAUSS_NODES[k];
        const double weight = (to - from) * BT_GAUSS_WEIGHTS[k];
        const double y_t = bt_poly_slope(&segment->y, t), z_t = z[1] + 2 * z[2] * t;
        const double strip = weight * bt_poly_value(&segment->y, t) * z_t;
        const double lean =
            bt_poly_value(&segment->y_x, t) * z_t - (z_x[0] + t * (z_x[1] + t * z_x[2])) * y_t;
        sums.area += strip;
        sums.moment += strip * (z[0] + t * (z[1] + t * z[2]));
        sums.wetted += weight * sqrt(y_t * y_t + z_t * z_t + lean * lean);
    }
    return sums;
}

static double closure(const BtSegment *segment, double t)
{
    return bt_poly_value(&segment->y, t) * hypot(1, bt_poly_value(&segment->z_x, t));
}

BtFrame *bt_frame_new(const BtSurface *surface, double x)
{
    GArray *section = bt_section_new();
    bt_section_cut(section, surface, x);
    BtFrame *frame = g_malloc(sizeof(BtFrame) + section->len * sizeof(Plate));
    const BtBounds bounds = bt_surface_bounds(surface);
    frame->section = section;
    frame->hair = 1e-11 * (bounds.z_max - bounds.z_min);
    for (size_t k = 0; k < section->len; k++) {
        const BtSegment *segment = bt_segment(section, k);
        const bool last = k + 1 == section->len || segment[1].first;
        /* Neighbours share one height, so that a waterline cannot slip between them. */
        frame->plates[k] =
            (Plate){{segment->z.c[0], last ? bt_poly_value(&segment->z, 1) : segment[1].z.c[0]},
                    {segment->first ? closure(segment, 0) : 0, last ? closure(segment, 1) : 0},
                    integrate(segment, 0, 1)};
    }
    return frame;
}

void bt_frame_free(BtFrame *frame)
{
    if (!frame)
        return;
    g_array_unref(frame->section);
    g_free(frame);
}

static void add_sums(BtImmersed *immersed, Sums sums)
{
    immersed->area += 2 * sums.area;
    immersed->moment += 2 * sums.moment;
    immersed->wetted += 2 * sums.wetted;
}

static void add_waterline(BtImmersed *immersed, double y)
{
    immersed->breadth += 2 * y;
    immersed->inertia += 2 * y * y * y / 3;
}

BtImmersed bt_frame_immerse(const BtFrame *frame, double z)
{
    BtImmersed immersed = {0};
    const double below = z - frame->hair;
    for (size_t k = 0; k < frame->section->len; k++) {
        const Plate *plate = &frame->plates[k];
        const BtSegment *segment = bt_segment(frame->section, k);
        const bool wet[2] = {plate->z[0] < below, plate->z[1] < below};
        if (wet[0] && wet[1]) {
            add_sums(&immersed, plate->whole);
            immersed.deck_immersed |= plate->closure[1] > 1e3 * frame->hair;
        } else if (wet[0] || wet[1]) {
            const double t = bt_segment_at_height(segment, z);
            add_sums(&immersed, wet[0] ? integrate(segment, 0, t) : integrate(segment, t, 1));
            add_waterline(&immersed, (wet[0] ? 1 : -1) * bt_poly_value(&segment->y, t));
        } else if (k == 0 && plate->z[0] <= z + frame->hair) {
            size_t edge = 0;
            while (edge + 1 < frame->section->len && frame->plates[edge].z[1] <= z + frame->hair)
                edge++;
            const double y = bt_segment(frame->section, edge)->y.c[0];
            add_waterline(&immersed, y);
            immersed.wetted += 2 * y;
        }
        immersed.wetted += 2 * (wet[0] * plate->closure[0] + wet[1] * plate->closure[1]);
    }
    return immersed;
}

BtImmersed bt_immerse(const BtSurface *surface, double x, double z)
{
    g_autoptr(BtFrame) frame = bt_frame_new(surface, x);
    return bt_frame_immerse(frame, z);
}
