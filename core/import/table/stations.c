/* Finds the x of each row. Each row's `x` first holds its numbers as written, which may be station
 * numbers or lengths, and is then converted to metres forward. */
#include "core/base/language.h"
#include "core/import/table/raw-table.h"

#include <math.h>

/* A summary of what the rows' `x` now hold. */
typedef struct {
    double low, high, longest_step;
    size_t n, n_round; /* rows with numbers; those whose number is a multiple of 1/8 */
    double ap, fp;     /* the numbers of the rows so named, or NAN */
} Numbers;

/* Whether the row is surely not a station. */
static bool is_extra(const BtRawRow *row)
{
    const BtRole role = row->heading.role;
    return role == BT_ROLE_IGNORED || role == BT_ROLE_MAXIMUM || role == BT_ROLE_UNRELATED;
}

/* The row that is named just AP, FP or midships, as `role` says; NULL if there is none. */
static const BtRawRow *row_named(const BtRawTable *table, BtRole role)
{
    for (size_t i = 0; i < table->rows->len; i++) {
        const BtHeading *h = &bt_raw_row(table, i)->heading;
        if (h->role == role && !h->relative && !h->hyphen)
            return bt_raw_row(table, i);
    }
    return NULL;
}

/* Whether the label gives a distance from a named station, as "FP+3.0" and "AP-2" do. With no row
 * for that station, "FP-20" is the perpendicular with its number. */
static bool is_relative(const BtRawTable *table, const BtRawRow *row)
{
    const BtHeading *h = &row->heading;
    return bt_role_is_named_station(h->role) && !isnan(h->number) && h->number != 0 &&
           (h->relative || (h->hyphen && (h->role == BT_ROLE_AP || row_named(table, h->role))));
}

/* NAN if row i has none, or does not exist. */
static double first_number(const BtRawTable *table, size_t i)
{
    const GArray *x = i < table->rows->len ? bt_raw_row(table, i)->x : NULL;
    return x && x->len > 0 ? g_array_index(x, double, 0) : NAN;
}

/* Fills each row's `x` from the column of positions, or else from its label. */
static void read_numbers(BtRawTable *table, bool from_positions)
{
    for (size_t i = 0; i < table->rows->len; i++) {
        BtRawRow *row = bt_raw_row(table, i);
        const double number =
            from_positions && row->position.n == 1 ? row->position.numbers[0] : row->heading.number;
        const bool ranged = !from_positions && !is_extra(row) &&
                            bt_heading_station_numbers(row->text, table->decimal_comma, row->x);
        const bool own = from_positions
                             ? row->position.n == 1 || row->heading.number_unit.known
                             : !bt_role_is_line(row->heading.role) && !is_relative(table, row);
        if (!ranged && !is_extra(row) && own && !isnan(number))
            g_array_append_val(row->x, number);
    }
}

/* A number for a row named only AP, FP or midships. Midships is half-way between its neighbours. A
 * perpendicular is the next whole station beyond its neighbour, or 0 if that is near. */
static double number_of_named_station(const BtRawTable *table, size_t i, const Numbers *numbers)
{
    const double before = first_number(table, i - 1), after = first_number(table, i + 1);
    if (bt_raw_row(table, i)->heading.role == BT_ROLE_MIDSHIP)
        return (before + after) / 2;
    const double near = isnan(before) ? after : before;
    if (!isnan(before) && !isnan(after)) {
        const double next_whole = ceil(MIN(before, after) + 1e-9);
        return next_whole < MAX(before, after) ? next_whole : NAN;
    }
    const bool at_low_end = near - numbers->low < numbers->high - near;
    if (!at_low_end)
        return floor(near) + 1;
    return near > 0 && near <= 2 ? 0 : ceil(near) - 1;
}

static Numbers summarise_numbers(const BtRawTable *table)
{
    Numbers numbers = {NAN, NAN, 0, .ap = NAN, .fp = NAN};
    double last = NAN;
    for (size_t i = 0; i < table->rows->len; i++) {
        const BtRawRow *row = bt_raw_row(table, i);
        for (size_t k = 0; k < row->x->len; k++) {
            numbers.low = fmin(numbers.low, g_array_index(row->x, double, k));
            numbers.high = fmax(numbers.high, g_array_index(row->x, double, k));
        }
        const double number = first_number(table, i);
        numbers.n += row->x->len > 0;
        numbers.n_round += fabs(8 * number - round(8 * number)) < 1e-9;
        if (row->x->len == 1)
            numbers.longest_step = fmax(numbers.longest_step, fabs(number - last));
        last = row->x->len == 1 ? number : NAN;
        if (is_relative(table, row))
            continue;
        if (row->heading.role == BT_ROLE_AP)
            numbers.ap = number;
        if (row->heading.role == BT_ROLE_FP)
            numbers.fp = number;
    }
    return numbers;
}

