#include "core/report/terms.h"

#include <glib.h>
#include <stdbool.h>
#include <string.h>

static const struct {
    const char *spellings; /* between spaces */
    const char *explanation;
} TERMS[] = {
    {"AP", "AP: the aft perpendicular, at x = 0; or the aftmost station if Lpp is not given."},
    {"FP",
     "FP: the forward perpendicular, at x = Lpp; or the foremost station if Lpp is not given."},
    {"DWL", "DWL: the design waterline, at the design draft above the baseline."},
    {"WL", "WL: a waterline, at its height above the baseline."},
    {"Lpp LPP", "Lpp: the length between the aft and forward perpendiculars."},
    {"LOA", "LOA: the length overall, from the aftmost point of the hull to the foremost."},
    {"LWL", "LWL: the length of the waterline at this draft and trim."},
    {"BWL", "BWL: the greatest beam of the waterline, over both sides."},
    {"LCB", "LCB: the longitudinal centre of buoyancy, forward of x = 0. As a percentage, it is "
            "forward of the middle of the waterline, over LWL."},
    {"LCF", "LCF: the longitudinal centre of flotation, which is the centre of the waterplane, "
            "forward of x = 0."},
    {"LCG", "LCG: the longitudinal centre of gravity, forward of x = 0."},
    {"KB", "KB: the height of the centre of buoyancy above the baseline, z = 0."},
    {"KG", "KG: the height of the centre of gravity above the baseline, z = 0."},
    {"BMT BMt", "BMT: the height of the transverse metacentre above the centre of buoyancy."},
    {"BML BMl", "BML: the height of the longitudinal metacentre above the centre of buoyancy."},
    {"KMT KMt", "KMT: the height of the transverse metacentre above the baseline, z = 0."},
    {"KML KMl", "KML: the height of the longitudinal metacentre above the baseline, z = 0."},
    {"GM", "GM: the height of the transverse metacentre above the centre of gravity, upright."},
    {"GZ", "GZ: the righting lever, the level distance from the centre of gravity to the line of "
           "buoyancy. It is positive when it rights the hull."},
    {"KN", "KN: the righting lever about the point where the baseline meets the centreplane. "
           "GZ = KN − KG sin(heel)."},
    {"AWP", "AWP: the area of the waterplane, over both sides."},
    {"AM", "AM: the immersed area of the largest section, over both sides."},
    {"IT", "IT: the second moment of the waterplane's area about the centreline."},
    {"IL", "IL: the second moment of the waterplane's area about a transverse axis through LCF."},
    {"TPC", "TPC: the mass that sinks the hull by one centimetre, or by one inch in feet."},
    {"MCT", "MCT: the moment that changes the trim between the perpendiculars by one centimetre, "
            "or by one inch in feet."},
    {"CB Cb", "CB: the block coefficient, volume / (LWL × BWL × the draft above the hull's lowest "
              "point). CB (Lpp) has Lpp in place of LWL."},
    {"CP Cp", "CP: the prismatic coefficient, volume / (LWL × the area of the largest section)."},
    {"CM Cm", "CM: the midship coefficient, the area of the largest section / (BWL × the draft "
              "above the hull's lowest point)."},
    {"CWP Cwp", "CWP: the waterplane coefficient, the waterplane's area / (LWL × BWL)."},
    {"iE", "iE: the half angle of entrance, between the waterline at the bow and the centreline."},
    {"hB", "hB: the height of the centre of the bulb's section above the baseline, z = 0."},
    {"L/B", "L/B: the hull's length over its beam."},
    {"B/T", "B/T: the hull's beam over its draft."},
    {"Fn", "Fn: the Froude number, speed / √(g × LWL)."},
    {"CR", "CR: the coefficient of residuary resistance, on the wetted area."},
    {"CA", "CA: the correlation allowance from model to ship, a coefficient on the wetted area."},
    {"w", "w: the wake fraction, 1 − the propeller's speed of advance / the ship's speed."},
    {"t", "t: the thrust deduction, 1 − resistance / thrust."},
    {"J", "J: the advance ratio, speed of advance / (rate of turn × diameter)."},
    {"KT", "KT: the thrust coefficient, thrust / (density × rate of turn² × diameter⁴)."},
    {"KQ", "KQ: the torque coefficient, torque / (density × rate of turn² × diameter⁵)."},
    {"P/D", "P/D: the propeller's pitch over its diameter."},
    {"ηH", "ηH: the hull efficiency, (1 − t) / (1 − w)."},
    {"ηR", "ηR: the relative rotative efficiency, the propeller's torque in open water over that "
           "behind the hull."},
    {"η0", "η0: the propeller's efficiency in open water."},
    {"LT", "LT: long tons, of 2240 lb."},
    {"hp", "hp: horsepower, of 550 ft·lbf/s or 745.7 W."},
};

static bool is_in_word(char c)
{
    return g_ascii_isalnum(c) || c == '/' || c == "η"[0] || c == "η"[1];
}

const char *bt_term_at(const char *text, size_t index)
{
    const char *start = text + index, *end = start;
    while (is_in_word(*end))
        end++;
    if (end == start)
        return NULL;
    while (start > text && is_in_word(start[-1]))
        start--;
    const bool alone = (start == text || start[-1] == '\n') && (*end == '\0' || *end == '\n');
    if (end - start == 1 && !alone && !g_str_has_prefix(end, " ="))
        return NULL;
    g_autofree char *word = g_strndup(start, (size_t)(end - start));
    for (size_t k = 0; k < G_N_ELEMENTS(TERMS); k++) {
        g_auto(GStrv) spellings = g_strsplit(TERMS[k].spellings, " ", -1);
        if (g_strv_contains((const char *const *)spellings, word))
            return TERMS[k].explanation;
    }
    return NULL;
}

char *bt_terms_explained(const char *text)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new_null_terminated(1, NULL, true);
    for (size_t k = 0; text[k]; k++) {
        const char *line = k == 0 || !is_in_word(text[k - 1]) ? bt_term_at(text, k) : NULL;
        if (line && !g_ptr_array_find(lines, line, NULL))
            g_ptr_array_add(lines, (char *)line);
    }
    return lines->len > 0 ? g_strjoinv("\n", (char **)lines->pdata) : NULL;
}
