/* Sheets of paper with a frame and a title block, written as PDF, SVG or PNG. Sizes are points. */
#pragma once

#include "core/report/table.h"
#include "ui/draw/graph.h"

/* A millimetre, in points. */
#define BT_MM (72 / 25.4)

typedef struct {
    const char *name;
    double width, height; /* millimetres, in landscape */
} BtPaper;

/* Ended by one with no name. */
extern const BtPaper BT_PAPERS[];
#define BT_A4 (&BT_PAPERS[0])
#define BT_A3 (&BT_PAPERS[1])

/* In any letter case. Fails with the list. */
const BtPaper *bt_paper_find(const char *name, GError **error);

typedef struct BtPages BtPages;

/* Fails unless the path ends in .pdf, .svg or .png. `subject` is the ship's name. */
BtPages *bt_pages_new(const char *path, const BtPaper *paper, const char *subject, GError **error);
void bt_pages_free(BtPages *pages);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtPages, bt_pages_free)

/* Pages that are kept for a printer, and not written. `paper` must outlast them. */
BtPages *bt_pages_new_recorded(const BtPaper *paper, const char *subject);

/* Takes the place of bt_pages_finish() for those, and returns how many there are. */
size_t bt_pages_end_recording(BtPages *pages);

/* Draws one of them, counted from 0, in points from the paper's corner. */
void bt_pages_replay(const BtPages *pages, size_t page, cairo_t *cr);

BtPen *bt_pages_pen(BtPages *pages);

/* The room for drawing on each page, above its title block. */
BtBox bt_pages_room(const BtPages *pages);

/* Starts a page. `remark` goes in its title block, and may be NULL. */
void bt_pages_next(BtPages *pages, const char *title, const char *remark);

/* Graphs, `per_page` at a time. */
void bt_pages_graphs(BtPages *pages, const char *title, const char *remark, const GPtrArray *graphs,
                     size_t per_page);

/* A table with its headings in row 0, on as many pages as it takes. It follows an earlier table on
 * the same page if there is room. Its first `n_labels` columns are repeated on each page. */
void bt_pages_cells(BtPages *pages, const char *title, const char *remark, const BtCells *cells,
                    size_t n_labels);

/* Does the same for each BtTable in the array that has rows. */
void bt_pages_tables(BtPages *pages, const char *title, const char *remark,
                     const GPtrArray *tables);

/* Writes the file, or leaves the old one. Fails if there are several pages and it is no PDF. */
bool bt_pages_finish(BtPages *pages, GError **error);

/* For page-tables.c: the y at which the last table on this page ends, or INFINITY if another table
 * may not follow on it. */
double *bt_pages_filled(BtPages *pages);
