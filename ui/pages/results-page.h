/* A page of inputs beside the graphs and tables that follow from them and from the hull. It works
 * them out off the main thread while it is shown, and the project remembers its inputs. */
#pragma once

#include "ui/document.h"
#include "ui/widgets/fields.h"

#include <adwaita.h>

#define BT_TYPE_RESULTS_PAGE (bt_results_page_get_type())
G_DECLARE_FINAL_TYPE(BtResultsPage, bt_results_page, BT, RESULTS_PAGE, AdwBin)

typedef struct {
    GPtrArray *graphs, *tables; /* of BtGraph and BtTable */
    GString *headline;          /* the answer in a line, or empty */
    GString *remark;            /* warnings and conventions */
    bool alarm;                 /* the headline is bad news */
    int beside; /* the width in pixels of tables beside the graphs; 0 puts them under */
} BtResults;

/* What differs from one such page to another. */
typedef struct {
    const char *key, *title;
    size_t size; /* of the page's own struct of inputs, which starts zeroed */
    /* Adds the fields, and returns any buttons to go under them. */
    GtkWidget *(*build)(BtResultsPage *page, BtFields *fields);
    /* Reads the fields, and updates their hints. */
    bool (*read)(BtResultsPage *page, BtFields *fields, void *inputs, GError **error);
    /* On another thread. Graphs are shown even if it fails. */
    bool (*calculate)(void *inputs, const BtSnapshot *snapshot, BtResults *results, GError **error);
    void (*clear)(void *inputs);
} BtPageKind;

/* Results are in metres or feet, even if the offsets are shown in millimetres or eighths. */
static inline BtNotation bt_results_notation(const BtSnapshot *snapshot)
{
    return bt_notation_unit(bt_snapshot_notation(snapshot)) == BT_UNIT_FT ? BT_NOTATION_FT
                                                                          : BT_NOTATION_M;
}

extern const BtPageKind BT_HYDRO_PAGE, BT_STABILITY_PAGE, BT_CHARTS_PAGE, BT_POWER_PAGE;

GtkWidget *bt_results_page_new(BtDocument *document, const BtPageKind *kind);
BtDocument *bt_results_page_document(BtResultsPage *self);
BtFields *bt_results_page_fields(BtResultsPage *self);

/* Prints or previews the results that are shown. */
void bt_results_page_print(BtResultsPage *self, bool preview);
