/* Reads facts from the titles and notes round a table, such as "Lpp = 140 m" and "All dimensions in
 * mm". */
#include "core/import/table/facts.h"

#include "core/import/table/raw-table.h"

#include <math.h>
#include <string.h>

#define OPTION(name) offsetof(BtImportOptions, name)
static const struct {
    size_t option;    /* the offset of the double in BtImportOptions that it sets */
    const char *name; /* for the note */
    const char *keys; /* the phrases that introduce it */
} FACTS[] = {
    {OPTION(station_spacing), "station spacing",
     "station spacing|station interval|stations are|stations spaced|spacing of stations|frame "
     "spacing|站距|站间距|ステーション間隔"},
    {OPTION(waterline_spacing), "waterline spacing",
     "waterline spacing|waterline interval|wl spacing|waterlines are|waterlines spaced|spacing of "
     "waterlines|水线间距|水線間隔"},
    {OPTION(buttock_spacing), "buttock spacing",
     "buttock spacing|buttocks are|buttocks spaced|纵剖线间距"},
    {OPTION(lpp), "length between perpendiculars",
     "length between perpendiculars|lpp|lbp|l.b.p|垂线间长|两柱间长|垂線間長"},
    {OPTION(beam), "beam", "moulded breadth|molded breadth|breadth|beam|型宽|型幅"},
    {OPTION(design_draft), "design draft", "draught|draft|吃水|喫水"},
    {OPTION(depth), "depth", "depth|型深"},
};

/* A dimension this large that has no unit is taken to be in millimetres. */
static const double LEAST_MILLIMETRES = 500;

/* Cells of text that are looked at, to limit the time that a sheet of prose takes. */
enum { MOST_CELLS = 4000 };

/* The length in metres that starts `text`, after at most a symbol or a few words; NAN if there is
 * none. */
static double length_after(const BtRawTable *table, const char *text)
{
    const size_t gap = strcspn(text, "0123456789");
    g_autofree char *between = g_strndup(text, gap);
    BtValue value;
    const char *end =
        text[gap] && gap <= 20 ? bt_scan_quantity(text + gap, table->decimal_comma, &value) : NULL;
    if (!end || g_ascii_isalpha(text[0]) || g_ascii_isdigit(end[strspn(end, " ")]))
        return NAN;
    const BtKnownUnit unit = bt_heading_parse(between, false).unit;
    if (unit.known)
        return bt_value_metres(&value, 0, unit.unit);
    const BtKnownUnit stated = table->stated[BT_AXIS_Z];
    if (stated.known && stated.unit >= BT_UNIT_FT)
        return bt_value_metres(&value, 0, stated.unit);
    if (value.numbers[0] >= LEAST_MILLIMETRES)
        return bt_value_metres(&value, 0, BT_UNIT_MM);
    const bool feet = bt_unit_or(table->reading->options.units, BT_UNIT_M) == BT_UNIT_FT;
    return bt_value_metres(&value, 0, feet ? BT_UNIT_FT : BT_UNIT_M);
}

/* Whether other options, or the table itself, already place what this spacing would place. */
static bool is_settled(const BtRawTable *table, const BtImportOptions *given, size_t option)
{
    if (option == OPTION(station_spacing))
        return given->station_positions || given->lpp > 0 || table->has_positions;
    return option == OPTION(waterline_spacing) && given->waterline_heights;
}

/* Sets each option that the text states and the user did not give. A key must start in the first
 * `own` bytes, which are the cell's own; the rest is from the cells after it. Returns whether the
 * text states any. */
