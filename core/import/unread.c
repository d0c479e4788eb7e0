#include "core/import/unread.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/language.h"

#include <string.h>

#define TYPE_IT_IN N_("type its table of offsets into a spreadsheet, and import that")

static const struct {
    const char *start;     /* of the file's contents; or NULL */
    const char *extension; /* of a format that has no sure start; or NULL */
    const char *what, *instead;
} FORMATS[] = {
    {"3D Geometry File Format", NULL, N_("a Rhino model (3DM)"),
     N_("export the hull from Rhino as IGES or STL")},
    {"ISO-10303-21", NULL, N_("a STEP file"),
     N_("export the hull from its program as IGES or STL")},
    {NULL, ".fbm", N_("a FREE!ship or DELFTship model (FBM)"),
     N_("export it from there as IGES or STL")},
    {NULL, ".ftm", N_("a FREE!ship model (FTM)"), N_("export it from there as IGES or STL")},
    {NULL, ".msd", N_("a Maxsurf design (MSD)"), N_("export its surfaces from Maxsurf as IGES")},
    {"AC10", ".dwg", N_("an AutoCAD drawing (DWG)"),
     N_("export the hull from there as IGES or STL")},
    {"%PDF-", NULL, N_("a PDF"),
     N_("copy its table of offsets into a spreadsheet, and import that")},
    {"\x89PNG", NULL, N_("a picture (PNG)"), TYPE_IT_IN},
    {"\xff\xd8\xff", NULL, N_("a picture (JPEG)"), TYPE_IT_IN},
    {"GIF8", ".gif", N_("a picture (GIF)"), TYPE_IT_IN},
    {"II*", ".tif", N_("a picture (TIFF)"), TYPE_IT_IN},
    {"II*", ".tiff", N_("a picture (TIFF)"), TYPE_IT_IN},
    {"BM", ".bmp", N_("a picture (BMP)"), TYPE_IT_IN},
};

static const char *const LATEX_TABLES[] = {"\\begin{tabular", "\\begin{longtable", "\\begin{array",
                                           "\\\\\n\\hline", "\\\\ \\hline"};

/* Bytes in which those are looked for. */
enum { LONGEST_PREAMBLE = 65536 };

bool bt_check_format_is_read(GBytes *bytes, const char *path, GError **error)
{
    size_t size;
    const char *data = g_bytes_get_data(bytes, &size);
    for (size_t k = 0; k < G_N_ELEMENTS(FORMATS); k++) {
        const char *start = FORMATS[k].start, *extension = FORMATS[k].extension;
        if ((!start || (size >= strlen(start) && memcmp(data, start, strlen(start)) == 0)) &&
            (!extension || bt_path_has_extension(path, extension)))
            return bt_fail(error, BT_ERROR_FORMAT, "it is %s, which Batten does not read; %s",
                           _(FORMATS[k].what), _(FORMATS[k].instead));
    }
    for (size_t k = 0; size > 0 && k < G_N_ELEMENTS(LATEX_TABLES); k++)
        if (g_strstr_len(data, (gssize)MIN(size, LONGEST_PREAMBLE), LATEX_TABLES[k]))
            return bt_fail(error, BT_ERROR_FORMAT,
                           "it is a LaTeX table, which Batten does not read; keep only its rows, "
                           "with a tab in place of each & and without the \\\\ at their ends");
    return true;
}
