/* A flat drawing at full size, which files, pages and the window all show alike. Lengths are
 * metres, and y runs upwards. */
#pragma once

#include "core/math/outline.h"

typedef enum {
    BT_LAYER_CUT_OUTSIDE,
    BT_LAYER_CUT_INSIDE,
    BT_LAYER_DRILL,
    BT_LAYER_MARK,
    BT_LAYER_TEXT,
    BT_LAYER_SHEET, /* the edge of the stock, which is not cut */
    BT_LAYER_SEAMS, /* of a shell expansion, in which nothing is cut */
    BT_N_LAYERS,
} BtLayer;

/* As it is named in files, such as "CUT-OUTSIDE". */
const char *bt_layer_name(BtLayer layer);

typedef struct {
    BtLayer layer;
    bool closed;    /* its last point is joined to its first, and does not repeat it */
    GArray *points; /* of BtXY */
} BtPath;

/* One line of text. */
typedef struct {
    char *text;
    BtXY centre, along; /* `along` is the unit direction in which it is read */
    double height;      /* of its capitals */
    bool is_name;       /* of a part; a view enlarges it if it could not otherwise be read */
} BtLabel;

/* The height of a sans-serif font's capitals, as a share of its size. */
#define BT_CAPITAL_HEIGHT 0.73

/* The room that a text needs in any usual font, when its capitals are this high. */
double bt_text_width(const char *text, double height);

typedef struct {
    char *title;
    GArray *paths;  /* of BtPath */
    GArray *holes;  /* of BtXY: the centres of stitch holes */
    GArray *labels; /* of BtLabel */
    BtXY low, high; /* the bounds of the paths and labels */
} BtDrawing;

/* The title is copied. */
BtDrawing *bt_drawing_new(const char *title);
void bt_drawing_free(BtDrawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtDrawing, bt_drawing_free)

/* An empty array that owns its BtDrawing. */
GPtrArray *bt_drawings_new(void);

/* These copy the points and the text. Points that a cutter would take for repeats are dropped. */
void bt_drawing_add_path(BtDrawing *drawing, BtLayer layer, const BtXY *points, size_t n,
                         bool closed);
void bt_drawing_add_label(BtDrawing *drawing, const char *text, BtXY centre, BtXY along,
                          double height);
