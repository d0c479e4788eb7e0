/* The x of each row. */
#include "core/import/table/draft.h"

#include <math.h>

/* Each row's `x` first holds its numbers, as written. */
typedef struct {
    double low, high, longest_step;
    size_t n, n_round; /* rows with numbers; those that are whole, or halves or quarters */
    double ap, fp;     /* the numbers of the rows so named, or NAN */
} Numbers;

static bool is_extra(const BtDraftRow *row)
{
    const BtRole role = row->said.role;
    return role == BT_ROLE_IGNORED || role == BT_ROLE_MAXIMUM || role == BT_ROLE_FOREIGN;
}

static double first_number(const BtDraft *draft, size_t i)
{
    const GArray *x = i < draft->rows->len ? bt_draft_row(draft, i)->x : NULL;
    return x && x->len > 0 ? g_array_index(x, double, 0) : NAN;
}

static void read_numbers(BtDraft *draft, bool places)
{
    for (size_t i = 0; i < draft->rows->len; i++) {
        BtDraftRow *row = bt_draft_row(draft, i);
        const double number =
            places && row->position.n == 1 ? row->position.numbers[0] : row->said.number;
        const bool ranged =
            !places && !is_extra(row) && bt_heading_range(row->text, draft->comma, row->x);
        const bool own = places ? row->position.n == 1 || row->said.number_unit.known
                                : !bt_role_is_line(row->said.role);
        if (!ranged && !is_extra(row) && own && !isnan(number))
            g_array_append_val(row->x, number);
    }
}

/* A perpendicular with no number is the next whole station beyond its neighbour. */
static double number_of_landmark(const BtDraft *draft, size_t i, const Numbers *numbers)
{
    const double before = first_number(draft, i - 1), after = first_number(draft, i + 1);
    if (bt_draft_row(draft, i)->said.role == BT_ROLE_MIDSHIP)
        return (before + after) / 2;
    const double near = isnan(before) ? after : before;
    if (!isnan(before) && !isnan(after))
        return ceil(MIN(before, after) + 1e-9) < MAX(before, after)
                   ? ceil(MIN(before, after) + 1e-9)
                   : NAN;
    return near - numbers->low < numbers->high - near ? (near > 0 && near <= 2 ? 0 : ceil(near) - 1)
                                                      : floor(near) + 1;
}

static Numbers survey(const BtDraft *draft)
{
    Numbers numbers = {NAN, NAN, 0, .ap = NAN, .fp = NAN};
    double last = NAN;
    for (size_t i = 0; i < draft->rows->len; i++) {
        const BtDraftRow *row = bt_draft_row(draft, i);
        for (size_t k = 0; k < row->x->len; k++) {
            numbers.low = fmin(numbers.low, g_array_index(row->x, double, k));
            numbers.high = fmax(numbers.high, g_array_index(row->x, double, k));
        }
        const double number = first_number(draft, i);
        numbers.n += row->x->len > 0;
        numbers.n_round += fabs(8 * number - round(8 * number)) < 1e-9;
        numbers.longest_step = row->x->len == 1 ? fmax(numbers.longest_step, fabs(number - last))
                                                : numbers.longest_step;
        last = row->x->len == 1 ? number : NAN;
        numbers.ap = row->said.role == BT_ROLE_AP ? number : numbers.ap;
        numbers.fp = row->said.role == BT_ROLE_FP ? number : numbers.fp;
    }
    return numbers;
}

static void number_landmarks(BtDraft *draft)
{
    const Numbers numbers = survey(draft);
    for (size_t i = 0; i < draft->rows->len; i++) {
        BtDraftRow *row = bt_draft_row(draft, i);
        const double number = row->x->len == 0 && bt_role_is_landmark(row->said.role)
                                  ? number_of_landmark(draft, i, &numbers)
                                  : NAN;
        if (!isnan(number))
            g_array_append_val(row->x, number);
    }
}

static bool holds_offsets(const BtDraft *draft, const BtDraftRow *row)
{
    return !is_extra(row) && (!draft->has_labels ||
                              (row->said.role != BT_ROLE_STEM && row->said.role != BT_ROLE_STERN));
}

