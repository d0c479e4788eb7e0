#include "core/export/writers.h"

#include "core/mesh/mesh.h"

#include <math.h>
#include <string.h>

enum { USUAL_FINENESS = 240 };

static void put_u32(GByteArray *bytes, guint32 value)
{
    value = GUINT32_TO_LE(value);
    g_byte_array_append(bytes, (const guint8 *)&value, sizeof value);
}

static void put_vector(GByteArray *bytes, BtXYZ v, double factor)
{
    const float all[] = {(float)(v.x * factor), (float)(v.y * factor), (float)(v.z * factor)};
    guint32 bits[3];
    memcpy(bits, all, sizeof bits);
    for (size_t c = 0; c < 3; c++)
        put_u32(bytes, bits[c]);
}

GBytes *bt_stl_bytes(const BtHull *hull, const BtSurface *surface, const BtExportOptions *options,
                     GError **error)
{
    g_auto(BtMesh) mesh =
        bt_mesh_solid(surface, options->fineness ? options->fineness : USUAL_FINENESS);
    const double scale = options->scale > 0 ? options->scale : 1;
    g_autofree char *name = bt_ascii_text(bt_hull_particulars(hull)->name, 40);
    char header[80] = {0};
    g_snprintf(header, sizeof header, "Batten hull in %s at 1:%s: %s",
               bt_unit_symbol(options->unit), bt_number_brief(scale).text, name);
    GByteArray *bytes =
        g_byte_array_append(g_byte_array_new(), (const guint8 *)header, sizeof header);
    put_u32(bytes, mesh.triangles->len);
    for (size_t t = 0; t < mesh.triangles->len; t++) {
        const BtXYZ normal = bt_mesh_normal(&mesh, t);
        put_vector(bytes, normal, 1 / fmax(hypot(hypot(normal.x, normal.y), normal.z), 1e-300));
        for (size_t k = 0; k < 3; k++)
            put_vector(bytes, bt_mesh_corner(&mesh, t, k),
                       bt_from_metres(1, options->unit) / scale);
        g_byte_array_append(bytes, (const guint8[]){0, 0}, 2);
    }
    return g_byte_array_free_to_bytes(bytes);
}
