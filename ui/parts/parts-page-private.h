/* What the files of the Parts page share. */
#pragma once

#include "core/base/language.h"
#include "core/hull/hull-plating.h"
#include "core/plates/material.h"
#include "core/plates/nest.h"
#include "core/plates/seam-edit.h"
#include "core/plates/whereabouts.h"
#include "ui/draw/flat-view.h"
#include "ui/draw/raster.h"
#include "ui/parts/pane.h"
#include "ui/parts/parts-page.h"
#include "ui/widgets/fields.h"
#include "ui/work.h"

/* The parts of one snapshot. */
typedef struct {
    BtSnapshot *snapshot;
    BtParts *parts;
    GPtrArray *drawings; /* of BtDrawing, by part */
    GPtrArray *seats;    /* from bt_part_seat(), by part */
    BtNest *nest;
    BtGirthMap *girths;
    GArray *seams; /* of BtSeam */
} BtDeveloped;

typedef void BtPartsFunc(BtPartsPage *self);

struct _BtPartsPage {
    AdwBin parent;
    BtDocument *document;
    BtWork *work;
    guint ticker;       /* that shows the work's progress */
    BtSnapshot *asked;  /* that was last developed, or is being; may be NULL */
    BtDeveloped *shown; /* may be NULL */
    BtPartPlace chosen; /* the selected part, and the place of a problem on it */

    guint timer; /* after which `unsaved` stores what the user has been changing */
    BtPartsFunc *unsaved;

    GtkWidget *status, *hint, *progress, *stop, *resume, *sheets_shown, *flat_or_sheets;

    struct {
        BtFields *fields;
        GtkWidget *fault;
        GHashTable
            *texts; /* by option name: what each entry held when it last matched the project */
        BtPlating plating; /* that they show */
        BtNotation notation;
        bool saving;
    } sidebar;

    struct {
        GtkListBox *parts, *problems;
        bool quiet; /* the selection is being set by the program */
    } lists;

    struct {
        BtPane pane;
        BtRaster *raster; /* as last painted; may be NULL */
        BtXYZ axes[3];    /* right, up, and towards the eye */
        GArray *seams;    /* as they are being edited */
        bool has_handle;
        BtSeamHandle handle;
        double side; /* of that handle: 1 for starboard, or -1 */
        GtkWidget *add, *remove;
    } hull;

    struct {
        BtPane pane;
        GArray *origins; /* of BtXY, by part, as last painted */
    } flat;

    struct {
        BtPane pane;
        GArray *origins;          /* of BtXY, by sheet, as last painted; the last is a spare one */
        const BtNestPiece *piece; /* the selected one, or NULL */
        size_t sheet;             /* the index of the one that it is shown on */
        BtPlacement place;        /* where it is shown */
        bool moved;               /* it is not shown where the nest has it */
        GtkWidget *turn, *put_back;
    } sheets;
};

static inline const BtPlating *bt_developed_plating(const BtDeveloped *developed)
{
    return bt_hull_plating(developed->snapshot->hull);
}

/* Whether a part is missing from the cutting files, or cannot be cut from the stock. */
static inline bool bt_problem_is_grave(const BtPartProblem *problem)
{
    return problem->kind == BT_PROBLEM_NOT_FLAT || problem->kind == BT_PROBLEM_STOCK;
}

static inline BtNotation bt_parts_notation(const BtPartsPage *self)
{
    return bt_hull_particulars(bt_document_hull(self->document))->notation;
}

/* parts-page.c */

/* Selects a part everywhere. */
void bt_parts_select(BtPartsPage *self, BtPartPlace place);
/* Brings the buttons, the hint and the drawings up to date. */
void bt_parts_update(BtPartsPage *self);
/* Calls `save` once the user has paused, or before anything else is stored. */
void bt_parts_save_soon(BtPartsPage *self, BtPartsFunc *save);
void bt_parts_save_now(BtPartsPage *self);
/* Changes the plating of the project as one undo step. If `error` is NULL, a failure becomes a
 * message. */
typedef bool BtPlatingFunc(BtPlating *plating, void *data, GError **error);
bool bt_parts_edit(BtPartsPage *self, const char *label, BtPlatingFunc *edit, void *data,
                   GError **error);

/* cutting-dialog.c */
void bt_cutting_dialog(BtPartsPage *self);

/* plating-fields.c */
GtkWidget *bt_plating_fields_new(BtPartsPage *self);
/* Shows the project's plating, if that is not what they show. */
void bt_plating_fields_update(BtPartsPage *self);

/* part-lists.c */
GtkWidget *bt_part_lists_new(BtPartsPage *self);
void bt_part_lists_fill(BtPartsPage *self);
void bt_part_lists_select(BtPartsPage *self);

/* hull-pane.c */
extern const BtPaneKind BT_HULL_PANE;
/* Takes the seams of what is newly shown. */
void bt_hull_pane_load(BtPartsPage *self);
void bt_hull_pane_face(BtPartsPage *self, const BtStripPoint *point);
void bt_hull_pane_add_seam(BtPartsPage *self);
void bt_hull_pane_remove_seam(BtPartsPage *self);

/* flat-pane.c */
extern const BtPaneKind BT_FLAT_PANE;
/* The colour of one triangle of a part's mesh, which is full at the most strain that the material
 * takes. */
BtColour bt_face_colour(const BtPartsPage *self, const BtStyle *style, const BtPart *part,
                        size_t triangle);
/* A ring round the place of a problem. */
void bt_draw_problem_mark(BtPen *pen, BtSpot at);
/* Where a part is drawn: turned by the unit vector `turn`, and then moved by `shift`. */
typedef struct {
    BtXY turn, shift;
} BtPose;
/* Tints the part unless `fill` is NULL, and draws its marks, its outline and its name. */
void bt_draw_flat_part(BtPen *pen, const BtPane *pane, const BtPart *part, BtPose pose,
                       const BtColour *fill, bool selected);
/* Lays boxes of these sizes, which are BtXY, in rows from the top or `upwards`, so as to fill a box
 * of this shape. Sets `corners` to their lower left ones, and fits the pane to them. */
void bt_lay_in_rows(BtPane *pane, BtBox box, const GArray *sizes, double gap, bool upwards,
                    GArray *corners);

/* sheets-pane.c */
extern const BtPaneKind BT_SHEETS_PANE;
/* Finds the selected piece again in what is newly shown, or else one of the selected part. */
void bt_sheets_pane_load(BtPartsPage *self);
/* Why the selected piece cannot stay where it is shown, or NULL. */
const char *bt_sheets_pane_fault(const BtPartsPage *self);
void bt_sheets_pane_turn(BtPartsPage *self);
void bt_sheets_pane_put_back(BtPartsPage *self);
