#include "core/import/layouts/titles.h"

#include "core/import/table/facts.h"

#include <string.h>

/* Units are looked for in this many rows at each end of the sheet. */
enum { MOST_ROWS = 200 };

/* Rows that must agree before a unit beside their numbers counts. */
enum { LEAST_AGREEING = 4 };

enum { ALL = BT_Z + 1 };

typedef struct {
    const BtCells *cells;
    BtKnownUnit units[ALL + 1]; /* of x, y and z, and of all three */
    size_t row;                 /* the first that gave one */
    size_t n_placed;            /* rows such as "x = 10 ft" */
} Titles;

static void take(Titles *t, size_t r, size_t subject, BtKnownUnit unit)
{
    if (t->units[subject].known || !unit.known)
        return;
    t->units[subject] = unit;
    t->row = MIN(t->row, r);
}

/* The coordinate that a clause such as "half-breadths in inches" speaks of, or ALL. */
static size_t subject_of(const char *clause, BtHeading h)
{
    if (h.role == BT_ROLE_POSITION)
        return h.has_axis ? ALL : BT_X;
    if (h.has_axis)
        return h.axis == BT_AXIS_Y ? BT_Y : BT_Z;
    if (h.role == BT_ROLE_WATERLINE)
        return BT_Z;
    return strstr(clause, "stations") ? BT_X : ALL;
}

/* Returns whether the text states a unit at least this surely. */
static bool read_clause(Titles *t, size_t r, const char *text, BtStatement least)
{
    g_autofree char *clause = bt_plain_text(text);
    const BtHeading h = bt_heading_parse(clause, false);
    if (h.number_unit.known || bt_unit_statement(clause, h) < least)
        return false;
    take(t, r, subject_of(clause, h), h.unit);
    return true;
}

/* Reads each clause of each cell, and returns how many state a unit. */
static size_t read_cells(Titles *t, size_t r, BtStatement least)
{
    size_t n = 0;
    for (size_t c = 0; c < bt_cells_n_columns(t->cells); c++) {
        const char *text = bt_cells_at(t->cells, r, c).text;
        if (!*text || g_ascii_isdigit(text[*text == '-']))
            continue;
        g_auto(GStrv) clauses = g_strsplit_set(text, ",;", 8);
        for (char **clause = clauses; *clause; clause++)
            n += read_clause(t, r, *clause, least);
        if (g_ascii_strncasecmp(text, "unit", strlen("unit")) == 0) {
            g_autofree char *both =
                g_strjoin(" ", text, bt_cells_at(t->cells, r, c + 1).text, NULL);
            read_clause(t, r, both, BT_STATES_SURELY);
        }
    }
    return n;
}

/* Reads a column that has the same unit beside every point. */
static void read_unit_column(Titles *t, size_t r)
{
    for (size_t c = 0; c < bt_cells_n_columns(t->cells); c++) {
        const char *text = bt_cells_at(t->cells, r, c).text;
        size_t end = r + 1;
        if (!g_ascii_isalpha(*text) || strcmp(text, bt_cells_at(t->cells, r - 1, c).text) == 0)
            continue;
        while (strcmp(text, bt_cells_at(t->cells, end, c).text) == 0)
            end++;
        const BtHeading h = bt_heading_parse(text, false);
        if (2 * (end - r) > bt_cells_n_rows(t->cells) && bt_is_bare_unit(h))
            take(t, r, ALL, h.unit);
    }
}

/* `headed` says that the columns of points have headings, whose units are known already. */
static void read_row(Titles *t, size_t r, bool headed)
{
    size_t n_numbers = 0, n_coordinates = 0;
    for (size_t c = 0; c < bt_cells_n_columns(t->cells); c++) {
        const BtCell cell = bt_cells_at(t->cells, r, c);
        if (g_ascii_isdigit(cell.text[*cell.text == '-'])) {
            n_numbers++;
        } else if (*cell.text && !strstr(cell.text, " in ")) {
            const BtHeading h = bt_heading_of(cell, false);
            n_coordinates += h.has_axis || h.role == BT_ROLE_POSITION;
        }
    }
    g_autofree char *text = bt_cells_row_text(t->cells, r);
    const BtHeading whole = bt_heading_parse(text, false);
    if (n_numbers <= 2 && whole.role == BT_ROLE_POSITION && whole.number_unit.known &&
        ++t->n_placed >= LEAST_AGREEING)
        take(t, r, BT_X, whole.number_unit);
    /* The unit over a column, or beside a number, may be that of another panel. */
    const bool heads = n_coordinates >= 2;
    const BtStatement least =
        n_numbers > 0 || (heads && headed) ? BT_STATES_SURELY : BT_STATES_PERHAPS;
    /* A row is one statement, which its delimiters may have split, unless it has several units. */
    Titles apart = *t;
    if (read_cells(&apart, r, least) >= 2 || n_numbers > 1)
        *t = apart;
    else if (!read_clause(t, r, text, heads ? BT_STATES_SURELY : least))
        read_cells(t, r, least);
    if (n_numbers == 0 && bt_is_bare_unit(whole))
        take(t, r, ALL, whole.unit);
    if (n_numbers > 1)
        read_unit_column(t, r);
}

void bt_titles_read_units(BtReading *reading, const BtCells *cells, BtSections *sections)
{
    Titles t = {cells, .row = SIZE_MAX};
    const BtHeading *up = &sections->headings[BT_Z];
    const size_t n_rows = bt_cells_n_rows(cells);
    for (size_t r = 0; r < n_rows; r++)
        if (r < MOST_ROWS || r + MOST_ROWS >= n_rows)
            read_row(&t, r, up->has_axis || up->role);
    /* Feet or inches for one coordinate are seldom mixed with metres for another. */
    BtKnownUnit otherwise = t.units[ALL];
    for (size_t axis = BT_X; axis <= BT_Z && !otherwise.known; axis++) {
        const BtKnownUnit own =
            sections->headings[axis].unit.known ? sections->headings[axis].unit : t.units[axis];
        if (own.known && own.unit >= BT_UNIT_FT)
            otherwise = own;
    }
    bool used = false;
    for (size_t axis = BT_X; axis <= BT_Z; axis++) {
        const BtUnit before = bt_sections_unit(sections, &reading->options, axis);
        sections->stated[axis] = t.units[axis].known ? t.units[axis] : otherwise;
        used |= bt_sections_unit(sections, &reading->options, axis) != before;
    }
    if (used && t.row != SIZE_MAX)
        bt_note(reading->import->notes, "the unit was taken from row %zu; --units says otherwise",
                t.row + 1);
    else if (used)
        bt_note(
            reading->import->notes,
            "columns with no unit were taken to be in %s, as another is; --units says otherwise",
            bt_unit_symbol(otherwise.unit));
}
