#include "core/import/import.h"

#include "core/base/file.h"
#include "core/base/language.h"
#include "core/hydro/hydro.h"
#include "core/import/doubts.h"
#include "core/import/layouts/layouts.h"
#include "core/import/profile-read.h"
#include "core/import/readers.h"
#include "core/import/unread.h"
#include "core/loft/loft.h"
#include "core/surface/surface.h"

#include <math.h>
#include <string.h>

/* The options that only a sheet of cells has a use for. --beam is left out, since powering has an
 * option of that name too. */
#define FOR_CELLS                                                                                  \
    "breadth-units buttock-spacing buttock-positions normalised depth sheet transpose heading "    \
    "layout range columns"

GBytes *bt_import_bytes(const char *path, GError **error)
{
    return bt_file_read(path, BT_MAX_FILE_BYTES, error);
}

/* Adds to `chosen` the sheet that the options name or number, or else every one that the
 * workbook shows. */
static bool choose_sheets(const BtReading *reading, GPtrArray *chosen, GError **error)
{
    const GPtrArray *workbook = reading->import->workbook;
    const char *wanted = reading->options.sheet;
    g_autoptr(GString) names = g_string_new("");
    for (size_t k = 0; k < workbook->len; k++) {
        const char *name = bt_cells_name(workbook->pdata[k]);
        g_string_append_printf(names, "%s'%s'", k ? ", " : "", name);
        if (wanted ? g_ascii_strcasecmp(wanted, name) == 0
                   : bt_workbook_shows(workbook, workbook->pdata[k]))
            g_ptr_array_add(chosen, workbook->pdata[k]);
    }
    guint64 number;
    if (chosen->len == 0 && wanted && workbook->len > 0 &&
        g_ascii_string_to_unsigned(wanted, 10, 1, workbook->len, &number, NULL))
        g_ptr_array_add(chosen, workbook->pdata[number - 1]);
    if (chosen->len > 0)
        return true;
    if (!wanted || names->len <= 2)
        return bt_fail(error, BT_ERROR_FORMAT, "it has no sheets");
    return bt_fail(error, BT_ERROR_INVALID, "it has no sheet '%s', only %s", wanted, names->str);
}

static bool read_cells(BtReading *reading, GError **error)
{
    g_autoptr(GPtrArray) sheets = g_ptr_array_new();
    if (!choose_sheets(reading, sheets, error))
        return false;
    return bt_sheets_read(reading, sheets, error);
}

/* Notes what the user may not know of a workbook's cells. If it could not be read, that may be the
 * cause, so the error says it instead. */
static bool read_workbook(BtReading *reading, GError **error)
{
    const BtImport *import = reading->import;
    const bool read = read_cells(reading, error);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    for (size_t k = 0; k < import->workbook->len; k++) {
        const BtCells *sheet = import->workbook->pdata[k];
        const bool shown = !reading->options.sheet && bt_workbook_shows(import->workbook, sheet);
        if (sheet == import->cells || (shown && !read))
            bt_note_unreadable_cells(sheet, notes);
        if (read && (sheet == import->cells || shown))
            bt_note_unseen_cells(sheet, notes);
        if (!shown && !reading->options.sheet && bt_cells_n_rows(sheet) > 0)
            bt_note(notes, "the hidden sheet '%s' was left out; --sheet chooses it",
                    bt_cells_name(sheet));
    }
    for (size_t k = 0; k < notes->len; k++) {
        if (read) {
            bt_note(import->notes, "%s", (const char *)notes->pdata[k]);
        } else if (error && *error) {
            g_autofree char *message = (*error)->message;
            (*error)->message = g_strconcat(message, "\n  - ", notes->pdata[k], NULL);
        }
    }
    return read;
}

static const struct {
    const char *what;
    bool (*recognises)(GBytes *bytes);
    bool (*read)(BtReading *reading, GBytes *bytes, GError **error);
} MODEL_READERS[] = {
    {N_("a mesh"), bt_is_stl, bt_stl_read},         {N_("a mesh"), bt_is_ply, bt_ply_read},
    {N_("an IGES file"), bt_is_iges, bt_iges_read}, {N_("a DXF drawing"), bt_is_dxf, bt_dxf_read},
    {N_("a mesh"), bt_is_obj, bt_obj_read},
};

static bool read_by_kind(BtReading *reading, GBytes *bytes, GError **error)
{
    BtImport *import = reading->import;
    for (size_t k = 0; k < G_N_ELEMENTS(MODEL_READERS); k++)
        if (MODEL_READERS[k].recognises(bytes))
            return bt_reading_refuse_options(reading, _(MODEL_READERS[k].what), FOR_CELLS, error) &&
                   MODEL_READERS[k].read(reading, bytes, error);
    if (!bt_reading_refuse_options(reading, _("offsets or sections"), BT_FOR_FACETS, error))
        return false;
    if (bt_is_workbook(bytes)) {
        import->workbook = bt_workbook_read(bytes, NULL, NULL, error);
        return import->workbook && read_workbook(reading, error);
    }
    g_autofree char *text = bt_decode(bytes, reading->options.encoding, import->notes, error);
    if (text && bt_is_json(text))
        return bt_reading_refuse_options(reading, _("JSON offsets"),
                                         FOR_CELLS " station-spacing station-positions", error) &&
               bt_json_read(reading, text, error);
    if (text && bt_is_ghs(text))
        return bt_reading_refuse_options(reading, _("a GHS file"),
                                         FOR_CELLS " station-spacing station-positions", error) &&
               bt_ghs_read(reading, text, error);
    BtCells *cells = text ? bt_text_cells(text, error) : NULL;
    if (!cells)
        return false;
    import->workbook = bt_workbook_new();
    g_ptr_array_add(import->workbook, cells);
    return read_cells(reading, error);
}

