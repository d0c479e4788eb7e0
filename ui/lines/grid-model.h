/* The table of offsets as rows and columns. Each station is a row, and two more rows hold the
 * waterlines' aft and fore endings. Each line has a column for each coordinate that it tabulates.
 * A line that crosses a station several times has that many of them. After those come columns for
 * loose points, which lie on no line. Last, the profile has a row for each point, and two columns.
 */
#pragma once

#include "core/edit/handle.h"
#include "core/hull/track.h"
#include "core/hydro/snapshot.h"

typedef enum { BT_SHOW_CURRENT, BT_SHOW_ORIGINAL, BT_SHOW_DIFFERENCE } BtShow;

typedef enum { BT_COLUMN_LINE, BT_COLUMN_LOOSE, BT_COLUMN_PROFILE } BtGridColumnKind;

typedef struct {
    BtGridColumnKind kind;
    BtTrack track; /* its id is BT_NO_ID unless it is a line; of the profile, BT_AXIS_Y is x */
    size_t index;  /* of the line */
    unsigned body;
    size_t rank; /* in that body: among the line's crossings of a station, or the loose points */
    bool first;  /* of its track's columns */
} BtGridColumn;

typedef struct {
    const BtHull *hull; /* borrowed */
    GArray *columns;
    size_t n_stations, first_profile_row, n_rows;
} BtGridModel;

typedef struct {
    size_t row, column;
} BtGridPlace;

typedef struct {
    BtGridPlace low, high; /* both included */
} BtGridRange;

BtGridModel bt_grid_model(const BtHull *hull);
void bt_grid_model_clear(BtGridModel *model);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtGridModel, bt_grid_model_clear)

static inline BtGridColumn bt_grid_column(const BtGridModel *model, size_t column)
{
    return g_array_index(model->columns, BtGridColumn, column);
}

typedef struct {
    const BtPoint *point;   /* NULL unless it is on a station */
    double value, original; /* NAN if it is empty */
    unsigned marks;
} BtGridCell;

/* Whether the cell is for the ending of a waterline. */
bool bt_grid_is_ending(const BtGridModel *model, BtGridPlace place);

BtGridCell bt_grid_cell(const BtGridModel *model, BtGridPlace place);

/* Its id is BT_NO_ID if the cell has none. */
BtHandle bt_grid_handle(const BtGridModel *model, BtGridPlace place);

/* In full, for editing and copying; "" if it is empty. */
BtText bt_grid_exact_text(double metres, BtNotation notation);

/* The two lines of a column's heading, or the name and place of a row. The caller frees each. */
void bt_grid_column_titles(const BtGridModel *model, size_t column, double resolution,
                           char *titles[2]);
void bt_grid_row_titles(const BtGridModel *model, size_t row, double resolution, char *titles[2]);

/* The cell's current value, its original, or their difference, in metres. */
double bt_grid_shown_value(const BtGridCell *cell, BtShow show);

/* The range as text that a spreadsheet takes. The caller frees it. */
char *bt_grid_copy(const BtGridModel *model, BtGridRange range, BtShow show);

typedef struct {
    BtGridRange range;
    /* Rows of tab-separated values. One value fills the range, and "" empties it. */
    const char *text;
} BtGridEntry;

/* A BtEditFunc that enters a BtGridEntry. Fails, naming the cell, on what is no length, and on a
 * change to a locked cell. */
bool bt_grid_enter(BtHull *hull, void *entry, GError **error);