/* The list may cover every row, or only those that have numbers. */
static void place_as_listed(BtDraft *draft, const GArray *list, size_t n_numbered)
{
    size_t n_all = 0, n_plain = 0;
    for (size_t i = 0; i < draft->rows->len; i++) {
        n_all += !is_extra(bt_draft_row(draft, i));
        n_plain += holds_offsets(draft, bt_draft_row(draft, i));
    }
    if (list->len != n_all && list->len != n_plain && list->len != n_numbered) {
        bt_reading_need(draft->reading, BT_NEED_STATIONS,
                        "--station-positions lists %u, but the table has %zu stations", list->len,
                        n_plain);
        return;
    }
    for (size_t i = 0, k = 0; i < draft->rows->len; i++) {
        BtDraftRow *row = bt_draft_row(draft, i);
        const bool listed = list->len == n_all     ? !is_extra(row)
                            : list->len == n_plain ? holds_offsets(draft, row)
                                                   : row->x->len > 0;
        g_array_set_size(row->x, 0);
        if (listed)
            g_array_append_val(row->x, g_array_index(list, double, k++));
    }
}

static void count_rows(BtDraft *draft)
{
    double number = 0;
    for (size_t i = 0; i < draft->rows->len; i++) {
        BtDraftRow *row = bt_draft_row(draft, i);
        g_array_set_size(row->x, 0);
        if (!is_extra(row)) {
            g_array_append_val(row->x, number);
            number++;
        }
    }
}

static void transform(BtDraft *draft, double origin, double factor)
{
    for (size_t i = 0; i < draft->rows->len; i++) {
        const GArray *x = bt_draft_row(draft, i)->x;
        for (size_t k = 0; k < x->len; k++)
            g_array_index(x, double, k) = (g_array_index(x, double, k) - origin) * factor + 0.0;
    }
}

/* How many station spacings there are between the perpendiculars; NAN if nothing says. */
static double count_spacings(const Numbers *numbers)
{
    if (!isnan(numbers->ap) && !isnan(numbers->fp))
        return fabs(numbers->fp - numbers->ap);
    const double usual = 10 * round(numbers->high / 10);
    const bool from_zero = numbers->low <= 0 && numbers->low > -0.15 * usual;
    return from_zero && numbers->high >= usual && numbers->high < 1.11 * usual ? usual : NAN;
}

static bool fits(const BtDraft *draft, double length)
{
    /* Half-breadths that still lack their unit are most likely millimetres. */
    const double beam = draft->beam > 160 ? draft->beam / 1000 : draft->beam;
    return length > 1.4 * beam && length < 60 * beam;
}

static bool in_feet(const BtDraft *draft)
{
    for (size_t k = 0; k < draft->entries->len; k++)
        if (bt_draft_entry(draft, k)->value.has_unit &&
            bt_draft_entry(draft, k)->value.unit >= BT_UNIT_FT)
            return true;
    return false;
}

static void measure(BtDraft *draft, bool places, const Numbers *numbers)
{
    const BtHeading *corner = places ? &draft->places : &draft->labels;
    const BtKnownUnit given = corner->unit.known ? corner->unit : draft->reading->options.units;
    BtUnit unit = bt_unit_or(given, bt_unit_or(draft->stated[BT_AXIS_Z],
                                               bt_unit_or(draft->stated[BT_AXIS_Y], BT_UNIT_M)));
    const double length = numbers->high - numbers->low;
    if (!given.known && unit != BT_UNIT_M && !fits(draft, bt_in_metres(length, unit)) &&
        fits(draft, length)) {
        bt_note(draft->reading->import->notes,
                "the stations are placed in metres, not %s, to judge by their size",
                bt_unit_symbol(unit));
        unit = BT_UNIT_M;
    }
    for (size_t i = 0; i < draft->rows->len; i++) {
        const BtDraftRow *row = bt_draft_row(draft, i);
        const BtKnownUnit own = places && row->position.n
                                    ? (BtKnownUnit){row->position.has_unit, row->position.unit}
                                    : row->said.number_unit;
        for (size_t k = 0; k < row->x->len; k++) {
            double *x = &g_array_index(row->x, double, k);
            if (*x != 0 && !own.known && !given.known && !draft->stated[BT_AXIS_Z].known &&
                in_feet(draft))
                bt_reading_need(draft->reading, BT_NEED_UNITS,
                                "the stations' places have no unit: give --units");
            *x = bt_in_metres(*x, bt_unit_or(own, unit));
        }
    }
}

