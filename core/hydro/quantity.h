/* The columns of a hydrostatic table. docs/hydrostatics.md defines each. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    BT_HYDRO_DRAFT,
    BT_HYDRO_TRIM,
    BT_HYDRO_VOLUME,
    BT_HYDRO_DISPLACEMENT,
    BT_HYDRO_LCB,
    BT_HYDRO_KB,
    BT_HYDRO_AWP,
    BT_HYDRO_LCF,
    BT_HYDRO_IT,
    BT_HYDRO_IL,
    BT_HYDRO_BMT,
    BT_HYDRO_BML,
    BT_HYDRO_KMT,
    BT_HYDRO_KML,
    BT_HYDRO_TPC,
    BT_HYDRO_MCT,
    BT_HYDRO_WETTED_AREA,
    BT_HYDRO_LWL,
    BT_HYDRO_BWL,
    BT_HYDRO_MIDSHIP_AREA,
    BT_HYDRO_CB,
    BT_HYDRO_CP,
    BT_HYDRO_CM,
    BT_HYDRO_CWP,
    BT_HYDRO_CB_LPP,
    BT_HYDRO_ENTRANCE,
    BT_HYDRO_TRANSOM_AREA,
    BT_HYDRO_BULB_AREA,
    BT_HYDRO_BULB_HEIGHT,
    BT_N_HYDRO,
} BtHydroQuantity;

/* The dimension of a quantity, which decides its unit when it is shown. Values are in SI units,
 * except that angles are in degrees. */
typedef enum {
    BT_MEASURE_RATIO,
    BT_MEASURE_LENGTH,
    BT_MEASURE_AREA,
    BT_MEASURE_VOLUME,
    BT_MEASURE_INERTIA, /* the second moment of an area, in m^4 */
    BT_MEASURE_MASS,
    BT_MEASURE_SINKAGE,     /* the mass to change draft, in kg per metre */
    BT_MEASURE_TRIM_MOMENT, /* the moment to change trim, in kg m per metre */
    BT_MEASURE_ANGLE,
} BtMeasure;

typedef struct {
    const char *key;    /* in JSON and on the command line */
    const char *symbol; /* short, for a column or a curve */
    const char *title;  /* in full, for a line of a report */
    BtMeasure measure;
} BtHydroInfo;

const BtHydroInfo *bt_hydro_info(BtHydroQuantity quantity);
