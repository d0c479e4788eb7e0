#include "ui/draw/raster.h"

#include <math.h>
#include <string.h>

/* Pixels to each of the pen's units, which smooths the edges; and the pixels on each side of a
 * heavy outline. */
enum { DENSITY = 2, HEAVY = 3 };

struct BtRaster {
    int width, height;
    guint32 *pixels;
    float *depths;
    unsigned *owners;
};

BtRaster *bt_raster_new(double width, double height)
{
    BtRaster *r = g_new(BtRaster, 1);
    r->width = DENSITY * (int)ceil(fmax(width, 1));
    r->height = DENSITY * (int)ceil(fmax(height, 1));
    const size_t n = (size_t)r->width * (size_t)r->height;
    r->pixels = g_new0(guint32, n);
    r->depths = g_new0(float, n);
    r->owners = g_new0(unsigned, n);
    return r;
}

void bt_raster_free(BtRaster *raster)
{
    if (!raster)
        return;
    g_free(raster->pixels);
    g_free(raster->depths);
    g_free(raster->owners);
    g_free(raster);
}

static size_t index_of(const BtRaster *r, int x, int y)
{
    return (size_t)y * (size_t)r->width + (size_t)x;
}

static guint32 pixel_of(BtColour colour, double light)
{
    const double parts[] = {colour.r, colour.g, colour.b};
    guint32 pixel = 0xff;
    for (size_t k = 0; k < 3; k++)
        pixel = pixel << 8 | (guint32)(255 * CLAMP(parts[k] * light, 0, 1));
    return pixel;
}

/* Narrows `span` to the x at which a + b x is not negative. */
static void clip_span(double span[2], double a, double b)
{
    if (b > 0)
        span[0] = fmax(span[0], -a / b);
    else if (b < 0)
        span[1] = fmin(span[1], -a / b);
    else if (a < 0)
        span[1] = -1;
}

void bt_raster_fill(BtRaster *raster, const BtRasterCorner corners[3], BtColour colour,
                    unsigned owner)
{
    BtSpot p[3];
    for (size_t k = 0; k < 3; k++)
        p[k] = (BtSpot){DENSITY * corners[k].at.x - 0.5, DENSITY * corners[k].at.y - 0.5};
    const double area =
                     (p[1].x - p[0].x) * (p[2].y - p[0].y) - (p[1].y - p[0].y) * (p[2].x - p[0].x),
                 top = fmax(ceil(fmin(p[0].y, fmin(p[1].y, p[2].y))), 0),
                 bottom = fmin(fmax(p[0].y, fmax(p[1].y, p[2].y)), raster->height - 1);
    if (!(fabs(area) > 1e-9 && top <= bottom))
        return;
    for (int y = (int)top; y <= (int)bottom; y++) {
        /* Along a row, each corner's weight is a + b x, and so are the depth and the light. */
        double span[2] = {0, raster->width - 1}, depth[2] = {0, 0}, light[2] = {0, 0};
        for (size_t k = 0; k < 3; k++) {
            const BtSpot from = p[(k + 1) % 3], to = p[(k + 2) % 3];
            const double b = (from.y - to.y) / area,
                         a = (to.x - from.x) * (y - from.y) / area - b * from.x;
            clip_span(span, a + 1e-6, b);
            depth[0] += a * corners[k].depth;
            depth[1] += b * corners[k].depth;
            light[0] += a * corners[k].light;
            light[1] += b * corners[k].light;
        }
        if (span[0] > span[1])
            continue;
        for (int x = (int)ceil(span[0]); x <= (int)span[1]; x++) {
            const size_t at = index_of(raster, x, y);
            const float here = (float)(depth[0] + depth[1] * x);
            if (raster->owners[at] && here <= raster->depths[at])
                continue;
            raster->depths[at] = here;
            raster->owners[at] = owner;
            raster->pixels[at] = pixel_of(colour, light[0] + light[1] * x);
        }
    }
}

/* Colours a square of pixels about the corner below and to the right of x, y. */
static void stamp(BtRaster *r, int x, int y, int half, guint32 pixel)
{
    for (int row = MAX(y + 1 - half, 0); row <= MIN(y + half, r->height - 1); row++)
        for (int column = MAX(x + 1 - half, 0); column <= MIN(x + half, r->width - 1); column++)
            r->pixels[index_of(r, column, row)] = pixel;
}

void bt_raster_outline(BtRaster *raster, unsigned only, BtColour colour)
{
    const guint32 pixel = pixel_of(colour, 1);
    for (int y = 0; y + 1 < raster->height; y++)
        for (int x = 0; x + 1 < raster->width; x++) {
            const unsigned *here = raster->owners + index_of(raster, x, y), right = here[1],
                           below = here[raster->width];
            if ((*here != right || *here != below) &&
                (!only || *here == only || right == only || below == only))
                stamp(raster, x, y, only ? HEAVY : 1, pixel);
        }
}

void bt_raster_paint(const BtRaster *raster, BtPen *pen)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, raster->width, raster->height);
    /* The context may keep the image after the raster has changed. */
    if (cairo_image_surface_get_data(image))
        memcpy(cairo_image_surface_get_data(image), raster->pixels,
               index_of(raster, 0, raster->height) * sizeof *raster->pixels);
    cairo_surface_mark_dirty(image);
    cairo_save(pen->cr);
    cairo_scale(pen->cr, 1.0 / DENSITY, 1.0 / DENSITY);
    cairo_set_source_surface(pen->cr, image, 0, 0);
    cairo_pattern_set_filter(cairo_get_source(pen->cr), CAIRO_FILTER_BILINEAR);
    cairo_paint(pen->cr);
    cairo_restore(pen->cr);
    cairo_surface_destroy(image);
}

static bool find_pixel(const BtRaster *r, BtSpot at, size_t *index)
{
    const double x = DENSITY * at.x, y = DENSITY * at.y;
    if (!(x >= 0 && x < r->width && y >= 0 && y < r->height))
        return false;
    *index = index_of(r, (int)x, (int)y);
    return true;
}

unsigned bt_raster_owner(const BtRaster *raster, BtSpot at)
{
    size_t index;
    return find_pixel(raster, at, &index) ? raster->owners[index] : 0;
}

bool bt_raster_shows(const BtRaster *raster, BtSpot at, double depth)
{
    size_t index;
    return find_pixel(raster, at, &index) &&
           (!raster->owners[index] || depth >= raster->depths[index]);
}
