#include "core/hydro/quantity.h"

#include "core/base/language.h"

static const BtHydroInfo INFO[BT_N_HYDRO] = {
    [BT_HYDRO_DRAFT] = {"draft", N_("Draft"), N_("Draft amidships"), BT_MEASURE_LENGTH},
    [BT_HYDRO_TRIM] = {"trim", N_("Trim"), N_("Trim by the stern"), BT_MEASURE_LENGTH},
    [BT_HYDRO_VOLUME] = {"volume", N_("Volume"), N_("Moulded volume"), BT_MEASURE_VOLUME},
    [BT_HYDRO_DISPLACEMENT] = {"displacement", N_("Displacement"), N_("Displacement"),
                               BT_MEASURE_MASS},
    [BT_HYDRO_LCB] = {"lcb", "LCB", N_("Centre of buoyancy, x"), BT_MEASURE_LENGTH},
    [BT_HYDRO_KB] = {"kb", "KB", N_("Centre of buoyancy, z"), BT_MEASURE_LENGTH},
    [BT_HYDRO_AWP] = {"awp", "AWP", N_("Waterplane area"), BT_MEASURE_AREA},
    [BT_HYDRO_LCF] = {"lcf", "LCF", N_("Centre of flotation, x"), BT_MEASURE_LENGTH},
    [BT_HYDRO_IT] = {"it", "IT", N_("Transverse inertia"), BT_MEASURE_INERTIA},
    [BT_HYDRO_IL] = {"il", "IL", N_("Longitudinal inertia"), BT_MEASURE_INERTIA},
    [BT_HYDRO_BMT] = {"bmt", "BMT", N_("Transverse metacentric radius"), BT_MEASURE_LENGTH},
    [BT_HYDRO_BML] = {"bml", "BML", N_("Longitudinal metacentric radius"), BT_MEASURE_LENGTH},
    [BT_HYDRO_KMT] = {"kmt", "KMT", N_("Transverse metacentre, z"), BT_MEASURE_LENGTH},
    [BT_HYDRO_KML] = {"kml", "KML", N_("Longitudinal metacentre, z"), BT_MEASURE_LENGTH},
    [BT_HYDRO_TPC] = {"tpc", "TPC", N_("Mass to change draft"), BT_MEASURE_SINKAGE},
    [BT_HYDRO_MCT] = {"mct", "MCT", N_("Moment to change trim"), BT_MEASURE_TRIM_MOMENT},
    [BT_HYDRO_WETTED_AREA] = {"wetted_area", N_("Wetted"), N_("Wetted area"), BT_MEASURE_AREA},
    [BT_HYDRO_LWL] = {"lwl", "LWL", N_("Waterline length"), BT_MEASURE_LENGTH},
    [BT_HYDRO_BWL] = {"bwl", "BWL", N_("Waterline beam"), BT_MEASURE_LENGTH},
    [BT_HYDRO_MIDSHIP_AREA] = {"midship_area", "AM", N_("Largest section"), BT_MEASURE_AREA},
    [BT_HYDRO_CB] = {"cb", "CB", N_("Block coefficient"), BT_MEASURE_RATIO},
    [BT_HYDRO_CP] = {"cp", "CP", N_("Prismatic coefficient"), BT_MEASURE_RATIO},
    [BT_HYDRO_CM] = {"cm", "CM", N_("Midship coefficient"), BT_MEASURE_RATIO},
    [BT_HYDRO_CWP] = {"cwp", "CWP", N_("Waterplane coefficient"), BT_MEASURE_RATIO},
    [BT_HYDRO_CB_LPP] = {"cb_lpp", "CB (Lpp)", N_("Block coefficient on Lpp"), BT_MEASURE_RATIO},
    [BT_HYDRO_ENTRANCE] = {"entrance_angle", "iE", N_("Half angle of entrance"), BT_MEASURE_ANGLE},
    [BT_HYDRO_TRANSOM_AREA] = {"transom_area", N_("Transom"), N_("Immersed transom"),
                               BT_MEASURE_AREA},
    [BT_HYDRO_BULB_AREA] = {"bulb_area", N_("Bulb"), N_("Immersed bulb section"), BT_MEASURE_AREA},
    [BT_HYDRO_BULB_HEIGHT] = {"bulb_height", "hB", N_("Centre of bulb section, z"),
                              BT_MEASURE_LENGTH},
};

const BtHydroInfo *bt_hydro_info(BtHydroQuantity quantity)
{
    return &INFO[quantity];
}
