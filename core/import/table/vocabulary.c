#include "core/import/table/vocabulary.h"

#include <string.h>

/* What a phrase may say besides a role. */
enum { Y = 1 << 0, Z = 1 << 1, DESIGN = 1 << 2, UP = 1 << 3, DOWN = 1 << 4, FRAMES = 1 << 5 };

/* Entries are tried in order, so a phrase must come before any shorter one that it contains. */
static const struct {
    BtRole role;
    unsigned meaning;
    const char *phrases;
} WORDS[] = {
    {BT_ROLE_IGNORED, 0, "ignore|lofted"},
    {BT_ROLE_NONE, Z,
     "above base line|above baseline|above base|above bl|above keel|from base line|"
     "from baseline|from base|from keel|距基线|离基线"},
    {BT_ROLE_NONE, Y,
     "from centre line|from center line|from centreline|from centerline|from cl|off cl|"
     "half breadths|half breadth|half breath|halfbreadths|halfbreadth|half beam|"
     "half widths|half width|half ordinates|semi manga|semimanga|meia boca|meias bocas|"
     "halbe breite|demi largeur|半宽|半寬|半幅|半巾|반폭|полушироты"},
    {BT_ROLE_UNRELATED, 0,
     "deck at centre|deck at center|deck at cl|deck centreline|deck centerline|"
     "deck centre|deck center|deck cl|crown|camber|cabin|coaming|skeg|rudder|shaft|"
     "area|areas|sar|sac|volume|moment|sm|simpson|multiplier|product|lever|total|"
     "totals|sum|sums|girth|radius|remark|remarks|甲板中线|梁拱|面积|面積|备注|備考|合计"},
    {BT_ROLE_POSITION, 0,
     "from ap|from fp|from midships|from midship|from transom|from stern|from stem|from bow|"
     "distances|distance|dist|positions|position|pos|locations|location|longitudinal|lengths|"
     "length|x|距尾|距艉|纵向|位置|距離|距离"},
    {BT_ROLE_BASELINE, 0,
     "flat of bottom|flat bottom|bottom tangent|fob|base line|baseline|base|bl|"
     "平底线|平底線|基线|基線|船底平坦"},
    {BT_ROLE_TRANSOM, 0, "transom|trans|tr|spiegel|espejo|艉封板|尾封板|トランサム"},
    {BT_ROLE_MAXIMUM, 0, "maxbm|maximum|max|bmax|最大"},
    {BT_ROLE_DIAGONAL, 0, "diagonals|diagonal|diag|斜剖线|斜剖線|ダイアゴナル"},
    {BT_ROLE_OTHER_LINE, 0,
     "raised quarter deck|raised deck|quarter deck|quarterdeck|"
     "forecastle deck|poop deck|forecastle|focsle|fcsle|poop|bulwarks|bulwark|rail|"
     "首尾楼甲板边线|首楼甲板边线|尾楼甲板边线|首楼|尾楼|艏楼|艉楼|舷墙|舷牆|船首楼|船尾楼|"
     "ブルワーク"},
    {BT_ROLE_STEM, 0,
     "forward contour|fore contour|fwd contour|forward "
     "ending|stem|bow|首轮廓|艏轮廓|首柱|艏柱|船首|艏"},
    {BT_ROLE_STERN, 0, "aft contour|aft ending|stern|尾轮廓|艉轮廓|尾柱|艉柱|船尾|艉"},
    {BT_ROLE_PROFILE, 0,
     "centre line|center line|centreline|centerline|profile|contour|fairbody|cl|"
     "中纵剖线|中縱剖線|中心线|中心線"},
    {BT_ROLE_BUTTOCK, 0,
     "bow and buttock|buttocks|buttock|butt|btk|but|纵剖线|縱剖線|纵剖|縦断線|バトック|батокс"},
    {BT_ROLE_CHINE, 0, "chines|chine|knuckle|kimm|折角线|折角線|舭线|チャイン|ナックル"},
    {BT_ROLE_SHEER, 0,
     "deck at side|deck edge|deck side|upper deck|main deck|sheerline|sheer|shear|deck|dk|"
     "gunwale|convés|cubierta|pont|güverte|甲板|舷側|舷侧|シアー|갑판|палуба"},
    {BT_ROLE_RABBET, 0, "rabbet|rebate"},
    {BT_ROLE_KEEL, 0, "keel|bottom|kiel|quilla|quilha|quille|龙骨|龍骨|竜骨|キール"},
    {BT_ROLE_AP, 0, "aft perpendicular|ap|app|ae|ppar|尾垂线|後部垂線"},
    {BT_ROLE_FP, 0, "forward perpendicular|fore perpendicular|fp|fpp|ppav|首垂线|前部垂線"},
    {BT_ROLE_MIDSHIP, 0, "amidships|midships|midship|船中|舯"},
    {BT_ROLE_STATION, FRAMES, "frames|frame|fr|frm|肋位|肋号|フレーム"},
    {BT_ROLE_STATION, 0,
     "stations|station|stat|stn|sta|st|ss|sections|section|sec|ordinate|ord|spant|spanten|"
     "baliza|balizas|estación|estação|cuaderna|couple|posta|gading|站号|站號|站位|站|"
     "ステーション|断面|스테이션|шпангоут|шп"},
    {BT_ROLE_WATERLINE, DESIGN,
     "design waterline|load waterline|design wl|lwl|dwl|dlwl|cwl|kwl|设计水线|"
     "設計水線|満載喫水線|計画喫水線|квл"},
    {BT_ROLE_WATERLINE, 0,
     "water lines|water line|waterlines|waterline|waterplane|wl|wls|wasserlinie|"
     "linha d água|linhas d água|línea de agua|la|draught|draft|calado|su hattı|"
     "喫水線|喫水|吃水|水线|水線|ウォーターライン|수선|ватерлиния|вл"},
    {BT_ROLE_NONE, Y, "breadths|breadth|widths|width|beam|plan|hb|y|宽|幅"},
    {BT_ROLE_NONE, Z, "heights|height|elevation|ht|hts|z|höhe|altura|高度|高さ|高"},
    {BT_ROLE_NONE, Z | DOWN, "depths"},
    {BT_ROLE_NONE, UP, "above|over|abv"},
    {BT_ROLE_NONE, DOWN, "below|under|down|downwards|以下"},
    {BT_ROLE_NONE, 0,
     "no|nr|number|of|at|the|from|in|line|lines|side|ending|endings|offset|offsets|边线|线|線|号"},
};