/* Whether the labels only count the stations. */
static bool are_counted(const BtDraft *draft, const Numbers *numbers)
{
    size_t measured = 0, worded = 0;
    for (size_t i = 0; i < draft->rows->len; i++) {
        const BtHeading *said = &bt_draft_row(draft, i)->said;
        measured += said->number_unit.known || said->role == BT_ROLE_POSITION;
        worded += said->role == BT_ROLE_STATION || bt_role_is_landmark(said->role);
    }
    if (draft->labels.unit.known || 2 * measured > numbers->n)
        return false;
    const double length = numbers->high - numbers->low;
    const bool countable =
        4 * numbers->n_round >= 3 * numbers->n &&
        (numbers->longest_step <= 1 || (numbers->longest_step <= 2 && length <= 44));
    if (draft->labels.frames || draft->reading->options.normalised)
        return draft->labels.frames || countable || length <= 2;
    const BtUnit unit =
        bt_unit_or(draft->reading->options.units, bt_unit_or(draft->stated[BT_AXIS_Z], BT_UNIT_M));
    const bool plausible = fits(draft, bt_in_metres(length, unit)) ||
                           (fits(draft, length) && !draft->reading->options.units.known);
    return countable &&
           (draft->labels.role == BT_ROLE_STATION || worded > 0 || !plausible || in_feet(draft));
}

static void space_out(BtDraft *draft, const Numbers *numbers, bool labelled)
{
    BtImportOptions *options = &draft->reading->options;
    const double spacings = labelled ? count_spacings(numbers) : NAN;
    if (options->station_spacing > 0) {
        transform(draft, 0, options->station_spacing);
        if (options->lpp == 0 && spacings > 0 && (!options->bow_first || spacings == numbers->high))
            options->lpp = spacings * options->station_spacing;
    } else if (options->lpp > 0 && numbers->high > numbers->low) {
        const double origin = isnan(spacings)                    ? numbers->low
                              : isnan(numbers->ap + numbers->fp) ? 0
                                                                 : MIN(numbers->ap, numbers->fp);
        transform(draft, origin,
                  options->lpp / (spacings > 0 ? spacings : numbers->high - numbers->low));
    } else {
        bt_reading_need(draft->reading, BT_NEED_STATIONS,
                        "the %zu stations %s: give --station-spacing, --lpp or --station-positions",
                        numbers->n, labelled ? "are numbered, not placed" : "have no positions");
    }
}

static void face_forward(BtDraft *draft)
{
    const Numbers placed = survey(draft);
    double ends[2] = {placed.ap, placed.fp};
    for (size_t i = 0; i < draft->rows->len; i++) {
        const BtRole role = bt_draft_row(draft, i)->said.role;
        if ((role == BT_ROLE_STEM || role == BT_ROLE_STERN || role == BT_ROLE_TRANSOM) &&
            !isnan(first_number(draft, i)))
            ends[role == BT_ROLE_STEM] = first_number(draft, i);
    }
    const double middle = (placed.low + placed.high) / 2;
    const bool reversed = ends[BT_AFT] > middle || ends[BT_FORE] < middle;
    if (reversed && !draft->reading->options.bow_first)
        bt_note(draft->reading->import->notes,
                "the stations run aft from the bow, as their names show");
    if (reversed || draft->reading->options.bow_first)
        transform(draft, placed.high, -1);
}

/* Whether the labels cannot be positions on a ship of this length. */
static bool belie_length(const Numbers *numbers, double lpp)
{
    const bool usual = numbers->longest_step == 1 && count_spacings(numbers) > 0;
    return lpp > 0 && numbers->high < 101 &&
           (usual || fabs((numbers->high - numbers->low) / lpp - 1) > 0.3);
}

double bt_draft_place_rows(BtDraft *draft)
{
    const BtImportOptions *options = &draft->reading->options;
    const bool spaced = options->station_spacing > 0;
    const bool places = draft->has_places && !(spaced && draft->has_labels);
    read_numbers(draft, places);
    if (!places)
        number_landmarks(draft);
    Numbers numbers = survey(draft);
    const bool labelled = 2 * numbers.n >= draft->rows->len && numbers.n >= 2;
    const bool shares = options->normalised && numbers.high - numbers.low <= 2;
    if (options->station_positions) {
        place_as_listed(draft, options->station_positions, numbers.n);
    } else if (!labelled) {
        count_rows(draft);
        numbers = survey(draft);
        space_out(draft, &numbers, false);
    } else if (shares ||
               (spaced &&
                (numbers.longest_step != options->station_spacing || numbers.longest_step <= 1)) ||
               (!places &&
                (are_counted(draft, &numbers) || belie_length(&numbers, options->lpp)))) {
        space_out(draft, &numbers, true);
    } else {
        measure(draft, places, &numbers);
        if (!places && !draft->labels.unit.known && numbers.longest_step <= 2)
            bt_note(draft->reading->import->notes,
                    "the stations' labels were taken as their positions; if they are "
                    "only numbers, give --station-spacing");
    }
    if (draft->reading->import->needs & BT_NEED_STATIONS)
        return NAN;
    face_forward(draft);
    numbers = survey(draft);
    return numbers.high - numbers.low;
}
