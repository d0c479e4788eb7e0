#include "core/tracing/picture.h"

static BtPicture *blank_picture(int width, int height)
{
    BtPicture *picture = g_new(BtPicture, 1);
    *picture = (BtPicture){width, height, (width + 3) / 4 * 4};
    picture->ink = g_malloc0_n((size_t)height, (size_t)picture->stride);
    return picture;
}

static guint8 *row_of(const BtPicture *picture, int y)
{
    return picture->ink + (size_t)y * (size_t)picture->stride;
}

static int ink_of(const BtPicture *picture, int x, int y)
{
    return x < 0 || y < 0 || x >= picture->width || y >= picture->height ? 0
                                                                         : row_of(picture, y)[x];
}

/* Over white. */
static guint8 brightness(const guint8 *pixel, int channels)
{
    const int grey = (77 * pixel[0] + 150 * pixel[1] + 29 * pixel[2]) / 256;
    return (guint8)(channels == 4 ? 255 - (255 - grey) * pixel[3] / 255 : grey);
}

/* Fills in the ink that each brightness stands for, from the number of pixels that have it. */
static void weigh_shades(const double counts[256], guint8 inks[256])
{
    double total = 0, sum = 0;
    for (int shade = 0; shade < 256; shade++) {
        total += counts[shade];
        sum += shade * counts[shade];
    }
    int paper = 0;
    double below = counts[0];
    while (paper < 255 && below < total / 2)
        below += counts[++paper];
    const bool negative = paper == 0 || (paper < 128 && sum / total > paper);
    for (int shade = 0; shade < 256; shade++)
        inks[shade] = (guint8)MAX(0, negative ? 255 * (shade - paper) / (255 - paper)
                                              : 255 * (paper - shade) / paper);
}

BtPicture *bt_picture_new(const guint8 *rgb, int width, int height, size_t stride, int channels)
{
    BtPicture *picture = blank_picture(width, height);
    double counts[256] = {0};
    for (int y = 0; y < height; y++) {
        const guint8 *pixel = rgb + (size_t)y * stride;
        guint8 *row = row_of(picture, y);
        for (int x = 0; x < width; x++, pixel += channels) {
            row[x] = brightness(pixel, channels);
            counts[row[x]]++;
        }
    }
    guint8 inks[256];
    weigh_shades(counts, inks);
    for (int y = 0; y < height; y++) {
        guint8 *row = row_of(picture, y);
        for (int x = 0; x < width; x++)
            row[x] = inks[row[x]];
    }
    return picture;
}

BtPicture *bt_picture_halved(const BtPicture *picture)
{
    BtPicture *half = blank_picture((picture->width + 1) / 2, (picture->height + 1) / 2);
    for (int y = 0; y < picture->height; y += 2) {
        guint8 *row = row_of(half, y / 2);
        for (int x = 0; x < picture->width; x += 2) {
            int squares = 0;
            for (int k = 0; k < 4; k++) {
                const int ink = ink_of(picture, x + k % 2, y + k / 2);
                squares += ink * ink;
            }
            row[x / 2] = (guint8)sqrt(squares / 4.0);
        }
    }
    return half;
}

void bt_picture_free(BtPicture *picture)
{
    if (picture)
        g_free(picture->ink);
    g_free(picture);
}

double bt_picture_ink(const BtPicture *picture, BtPixel at)
{
    if (!(at.x > -1 && at.y > -1 && at.x < picture->width + 1 && at.y < picture->height + 1))
        return 0;
    const int x = (int)(at.x + 1.5) - 2, y = (int)(at.y + 1.5) - 2;
    const double s = at.x - 0.5 - x, t = at.y - 0.5 - y;
    return ((1 - t) * ((1 - s) * ink_of(picture, x, y) + s * ink_of(picture, x + 1, y)) +
            t * ((1 - s) * ink_of(picture, x, y + 1) + s * ink_of(picture, x + 1, y + 1))) /
           255;
}