static bool read_dimensions(BtRawTable *table, const BtImportOptions *given, const char *plain,
                            size_t own)
{
    bool any = false;
    for (size_t f = 0; f < G_N_ELEMENTS(FACTS); f++) {
        double *option = (double *)((char *)&table->reading->options + FACTS[f].option);
        g_auto(GStrv) keys = g_strsplit(FACTS[f].keys, "|", -1);
        for (char **key = keys; *key; key++) {
            const char *at = strstr(plain, *key);
            const bool is_key =
                at && (size_t)(at - plain) < own && !g_strstr_len(plain, at - plain, "half");
            const double length = is_key ? length_after(table, at + strlen(*key)) : NAN;
            any |= length > 0;
            if (!(length > 0 && length < BT_MAX_LENGTH) || *option != 0 ||
                is_settled(table, given, FACTS[f].option))
                continue;
            *option = length;
            bt_note(table->reading->import->notes, "the file gives the %s as %s m", FACTS[f].name,
                    bt_number_brief(length).text);
        }
    }
    return any;
}

static bool has_any(const char *clause, const char *phrases)
{
    g_auto(GStrv) each = g_strsplit(phrases, "|", -1);
    for (char **phrase = each; *phrase; phrase++)
        if (strstr(clause, *phrase))
            return true;
    return false;
}

/* Whether a sentence names a unit as such: in brackets, after a colon, or within two words of "in"
 * or the like. "Drawn in May by M. Foot" does not. */
static bool introduces_unit(const char *clause)
{
    g_autoptr(GRegex) words = g_regex_new("\\pL+", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_regex_match(words, clause, 0, &match);
    bool found = has_any(clause, "(in)|[in]");
    for (int reach = 0; !found && g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *word = g_match_info_fetch(match, 0);
        int start, end;
        g_match_info_fetch_pos(match, 0, &start, &end);
        while (start > 0 && clause[start - 1] == ' ')
            start--;
        const bool marked = (start > 0 && strchr("([:=", clause[start - 1])) ||
                            (clause[end] && strchr(")]:=", clause[end]));
        const bool initial = !word[1] && g_str_has_prefix(clause + end, ". ") && reach < 2;
        BtUnit unit;
        found = (marked || reach > 0) && !initial && bt_unit_from_word(word, &unit);
        if (strcmp(word, "in") == 0 || strcmp(word, "are") == 0 || has_any(word, "unit|单位|単位"))
            reach = 2;
        else
            reach = has_any(word, "dimension|measure|offset|coordinate") ? 1 : reach - 1 - initial;
    }
    return found;
}

BtStatement bt_unit_statement(const char *clause, BtHeading h)
{
    if (!h.unit.known || h.role == BT_ROLE_UNRELATED ||
        has_any(clause, "inches-|spacing|thickness|plating|speed|/s|tolerance") ||
        (h.unknown_words && !introduces_unit(clause)))
        return BT_STATES_NO_UNIT;
    const bool marked = has_any(clause, "(|[|:|=|in |unit");
    const bool of_offsets = has_any(clause, "unit|dimension|measure|offset|coordinate|单位|単位") ||
                            g_str_has_prefix(clause, "all ");
    if (of_offsets && (marked || strstr(clause, " are ")))
        return BT_STATES_SURELY;
    return marked ? BT_STATES_PERHAPS : BT_STATES_NO_UNIT;
}

bool bt_is_bare_unit(BtHeading h)
{
    return h.unit.known && !h.role && !h.has_axis && !h.unknown_words && isnan(h.number);
}

/* Whether the cell is the only one of its row that is filled. */
static bool is_alone(const BtCells *cells, size_t row, size_t column)
{
    g_autofree char *text = bt_cells_row_text(cells, row);
    return strcmp(g_strstrip(text), bt_cells_at(cells, row, column).text) == 0;
}

/* Sets table->stated from a unit with no number before it, as in "(mm)", "in feet" or "单位:mm".
 * A bare unit counts only after a comma, or if it is `alone`. Returns whether the text has one. */
static bool read_units(BtRawTable *table, const char *plain, bool alone)
{
    g_auto(GStrv) clauses = g_strsplit_set(plain, ",;", 8);
    bool any = false;
    for (char **clause = clauses; *clause; clause++) {
        const BtHeading h = bt_heading_parse(*clause, table->decimal_comma);
        const bool bare = (clause > clauses || alone) && h.unit.known && !h.role &&
                          !h.unknown_words && isnan(h.number);
        const BtStatement statement = bt_unit_statement(*clause, h);
        if ((!bare && !statement) || h.role == BT_ROLE_POSITION || h.role == BT_ROLE_STATION)
            continue;
        if (statement == BT_STATES_PERHAPS && h.unknown_words && !h.has_axis &&
            h.unit.unit != BT_UNIT_M && !table->stated[BT_AXIS_Y].known &&
            !table->reading->options.units.known)
            bt_note(table->reading->import->notes,
                    "'%s' was taken to give the unit; --units says otherwise", g_strstrip(*clause));
        const BtAxis own = h.has_axis ? h.axis : BT_AXIS_Z;
        for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++)
            if (h.has_axis || h.role == BT_ROLE_WATERLINE ? axis == own
                                                          : !table->stated[axis].known)
                table->stated[axis] = h.unit;
        any = true;
    }
    return any;
}

