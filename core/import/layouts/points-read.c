/* Lists of points: x,y,z rows, FREE!ship's curves, and blocks of y,z under a line that gives x. */
#include "core/base/language.h"
#include "core/import/layouts/layouts.h"
#include "core/import/layouts/point-list.h"
#include "core/import/layouts/titles.h"
#include "core/import/outline-order.h"
#include "core/math/spline.h"

#include <math.h>
#include <string.h>

enum { X = BT_X, Y = BT_Y, Z = BT_Z };

/* Curves along the hull are cut at no more stations than this. */
enum { MOST_CUTS = 41 };

static BtVertex vertex_of(const BtPointList *list, const BtListRow *row)
{
    const size_t n_used = 1 + MAX(list->columns[X] == SIZE_MAX ? 0 : list->columns[X],
                                  MAX(list->columns[Y], list->columns[Z]));
    const bool flag = row->n == n_used + 1 && !list->headed && row->numbers[n_used] == 1;
    return (BtVertex){{row->numbers[list->columns[Y]], row->numbers[list->columns[Z]]},
                      row->knuckle || flag};
}

/* Whether the row says outright what x is, as "Frame 3, x = 12, n = 9" does. If so, sets *title. */
static bool states_x(const BtPointList *list, const BtCells *cells, const BtListRow *row,
                     BtHeading *title)
{
    g_autofree char *text = bt_cells_row_text(cells, row->row);
    g_autofree char *plain = bt_plain_text(text);
    for (const char *at = strchr(plain, 'x'); at; at = strchr(at + 1, 'x')) {
        const char *sign = at + 1 + strspn(at + 1, " ");
        if ((at > plain && g_ascii_isalpha(at[-1])) || (*sign != '=' && *sign != ':'))
            continue;
        const char *start = sign + 1 + strspn(sign + 1, " ");
        BtValue value;
        if (!bt_scan_quantity(start, list->decimal_comma, &value))
            continue;
        *title = (BtHeading){BT_ROLE_POSITION, .number = value.numbers[0],
                             .number_unit = {value.has_unit, value.unit}};
        return true;
    }
    return false;
}

/* The x in the rows first..end - 1, which head a block of n points. It is on the line that names a
 * position or a station; or else it is their last number that is not the count of the points. Sets
 * *title to the line of words that has it, if one does. */
static double x_of_block(const BtPointList *list, const BtCells *cells, size_t first, size_t end,
                         size_t n, BtHeading *title)
{
    double numbers[2] = {NAN, NAN}; /* the last two */
    *title = (BtHeading){.number = NAN};
    for (size_t k = end; k-- > first;)
        if (bt_list_row(list, k)->text && states_x(list, cells, bt_list_row(list, k), title))
            return title->number;
    for (const BtListRow *row = bt_list_row(list, first); row < bt_list_row(list, end); row++) {
        const BtHeading h =
            row->text ? bt_list_row_title(list, cells, row) : (BtHeading){.number = NAN};
        const bool placed = title->role == BT_ROLE_STATION || title->role == BT_ROLE_POSITION;
        const bool places = h.role == BT_ROLE_POSITION ||
                            (h.role == BT_ROLE_STATION && title->role != BT_ROLE_POSITION);
        /* After such a line, other words count the points or the segments. */
        if (row->text && placed && !places)
            continue;
        if (!isnan(h.number)) {
            *title = h;
            numbers[1] = places ? NAN : numbers[1];
        }
        for (size_t k = 0; k < MIN(row->n, BT_MOST_ROW_NUMBERS); k++) {
            numbers[0] = numbers[1];
            numbers[1] = row->numbers[k];
        }
    }
    if (title->number_unit.known)
        return title->number;
    const bool last_is_count =
        numbers[1] == round(numbers[1]) && fabs(numbers[1] - (double)n) <= 1 &&
        (!isnan(numbers[0]) || (!isnan(title->number) && title->number != numbers[1]));
    const double x = numbers[!last_is_count];
    return isnan(x) ? title->number : x;
}