static void number_named_stations(BtRawTable *table)
{
    const Numbers numbers = summarise_numbers(table);
    for (size_t i = 0; i < table->rows->len; i++) {
        BtRawRow *row = bt_raw_row(table, i);
        const double number = row->x->len == 0 && bt_role_is_named_station(row->heading.role) &&
                                      !is_relative(table, row)
                                  ? number_of_named_station(table, i, &numbers)
                                  : NAN;
        if (!isnan(number))
            g_array_append_val(row->x, number);
    }
}

/* False also for a stem or stern row, which holds the x of the waterlines' endings. */
static bool holds_offsets(const BtRawTable *table, const BtRawRow *row)
{
    return !is_extra(row) && (!table->has_labels || (row->heading.role != BT_ROLE_STEM &&
                                                     row->heading.role != BT_ROLE_STERN));
}

/* Takes the x from the list that an option gives. Its length shows whether it covers every row, all
 * but those for the stem and stern, or only those that have numbers. */
static void place_as_listed(BtRawTable *table, const GArray *list, size_t n_numbered)
{
    size_t n_all = 0, n_plain = 0;
    for (size_t i = 0; i < table->rows->len; i++) {
        n_all += !is_extra(bt_raw_row(table, i));
        n_plain += holds_offsets(table, bt_raw_row(table, i));
    }
    if (list->len != n_all && list->len != n_plain && list->len != n_numbered) {
        bt_reading_need(table->reading, BT_NEED_STATIONS,
                        "--station-positions lists %u, but the table has %zu stations", list->len,
                        n_plain);
        return;
    }
    for (size_t i = 0, k = 0; i < table->rows->len; i++) {
        BtRawRow *row = bt_raw_row(table, i);
        bool listed = row->x->len > 0;
        if (list->len == n_all)
            listed = !is_extra(row);
        else if (list->len == n_plain)
            listed = holds_offsets(table, row);
        g_array_set_size(row->x, 0);
        if (listed)
            g_array_append_val(row->x, g_array_index(list, double, k++));
    }
}

/* Numbers the rows 0, 1, 2 and so on. */
static void number_rows_in_order(BtRawTable *table)
{
    double number = 0;
    for (size_t i = 0; i < table->rows->len; i++) {
        BtRawRow *row = bt_raw_row(table, i);
        g_array_set_size(row->x, 0);
        if (!is_extra(row)) {
            g_array_append_val(row->x, number);
            number++;
        }
    }
}

/* Replaces each x by (x - origin) * factor. Adding 0.0 turns -0 into 0. */
static void transform(BtRawTable *table, double origin, double factor)
{
    for (size_t i = 0; i < table->rows->len; i++) {
        const GArray *x = bt_raw_row(table, i)->x;
        for (size_t k = 0; k < x->len; k++)
            g_array_index(x, double, k) = (g_array_index(x, double, k) - origin) * factor + 0.0;
    }
}

/* How many station spacings there are between the perpendiculars: from the rows named AP and FP, or
 * else a multiple of 10 if the numbers run from about 0 to about that. Otherwise NAN. */
static double count_spacings(const Numbers *numbers)
{
    if (!isnan(numbers->ap) && !isnan(numbers->fp))
        return fabs(numbers->fp - numbers->ap);
    const double usual = 10 * round(numbers->high / 10);
    const bool from_zero = numbers->low <= 0 && numbers->low > -0.15 * usual;
    return from_zero && numbers->high >= usual && numbers->high < 1.11 * usual ? usual : NAN;
}

/* Whether a hull of the table's beam could be this many metres long. */
static bool suits_beam(const BtRawTable *table, double length)
{
    /* Half-breadths that still lack their unit are most likely millimetres. */
    const double beam = table->beam > 160 ? table->beam / 1000 : table->beam;
    return length > 1.4 * beam && length < 60 * beam;
}

/* Whether any cell states feet or inches. */
static bool in_feet(const BtRawTable *table)
{
    for (size_t k = 0; k < table->entries->len; k++)
        if (bt_raw_entry(table, k)->value.has_unit &&
            bt_raw_entry(table, k)->value.unit >= BT_UNIT_FT)
            return true;
    return false;
}

