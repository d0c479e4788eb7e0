/* From a placed draft to a hull. */
#include "core/import/table/draft.h"

#include <math.h>
#include <string.h>

typedef struct {
    BtDraft *draft;
    BtHull *hull;
    const BtEntry **grid; /* row by row; NULL where the cell is empty */
    BtId *lines;          /* by column */
    size_t *partners;     /* by column: a named line's other column, or SIZE_MAX */
    bool about_zero;      /* waterlines lie on both sides of z = 0, and no height has a sign */
    bool numbered;        /* the rows have numbers that are not their positions */
} Builder;

static const BtEntry *entry_at(const Builder *b, size_t row, size_t column)
{
    return column == SIZE_MAX ? NULL : b->grid[row * b->draft->columns->len + column];
}

static bool has_role(const BtDraft *draft, BtRole role)
{
    for (size_t j = 0; j < draft->columns->len; j++)
        if (bt_draft_column(draft, j)->said.role == role)
            return true;
    return false;
}

static void pair_columns(Builder *b, bool by_name)
{
    const BtDraft *draft = b->draft;
    for (size_t j = 0; j < draft->columns->len; j++)
        for (size_t k = j + 1;
             bt_role_is_named(bt_draft_column(draft, j)->said.role) && k < draft->columns->len;
             k++) {
            const BtDraftColumn *first = bt_draft_column(draft, j),
                                *second = bt_draft_column(draft, k);
            if (first->said.role != second->said.role || first->said.axis == second->said.axis ||
                b->partners[j] != SIZE_MAX || b->partners[k] != SIZE_MAX)
                continue;
            g_autofree char *name = bt_heading_name(first->text);
            g_autofree char *other = bt_heading_name(second->text);
            if (!by_name || g_ascii_strcasecmp(name, other) == 0) {
                b->partners[j] = k;
                b->partners[k] = j;
            }
        }
}

static double mean_height(const Builder *b, size_t j)
{
    const size_t heights =
        bt_draft_column(b->draft, j)->said.axis == BT_AXIS_Z ? j : b->partners[j];
    double sum = 0, n = 0;
    for (size_t k = 0; k < b->draft->entries->len; k++) {
        const BtEntry *entry = bt_draft_entry(b->draft, k);
        if (entry->column == heights && entry->value.n > 0) {
            sum += bt_draft_metres(b->draft, entry, 0);
            n++;
        }
    }
    return n > 0 ? sum / n : NAN;
}

/* Of a deck and a sheer, only the higher is the edge of the hull. */
static bool is_top_edge(const Builder *b, size_t j)
{
    const double own = mean_height(b, j);
    for (size_t k = 0; k < b->draft->columns->len; k++)
        if (bt_draft_column(b->draft, k)->said.role == BT_ROLE_SHEER && mean_height(b, k) > own)
            return false;
    return true;
}

/* With only heights, a keel is where the centreline cuts a hull that is given by waterlines. */
static BtLineKind kind_of(const Builder *b, size_t j)
{
    const BtDraft *draft = b->draft;
    const BtRole role = bt_draft_column(draft, j)->said.role;
    const bool lowest = role == BT_ROLE_KEEL ||
                        (role == BT_ROLE_PROFILE && !has_role(draft, BT_ROLE_KEEL)) ||
                        (role == BT_ROLE_RABBET && !has_role(draft, BT_ROLE_KEEL) &&
                         !has_role(draft, BT_ROLE_PROFILE));
    const bool plain = has_role(draft, BT_ROLE_WATERLINE) && !has_role(draft, BT_ROLE_CHINE);
    if (role == BT_ROLE_WATERLINE)
        return BT_LINE_WATERLINE;
    if (role == BT_ROLE_BUTTOCK ||
        (b->partners[j] == SIZE_MAX && (lowest ? plain : role == BT_ROLE_PROFILE)))
        return BT_LINE_BUTTOCK;
    if (lowest)
        return BT_LINE_KEEL;
    /* The planking meets the side of the keel at an angle. */
    if (role == BT_ROLE_CHINE || (role == BT_ROLE_RABBET && b->partners[j] != SIZE_MAX))
        return BT_LINE_CHINE;
    return role == BT_ROLE_SHEER && is_top_edge(b, j) ? BT_LINE_SHEER : BT_LINE_OTHER;
}

