#include "core/import/option-list.h"

#include "core/base/language.h"
#include "core/import/cells/cells.h"

#define AT(member) offsetof(BtImportOptions, member)

const char *const BT_LAYOUT_WORDS[] = {"auto", "grid", "points", "sections", "pairs", NULL};

const BtOption BT_IMPORT_OPTIONS[] = {
    {"units", "UNIT", "The file's unit: m, cm, mm, ft or in", BT_OPTION_UNIT, AT(units),
     .label = N_("Units")},
    {"breadth-units", "UNIT", "That of its half-breadths, if it differs", BT_OPTION_UNIT,
     AT(breadth_units), .label = N_("Half-breadths in")},
    {"station-spacing", "LENGTH", "The distance from one station number to the next",
     BT_OPTION_LENGTH, AT(station_spacing), .positive = true, .label = N_("Station spacing")},
    {"lpp", "LENGTH", "The length between perpendiculars", BT_OPTION_LENGTH, AT(lpp),
     .positive = true, .label = N_("Length (Lpp)")},
    {"station-positions", "LIST", "The x of each station, in the file's order", BT_OPTION_LENGTHS,
     AT(station_positions), .label = N_("Station positions"), .hint = "0, 2.5, 5:40:5"},
    {"waterline-spacing", "LENGTH", "The distance from one waterline number to the next",
     BT_OPTION_LENGTH, AT(waterline_spacing), .positive = true, .label = N_("Waterline spacing")},
    {"waterline-heights", "LIST", "The z of each waterline, in the file's order", BT_OPTION_LENGTHS,
     AT(waterline_heights), .label = N_("Waterline heights"), .hint = "0, 0.5, 1:6:1"},
    {"buttock-spacing", "LENGTH", "The distance from one buttock number to the next",
     BT_OPTION_LENGTH, AT(buttock_spacing), .positive = true, .label = N_("Buttock spacing")},
    {"buttock-positions", "LIST", "The y of each buttock, in the file's order", BT_OPTION_LENGTHS,
     AT(buttock_positions), .label = N_("Buttock positions")},
    {"bow-first", NULL, "Station numbers or positions grow aft", BT_OPTION_FLAG, AT(bow_first),
     .label = N_("Stations run from the bow")},
    {"normalised", NULL, "Half-breadths are fractions of half the beam, and heights of the draft",
     BT_OPTION_FLAG, AT(normalised), .label = N_("Fractions of the half-beam")},
    {"beam", "LENGTH", "The beam of a normalised table", BT_OPTION_LENGTH, AT(beam),
     .positive = true, .label = N_("Beam")},
    {"design-draft", "LENGTH", "The height of the design waterline", BT_OPTION_LENGTH,
     AT(design_draft), .label = N_("Design draft")},
    {"depth", "LENGTH", "The height of a deck that has only half-breadths", BT_OPTION_LENGTH,
     AT(depth), .label = N_("Depth")},
    {"profile", "FILE", "Points x, z of the centreline profile, from the stern round to the stem",
     BT_OPTION_FILE, AT(profile), .label = N_("Profile"), .hint = N_("A file of x, z")},
    {"encoding", "NAME", "The text's encoding, such as GB18030, CP932 or WINDOWS-1252",
     BT_OPTION_TEXT, AT(encoding), .label = N_("Encoding"), .hint = "GB18030, CP932…"},
    {"sheet", "NAME", "The sheet of a workbook, by name or number", BT_OPTION_TEXT, AT(sheet),
     .label = N_("Sheet"), .hint = N_("Name or number")},
    {"layout", "KIND", "How the sheet holds the hull: grid, points, sections or pairs",
     BT_OPTION_WORD, AT(layout), .words = BT_LAYOUT_WORDS, .label = N_("Layout"),
     .titles = (const char *const[]){N_("As found"), N_("Grid"), N_("Points"), N_("Sections"),
                                     N_("Pairs"), NULL}},
    {"range", "CELLS", "The only cells to read, such as B3:K24", BT_OPTION_TEXT, AT(range),
     .label = N_("Range"), .hint = "B3:K24"},
    {"columns", "ROLES", "What each column of a list of points holds, such as y,x,-,z",
     BT_OPTION_TEXT, AT(columns), .label = N_("Columns"), .hint = "y, x, -, z"},
    {"transpose", NULL, "Stations are columns", BT_OPTION_YES_NO, AT(stations_are_columns),
     .opposite = "no-transpose", .label = N_("Stations are"),
     .titles = (const char *const[]){N_("As found"), N_("Columns"), N_("Rows"), NULL}},
    {"no-transpose", NULL, "Stations are rows"},
    {"heights-down", NULL, "Waterlines are measured or numbered downwards", BT_OPTION_YES_NO,
     AT(heights_down), .opposite = "heights-up", .label = N_("Heights run"),
     .titles = (const char *const[]){N_("As found"), N_("Downwards"), N_("Upwards"), NULL}},
    {"heights-up", NULL, "They are measured upwards, however the hull then looks"},
    {"heading", "PLACE=TEXT",
     "Relabel a column or row: 'F=WL 2.5', '4=-0.5' or 'K=ignore'; may be repeated",
     BT_OPTION_TEXTS, AT(headings), .label = N_("Relabel"), .hint = "F=WL 2.5; K=ignore"},
    {"tolerance", "LENGTH", "Cut a surface or mesh more closely, until the hull is this near to it",
     BT_OPTION_LENGTH, AT(tolerance), .positive = true, .label = N_("Tolerance")},
    {"keep-piece", "NAME",
     "Keep a fin, bulb or rudder of a surface or mesh: by name, by number or 'all'; may be "
     "repeated",
     BT_OPTION_TEXTS, AT(kept_pieces), .label = N_("Keep pieces"), .hint = "Rudder; 3; all"},
    {"drop-piece", "NAME", "Leave out a separate piece of it; may be repeated", BT_OPTION_TEXTS,
     AT(dropped_pieces), .label = N_("Drop pieces"), .hint = N_("Name or number")},
    {NULL},
};

const char *bt_import_heading_text(const char *heading)
{
    size_t row, column;
    const char *rest = bt_cell_address_parse(heading, &row, &column);
    const bool is_row_or_column = (row == SIZE_MAX) != (column == SIZE_MAX);
    return is_row_or_column && *rest == '=' ? rest + 1 : NULL;
}