/* Whether row k heads a block. A heading of just an x and a count looks like a point, so it is
 * recognised only at row `expected`, where the count of the block before says that it must be. */
static bool heads_block(const BtPointList *list, size_t k, size_t expected)
{
    const BtListRow *row = bt_list_row(list, k);
    return !bt_list_row_is_point(list, row) ||
           (k == expected && row->n == 2 && row->numbers[1] >= 2 &&
            row->numbers[1] == round(row->numbers[1]));
}

/* Whether the first row gives the x of a section, and is not a title or the number of sections. */
static bool opens_with_station(const BtPointList *list, const BtCells *cells)
{
    const BtHeading h = bt_list_row_title(list, cells, bt_list_row(list, 0));
    g_autofree char *text = bt_cells_row_text(cells, bt_list_row(list, 0)->row);
    g_autofree char *plain = bt_plain_text(text);
    return (h.role == BT_ROLE_STATION || h.role == BT_ROLE_POSITION) && !isnan(h.number) &&
           !strstr(plain, "sections") && !strstr(plain, "stations") && !strstr(plain, "frames");
}

/* Names those of rows first..end - 1 that have numbers, but give neither x nor a count. If `stray`,
 * they head no section, and only a line such as "Segment 2" has a count. */
static void name_stray_rows(BtReading *reading, const BtPointList *list, size_t first, size_t end,
                            double x, bool stray)
{
    bool counts = !stray;
    for (const BtListRow *row = bt_list_row(list, first); row < bt_list_row(list, end); row++) {
        g_autofree char *words = bt_plain_text(row->text ? row->text : "");
        counts |= strstr(words, "segment") || strstr(words, "part") || strstr(words, "curve");
        const bool fraction = row->n == 1 && !row->text && row->numbers[0] != x &&
                              row->numbers[0] != round(row->numbers[0]);
        const bool ends_last = first > 0 && row == bt_list_row(list, first) && first + 1 < end &&
                               !row->after_gap && !row->text && row->numbers[0] != x;
        if (row->n > 0 && (!counts || fraction || ends_last))
            bt_reading_remark(reading, _("rows left out, as they are not a y and a z"),
                              bt_number((double)row->row + 1).text);
    }
}

/* Names a section that is out of order between its neighbours. Where a bare number heads each, a
 * point that lacks its y or z looks like the start of one. */
static void doubt_order(BtReading *reading, const GArray *outlines)
{
    const BtOutline *at = (const BtOutline *)outlines->data;
    const size_t n = outlines->len;
    for (size_t i = 1; n > 3 && i < n; i++)
        if ((at[i].x - at[i - 1].x) * (at[n - 2].x + at[n - 1].x - at[0].x - at[1].x) < 0)
            bt_reading_remark(reading,
                              _("sections are out of order, as a point that lacks a number would "
                                "make them, at x"),
                              bt_number_brief(at[i].x).text);
}