/* Overwrites each occurrence of the phrase with spaces, and returns whether there was one. It must
 * be whole words, except in Chinese, Japanese and Korean, whose UTF-8 starts at byte 0xe3. */
static bool blank_phrase(char *words, const char *phrase, size_t length)
{
    const bool spaced = (guint8)phrase[0] < 0xe3;
    bool found = false;
    for (char *at = strchr(words, phrase[0]); at; at = strchr(at + 1, phrase[0]))
        if (strncmp(at, phrase, length) == 0 && (!spaced || (at[-1] == ' ' && at[length] == ' '))) {
            memset(at, ' ', length);
            found = true;
        }
    return found;
}

BtWordMeaning bt_vocabulary_read(char *words)
{
    BtRole role = BT_ROLE_NONE;
    unsigned meaning = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(WORDS) && words[strspn(words, " ")]; k++)
        for (const char *phrase = WORDS[k].phrases; *phrase;) {
            const size_t length = strcspn(phrase, "|");
            if (blank_phrase(words, phrase, length)) {
                /* The first phrase that names an axis decides it. */
                meaning |=
                    meaning & (Y | Z) ? WORDS[k].meaning & ~(unsigned)(Y | Z) : WORDS[k].meaning;
                if (WORDS[k].role && (!role || WORDS[k].role < role))
                    role = WORDS[k].role;
            }
            phrase += length + (phrase[length] == '|');
        }
    return (BtWordMeaning){.role = role,
                           .has_axis = meaning & (Y | Z),
                           .axis = meaning & Z ? BT_AXIS_Z : BT_AXIS_Y,
                           .design = meaning & DESIGN,
                           .relative = meaning & (UP | DOWN),
                           .downwards = meaning & DOWN,
                           .frames = meaning & FRAMES};
}
