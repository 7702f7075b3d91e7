/* Declared in patches.h. */
#include "base/alloc.h"
#include "read/imaging/patches.h"
#include "read/imaging/samples.h"

#include <stdlib.h>

enum { FUNCTION_BASED = 1, FREE_FORM = 4, LATTICE, COONS, TENSOR };
enum { GRID_CELLS = 32, EDGE_POINTS = 12 };

typedef struct {
    Point at;
    Tint tint;
} Vertex;

/* The data is an array of numbers, or else packed. */
typedef struct {
    Source *source;
    const ColorModel *model;
    Patches *patches;
    Patch **end;
    size_t points;
    Value array;
    Text data;
    uint64_t at, length; /* in items or in bits */
    unsigned coordinate_bits, component_bits, flag_bits;
    size_t components;
    double decode[4 + 2 * MAX_COMPONENTS];
    bool ended;  /* something was asked for beyond the data */
    bool failed; /* the source has the flaw */
} MeshReader;

static void add_patch(MeshReader *r, const Point *points, size_t count, const Tint tints[4])
{
    if ((r->points += count) > MAX_MESH_POINTS)
        r->failed = !source_refuse(r->source, "mesh of more than 8000000 points");
    if (r->ended || r->failed)
        return;
    Patch *patch = arena_allocate(&r->source->arena, sizeof *patch + count * sizeof *points);
    patch->count = count;
    memcpy(patch->tints, tints, sizeof patch->tints);
    memcpy(patch->points, points, count * sizeof *points);
    *r->end = patch;
    r->end = &patch->next;
    r->patches->count++;
    budget_charge(4 * count);
}

static void add_triangle(MeshReader *r, Vertex a, Vertex b, Vertex c)
{
    add_patch(r, (const Point[]){a.at, b.at, c.at}, TRIANGLE_POINTS,
              (const Tint[4]){a.tint, b.tint, c.tint});
}

static Tint tint_of(MeshReader *r, const double *components)
{
    Color color = NO_COLOR;
    Tint tint;
    r->failed = r->failed || !color_model_resolve(r->source, r->model, components, &color);
    r->patches->space = color.space;
    for (size_t i = 0; i < COUNT_OF(tint.v); i++)
        tint.v[i] = (float)color.channels[i];
    return tint;
}

/* `decode` is NULL for a flag. */
static double read_number(MeshReader *r, unsigned bits, const double *decode)
{
    const uint64_t start = r->at;
    r->at += r->array ? 1 : bits;
    r->ended = r->at > r->length;
    if (r->ended)
        return 0;
    if (r->array)
        return value_number(r->source, value_item(r->source, r->array, (size_t)start), 0);
    const uint32_t sample = sample_at(r->data, start, bits);
    return decode ? sample_decoded(sample, bits, decode) : sample;
}

static unsigned read_flag(MeshReader *r)
{
    return (unsigned)clamp(read_number(r, r->flag_bits, NULL), 0, UINT8_MAX) % 4;
}

static Point read_point(MeshReader *r)
{
    const double x = read_number(r, r->coordinate_bits, r->decode);
    return (Point){x, read_number(r, r->coordinate_bits, r->decode + 2)};
}

static Tint read_tint(MeshReader *r)
{
    double components[MAX_COMPONENTS] = {0};
    for (size_t i = 0; i < r->components; i++)
        components[i] = read_number(r, r->component_bits, r->decode + 4 + 2 * i);
    if (r->patches->ramp.count == 0)
        return tint_of(r, components);
    return (Tint){{(float)clamp(pair_share(r->decode + 4, components[0]), 0, 1)}};
}

static void align(MeshReader *r)
{
    r->at += r->array ? 0 : -r->at % 8;
}

static Vertex read_vertex(MeshReader *r)
{
    Vertex vertex = {.at = read_point(r)};
    vertex.tint = read_tint(r);
    align(r);
    return vertex;
}

static bool goes_on(const MeshReader *r)
{
    return r->at < r->length && !r->failed;
}

/* A flag of 1 keeps the last two vertices of the triangle before, and 2 its first and last. */
static void read_free_form(MeshReader *r)
{
    for (Vertex v[3] = {0}; goes_on(r); add_triangle(r, v[0], v[1], v[2])) {
        const unsigned flag = read_flag(r);
        const bool fresh = flag == 0 || r->patches->count == 0;
        v[0] = v[flag == 1];
        v[1] = v[2];
        v[fresh ? 0 : 2] = read_vertex(r);
        for (size_t i = 1; fresh && i < 3; i++) {
            read_flag(r);
            v[i] = read_vertex(r);
        }
    }
}

static void read_lattice(MeshReader *r, size_t width)
{
    ARRAY(Vertex) row = {0};
    while (goes_on(r) && row.count < width)
        APPEND(row, read_vertex(r));
    Vertex above_left = {0};
    for (size_t i = 0; row.count > 0 && goes_on(r); i = (i + 1) % row.count) {
        const Vertex above = row.items[i];
        row.items[i] = read_vertex(r);
        if (i > 0) {
            add_triangle(r, above_left, above, row.items[i - 1]);
            add_triangle(r, above, row.items[i - 1], row.items[i]);
        }
        above_left = above;
    }
    free(row.items);
}

/* The inner points that make a tensor patch the Coons patch of its edges. */
static void fill_coons(Point p[TENSOR_POINTS])
{
    static const double WEIGHTS[4][4] = {
        {-4, 6, 0, -2}, {6, 0, 0, 3}, {0, 0, 0, 0}, {-2, 3, 0, -1}};
    for (size_t corner = 0; corner < 4; corner++) {
        const size_t mirror = corner % 2 * 3 + corner / 2 * 12;
        Point sum = {0, 0};
        for (size_t i = 0; i < TENSOR_POINTS; i++)
            sum = point_step(sum, p[i ^ mirror], WEIGHTS[i / 4][i % 4] / 9);
        p[5 ^ mirror] = sum;
    }
}

