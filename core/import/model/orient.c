#include "core/import/model/orient.h"

#include <string.h>

/* One side of a hull may run on past the centreline by this share of its width. */
static const double MOST_OVERRUN = 0.05;

/* The length is the longest side; the breadth is z if only z is symmetric about 0. */
static void choose_axes(BtReading *reading, BtBox box, size_t axes[3])
{
    const BtXYZ size = bt_box_size(box);
    const bool y_centred = fabs(box.high.y + box.low.y) < 1e-3 * size.y,
               z_centred = fabs(box.high.z + box.low.z) < 1e-3 * size.z,
               x_centred = fabs(box.high.x + box.low.x) < 1e-3 * size.x;
    size_t length = BT_X, breadth = z_centred && !y_centred ? BT_Z : BT_Y;
    if (size.y > MAX(size.x, size.z)) {
        length = BT_Y;
        breadth = z_centred && !x_centred ? BT_Z : BT_X;
    } else if (size.z > size.x) {
        length = BT_Z;
        breadth = y_centred && !x_centred ? BT_Y : BT_X;
    }
    memcpy(axes, (size_t[]){length, breadth, 3 - length - breadth}, 3 * sizeof *axes);
    if (length != BT_X || breadth != BT_Y)
        bt_note(reading->import->notes,
                "the model's %c was taken as its length and its %c as its height", "xyz"[length],
                "xyz"[axes[BT_Z]]);
}

/* The y of the model's tip at this x; NAN if it is wider there than this share of the model. */
static double tip_at(const GArray *points, BtBox box, double x, double share)
{
    const BtXYZ size = bt_box_size(box);
    BtBox end = BT_EMPTY_BOX;
    for (size_t k = 0; k < points->len; k++)
        if (fabs(bt_point(points, k)->x - x) <= 1e-4 * size.x)
            end = bt_box_with(end, *bt_point(points, k));
    return bt_box_size(end).y > share * size.y ? NAN : (end.low.y + end.high.y) / 2;
}

/* Whether either end has its middle at y, and is no wider than this share of the model. */
static bool has_tip_at(const GArray *points, BtBox box, double y, double share)
{
    const double near = 0.02 * bt_box_size(box).y;
    return fabs(tip_at(points, box, box.high.x, share) - y) < near ||
           fabs(tip_at(points, box, box.low.x, share) - y) < near;
}

/* It is 0 for a model that is centred, or is one side only. A model that lies unevenly across 0
 * has been moved. So has one that is clear of 0, as for 3D printing, if a sharp end lies half-way
 * across it. */
static double find_centreline(BtReading *reading, const GArray *points, BtBox box)
{
    const double width = bt_box_size(box).y, middle = (box.low.y + box.high.y) / 2;
    if (fabs(middle) < 5e-4 * width || has_tip_at(points, box, 0, 0.02))
        return 0;
    const bool across = MIN(-box.low.y, box.high.y) > MOST_OVERRUN * width;
    if (has_tip_at(points, box, middle, 0.9))
        return middle;
    if (!across)
        return 0;
    if (has_tip_at(points, box, box.low.y, 0.02))
        return box.low.y;
    if (has_tip_at(points, box, box.high.y, 0.02))
        return box.high.y;
    if (has_tip_at(points, box, middle, 1))
        return middle;
    bt_note(reading->import->notes,
            "the model is not symmetric, and only one side of y = 0 was read");
    return 0;
}

void bt_orient(BtReading *reading, GArray *points, BtUnit unit)
{
    size_t axes[3];
    choose_axes(reading, bt_box_of(points), axes);
    for (size_t k = 0; k < points->len; k++) {
        BtXYZ *p = bt_point(points, k);
        *p = (BtXYZ){bt_coordinate(*p, axes[0]), bt_coordinate(*p, axes[1]),
                     bt_coordinate(*p, axes[2])};
    }
    const BtBox box = bt_box_of(points);
    const BtXYZ size = bt_box_size(box);
    const double centre = find_centreline(reading, points, box);
    if (centre != 0)
        bt_note(reading->import->notes, "the model's centreline was taken to be at %s",
                bt_number_brief(centre).text);
    for (size_t k = 0; k < points->len; k++) {
        BtXYZ *p = bt_point(points, k);
        *p = (BtXYZ){bt_in_metres(bt_round_off_noise(p->x, size.x), unit),
                     bt_in_metres(bt_round_off_noise(p->y - centre, size.y), unit),
                     bt_in_metres(bt_round_off_noise(p->z, size.z), unit)};
    }
}