/* Whether the cell of the sheet is not in the table, nor in its last row of headings. */
static bool is_outside(const BtRawTable *table, const BtBlock *block, size_t row, size_t column)
{
    const BtUse use = bt_import_use(table->reading->import, row, column);
    const size_t across = block->view.transposed ? column : row;
    return use == BT_USE_NONE || use == BT_USE_FACT ||
           (use == BT_USE_HEADING && across + 1 < block->first);
}

/* Units are read in pass 0, since the dimensions in pass 1 may need them. */
static void read_facts(BtRawTable *table, const BtBlock *block, int first_pass)
{
    const BtCells *cells = block->view.cells;
    const BtImportOptions given = table->reading->options;
    const BtView sheet = {cells, block->view.kinds, block->view.decimal_comma};
    for (int pass = first_pass, budget = MOST_CELLS; pass < 2; pass++)
        for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
            for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
                const BtCell cell = bt_cells_at(cells, r, c);
                if (bt_view_kind(&sheet, r, c) != BT_VALUE_TEXT || cell.spanned ||
                    !is_outside(table, block, r, c) || budget-- <= 0)
                    continue;
                g_autofree char *own = bt_plain_text(cell.text);
                g_autofree char *text = g_strjoin(" ", cell.text, bt_cells_at(cells, r, c + 1).text,
                                                  bt_cells_at(cells, r, c + 2).text,
                                                  bt_cells_at(cells, r, c + 3).text, NULL);
                g_autofree char *plain = bt_plain_text(text);
                const bool number_follows = bt_view_kind(&sheet, r, c + 1) == BT_VALUE_NUMBER;
                const bool text_follows =
                    bt_view_kind(&sheet, r, c + 1) == BT_VALUE_TEXT && strlen(own) < 12;
                g_autofree char *statement =
                    g_strconcat(own, text_follows ? " " : "",
                                text_follows ? bt_cells_at(cells, r, c + 1).text : "", NULL);
                bool found;
                if (pass == 0)
                    found = !number_follows && read_units(table, statement, is_alone(cells, r, c));
                else
                    found = read_dimensions(table, &given, plain, strlen(own));
                if (!found)
                    continue;
                for (size_t k = c; k <= c + (number_follows || text_follows); k++)
                    bt_reading_mark(table->reading, cells, r, k, BT_USE_FACT);
            }
}

void bt_raw_read_facts(BtRawTable *table, const BtBlock *block)
{
    read_facts(table, block, 0);
}

void bt_facts_read_dimensions(BtReading *reading, BtUnit unit, bool has_positions)
{
    const BtCells *cells = reading->import->cells;
    const bool decimal_comma = bt_cells_use_comma(cells);
    g_autofree guint8 *kinds = bt_view_kinds(cells, decimal_comma);
    BtRawTable table = {reading, .has_positions = has_positions, .decimal_comma = decimal_comma,
                        .stated = {{true, unit}, {true, unit}}};
    /* With no rows of offsets, every heading counts as outside the table. */
    read_facts(&table, &(BtBlock){{cells, kinds, decimal_comma}, .first = SIZE_MAX}, 1);
}
