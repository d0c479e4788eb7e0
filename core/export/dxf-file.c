/* A DXF file is pairs of lines, a group code and then its value. */
#include "core/export/dxf-file.h"

#include <math.h>

/* Metres. Vertices closer than this could be written with the same digits. */
static const double SAME_VERTEX = 2e-6;

/* Bytes at which a text is cut, to keep within DXF's limit of 255. */
enum { LONGEST_TEXT = 240 };

/* The flag of a vertex of a polyline that is not flat. */
enum { VERTEX_3D = 32 };

BtDxf bt_dxf_start(BtUnit unit)
{
    return (BtDxf){unit, g_string_new(""), g_string_new("")};
}

GBytes *bt_dxf_finish(BtDxf *dxf, const char *comment)
{
    static const int UNITS[] = {
        [BT_UNIT_M] = 6, [BT_UNIT_CM] = 5, [BT_UNIT_MM] = 4, [BT_UNIT_FT] = 2, [BT_UNIT_IN] = 1};
    g_autoptr(GString) layers = dxf->layers, head = g_string_new("");
    if (comment)
        g_string_printf(head, "999\n%s\n", comment);
    g_string_append_printf(
        head, "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n%d\n0\nENDSEC\n",
        UNITS[dxf->unit]);
    g_string_append(head, "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n"
                          "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid line\n72\n65\n73\n0\n40\n0\n"
                          "0\nENDTAB\n");
    g_string_append_printf(head, "0\nTABLE\n2\nLAYER\n70\n%zu\n%s0\nENDTAB\n0\nENDSEC\n",
                           dxf->n_layers, layers->str);
    g_string_append(head, "0\nSECTION\n2\nENTITIES\n");
    g_string_prepend(dxf->entities, head->str);
    return g_string_free_to_bytes(g_string_append(dxf->entities, "0\nENDSEC\n0\nEOF\n"));
}

void bt_dxf_layer(BtDxf *dxf, const char *name, BtDxfColour colour)
{
    g_string_append_printf(dxf->layers, "0\nLAYER\n2\n%s\n70\n0\n62\n%d\n6\nCONTINUOUS\n", name,
                           (int)colour);
    dxf->n_layers++;
}

/* `code` is the group of its x. */
static void put_point(BtDxf *dxf, int code, BtXYZ at)
{
    const double coordinates[] = {at.x, at.y, at.z};
    const int decimals = dxf->unit == BT_UNIT_MM ? 3 : 6;
    for (int c = 0; c < 3; c++)
        g_string_append_printf(
            dxf->entities, "%d\n%s\n", code + 10 * c,
            bt_number_fixed(bt_from_metres(coordinates[c], dxf->unit), decimals).text);
}

/* The height of a text, or the radius of a circle. */
static void put_size(BtDxf *dxf, double size)
{
    g_string_append_printf(dxf->entities, "40\n%s\n",
                           bt_number_brief(bt_from_metres(size, dxf->unit)).text);
}

void bt_dxf_polyline(BtDxf *dxf, const char *layer, BtDxfPolyline kind, const BtXYZ *points,
                     size_t n)
{
    g_string_append_printf(dxf->entities,
                           "0\nPOLYLINE\n8\n%s\n66\n1\n70\n%d\n10\n0\n20\n0\n30\n0\n", layer,
                           (int)kind);
    BtXYZ last = {NAN};
    for (size_t k = 0; k < n; k++) {
        const BtXYZ at = points[k];
        if (fabs(at.x - last.x) + fabs(at.y - last.y) + fabs(at.z - last.z) < SAME_VERTEX)
            continue;
        g_string_append_printf(dxf->entities, "0\nVERTEX\n8\n%s\n70\n%d\n", layer,
                               kind == BT_DXF_3D ? VERTEX_3D : 0);
        put_point(dxf, 10, at);
        last = at;
    }
    g_string_append_printf(dxf->entities, "0\nSEQEND\n8\n%s\n", layer);
}

void bt_dxf_circle(BtDxf *dxf, const char *layer, BtXYZ centre, double radius)
{
    g_string_append_printf(dxf->entities, "0\nCIRCLE\n8\n%s\n", layer);
    put_point(dxf, 10, centre);
    put_size(dxf, radius);
}

/* Characters beyond ASCII, and those that DXF takes for control codes, are written as \U+XXXX. */
void bt_dxf_text(BtDxf *dxf, const char *layer, BtXYZ at, double height, const char *text)
{
    GString *out = dxf->entities;
    g_string_append_printf(out, "0\nTEXT\n8\n%s\n", layer);
    put_point(dxf, 10, at);
    put_size(dxf, height);
    g_string_append(out, "1\n");
    for (const size_t start = out->len; *text && out->len - start < LONGEST_TEXT;
         text = g_utf8_next_char(text)) {
        const gunichar c = g_utf8_get_char(text);
        if (c < 0x7f && c != '%' && c != '^' && c != '\\')
            g_string_append_c(out, (char)(c < ' ' ? ' ' : c));
        else
            g_string_append_printf(out, "\\U+%04X", c <= 0xffff ? c : '?');
    }
    g_string_append_c(out, '\n');
}

void bt_dxf_centre_text(BtDxf *dxf, BtXYZ centre, double angle)
{
    g_string_append_printf(dxf->entities, "50\n%s\n72\n1\n",
                           bt_number_fixed(angle * 180 / G_PI, 3).text);
    put_point(dxf, 11, centre);
    g_string_append(dxf->entities, "73\n2\n");
}