static void add_line(Builder *b, size_t j)
{
    BtDraftColumn *column = bt_draft_column(b->draft, j);
    const BtHeading *h = &column->said;
    const bool named = bt_role_is_named(h->role);
    if (b->partners[j] < j) {
        b->lines[j] = b->lines[b->partners[j]];
        return;
    }
    /* A heading that only states the level would go stale when the line is moved. */
    const bool worth_keeping =
        named || h->design ||
        (h->numbered &&
         (h->number_unit.known ? h->number_unit.unit >= BT_UNIT_FT : fabs(h->number) < 100));
    g_autofree char *name = named ? bt_heading_name(column->text) : g_strdup(column->text);
    const BtLine line = {.name = worth_keeping ? name : "",
                         .kind = kind_of(b, j),
                         .level = named ? 0 : column->level};
    g_autoptr(GError) error = NULL;
    b->lines[j] = bt_hull_add_line(b->hull, &line, &error);
    if (error)
        bt_draft_drop_column(b->draft, column, error->message);
}

/* False, with a note if one is due, unless the cell has numbers. */
static bool is_readable(Builder *b, const BtEntry *entry)
{
    if (entry && (entry->value.kind == BT_VALUE_TEXT || entry->value.kind == BT_VALUE_DITTO))
        bt_draft_drop_entry(b->draft, entry, "they are not numbers");
    return entry && entry->value.n > 0;
}

static double breadth_at_zero(const Builder *b, size_t row)
{
    for (size_t j = 0; j < b->draft->columns->len; j++) {
        const BtDraftColumn *column = bt_draft_column(b->draft, j);
        const BtEntry *entry = entry_at(b, row, j);
        if (column->said.role == BT_ROLE_WATERLINE && column->level == 0 && entry &&
            entry->value.n > 0)
            return bt_draft_metres(b->draft, entry, 0);
    }
    return 0;
}

static void add_point(Builder *b, BtId station, const BtEntry *entry, BtYZ at)
{
    const BtRole role = bt_draft_column(b->draft, entry->column)->said.role;
    /* Boat tables give heights from the waterline without saying on which side. */
    if (b->about_zero && role != BT_ROLE_WATERLINE && role != BT_ROLE_SHEER &&
        role != BT_ROLE_RAIL && breadth_at_zero(b, entry->row) > at.y)
        at.z = -at.z;
    g_autoptr(GError) error = NULL;
    if (!bt_hull_add_offset(b->hull, station, b->lines[entry->column], at, &error))
        bt_draft_drop_entry(b->draft, entry,
                            at.y < 0 ? "a half-breadth cannot be negative"
                                     : "they are out of range");
    else if (entry->value.irregular)
        bt_reading_remark(b->draft->reading, "oddly written, and read as they stand",
                          bt_cell_address(entry->at[0], entry->at[1]).text);
}

/* Of several numbers where only one can be used, the last is the outer face of a keel or sheer. */
static double one_number(Builder *b, const BtEntry *entry)
{
    if (entry->value.n > 1)
        bt_reading_remark(b->draft->reading, "only the last of several numbers was used",
                          bt_cell_address(entry->at[0], entry->at[1]).text);
    return bt_draft_metres(b->draft, entry, entry->value.n - 1);
}

/* The half-breadth at a deck that has only a height: on from the two highest offsets below it. */
static double breadth_at_deck(const Builder *b, BtId station, double z)
{
    size_t i = 0, n;
    bt_hull_find_station(b->hull, station, &i);
    const BtPoint *points = bt_hull_points(b->hull, i, &n);
    while (n > 0 && points[n - 1].at.z > z && (n < 3 || points[n - 2].at.z > z))
        n--;
    if (n < 2 || points[n - 1].at.z == points[n - 2].at.z)
        return NAN;
    const BtYZ p = points[n - 2].at, q = points[n - 1].at;
    bt_reading_remark(
        b->draft->reading,
        "the deck has no half-breadth, so one was carried on from the waterlines at x",
        bt_number_brief(bt_hull_station(b->hull, i)->x).text);
    return MAX(0, q.y + (q.y - p.y) * (z - q.z) / (q.z - p.z));
}

