/* Scans for the tests of tracing, drawn with cairo. */
#pragma once

#include "core/tracing/picture.h"

#include <cairo.h>

/* A context on a new white sheet, which goes with it. */
static inline cairo_t *new_sheet(int width, int height)
{
    cairo_surface_t *sheet = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    cairo_t *cr = cairo_create(sheet);
    cairo_surface_destroy(sheet);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_set_source_rgb(cr, 0, 0, 0);
    return cr;
}

/* Black and white specks up to 3 pixels across, one to every 300 pixels. */
static inline void speckle(cairo_t *cr, GRand *random)
{
    const int width = cairo_image_surface_get_width(cairo_get_target(cr)),
              height = cairo_image_surface_get_height(cairo_get_target(cr));
    cairo_identity_matrix(cr);
    for (int k = 0; k < width * height / 300; k++) {
        const int x = g_rand_int_range(random, 0, width), y = g_rand_int_range(random, 0, height),
                  size = g_rand_int_range(random, 1, 4);
        cairo_set_source_rgb(cr, k % 2, k % 2, k % 2);
        cairo_rectangle(cr, x, y, size, size);
        cairo_fill(cr);
    }
}
