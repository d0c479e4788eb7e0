/* Titles and notes such as "Lpp = 140 m" and "All dimensions in mm". */
#include "core/import/table/draft.h"

#include <math.h>
#include <string.h>

#define OPTION(name) offsetof(BtImportOptions, name)
static const struct {
    size_t option;
    const char *name, *keys;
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

/* The length that follows a key, after at most a symbol or a word in brackets. */
static double length_after(const BtDraft *draft, const char *text)
{
    const size_t gap = strcspn(text, "0123456789");
    g_autofree char *between = g_strndup(text, gap);
    BtValue value;
    const char *end =
        text[gap] && gap <= 20 ? bt_scan_quantity(text + gap, draft->comma, &value) : NULL;
    if (!end || g_ascii_isalpha(text[0]) || g_ascii_isdigit(end[strspn(end, " ")]))
        return NAN;
    const BtKnownUnit unit = bt_heading_parse(between, false).unit;
    const BtUnit otherwise = value.numbers[0] >= 500 ? BT_UNIT_MM
                             : bt_unit_or(draft->reading->options.units, BT_UNIT_M) == BT_UNIT_FT
                                 ? BT_UNIT_FT
                                 : BT_UNIT_M;
    const bool vague = !value.has_unit && !unit.known && draft->stated[BT_AXIS_Z].known &&
                       draft->stated[BT_AXIS_Z].unit >= BT_UNIT_FT;
    return bt_value_metres(&value, 0,
                           vague ? draft->stated[BT_AXIS_Z].unit : bt_unit_or(unit, otherwise));
}

/* An option stands for its alternatives too. */
static bool is_settled(const BtDraft *draft, const BtImportOptions *given, size_t option)
{
    if (option == OPTION(station_spacing))
        return given->station_positions || given->lpp > 0 || draft->has_places;
    return option == OPTION(waterline_spacing) && given->waterline_heights;
}

/* `own` is how much of the text is the cell's; the rest is from the cells after it. */
static bool read_dimensions(BtDraft *draft, const BtImportOptions *given, const char *plain,
                            size_t own)
{
    bool any = false;
    for (size_t f = 0; f < G_N_ELEMENTS(FACTS); f++) {
        double *option = (double *)((char *)&draft->reading->options + FACTS[f].option);
        g_auto(GStrv) keys = g_strsplit(FACTS[f].keys, "|", -1);
        for (char **key = keys; *key; key++) {
            const char *at = strstr(plain, *key);
            const bool whole =
                at && (size_t)(at - plain) < own && !g_strstr_len(plain, at - plain, "half");
            const double length = whole ? length_after(draft, at + strlen(*key)) : NAN;
            any |= length > 0;
            if (!(length > 0 && length < BT_MAX_LENGTH) || *option != 0 ||
                is_settled(draft, given, FACTS[f].option))
                continue;
            *option = length;
            bt_note(draft->reading->import->notes, "the file gives the %s as %s m", FACTS[f].name,
                    bt_number_brief(length).text);
        }
    }
    return any;
}

/* A unit with no number before it, as in "(mm)", "in feet" or "单位:mm". */
static bool read_units(BtDraft *draft, const char *plain)
{
    g_auto(GStrv) clauses = g_strsplit_set(plain, ",;", 8);
    bool any = false;
    for (char **clause = clauses; *clause; clause++) {
        const BtHeading h = bt_heading_parse(*clause, draft->comma);
        const bool marked =
            strpbrk(*clause, "([:=") || strstr(*clause, "in ") || strstr(*clause, "unit");
        if (!h.unit.known || !marked || h.role == BT_ROLE_FOREIGN || h.role == BT_ROLE_POSITION ||
            h.role == BT_ROLE_STATION || strstr(*clause, "inches-") || strstr(*clause, "spacing"))
            continue;
        const BtAxis own = h.has_axis ? h.axis : BT_AXIS_Z;
        for (BtAxis axis = BT_AXIS_Y; axis <= BT_AXIS_Z; axis++)
            if (h.has_axis || h.role == BT_ROLE_WATERLINE ? axis == own
                                                          : !draft->stated[axis].known)
                draft->stated[axis] = h.unit;
        any = true;
    }
    return any;
}

static bool is_outside(const BtDraft *draft, const BtBlock *block, size_t row, size_t column)
{
    const BtUse use = bt_import_use(draft->reading->import, row, column);
    const size_t across = block->view.turned ? column : row;
    return use == BT_USE_NONE || use == BT_USE_FACT ||
           (use == BT_USE_HEADING && across + 1 < block->first);
}

void bt_draft_read_facts(BtDraft *draft, const BtBlock *block)
{
    const BtCells *cells = block->view.cells;
    const BtImportOptions given = draft->reading->options;
    const BtView upright = {cells, block->view.kinds, block->view.comma};
    for (int pass = 0, budget = 4000; pass < 2; pass++)
        for (size_t r = 0; r < bt_cells_n_rows(cells); r++)
            for (size_t c = 0; c < bt_cells_n_columns(cells); c++) {
                const BtCell cell = bt_cells_at(cells, r, c);
                if (bt_view_kind(&upright, r, c) != BT_VALUE_TEXT || cell.spanned ||
                    !is_outside(draft, block, r, c) || budget-- <= 0)
                    continue;
                g_autofree char *own = bt_plain_text(cell.text);
                g_autofree char *text = g_strjoin(" ", cell.text, bt_cells_at(cells, r, c + 1).text,
                                                  bt_cells_at(cells, r, c + 2).text,
                                                  bt_cells_at(cells, r, c + 3).text, NULL);
                g_autofree char *plain = bt_plain_text(text);
                const bool valued = bt_view_kind(&upright, r, c + 1) == BT_VALUE_NUMBER;
                const bool pair =
                    bt_view_kind(&upright, r, c + 1) == BT_VALUE_TEXT && strlen(own) < 12;
                g_autofree char *statement = g_strconcat(
                    own, pair ? " " : "", pair ? bt_cells_at(cells, r, c + 1).text : "", NULL);
                if (pass == 0 ? valued || !read_units(draft, statement)
                              : !read_dimensions(draft, &given, plain, strlen(own)))
                    continue;
                for (size_t k = c; k <= c + (valued || pair); k++)
                    bt_reading_mark(draft->reading, cells, r, k, BT_USE_FACT);
            }
}
