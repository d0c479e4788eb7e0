/* A scanned drawing, as the amount of ink on each pixel. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdbool.h>

/* In pixels from the picture's top left corner, so that the first pixel's middle is 0.5, 0.5. */
typedef struct {
    double x, y;
} BtPixel;

static inline double bt_pixel_distance(BtPixel a, BtPixel b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

typedef struct {
    int width, height, stride; /* a row takes `stride` bytes, which is a multiple of 4 */
    guint8 *ink;               /* 0 is bare paper, and 255 black */
} BtPicture;

/* From rows that are `stride` bytes apart, of red, green and blue, and with 4 `channels` opacity.
 * The usual shade is taken for the paper. Light lines on a dark ground, as in a blueprint, become
 * ink too. */
BtPicture *bt_picture_new(const guint8 *rgb, int width, int height, size_t stride, int channels);

/* A copy at half the scale, for display. Its ink is the root mean square, so that thin lines do not
 * fade away. */
BtPicture *bt_picture_halved(const BtPicture *picture);

void bt_picture_free(BtPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtPicture, bt_picture_free)

/* From 0 to 1, interpolated between pixels; 0 outside the picture. */
double bt_picture_ink(const BtPicture *picture, BtPixel at);
