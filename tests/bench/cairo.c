/* A peer for the benchmark: flattens the cubics of its PostScript input with cairo, at 0.1. */
#include <cairo/cairo.h>
#include <stdio.h>
#include <stdlib.h>

static void print_flattened(cairo_t *context, const double v[8])
{
    cairo_new_path(context);
    cairo_move_to(context, v[0], v[1]);
    cairo_curve_to(context, v[2], v[3], v[4], v[5], v[6], v[7]);
    cairo_path_t *flat = cairo_copy_path_flat(context);
    for (int i = 0; i < flat->num_data; i += flat->data[i].header.length)
        printf("%.3f %.3f\n", flat->data[i + 1].point.x, flat->data[i + 1].point.y);
    putchar('\n');
    cairo_path_destroy(flat);
}

int main(void)
{
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *context = cairo_create(surface);
    double v[8];
    char word[64], *end;
    cairo_set_tolerance(context, 0.1);
    for (size_t count = 0; scanf("%63s", word) == 1; count %= 8) {
        v[count] = strtod(word, &end);
        if (end != word && ++count == 8)
            print_flattened(context, v);
    }
    cairo_destroy(context);
    cairo_surface_destroy(surface);
    return 0;
}
