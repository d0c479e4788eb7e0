#include "ui/tracing/backdrop.h"

#include "ui/tracing/picture-file.h"

#include <string.h>

/* In pixels: a picture is halved until it is no longer than this. */
enum { SMALLEST = 256 };

static bool decode(BtBackdrop *self, BtProject *project, BtViewKind view, GError **error)
{
    g_autoptr(GBytes) image = bt_project_scan_image(project, view, error);
    BtPicture *picture = image ? bt_picture_decode(image, error) : NULL;
    if (!picture)
        return false;
    self->pictures = g_ptr_array_new_with_free_func((GDestroyNotify)bt_picture_free);
    g_ptr_array_add(self->pictures, picture);
    while (MAX(picture->width, picture->height) > SMALLEST) {
        picture = bt_picture_halved(picture);
        g_ptr_array_add(self->pictures, picture);
    }
    return true;
}

static bool have_same_points(const BtScan *a, const BtScan *b)
{
    const size_t n = a->points->len;
    return n == b->points->len &&
           (n == 0 || memcmp(a->points->data, b->points->data, n * sizeof(BtKnownPoint)) == 0);
}

bool bt_backdrop_update(BtBackdrop *self, BtProject *project, BtViewKind view, bool *changed,
                        GError **error)
{
    g_autoptr(BtScan) old = g_steal_pointer(&self->scan);
    const BtScan *scan = self->scan = bt_project_scan(project, view, error);
    const bool same_image = old && scan && g_strcmp0(old->digest, scan->digest) == 0;
    *changed = !same_image || !have_same_points(old, scan);
    if (!same_image)
        g_clear_pointer(&self->pictures, g_ptr_array_unref);
    const bool ok = scan && (same_image || !scan->name || decode(self, project, view, error));
    self->calibrated = ok && self->pictures &&
                       bt_calibrate((const BtKnownPoint *)scan->points->data, scan->points->len,
                                    &self->calibration, NULL);
    return ok;
}

void bt_backdrop_clear(BtBackdrop *self)
{
    g_clear_pointer(&self->scan, bt_scan_free);
    g_clear_pointer(&self->pictures, g_ptr_array_unref);
    self->calibrated = false;
}

const BtPicture *bt_backdrop_picture(const BtBackdrop *self)
{
    return self->pictures ? self->pictures->pdata[0] : NULL;
}

void bt_backdrop_paint(const BtBackdrop *self, BtPen *pen, const cairo_matrix_t *matrix,
                       BtColour colour, double opacity)
{
    cairo_matrix_t inverse = *matrix;
    if (!self->pictures || cairo_matrix_invert(&inverse) != CAIRO_STATUS_SUCCESS)
        return;
    /* Bilinear filtering is quick, but would drop thin lines from a picture that it shrank much. */
    const double shrinking = sqrt(fabs(inverse.xx * inverse.yy - inverse.xy * inverse.yx));
    const int level = (int)CLAMP(log2(shrinking) + 0.3, 0, self->pictures->len - 1);
    const BtPicture *picture = self->pictures->pdata[level];
    cairo_surface_t *ink = cairo_image_surface_create_for_data(
        picture->ink, CAIRO_FORMAT_A8, picture->width, picture->height, picture->stride);
    cairo_pattern_t *mask = cairo_pattern_create_for_surface(ink);
    cairo_pattern_set_filter(mask, CAIRO_FILTER_BILINEAR);
    cairo_save(pen->cr);
    cairo_transform(pen->cr, matrix);
    cairo_scale(pen->cr, 1 << level, 1 << level);
    bt_pen_colour(pen, colour, opacity);
    cairo_mask(pen->cr, mask);
    cairo_restore(pen->cr);
    cairo_pattern_destroy(mask);
    cairo_surface_destroy(ink);
}
