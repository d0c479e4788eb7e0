/* Drawings and reports written to files. A failed write leaves the old file. */
#pragma once

#include "core/export/export.h"
#include "core/fair/outcome.h"
#include "ui/draw/pages.h"

typedef struct {
    const BtHull *hull;
    const BtSurface *surface;
    const BtHydro *hydro;
    BtBookOptions book;    /* the lines to draw, their units, and the thickness off templates */
    const BtPaper *paper;  /* NULL for the view's usual one */
    double scale;          /* N of 1:N; 0 for the largest usual one that fits */
    const GArray *tracks;  /* of BtTrack, for curvature; NULL for all */
    BtCondition condition; /* of hydrostatic plots */
} BtPlot;

typedef struct {
    const char *name;
    bool large; /* its usual paper is A3, not A4 */
    bool (*draw)(const BtPlot *plot, BtPages *pages, GError **error);
} BtPlotView;

/* Ended by one with no name. The first is the lines plan. */
extern const BtPlotView BT_PLOT_VIEWS[];

/* Fails with the list of names. */
const BtPlotView *bt_plot_view_find(const char *name, GError **error);

/* The paper that was asked for, or else the view's usual one. */
const BtPaper *bt_plot_paper(const BtPlot *plot, const BtPlotView *view);

bool bt_plot_draw(const BtPlot *plot, const BtPlotView *view, BtPages *pages, GError **error);

/* Draws a page with the remark and the graphs, and then the tables unless they are NULL. */
void bt_results_draw(const char *title, const char *remark, const GPtrArray *graphs,
                     const GPtrArray *tables, BtPages *pages);

/* Writes a PDF, SVG or PNG, by the extension of `path`. */
bool bt_plot_write(const BtPlot *plot, const BtPlotView *view, const char *path, GError **error);

/* Writes results in the format of the extension. A drawing has a page with the remark and the
 * graphs, which a PDF follows with the tables. A .csv or .xlsx has the tables and the remark. */
bool bt_results_write(const char *subject, const char *title, const char *remark,
                      const GPtrArray *graphs, const GPtrArray *tables, const char *path,
                      GError **error);

/* The views that are drawn in lines-sheet.c and templates.c. `kind` is a BtViewKind. */
bool bt_plot_lines(const BtPlot *plot, BtPages *pages, GError **error);
bool bt_plot_one_view(const BtPlot *plot, int kind, BtPages *pages, GError **error);
bool bt_plot_templates(const BtPlot *plot, BtPages *pages, GError **error);
