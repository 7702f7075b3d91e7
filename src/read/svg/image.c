/* The area of an image, which is all that is kept of it. Declared in scene.h. */
#include "base/bytes.h"
#include "read/svg/scene.h"
#include "read/svg/xml/address.h"

#include <stdlib.h>

/* How much of its address is decoded to find its size. */
enum { HEADER_LENGTH = 1 << 18 };

static bool starts_with(Text data, const char *magic)
{
    return text_is(bytes_part(data, 0, strlen(magic)), magic);
}

/* In the first segment that starts a frame: 0xc0 to 0xcf, but for three that are tables. */
static Point jpeg_size(Text data)
{
    for (size_t at = 2; big_endian(data, at, 1) == 0xff; at += 2 + big_endian(data, at + 2, 2)) {
        const uint32_t marker = big_endian(data, at + 1, 1);
        if (marker >> 4 == 0xc && !is_one_of((int)marker, "\xc4\xc8\xcc"))
            return (Point){big_endian(data, at + 7, 2), big_endian(data, at + 5, 2)};
    }
    return (Point){0, 0};
}

static Point header_size(Text data)
{
    if (starts_with(data, "\x89PNG"))
        return (Point){big_endian(data, 16, 4), big_endian(data, 20, 4)};
    if (starts_with(data, "GIF8") && data.length >= 10)
        return (Point){bytes_value(data.at + 6, 2, LOW_FIRST),
                       bytes_value(data.at + 8, 2, LOW_FIRST)};
    return starts_with(data, "\xff\xd8") ? jpeg_size(data) : (Point){0, 0};
}

/* In pixels; zero if it is not known. */
static Point natural_size(const char *href)
{
    size_t size = 0;
    char *bytes = address_data((Text){href, strnlen(href, HEADER_LENGTH)}, &size);
    const Point natural = bytes ? header_size((Text){bytes, size}) : (Point){0, 0};
    free(bytes);
    return natural;
}

Box image_area(const Frame *frame)
{
    const char *href = xml_href(frame->element);
    const Box natural = {{0, 0}, natural_size(href ? href : "")};
    const Point corner = point_attributes(frame, "x", "y");
    Point size = size_attributes(frame, (Point){-1, -1});
    if (has_extent(natural) && size.x < 0)
        size.x = size.y < 0 ? natural.max.x : size.y * natural.max.x / natural.max.y;
    if (has_extent(natural) && size.y < 0)
        size.y = size.x * natural.max.y / natural.max.x;
    Box area = {{0, 0}, size};
    if (!has_extent(area))
        return EMPTY_BOX;
    if (has_extent(natural))
        area = box_intersection(area, affine_box(fit_view(frame->element, natural, size), natural));
    return (Box){point_add(area.min, corner), point_add(area.max, corner)};
}