/* Appends an outline for each block of y,z points. */
static bool read_blocks(BtReading *reading, const BtPointList *list, const BtCells *cells,
                        BtSections *sections, GError **error)
{
    GArray *outlines = sections->outlines;
    const bool all_titled = bt_point_list_has_titles(list, cells);
    bool titled = false; /* the last section's x came after a word such as "Station" */
    for (size_t k = 0, expected = 0; k < list->rows->len && outlines->len <= 2 * BT_MAX_STATIONS;) {
        const size_t first = k;
        while (k < list->rows->len && heads_block(list, k, expected))
            k++;
        const size_t start = k;
        const bool has_count = k > first && bt_list_row_is_point(list, bt_list_row(list, k - 1));
        if (has_count)
            expected = k + (size_t)MIN(bt_list_row(list, k - 1)->numbers[1], BT_MAX_ROWS);
        else if (first == 0 && k == 1 && !opens_with_station(list, cells))
            expected = k;
        else
            expected = SIZE_MAX;
        while (k < list->rows->len && !heads_block(list, k, expected))
            k++;
        if (k == start) {
            name_stray_rows(reading, list, first, start, NAN, true);
            continue;
        }
        BtHeading title;
        double x = x_of_block(list, cells, first, start, k - start, &title);
        /* A line such as "Segment 2" heads another piece of the same section. So, in
         * effect, does a mistyped point. */
        const bool continues = titled && !title.role && (title.unknown_words || all_titled);
        if (continues)
            x = g_array_index(outlines, BtOutline, outlines->len - 1).x;
        else
            titled = title.role == BT_ROLE_STATION || title.role == BT_ROLE_POSITION;
        if (titled)
            name_stray_rows(reading, list, first, start, x, continues);
        sections->numbered |= title.role == BT_ROLE_STATION && x == title.number &&
                              title.numbered && !title.number_unit.known;
        if (title.number_unit.known)
            sections->headings[X].unit = title.number_unit;
        if (isnan(x))
            return bt_fail(error, BT_ERROR_FORMAT,
                           "the points from row %zu have only two coordinates: each needs x, y and "
                           "z, or a line above them with their x",
                           bt_list_row(list, start)->row + 1);
        BtOutline *outline = bt_outlines_add(outlines, x);
        for (size_t i = start; i < k; i++)
            bt_outline_add(outline, vertex_of(list, bt_list_row(list, i)));
    }
    if (!all_titled)
        doubt_order(reading, outlines);
    return true;
}

/* Appends an outline for each different x, with the points that have it. A point that does not
 * directly follow another at its x starts a run. */
static void gather_stations(const BtPointList *list, GArray *outlines)
{
    g_autoptr(GHashTable) index_by_x = g_hash_table_new(g_double_hash, g_double_equal);
    for (size_t k = 0; k < list->rows->len; k++) {
        const BtListRow *row = bt_list_row(list, k);
        const double *x = &row->numbers[list->columns[X]];
        if (!bt_list_row_is_point(list, row))
            continue;
        if (!g_hash_table_contains(index_by_x, x)) {
            g_hash_table_insert(index_by_x, (void *)x, GUINT_TO_POINTER(outlines->len));
            bt_outlines_add(outlines, *x);
        }
        BtVertex vertex = vertex_of(list, row);
        vertex.starts_run = k == 0 || row->after_gap || !bt_list_row_is_point(list, row - 1) ||
                            row[-1].numbers[list->columns[X]] != *x;
        bt_outline_add(&g_array_index(outlines, BtOutline,
                                      GPOINTER_TO_UINT(g_hash_table_lookup(index_by_x, x))),
                       vertex);
    }
}

/* Whether the points come in no order. In a list by stations, or by lines, the same x nearly always
 * follows a given one. */
static bool is_shuffled(const BtPointList *list)
{
    g_autoptr(GHashTable) follower = g_hash_table_new(g_double_hash, g_double_equal);
    const double *last = NULL;
    size_t surprises = 0;
    for (size_t k = 0; k < list->rows->len; k++) {
        const double *x = &bt_list_row(list, k)->numbers[list->columns[X]];
        if (!bt_list_row_is_point(list, bt_list_row(list, k)))
            continue;
        if (last && *x != *last) {
            const double *before = g_hash_table_lookup(follower, last);
            surprises += before && *before != *x;
            g_hash_table_insert(follower, (void *)last, (void *)x);
        }
        last = x;
    }
    return 4 * surprises > list->rows->len;
}

/* Puts each section in order of height, lest a chance order pass for a tunnel or a side hull. */
static void sort_by_height(GArray *outlines)
{
    for (size_t i = 0; i < outlines->len; i++)
        g_array_sort(g_array_index(outlines, BtOutline, i).vertices, bt_compare_vertex_heights);
}

/* Fails if a column that was taken for y or z has one value on each station. The list then lacks a
 * coordinate, and has the stations' numbers in its place. Upright sides have one y on each station
 * too, but seldom one that only grows or only shrinks along the hull. */
