#include "core/import/reading.h"

#include "core/base/language.h"
#include "core/import/option-list.h"

#include <math.h>
#include <string.h>

enum { LONGEST_REMARK = 4000 }; /* bytes */

/* The limits of a believable hull, in metres. The largest ships are about 460 by 74. */
static const double LONGEST = 1000, WIDEST = 160, DEEPEST = 120, SHORTEST = 0.03;

/* The same for its proportions. Wider limits would let more mistaken units pass. */
static const double MOST_BEAM_TO_DEPTH = 60, MOST_DEPTH_TO_BEAM = 30;
static const double MOST_LENGTH_TO_BEAM = 80, LEAST_LENGTH_TO_BEAM = 0.75;

void bt_reading_set_sheet(BtReading *reading, const BtCells *cells)
{
    reading->import->cells = cells;
    g_free(reading->import->uses);
    reading->import->uses = g_malloc0(bt_cells_n_rows(cells) * bt_cells_n_columns(cells) + 1);
}

void bt_reading_mark(BtReading *reading, const BtCells *cells, size_t row, size_t column, BtUse use)
{
    if (cells == reading->import->cells && row < bt_cells_n_rows(cells) &&
        column < bt_cells_n_columns(cells))
        reading->import->uses[row * bt_cells_n_columns(cells) + column] = (guint8)use;
}

void bt_reading_need(BtReading *reading, BtNeed need, const char *how, ...)
{
    if (reading->import->needs & need)
        return;
    reading->import->needs |= need;
    va_list arguments;
    va_start(arguments, how);
    g_string_append(reading->needs_text, "\n  - ");
    g_string_append_vprintf(reading->needs_text, _(how), arguments);
    va_end(arguments);
}

/* The name by which the option was given; NULL if it was not. */
static const char *given_as(const BtOption *option, BtImportOptions *options)
{
    const void *value = bt_option_value(option, options);
    switch (option->kind) {
    case BT_OPTION_FLAG:
        return *(const bool *)value ? option->name : NULL;
    case BT_OPTION_NUMBER:
    case BT_OPTION_LENGTH:
        return *(const double *)value != 0 ? option->name : NULL;
    case BT_OPTION_UNIT:
        return ((const BtKnownUnit *)value)->known ? option->name : NULL;
    case BT_OPTION_WORD:
        return *(const unsigned *)value != 0 ? option->name : NULL;
    case BT_OPTION_YES_NO:
        return (const char *[]){NULL, option->name, option->opposite}[*(const BtChoice *)value];
    case BT_OPTION_TEXTS:
        return *(const char *const *const *)value && **(const char *const *const *)value
                   ? option->name
                   : NULL;
    default:
        return *(const void *const *)value ? option->name : NULL;
    }
}

bool bt_reading_is_complete(const BtReading *reading, GError **error)
{
    return reading->import->needs == 0 ||
           bt_fail(error, BT_ERROR_FORMAT, "more must be known to read it:%s",
                   reading->needs_text->str);
}

void bt_reading_remark(BtReading *reading, const char *remark, const char *where)
{
    for (size_t k = 0; k < reading->remarks->len; k++) {
        GString *note = reading->remarks->pdata[k];
        if (!g_str_has_prefix(note->str, remark) || note->str[strlen(remark)] != ':')
            continue;
        if (note->len < LONGEST_REMARK)
            g_string_append_printf(note, ", %s", where);
        else if (!g_str_has_suffix(note->str, _(" and more")))
            g_string_append(note, _(" and more"));
        return;
    }
    GString *note = g_string_new(remark);
    g_string_append_printf(note, ": %s", where);
    g_ptr_array_add(reading->remarks, note);
}

/* The length or the depth is NAN if it is not known. The caller frees it. */
static char *describe_size(double length, double beam, double depth)
{
    const BtText l = bt_number_brief(length), b = bt_number_brief(beam), d = bt_number_brief(depth);
    if (isnan(length) && isnan(depth))
        return g_strdup_printf(_("as read, it would be %s m wide"), b.text);
    if (isnan(length))
        return g_strdup_printf(_("as read, it would be %s m wide and %s m deep"), b.text, d.text);
    if (isnan(depth))
        return g_strdup_printf(_("as read, it would be %s m long, %s m wide"), l.text, b.text);
    return g_strdup_printf(_("as read, it would be %s m long, %s m wide and %s m deep"), l.text,
                           b.text, d.text);
}

void bt_reading_check_size(BtReading *reading, double length, double beam, double depth)
{
    const bool too_wide = beam > WIDEST || beam > MOST_BEAM_TO_DEPTH * depth,
               too_deep = depth > DEEPEST || depth > MOST_DEPTH_TO_BEAM * beam;
    const bool wrong_length = length > LONGEST || length < SHORTEST ||
                              length > MOST_LENGTH_TO_BEAM * beam ||
                              length < LEAST_LENGTH_TO_BEAM * beam;
    g_autofree char *size = describe_size(length, beam, depth);
    if (too_wide || too_deep)
        bt_reading_need(reading, BT_NEED_UNITS,
                        "%s: give the file's unit with --units, and with --breadth-units that of "
                        "the half-breadths if it differs",
                        size);
    else if (wrong_length && depth > length)
        bt_reading_need(
            reading, BT_NEED_STATIONS,
            "%s: if its stations run the other way, give --transpose or --no-transpose; "
            "or else give --units, --station-spacing, --lpp or --station-positions",
            size);
    else if (wrong_length)
        bt_reading_need(reading, BT_NEED_STATIONS,
                        "%s: give --units, or place the stations with --station-spacing, --lpp or "
                        "--station-positions (in metres, or with a unit: 510mm)",
                        size);
}

bool bt_reading_refuse_options(const BtReading *reading, const char *what, const char *names,
                               GError **error)
{
    g_auto(GStrv) refused = g_strsplit(names, " ", -1);
    BtImportOptions options = reading->options;
    for (const BtOption *option = BT_IMPORT_OPTIONS; option->name; option++) {
        const char *name = g_strv_contains((const char *const *)refused, option->name)
                               ? given_as(option, &options)
                               : NULL;
        if (name)
            return bt_fail(error, BT_ERROR_INVALID, "--%s has no meaning for %s", name, what);
    }
    return true;
}

bool bt_reading_check_counts(size_t stations, size_t lines, size_t points, GError **error)
{
    return (stations <= BT_MAX_STATIONS && lines <= BT_MAX_LINES && points <= BT_MAX_POINTS) ||
           bt_fail(error, BT_ERROR_FORMAT,
                   "it is over the limit of %d stations, %d lines and %d points", BT_MAX_STATIONS,
                   BT_MAX_LINES, BT_MAX_POINTS);
}
