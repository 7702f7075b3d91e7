#include "cli/picture.h"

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

Status picture_check(const Picture *picture)
{
    if (picture->join_given && !picture->offsets)
        return fail_usage("--join needs --offset");
    if (picture->hatching.shade && !picture_hatches(picture))
        return fail_usage("--shade needs --hatch");
    return STATUS_OK;
}