static bool check_coordinates(const BtPointList *list, const GArray *outlines, bool told,
                              GError **error)
{
    bool varies[2] = {false, false}, several = false;
    size_t wider = 0, narrower = 0;
    for (size_t i = 0; i < outlines->len; i++) {
        const GArray *v = g_array_index(outlines, BtOutline, i).vertices;
        several |= v->len > 1;
        for (size_t k = 1; k < v->len; k++) {
            varies[0] |= bt_vertex(v, k)->at.y != bt_vertex(v, 0)->at.y;
            varies[1] |= bt_vertex(v, k)->at.z != bt_vertex(v, 0)->at.z;
        }
        const BtOutline *before = &g_array_index(outlines, BtOutline, i - (i > 0));
        const double slope = (bt_vertex(v, 0)->at.y - bt_vertex(before->vertices, 0)->at.y) *
                             (g_array_index(outlines, BtOutline, i).x - before->x);
        wider += slope > 0;
        narrower += slope < 0;
    }
    const bool sure = told || (list->headed && !list->inferred && !list->named.across_up);
    const bool numbers_for_y =
        !varies[0] && !sure && outlines->len > 2 && MAX(wider, narrower) + 1 == outlines->len;
    return !several || outlines->len < 2 || (varies[1] && !numbers_for_y) ||
           bt_fail(error, BT_ERROR_FORMAT,
                   "its points lack heights or half-breadths: only one column changes within a "
                   "station. Each point needs x, y and z; --columns names them");
}

/* The end of the run of points from k. */
static size_t end_of_curve(const BtPointList *list, size_t k)
{
    while (++k < list->rows->len && bt_list_row_is_point(list, bt_list_row(list, k)) &&
           !bt_list_row(list, k)->after_gap)
        ;
    return k;
}

/* Fits cubic splines y(x) and z(x) to the curve in rows first..end - 1, and adds its point to each
 * outline that it spans. A curve that is not level is a chine, so its points are knuckles. */
static bool cut_curve(const BtPointList *list, size_t first, size_t end, GArray *outlines,
                      GError **error)
{
    const size_t n = end - first;
    g_autofree double *at = g_new(double, 3 * n); /* every x, then every y, then every z */
    const bool backwards = bt_list_row(list, first)->numbers[list->columns[X]] >
                           bt_list_row(list, end - 1)->numbers[list->columns[X]];
    for (size_t k = 0; k < 3 * n; k++)
        at[k] = bt_list_row(list, backwards ? end - 1 - k % n : first + k % n)
                    ->numbers[list->columns[k / n]];
    g_autoptr(BtSpline) y = bt_spline_new(at, at + n, n, (BtEnds){0}, error);
    g_autoptr(BtSpline) z = y ? bt_spline_new(at, at + 2 * n, n, (BtEnds){0}, error) : NULL;
    if (!z)
        g_prefix_error(error, _("the curve from row %zu: "), bt_list_row(list, first)->row + 1);
    for (size_t i = 0; z && i < outlines->len; i++) {
        BtOutline *outline = &g_array_index(outlines, BtOutline, i);
        const BtYZ point = {fabs(bt_spline_value(y, outline->x)), bt_spline_value(z, outline->x)};
        const bool level = at[2 * n] == at[3 * n - 1] && at[2 * n] == at[2 * n + n / 2];
        if (outline->x >= at[0] && outline->x <= at[n - 1])
            bt_outline_add(outline, (BtVertex){point, .knuckle = !level});
    }
    return z != NULL;
}

/* Makes outlines from curves along the hull: waterlines, or chines from the keel up. They are cut
 * at each x that they have, or at even spacings if those are too many. */
