#include "cli/picture.h"

static Status parse_given(const Option *option, const char *text, Length *length, bool *given)
{
    Option of_length = *option;
    of_length.target = length;
    *given = true;
    return parse_distance(&of_length, text);
}

Status parse_kerf(const Option *option, const char *text)
{
    Picture *picture = option->target;
    return parse_given(option, text, &picture->kerf, &picture->kerfs);
}

Status parse_gap(const Option *option, const char *text)
{
    Picture *picture = option->target;
    return parse_given(option, text, &picture->gap, &picture->gap_given);
}

Status parse_offset(const Option *option, const char *text)
{
    Picture *picture = option->target;
    const char *at = text;
    picture->offsets = true;
    return scan_signed_length(&at, &picture->offset) && !*at
               ? STATUS_OK
               : wrong_value(option, text, "a length, such as 0.1mm, or -2 to shrink");
}

Status parse_join(const Option *option, const char *text)
{
    Picture *picture = option->target;
    int choice = 0;
    Option among = *option;
    among.target = &choice;
    TRY(parse_choice(&among, text));
    picture->miter = choice == 1;
    picture->join_given = true;
    return STATUS_OK;
}

Status parse_hatch(const Option *option, const char *text)
{
    Hatching *hatching = &((Picture *)option->target)->hatching;
    const char *at = text;
    bool valid = scan_length(&at, &hatching->spacing) && hatching->spacing.value > 0;
    for (hatching->angle_count = 0; valid && *at == ',';) {
        if (hatching->angle_count == MAX_HATCH_ANGLES)
            return fail_usage("--hatch takes at most %d angles", MAX_HATCH_ANGLES);
        at++;
        Length angle = {0};
        valid = scan_signed_length(&at, &angle) && !angle.on_page;
        hatching->angles[hatching->angle_count++] = angle.value;
    }
    return valid && !*at
               ? STATUS_OK
               : wrong_value(option, text, "a spacing above 0 and any angles, as 1mm,0,90");
}

Status picture_check(const Picture *picture, bool sorted)
{
    if (picture->join_given && !picture->offsets && !picture->kerfs)
        return fail_usage("--join needs --offset or --kerf");
    if (picture->gap_given && !picture->kerfs && !sorted)
        return fail_usage("--gap needs --kerf, or in bzflatten --sort");
    if (picture->hatching.shade && !picture_hatches(picture))
        return fail_usage("--shade needs --hatch");
    return STATUS_OK;
}