/* Converts numbers that are lengths to metres. */
static void convert_lengths(BtRawTable *table, bool from_positions, const Numbers *numbers)
{
    const BtHeading *corner = from_positions ? &table->positions : &table->labels;
    const BtKnownUnit given = corner->unit.known ? corner->unit : table->reading->options.units;
    BtUnit unit = bt_unit_or(given, bt_unit_or(table->stated[BT_AXIS_Z],
                                               bt_unit_or(table->stated[BT_AXIS_Y], BT_UNIT_M)));
    const double length = numbers->high - numbers->low;
    if (!given.known && unit != BT_UNIT_M && !suits_beam(table, bt_in_metres(length, unit)) &&
        suits_beam(table, length)) {
        bt_note(table->reading->import->notes,
                "the stations are placed in metres, not %s, to judge by their size",
                bt_unit_symbol(unit));
        unit = BT_UNIT_M;
    }
    for (size_t i = 0; i < table->rows->len; i++) {
        const BtRawRow *row = bt_raw_row(table, i);
        const BtKnownUnit own = from_positions && row->position.n
                                    ? (BtKnownUnit){row->position.has_unit, row->position.unit}
                                    : row->heading.number_unit;
        for (size_t k = 0; k < row->x->len; k++) {
            double *x = &g_array_index(row->x, double, k);
            if (*x != 0 && !own.known && !given.known && !table->stated[BT_AXIS_Z].known &&
                in_feet(table))
                bt_reading_need(table->reading, BT_NEED_UNITS,
                                "the stations' places have no unit: give --units");
            *x = bt_in_metres(*x, bt_unit_or(own, unit));
        }
    }
}

/* Whether the labels are station numbers, rather than lengths. */
static bool are_station_numbers(const BtRawTable *table, const Numbers *numbers)
{
    size_t measured = 0, worded = 0;
    for (size_t i = 0; i < table->rows->len; i++) {
        const BtHeading *heading = &bt_raw_row(table, i)->heading;
        measured += heading->number_unit.known || heading->role == BT_ROLE_POSITION;
        worded += heading->role == BT_ROLE_STATION || bt_role_is_named_station(heading->role);
    }
    if (table->labels.unit.known || 2 * measured > numbers->n)
        return false;
    const double length = numbers->high - numbers->low;
    /* Station numbers are round, and go up by 1 at most; or by 2, in a table of up to about 40. */
    const bool countable =
        4 * numbers->n_round >= 3 * numbers->n &&
        (numbers->longest_step <= 1 || (numbers->longest_step <= 2 && length <= 44));
    if (table->labels.frames || table->reading->options.normalised)
        return table->labels.frames || countable || length <= 2;
    const BtUnit unit =
        bt_unit_or(table->reading->options.units, bt_unit_or(table->stated[BT_AXIS_Z], BT_UNIT_M));
    const bool plausible = suits_beam(table, bt_in_metres(length, unit)) ||
                           (suits_beam(table, length) && !table->reading->options.units.known);
    return countable &&
           (table->labels.role == BT_ROLE_STATION || worded > 0 || !plausible || in_feet(table));
}

/* Converts station numbers to metres, by the station spacing or the length between
 * perpendiculars. */
static void convert_station_numbers(BtRawTable *table, const Numbers *numbers, bool labelled)
{
    BtImportOptions *options = &table->reading->options;
    const double spacings = labelled ? count_spacings(numbers) : NAN;
    if (options->station_spacing > 0) {
        transform(table, 0, options->station_spacing);
        if (options->lpp == 0 && spacings > 0 && (!options->bow_first || spacings == numbers->high))
            options->lpp = spacings * options->station_spacing;
    } else if (options->lpp > 0 && numbers->high > numbers->low) {
        double origin = numbers->low;
        if (!isnan(spacings))
            origin = isnan(numbers->ap + numbers->fp) ? 0 : MIN(numbers->ap, numbers->fp);
        transform(table, origin,
                  options->lpp / (spacings > 0 ? spacings : numbers->high - numbers->low));
    } else {
        bt_reading_need(table->reading, BT_NEED_STATIONS,
                        labelled ? N_("the %zu stations are numbered, not placed: give "
                                      "--station-spacing, --lpp or --station-positions")
                                 : N_("the %zu stations have no positions: give --station-spacing, "
                                      "--lpp or --station-positions"),
                        numbers->n);
    }
}

