/* Projects and draws the three views of a lines plan: body plan, half-breadth plan and profile. */
#pragma once

#include "core/lines/comb.h"
#include "core/lines/plan.h"
#include "ui/draw/pen.h"

typedef enum { BT_VIEW_BODY, BT_VIEW_PLAN, BT_VIEW_PROFILE, BT_N_VIEWS } BtViewKind;

const char *bt_view_title(BtViewKind kind);

/* Maps the hull's coordinates to the drawing. */
typedef struct {
    BtViewKind kind;
    BtSpot origin, scale; /* where the hull's origin is drawn, and the size of a metre each way */
    double middle;        /* in the body plan, what is forward of this x goes on the right */
} BtProjection;

/* The width and height of the view in metres. */
BtSpot bt_view_size(BtViewKind kind, BtBounds bounds);

/* Centres the view in the box. `scale` is the drawn size of a metre, or 0 for the largest that
 * fits. If `foreshortened`, a lengthwise view is also stretched upwards to fill the box. */
BtProjection bt_projection(BtViewKind kind, BtBounds bounds, BtBox box, double scale,
                           bool foreshortened);

static inline BtSpot bt_project(const BtProjection *p, BtXYZ at)
{
    double across = at.x;
    if (p->kind == BT_VIEW_BODY)
        across = at.x > p->middle ? at.y : -at.y;
    return (BtSpot){p->origin.x + p->scale.x * across,
                    p->origin.y - p->scale.y * (p->kind == BT_VIEW_PLAN ? at.y : at.z)};
}

/* Whether a line between these points passes amidships in the body plan, and so is broken. */
static inline bool bt_changes_side(const BtProjection *p, BtXYZ a, BtXYZ b)
{
    return p->kind == BT_VIEW_BODY && (a.x > p->middle) != (b.x > p->middle);
}

/* The box that a hull with these bounds is drawn in. */
BtBox bt_view_box(const BtProjection *p, BtBounds bounds);

/* The point that is drawn at `spot`, with the coordinate that the view lacks taken from `near`. */
BtXYZ bt_unproject(const BtProjection *p, BtSpot spot, BtXYZ near);

/* The view that shows a track's true shape. */
BtViewKind bt_track_view(const BtHull *hull, BtTrack track);

/* What the views are drawn from. */
typedef struct {
    const BtHull *hull;
    BtBounds bounds;
    const GArray *traces; /* of BtTrace */
    /* If the traces have diagonals from bt_expand_diagonals(), the metres that those take under and
     * over the half-breadth plan. */
    bool expanded;
    double under, over;
} BtLinesPlan;

/* The straight lines of the view, with their labels. The labels need a margin round the hull. */
void bt_draw_grid(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan);

BtText bt_diagonal_name(guint number);

/* A station's name, which on paper has fractions, or else the trace's level. */
BtText bt_trace_label(const BtPen *pen, const BtLinesPlan *plan, const BtTrace *trace);

/* Whether that is a whole number. Those are the labels kept where there is not room for all. */
bool bt_trace_is_whole(const BtLinesPlan *plan, const BtTrace *trace);

/* Its curves, and their labels, which are in curve-labels.c. */
void bt_draw_curves(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan);
void bt_draw_curve_labels(BtPen *pen, const BtProjection *p, const BtLinesPlan *plan);

/* Whether the trace is a curve in this view. */
bool bt_view_shows(BtViewKind kind, const BtTrace *trace);

/* The same, counting the plan's expanded diagonals. */
static inline bool bt_plan_shows(const BtLinesPlan *plan, BtViewKind kind, const BtTrace *trace)
{
    return bt_view_shows(kind, trace) ||
           (plan->expanded && kind == BT_VIEW_PLAN && trace->kind == BT_TRACE_DIAGONAL);
}

/* Adds the trace to the path. */
void bt_trace_path(BtPen *pen, const BtProjection *p, const BtTrace *trace);

/* Curvature combs, in comb.c. A `comb` is an array of BtCombPoint, and `x` is that of the station
 * if the line is one. */

/* A curvature in 1/m that is large for this line, to draw its comb by. */
double bt_comb_scale(const GArray *comb);

/* Adds the line itself to the path. */
void bt_comb_line_path(BtPen *pen, const BtProjection *p, const GArray *comb, double x);

/* Draws normals on the outside of each bend, about `length` long at a curvature of `scale`. Beyond
 * that they grow ever more slowly, so that a tight radius does not hide the rest. */
void bt_draw_comb(BtPen *pen, const BtProjection *p, const GArray *comb, double x, double scale,
                  double length);