/* Points and colours come in order round the edge. A flag of n starts with the n-th side of the
 * patch before. */
static void read_surfaces(MeshReader *r, size_t count)
{
    static const size_t POINTS[] = {0, 4, 8, 12, 13, 14, 15, 11, 7, 3, 2, 1, 5, 9, 10, 6},
                        TINTS[] = {0, 2, 3, 1};
    Point points[TENSOR_POINTS] = {0}, old_points[TENSOR_POINTS];
    for (Tint tints[4] = {0}, old_tints[4]; goes_on(r);
         add_patch(r, points, TENSOR_POINTS, tints)) {
        const size_t side = read_flag(r);
        memcpy(old_points, points, sizeof points);
        memcpy(old_tints, tints, sizeof tints);
        for (size_t i = 0; i < count; i++)
            points[POINTS[i]] = side > 0 && i < 4 ? old_points[POINTS[(3 * side + i) % EDGE_POINTS]]
                                                  : read_point(r);
        for (size_t i = 0; i < 4; i++)
            tints[TINTS[i]] = side > 0 && i < 2 ? old_tints[TINTS[(side + i) % 4]] : read_tint(r);
        align(r);
        if (count == EDGE_POINTS)
            fill_coons(points);
    }
}

static unsigned bits_field(Source *source, Value dict, const char *key)
{
    const double bits = value_number_field(source, dict, key, 0);
    return bits >= 1 && bits <= MAX_SAMPLE_BITS ? (unsigned)bits : 0;
}

static bool open_data(MeshReader *r, Value dict, int type)
{
    Source *source = r->source;
    const Value data = value_field(source, dict, "DataSource");
    r->length = value_length(source, data);
    if (r->length > 0) {
        r->array = data;
        r->decode[5] = 1;
        value_numbers_field(source, value_field(source, dict, "Function"), "Domain", r->decode + 4,
                            2);
        return true;
    }
    r->data = value_data(source, dict);
    r->length = 8 * (uint64_t)r->data.length;
    r->coordinate_bits = bits_field(source, dict, "BitsPerCoordinate");
    r->component_bits = bits_field(source, dict, "BitsPerComponent");
    r->flag_bits = bits_field(source, dict, "BitsPerFlag");
    return r->length == 0 ||
           (r->coordinate_bits > 0 && r->component_bits > 0 &&
            (r->flag_bits > 0 || type == LATTICE) &&
            value_numbers_field(source, dict, "Decode", r->decode, 4 + 2 * r->components));
}

static bool read_mesh(MeshReader *r, Value dict, int type)
{
    const Value function = value_field(r->source, dict, "Function");
    const double width = value_number_field(r->source, dict, "VerticesPerRow", 0);
    r->components = function ? 1 : color_model_components(r->model);
    if (!open_data(r, dict, type) || (type == LATTICE && !(width >= 2 && width <= MAX_MESH_POINTS)))
        return source_refuse(r->source, "malformed shading");
    if (function && !ramp_read(r->source, function, r->model, r->decode + 4, &r->patches->ramp))
        return false;
    if (type == FREE_FORM)
        read_free_form(r);
    else if (type == LATTICE)
        read_lattice(r, (size_t)width);
    else
        read_surfaces(r, type == COONS ? EDGE_POINTS : TENSOR_POINTS);
    return !r->failed;
}

/* The unit square under the map, in the colour at its middle. */
static void add_cell(MeshReader *r, const Function *function, Affine cell, Affine matrix)
{
    const Point middle = affine_point(cell, (Point){0.5, 0.5});
    double values[MAX_COMPONENTS] = {middle.x, middle.y};
    Point points[TENSOR_POINTS];
    r->failed = !function_apply(r->source, function, values);
    const Tint tint = tint_of(r, values);
    for (size_t j = 0; j < 4; j++)
        for (size_t i = 0; i < 4; i++)
            points[i + 4 * j] =
                affine_point(matrix, affine_point(cell, (Point){(double)i / 3, (double)j / 3}));
    add_patch(r, points, TENSOR_POINTS, (const Tint[]){tint, tint, tint, tint});
}

static bool read_grid(MeshReader *r, Value dict)
{
    const Function *function = function_read(r->source, value_field(r->source, dict, "Function"), 2,
                                             color_model_components(r->model));
    const Affine matrix = value_matrix_field(r->source, dict, "Matrix");
    double domain[] = {0, 1, 0, 1};
    value_numbers_field(r->source, dict, "Domain", domain, 4);
    const double width = (domain[1] - domain[0]) / GRID_CELLS,
                 height = (domain[3] - domain[2]) / GRID_CELLS;
    r->failed = !function;
    for (int j = 0; j < GRID_CELLS; j++)
        for (int i = 0; i < GRID_CELLS && !r->failed; i++)
            add_cell(r, function,
                     (Affine){width, 0, 0, height, domain[0] + i * width, domain[2] + j * height},
                     matrix);
    return !r->failed;
}

bool patches_read(Source *source, Value dict, int type, const ColorModel *model, Patches *patches)
{
    MeshReader reader = {
        .source = source, .model = model, .patches = patches, .end = &patches->first};
    return type == FUNCTION_BASED ? read_grid(&reader, dict) : read_mesh(&reader, dict, type);
}
