/* The options that lead from the paths to the picture, which bzflatten and bzconvert share. */
#ifndef CLI_PICTURE_H
#define CLI_PICTURE_H

#include "cli/values.h"
#include "stage/hatch.h"
#include "stage/kerf.h"

/* Starts as {0}. */
typedef struct {
    bool outline, visible, weld;
    bool kerfs, gap_given, offsets;
    Length kerf, gap, offset;
    bool join_given, miter;
    Length centerline; /* 0 unless it was asked for */
    Hatching hatching; /* its spacing is 0 unless it was asked for */
} Picture;

ParseValue parse_kerf, parse_gap, parse_offset, parse_join, parse_hatch; /* Picture */

/* Rows for a table of options. */
#define PICTURE_OPTIONS(picture) \
    {"outline", 0, NULL, "strokes become fills", parse_flag, &(picture)->outline}, \
        {"visible", 0, NULL, "only what is seen", parse_flag, &(picture)->visible}, \
        {"weld", 0, NULL, "unite fills by colour", parse_flag, &(picture)->weld}, \
        {"kerf", 0, "W", "join lines; move each loop W/2 to its waste side", parse_kerf, picture}, \
        {"gap", 0, "D", "join ends up to D apart", parse_gap, picture}, \
        {"offset", 0, "D", "grow, or shrink", parse_offset, picture}, \
    { \
        "join", 0, "round|miter", BRIEF, parse_join, picture \
    }

static inline bool picture_hatches(const Picture *picture)
{
    return picture->hatching.spacing.value > 0;
}

static inline Join picture_join(const Picture *picture)
{
    return picture->miter ? JOIN_MITER : JOIN_ROUND;
}

/* NULL for the tolerance. */
static inline const Length *picture_gap(const Picture *picture)
{
    return picture->gap_given ? &picture->gap : NULL;
}

static inline Kerf picture_kerf(const Picture *picture)
{
    return (Kerf){
        .width = picture->kerf, .gap = picture_gap(picture), .join = picture_join(picture)};
}

static inline bool picture_draws_fills(const Picture *picture)
{
    return picture->outline || picture->weld || picture->centerline.value > 0 ||
           picture_hatches(picture);
}

static inline bool picture_is_asked(const Picture *picture)
{
    return picture_draws_fills(picture) || picture->visible || picture->kerfs || picture->offsets;
}

/* Refuses an option that lacks the one that it qualifies. */
Status picture_check(const Picture *picture, bool sorted);

#endif