/* Tables stop giving a rabbet's half-breadth where it no longer changes. */
static double nearest_breadth(const Builder *b, size_t row, size_t column, const BtEntry *height)
{
    for (size_t step = 1; step < b->draft->rows->len; step++)
        for (size_t other = row - step, k = 0; k < 2; k++, other = row + step) {
            const BtEntry *entry = other < b->draft->rows->len ? entry_at(b, other, column) : NULL;
            if (!entry || entry->value.n == 0)
                continue;
            bt_reading_remark(b->draft->reading,
                              "the rabbet has no half-breadth, so took the nearest station's",
                              bt_cell_address(height->at[0], height->at[1]).text);
            return bt_draft_metres(b->draft, entry, entry->value.n - 1);
        }
    return NAN;
}

static void add_named(Builder *b, BtId station, size_t row, size_t j)
{
    const bool is_y = bt_draft_column(b->draft, j)->said.axis == BT_AXIS_Y;
    const BtEntry *y = entry_at(b, row, is_y ? j : b->partners[j]),
                  *z = entry_at(b, row, is_y ? b->partners[j] : j);
    const bool has_y = is_readable(b, y), has_z = is_readable(b, z),
               alone = b->partners[j] == SIZE_MAX;
    const BtLineKind kind = bt_hull_find_line(b->hull, b->lines[j], NULL)->kind;
    BtYZ at = {has_y                  ? one_number(b, y)
               : kind == BT_LINE_KEEL ? 0
                                      : NAN,
               has_z   ? one_number(b, z)
               : alone ? b->draft->reading->options.depth
                       : NAN};
    if (!has_y && has_z && kind == BT_LINE_SHEER && (alone || bt_hull_n_waterlines(b->hull) > 1))
        at.y = breadth_at_deck(b, station, at.z);
    if (!has_y && has_z && kind == BT_LINE_CHINE &&
        bt_draft_column(b->draft, j)->said.role == BT_ROLE_RABBET)
        at.y = nearest_breadth(b, row, is_y ? j : b->partners[j], z);
    if (!has_y && !has_z)
        return;
    if (isnan(at.y) || isnan(at.z))
        bt_draft_drop_entry(b->draft, has_y ? y : z,
                            "the point lacks its height or its half-breadth");
    else
        add_point(b, station, has_z ? z : y, at);
}

static void add_cell(Builder *b, BtId station, size_t row, size_t j)
{
    const BtLine *line = bt_hull_find_line(b->hull, b->lines[j], NULL);
    const BtEntry *entry = entry_at(b, row, j);
    if (!is_readable(b, entry))
        return;
    if (line->kind == BT_LINE_WATERLINE)
        add_point(b, station, entry, (BtYZ){one_number(b, entry), line->level});
    for (size_t k = 0; line->kind == BT_LINE_BUTTOCK && k < entry->value.n; k++)
        add_point(b, station, entry, (BtYZ){line->level, bt_draft_metres(b->draft, entry, k)});
}

static bool add_station(Builder *b, size_t i, size_t k, GError **error)
{
    const BtDraftRow *row = bt_draft_row(b->draft, i);
    const double x = g_array_index(row->x, double, k);
    const bool names = row->x->len == 1 &&
                       (b->draft->has_places || (b->numbered && !row->said.number_unit.known) ||
                        isnan(row->said.number));
    const char *digits = row->text + strcspn(row->text, "-0123456789");
    const BtText number = bt_number(row->said.number);
    const bool bare = bt_value_parse(row->text, b->draft->comma).n == 1 && !isnan(row->said.number);
    const bool worded = row->said.role == BT_ROLE_STATION && !row->said.frames && *digits &&
                        g_unichar_isalpha(g_utf8_get_char(row->text));
    const BtStation station = {.name = !names   ? ""
                                       : bare   ? number.text
                                       : worded ? digits
                                                : row->text,
                               .x = x};
    const BtId id = bt_hull_add_station(b->hull, &station, error);
    if (!id) {
        g_prefix_error(error, "%s: ", row->place);
        return false;
    }
    for (int named = 0; named < 2; named++)
        for (size_t j = 0; j < b->draft->columns->len; j++) {
            const BtLine *line = bt_hull_find_line(b->hull, b->lines[j], NULL);
            const BtEntry *entry = entry_at(b, i, j);
            if (line && entry && !named)
                bt_draft_mark(b->draft, entry,
                              bt_draft_column(b->draft, j)->said.axis == BT_AXIS_Y ? BT_USE_BREADTH
                                                                                   : BT_USE_HEIGHT);
            if (line && bt_line_is_named(line) == named && !(b->partners[j] < j))
                (named ? add_named : add_cell)(b, id, i, j);
        }
    return true;
}

