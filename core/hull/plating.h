/* How the hull is to be built from flat parts. Lengths are metres, and a number that is 0 has not
 * been given. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define BT_SEAM_POINTS 7
#define BT_MAX_STRAKES 60
#define BT_MAX_SEAMS 120
#define BT_MAX_BUTTS 60
#define BT_MAX_FRAMES 400
#define BT_MAX_PLACEMENTS 200

typedef enum { BT_PLYWOOD, BT_TIMBER, BT_ALUMINIUM, BT_STEEL, BT_N_MATERIALS } BtMaterial;

typedef enum {
    BT_FORMING_LEAST_STRAIN, /* the part is both stretched and shrunk, as little as may be */
    BT_FORMING_STRETCH,      /* it is only stretched, as by a wheel or a press */
    BT_FORMING_TRUE_EDGES,   /* its edges keep their lengths, so that neighbours match when flat */
    BT_N_FORMINGS,
} BtForming;

typedef enum {
    BT_FRAMING_NONE,
    BT_FRAMING_FRAMES, /* that stay in the hull, and are bevelled */
    BT_FRAMING_MOULDS, /* that are left square */
    BT_N_FRAMINGS,
} BtFraming;

/* How the pieces of a part that is larger than the stock are joined. */
typedef enum {
    BT_SPLICE_SCARF,
    BT_SPLICE_FINGERS,
    BT_SPLICE_BUTT,
    BT_SPLICE_NONE,
    BT_N_SPLICES
} BtSplice;

/* A seam is a fair line through points that are evenly spaced from the stern to the bow. Each is a
 * share of the girth from the keel, so that the seam follows every change of the hull. */
typedef struct {
    unsigned body; /* an index into the surface's bodies */
    double shares[BT_SEAM_POINTS];
} BtSeam;

/* Where the user has put one piece on the stock. The other pieces are nested round those. */
typedef struct {
    char piece[64]; /* its name */
    unsigned sheet; /* from 0 */
    double x, y;    /* of the centre of its area */
    double angle;   /* anticlockwise from how the part was developed, in radians */
} BtPlacement;

typedef struct {
    BtMaterial material;
    double thickness;
    bool moulded; /* the lines are to the inside of the skin, and otherwise to its outside */
    /* Where these three are not given, the material's own are used. */
    double density;      /* kg/m3 */
    double least_radius; /* that the skin may be bent to */
    double most_strain;  /* as a fraction */
    BtForming forming;

    /* Every knuckle is a seam too. `strakes` divides each body evenly, unless there are seams. */
    unsigned strakes;
    unsigned n_seams, n_butts;
    BtSeam seams[BT_MAX_SEAMS];
    double butts[BT_MAX_BUTTS]; /* x, ascending */
    double lap;                 /* by which a clinker plank runs up behind the next */

    double margin;         /* spare material round each part of the shell */
    double stitch_spacing; /* of holes along each seam */

    BtFraming framing;
    unsigned n_frames;            /* 0 for one at each station */
    double frames[BT_MAX_FRAMES]; /* x, ascending */
    double siding;                /* the thickness of a frame, a mould or the transom */
    double frame_depth; /* from a frame's outer edge to its inner; 0 for a whole bulkhead */

    double stock[2]; /* the length and width of a sheet */
    double gap;      /* between parts on it */
    BtSplice splice;
    unsigned n_placements;
    BtPlacement placements[BT_MAX_PLACEMENTS];
} BtPlating;

/* The words for each value, ended by NULL, as they are typed and stored. */
extern const char *const BT_MATERIAL_KEYS[], *const BT_FORMING_KEYS[], *const BT_FRAMING_KEYS[],
                                                                           *const BT_SPLICE_KEYS[];

/* Fails, naming the figure, if one is out of range. */
bool bt_plating_check(const BtPlating *plating, GError **error);