static bool read_curves(const BtPointList *list, GArray *outlines, GError **error)
{
    g_autoptr(GArray) own = bt_outlines_new();
    gather_stations(list, own);
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < own->len; i++) {
        low = MIN(low, g_array_index(own, BtOutline, i).x);
        high = MAX(high, g_array_index(own, BtOutline, i).x);
    }
    if (own->len <= MOST_CUTS) {
        for (size_t i = 0; i < own->len; i++)
            bt_outlines_add(outlines, g_array_index(own, BtOutline, i).x);
    } else {
        for (size_t i = 0; i + 1 < MOST_CUTS; i++)
            bt_outlines_add(outlines, low + (high - low) * (double)i / (MOST_CUTS - 1));
        bt_outlines_add(outlines, high);
    }
    for (size_t k = 0, end; k < list->rows->len; k = end) {
        end = bt_list_row_is_point(list, bt_list_row(list, k)) ? end_of_curve(list, k) : k + 1;
        if (end > k + 1 && !cut_curve(list, k, end, outlines, error))
            return false;
    }
    return true;
}

/* Whether most runs of points are curves along the hull, with a new x at every point. */
static bool runs_lengthwise(const BtPointList *list)
{
    size_t curves = 0, lengthwise = 0;
    for (size_t k = 0, end; k < list->rows->len; k = end) {
        end = bt_list_row_is_point(list, bt_list_row(list, k)) ? end_of_curve(list, k) : k + 1;
        curves += end > k + 1;
        size_t moves = 0;
        for (size_t i = k + 1; i < end; i++)
            moves += bt_list_row(list, i)->numbers[list->columns[X]] !=
                     bt_list_row(list, i - 1)->numbers[list->columns[X]];
        lengthwise += end > k + 1 && moves + 1 == end - k;
    }
    return curves >= 2 && curves <= BT_MAX_LINES && 2 * lengthwise > curves;
}

static void mark_rows(BtReading *reading, const BtPointList *list, const BtCells *cells,
                      bool blocks)
{
    static const BtUse USES[] = {BT_USE_STATION, BT_USE_BREADTH, BT_USE_HEIGHT, BT_USE_FACT};
    for (size_t k = 0; k < list->rows->len; k++) {
        const BtListRow *row = bt_list_row(list, k);
        BtUse use = BT_USE_HEADING;
        if (bt_list_row_is_point(list, row)) {
            use = BT_USE_BREADTH;
        } else if (!blocks && row->n >= 2) {
            use = BT_USE_LEFT_OUT;
            bt_reading_remark(reading, _("rows left out, as they are not three numbers"),
                              bt_number((double)row->row + 1).text);
        }
        for (size_t role = 0; list->is_named && row->n >= 2 && role < BT_N_ROLES; role++)
            if (list->named.at[role] != SIZE_MAX)
                bt_reading_mark(reading, cells, row->row,
                                row->shift + list->named.at[role <= Z ? list->columns[role] : role],
                                use == BT_USE_BREADTH ? USES[role] : use);
        for (size_t c = 0; !list->is_named && c < bt_cells_n_columns(cells); c++)
            bt_reading_mark(reading, cells, row->row, c, use);
    }
    for (size_t role = 0; list->is_named && role < BT_N_ROLES; role++)
        bt_reading_mark(reading, cells, list->named.first_row - 1, list->named.at[role],
                        BT_USE_HEADING);
}

/* Names each curve that is left out, and marks its rows, which are those that have no mark yet. */
static void note_other_curves(BtReading *reading, const BtPointList *list, const BtCells *cells)
{
    for (size_t k = 0; k < list->other_curves->len; k++) {
        const size_t first = g_array_index(list->other_curves, size_t, k);
        g_autofree char *title = bt_cells_row_text(cells, first);
        bt_reading_remark(reading, _("curves left out, as the stations give the hull"), title);
        for (size_t r = first; r < bt_cells_n_rows(cells) && !bt_import_use(reading->import, r, 0);
             r++)
            for (size_t c = 0; c < bt_cells_n_columns(cells); c++)
                bt_reading_mark(reading, cells, r, c, BT_USE_LEFT_OUT);
    }
}