/* Also turns a table of the port side to starboard. */
static bool survey_entries(Builder *b, GError **error)
{
    size_t kinds[BT_VALUE_TEXT + 1] = {0}, signs[2][2] = {{0}}, eighths = 0;
    const BtEntry *first_text = NULL;
    for (size_t k = 0; k < b->draft->entries->len; k++) {
        const BtEntry *entry = bt_draft_entry(b->draft, k);
        const BtHeading *h = &bt_draft_column(b->draft, entry->column)->said;
        b->grid[entry->row * b->draft->columns->len + entry->column] = entry;
        if (!h->role || bt_draft_row(b->draft, entry->row)->x->len == 0)
            continue;
        kinds[entry->value.kind]++;
        eighths += entry->value.eighths;
        first_text = first_text || entry->value.kind != BT_VALUE_TEXT ? first_text : entry;
        signs[h->axis][entry->value.numbers[0] < 0] += entry->value.numbers[0] != 0;
    }
    if (first_text && 4 * kinds[BT_VALUE_TEXT] > kinds[BT_VALUE_NUMBER])
        return bt_fail(error, BT_ERROR_FORMAT,
                       "%zu cells of the table are not numbers, starting with %s: '%s'",
                       kinds[BT_VALUE_TEXT],
                       bt_cell_address(first_text->at[0], first_text->at[1]).text,
                       bt_cells_at(first_text->cells, first_text->at[0], first_text->at[1]).text);
    for (size_t k = 0; signs[BT_AXIS_Y][0] == 0 && k < b->draft->entries->len; k++)
        if (bt_draft_column(b->draft, bt_draft_entry(b->draft, k)->column)->said.axis == BT_AXIS_Y)
            bt_draft_entry(b->draft, k)->value.numbers[0] *= -1;
    const size_t n = bt_hull_n_waterlines(b->hull);
    b->about_zero = signs[BT_AXIS_Z][0] > 0 && signs[BT_AXIS_Z][1] == 0 && n > 0 &&
                    bt_hull_line(b->hull, 0)->level < 0;
    if (b->about_zero)
        bt_note(b->draft->reading->import->notes,
                "the heights have no signs; those inside the waterline at 0 were put below it");
    BtParticulars particulars = *bt_hull_particulars(b->hull);
    const BtUnit unit = bt_draft_column(b->draft, 0)->unit;
    particulars.notation = 2 * eighths > kinds[BT_VALUE_NUMBER] || unit == BT_UNIT_IN
                               ? BT_NOTATION_EIGHTHS
                           : unit == BT_UNIT_FT ? BT_NOTATION_FT
                           : unit == BT_UNIT_MM ? BT_NOTATION_MM
                                                : BT_NOTATION_M;
    return bt_hull_set_particulars(b->hull, &particulars, error);
}

bool bt_draft_build(BtDraft *draft, GError **error)
{
    const size_t n_columns = draft->columns->len;
    size_t n_stations = 0;
    for (size_t i = 0; i < draft->rows->len; i++)
        n_stations += bt_draft_row(draft, i)->x->len;
    if (!bt_reading_check_counts(n_stations, n_columns, n_stations * n_columns, error))
        return false;
    g_autofree const BtEntry **grid = g_new0(const BtEntry *, draft->rows->len *n_columns + 1);
    g_autofree BtId *lines = g_new0(BtId, n_columns + 1);
    g_autofree size_t *partners = g_new(size_t, n_columns + 1);
    memset(partners, 0xff, n_columns * sizeof *partners);
    Builder b = {draft, draft->reading->hull, grid, lines, partners};
    pair_columns(&b, true);
    pair_columns(&b, false);
    for (size_t j = 0; j < n_columns; j++)
        if (bt_draft_column(draft, j)->said.role)
            add_line(&b, j);
    if (!survey_entries(&b, error))
        return false;
    for (size_t i = 0; i < draft->rows->len; i++) {
        const BtDraftRow *row = bt_draft_row(draft, i);
        b.numbered |=
            row->x->len == 1 && fabs(row->said.number - g_array_index(row->x, double, 0)) > 0;
    }
    for (size_t i = 0; i < draft->rows->len; i++)
        for (size_t k = 0; k < bt_draft_row(draft, i)->x->len; k++)
            if (!add_station(&b, i, k, error))
                return false;
    bt_draft_add_endings(draft, lines);
    return true;
}
