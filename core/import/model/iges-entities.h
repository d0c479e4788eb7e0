/* The entities of an IGES file, as numbers whose meaning is still to be read. */
#pragma once

#include "core/import/model/model.h"

typedef struct {
    int type, form;
    size_t number;  /* of its first directory line, by which others point to it */
    double matrix;  /* points to its transformation, or is 0 */
    bool hidden;    /* it is blanked */
    bool dependent; /* it is only a part of another, or an annotation */
    char label[9];
    char *text;      /* its first string, or NULL */
    GArray *numbers; /* of double: its parameters after the type, with 0 for a string */
} BtIgesEntity;

typedef struct {
    GArray *entities; /* of BtIgesEntity */
    double metres;    /* in one unit of its coordinates; 0 if it does not say */
} BtIges;

BtIges *bt_iges_parse(GBytes *bytes, GError **error);
void bt_iges_free(BtIges *iges);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtIges, bt_iges_free)

/* NULL if there is none. */
const BtIgesEntity *bt_iges_find(const BtIges *iges, double pointer);

/* Parameter k, from 0; one that is left off is 0. */
static inline double bt_iges_number(const BtIgesEntity *e, size_t k)
{
    return k < e->numbers->len ? g_array_index(e->numbers, double, k) : 0;
}

/* The same as a count of things in the entity, and so held within its number of parameters. */
static inline size_t bt_iges_count(const BtIgesEntity *e, size_t k)
{
    return (size_t)fmin(fmax(bt_iges_number(e, k), 0), e->numbers->len);
}

static inline BtXYZ bt_iges_xyz(const BtIgesEntity *e, size_t k)
{
    return (BtXYZ){bt_iges_number(e, k), bt_iges_number(e, k + 1), bt_iges_number(e, k + 2)};
}