/* Names a ship that has no name after its file, and applies the main dimensions in the options. */
static bool complete_particulars(BtReading *reading, const char *path, GError **error)
{
    BtParticulars particulars = *bt_hull_particulars(reading->hull);
    g_autofree char *name = bt_path_stem(path);
    const BtImportOptions *options = &reading->options;
    if (!*particulars.name)
        particulars.name = name;
    if (options->lpp > 0)
        particulars.lpp = options->lpp;
    if (options->design_draft != 0)
        particulars.design_draft = options->design_draft;
    return bt_hull_set_particulars(reading->hull, &particulars, error);
}

/* Appends nothing for a count of 0. A macro, so that the compiler checks the formats. */
#define APPEND_COUNT(text, n, one, many)                                                           \
    ((n) > 0 ? g_string_append_printf(g_string_append(text, ", "), ngettext(one, many, n), n)      \
             : (void)0)

static char *summarise(const BtReading *reading, const BtSurface *surface)
{
    const BtHull *hull = reading->hull;
    size_t kinds[3] = {0, 0, 0}, n_on_no_line = 0;
    for (size_t j = 0; j < bt_hull_n_lines(hull); j++)
        kinds[MIN(bt_hull_line(hull, j)->kind, 2U)]++;
    for (size_t i = 0, n; i < bt_hull_n_stations(hull); i++) {
        const BtPoint *points = bt_hull_points(hull, i, &n);
        for (size_t k = 0; k < n; k++)
            n_on_no_line += points[k].line == BT_NO_ID;
    }
    GString *text = g_string_new(reading->layout->str);
    const size_t n = bt_hull_n_stations(hull);
    g_string_append_printf(g_string_append(text, "; "), ngettext("%zu station", "%zu stations", n),
                           n);
    APPEND_COUNT(text, kinds[BT_LINE_WATERLINE], "%zu waterline", "%zu waterlines");
    APPEND_COUNT(text, kinds[BT_LINE_BUTTOCK], "%zu buttock", "%zu buttocks");
    APPEND_COUNT(text, kinds[2], "%zu named line", "%zu named lines");
    APPEND_COUNT(text, n_on_no_line, "%zu section point", "%zu section points");
    size_t n_on_profile;
    bt_hull_profile(hull, &n_on_profile);
    APPEND_COUNT(text, n_on_profile, "%zu profile point", "%zu profile points");
    size_t n_appendages = 0;
    for (unsigned body = 1; body < bt_hull_n_bodies(hull); body++)
        n_appendages += bt_hull_is_appendage(hull, body);
    APPEND_COUNT(text, 2 * (bt_hull_n_bodies(hull) - 1 - n_appendages), "%zu side hull",
                 "%zu side hulls");
    APPEND_COUNT(text, n_appendages, "%zu appendage", "%zu appendages");
    const BtBounds b = bt_surface_bounds(surface);
    g_string_append_printf(g_string_append(text, "; "), _("%s m long, %s m wide, %s m deep"),
                           bt_number_fixed(b.x_max - b.x_min, 3).text,
                           bt_number_fixed(2 * b.y_max, 3).text,
                           bt_number_fixed(b.z_max - b.z_min, 3).text);
    return g_string_free(text, false);
}

BtImport *bt_import(GBytes *bytes, const char *name, const BtImportOptions *options)
{
    BtImport *import = g_new0(BtImport, 1);
    import->notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(BtHull) hull = bt_hull_new();
    g_autoptr(GString) layout = g_string_new("");
    g_autoptr(GString) needs_text = g_string_new("");
    g_autoptr(GPtrArray) remarks = g_ptr_array_new();
    BtReading reading = {import,     options ? *options : (BtImportOptions){.lpp = 0},
                         hull,       layout,
                         needs_text, remarks};
    const char *profile = reading.options.profile;
    const bool read = bt_check_format_is_read(bytes, name, &import->error) &&
                      read_by_kind(&reading, bytes, &import->error) &&
                      (!profile || bt_profile_read_file(&reading, profile, &import->error)) &&
                      complete_particulars(&reading, name, &import->error);
    if (read)
        bt_recognise(hull);
    g_autoptr(BtSurface) surface = read ? bt_loft(hull, &import->error) : NULL;
    for (size_t k = 0; k < remarks->len; k++)
        g_ptr_array_add(import->notes, g_string_free(remarks->pdata[k], false));
    if (surface) {
        bt_note_doubts(import->notes, hull, surface);
        bt_store_guessed_draft(hull, surface);
        import->summary = summarise(&reading, surface);
        import->hull = g_steal_pointer(&hull);
        import->surface = g_steal_pointer(&surface);
    } else {
        g_autofree char *shown = g_filename_display_name(name);
        g_prefix_error(&import->error, "%s: ", shown);
    }
    return import;
}

void bt_import_free(BtImport *import)
{
    if (!import)
        return;
    bt_hull_free(import->hull);
    bt_surface_free(import->surface);
    g_clear_error(&import->error);
    g_free(import->summary);
    g_ptr_array_unref(import->notes);
    g_clear_pointer(&import->workbook, g_ptr_array_unref);
    g_free(import->uses);
    g_free(import);
}