/* Says how the numbers of a row were taken, unless that is simply as x, y, z or as headed. */
static void note_columns(BtReading *reading, const BtPointList *list)
{
    GPtrArray *notes = reading->import->notes;
    if (list->is_named && list->named.across_up)
        bt_note(notes, "x was taken as across the ship, and y as up; --columns says otherwise");
    if (bt_list_row(list, list->rows->len - 1)->shift > 0)
        bt_note(notes,
                "the lists side by side were read as one hull; --range chooses some of them");
    const size_t *at = list->columns;
    bool unused = false;
    for (size_t k = 0; k < list->rows->len && list->width > 3; k++) {
        const BtListRow *row = bt_list_row(list, k);
        unused |= bt_list_row_is_point(list, row) && row->numbers[3] != 0 && row->numbers[3] != 1;
    }
    const bool moved = at[X] != 0 || at[Y] != 1;
    if ((at[X] == SIZE_MAX && MIN(at[Y], at[Z]) == 0) ||
        (!unused && (!moved || (list->headed && !list->inferred))))
        return;
    g_autoptr(GString) roles = g_string_new("");
    for (size_t k = 0; k < list->width; k++) {
        char role = '-';
        for (size_t axis = X; axis <= Z; axis++)
            role = (char)(at[axis] == k ? "xyz"[axis] : role);
        g_string_append_printf(roles, "%s%c", k ? "," : "", role);
    }
    bt_note(notes,
            list->width > 3
                ? N_("the numbers of each point were taken as %s (- is left out); --columns says "
                     "otherwise")
                : N_("the numbers of each point were taken as %s; --columns says otherwise"),
            roles->str);
}

/* Puts each number whose cell had a unit into the unit of its column. */
static void use_one_unit(BtPointList *list, const BtSections *sections,
                         const BtImportOptions *options)
{
    for (size_t k = 0; k < list->rows->len; k++)
        for (size_t axis = X; axis <= Z; axis++) {
            BtListRow *row = &g_array_index(list->rows, BtListRow, k);
            const size_t at = list->columns[axis];
            if (at != SIZE_MAX && row->in_metres[at] && bt_list_row_is_point(list, row))
                row->numbers[at] /= bt_in_metres(1, bt_sections_unit(sections, options, axis));
        }
}

bool bt_point_list_read(BtReading *reading, const BtCells *cells, GError **error)
{
    g_auto(BtPointList) list = bt_point_list(cells, &reading->options);
    const bool blocks = list.columns[X] == SIZE_MAX;
    if (list.width == 0 || list.rows->len == 0 ||
        (blocks && reading->options.layout == BT_LAYOUT_POINTS))
        return bt_fail(error, BT_ERROR_FORMAT,
                       "its rows are not points, each with the same few numbers: --columns names "
                       "those that hold x, y and z, and --range the cells to read");
    const bool in_feet =
        bt_point_list_has_unit_flag(&list) && bt_list_row(&list, 0)->numbers[0] == 1;
    g_auto(BtSections)
        sections = {bt_outlines_new(),
                    {list.headings[X], list.headings[Y], list.headings[Z]},
                    in_feet ? BT_UNIT_FT : BT_UNIT_M,
                    list.headings[X].role == BT_ROLE_STATION && !list.headings[X].unit.known};
    bt_titles_read_units(reading, cells, &sections);
    use_one_unit(&list, &sections, &reading->options);
    bool ok = true;
    if (blocks) {
        g_string_append(reading->layout, _("blocks of section points"));
        ok = read_blocks(reading, &list, cells, &sections, error);
    } else if (runs_lengthwise(&list)) {
        g_string_append(reading->layout, _("curves along the hull"));
        ok = read_curves(&list, sections.outlines, error);
        bt_outlines_put_in_order(sections.outlines);
    } else {
        g_string_append(reading->layout, _("a list of x, y, z points"));
        gather_stations(&list, sections.outlines);
        if (!check_coordinates(&list, sections.outlines, reading->options.columns, error))
            return false;
        if (is_shuffled(&list))
            sort_by_height(sections.outlines);
        bt_outlines_put_in_order(sections.outlines);
    }
    if (!ok)
        return false;
    mark_rows(reading, &list, cells, blocks);
    note_other_curves(reading, &list, cells);
    note_columns(reading, &list);
    return bt_sections_build(reading, &sections, error);
}