/* Reverses x if the options, or the names of the rows, show that it runs aft. */
static void face_forward(BtRawTable *table)
{
    const Numbers placed = summarise_numbers(table);
    double ends[2] = {placed.ap, placed.fp};
    for (size_t i = 0; i < table->rows->len; i++) {
        const BtRole role = bt_raw_row(table, i)->heading.role;
        if ((role == BT_ROLE_STEM || role == BT_ROLE_STERN || role == BT_ROLE_TRANSOM) &&
            !isnan(first_number(table, i)))
            ends[role == BT_ROLE_STEM] = first_number(table, i);
    }
    const double middle = (placed.low + placed.high) / 2;
    const bool reversed = ends[BT_AFT] > middle || ends[BT_FORE] < middle;
    if (reversed && !table->reading->options.bow_first)
        bt_note(table->reading->import->notes,
                "the stations run aft from the bow, as their names show");
    if (reversed || table->reading->options.bow_first)
        transform(table, placed.high, -1);
}

/* Places each row such as "FP+3.0", once the others are in metres forward. With no row for the
 * perpendicular itself, that is taken to be the last station at that end. */
static void place_relative_rows(BtRawTable *table)
{
    const Numbers placed = summarise_numbers(table);
    for (size_t i = 0; i < table->rows->len; i++) {
        BtRawRow *row = bt_raw_row(table, i);
        const BtHeading *h = &row->heading;
        if (row->x->len > 0 || !is_relative(table, row))
            continue;
        const BtRawRow *named = row_named(table, h->role);
        double from = h->role == BT_ROLE_FP ? placed.high : placed.low;
        if (named && named->x->len > 0)
            from = g_array_index(named->x, double, 0);
        else if (h->role == BT_ROLE_MIDSHIP)
            continue;
        /* Such a distance is often in metres beside offsets in millimetres, and the reverse. */
        BtUnit unit = bt_unit_or(table->reading->options.units,
                                 bt_unit_or(table->stated[BT_AXIS_Z], BT_UNIT_M));
        if (unit == BT_UNIT_M || unit == BT_UNIT_MM)
            unit = fabs(h->number) < 50 ? BT_UNIT_M : BT_UNIT_MM;
        const double x = from + bt_in_metres(h->hyphen ? -h->number : h->number,
                                             bt_unit_or(h->number_unit, unit));
        g_array_append_val(row->x, x);
        bt_note(table->reading->import->notes, "%s was put at x = %s m", row->where,
                bt_number_brief(x).text);
    }
}

/* Whether the labels cannot be positions on a ship of this length. */
static bool contradict_length(const Numbers *numbers, double lpp)
{
    const bool usual = numbers->longest_step == 1 && count_spacings(numbers) > 0;
    return lpp > 0 && numbers->high < 101 &&
           (usual || fabs((numbers->high - numbers->low) / lpp - 1) > 0.3);
}

void bt_raw_place_rows(BtRawTable *table)
{
    const BtImportOptions *options = &table->reading->options;
    const bool spaced = options->station_spacing > 0;
    const bool from_positions = table->has_positions && !(spaced && table->has_labels);
    read_numbers(table, from_positions);
    if (!from_positions)
        number_named_stations(table);
    Numbers numbers = summarise_numbers(table);
    const bool labelled = 2 * numbers.n >= table->rows->len && numbers.n >= 2;
    const bool fractions = options->normalised && numbers.high - numbers.low <= 2;
    if (options->station_positions) {
        place_as_listed(table, options->station_positions, numbers.n);
    } else if (!labelled) {
        number_rows_in_order(table);
        numbers = summarise_numbers(table);
        convert_station_numbers(table, &numbers, false);
    } else if (fractions ||
               (spaced &&
                (numbers.longest_step != options->station_spacing || numbers.longest_step <= 1)) ||
               (!from_positions && (are_station_numbers(table, &numbers) ||
                                    contradict_length(&numbers, options->lpp)))) {
        convert_station_numbers(table, &numbers, true);
    } else {
        convert_lengths(table, from_positions, &numbers);
        if (!from_positions && !table->labels.unit.known && numbers.longest_step <= 2)
            bt_note(table->reading->import->notes,
                    "the stations' labels were taken as their positions; if they are "
                    "only numbers, give --station-spacing");
    }
    if (table->reading->import->needs & BT_NEED_STATIONS)
        return;
    face_forward(table);
    place_relative_rows(table);
    numbers = summarise_numbers(table);
    table->length = numbers.high - numbers.low;
}
