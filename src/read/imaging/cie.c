#include "read/imaging/cie.h"

/* From XYZ as shares of the white's, which is scaled to D65. */
static void relative_xyz_as_rgb(double v[3])
{
    static const double D65[] = {0.9505, 1, 1.089};
    static const double TO_RGB[3][3] = {
        {3.2406, -1.5372, -0.4986}, {-0.9689, 1.8758, 0.0415}, {0.0557, -0.204, 1.057}};
    const double xyz[] = {v[0] * D65[0], v[1] * D65[1], v[2] * D65[2]};
    for (size_t i = 0; i < 3; i++) {
        const double linear =
            clamp(TO_RGB[i][0] * xyz[0] + TO_RGB[i][1] * xyz[1] + TO_RGB[i][2] * xyz[2], 0, 1);
        v[i] = linear < 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
    }
}

/* A procedure for each value, and then a matrix. */
typedef struct {
    size_t count;
    Value procedures[3];
    double matrix[9];
} Step;

struct CieSpace {
    Step first, second;
    double white[3];
};

static Step read_step(Source *source, Value dict, const char *decode, const char *matrix,
                      size_t count)
{
    const Value procedures = source->type->call ? value_field(source, dict, decode) : NULL;
    Step step = {.count = count, .matrix = {1, count == 1, count == 1, 0, 1, 0, 0, 0, 1}};
    for (size_t i = 0; i < count; i++)
        step.procedures[i] = count == 1 ? procedures : value_item(source, procedures, i);
    value_numbers_field(source, dict, matrix, step.matrix, 3 * count);
    return step;
}

const CieSpace *cie_read(Source *source, Value dict, size_t components)
{
    const bool gray = components == 1;
    CieSpace space = {.first = read_step(source, dict, gray ? "DecodeA" : "DecodeABC",
                                         gray ? "MatrixA" : "MatrixABC", components),
                      .second = read_step(source, dict, "DecodeLMN", "MatrixLMN", 3),
                      .white = {1, 1, 1}};
    value_numbers_field(source, dict, "WhitePoint", space.white, 3);
    return arena_copy(&source->arena, &space, sizeof space);
}

static bool apply_step(Source *source, const Step *step, double v[3])
{
    const double *m = step->matrix;
    double in[3] = {0};
    for (size_t i = 0; i < step->count; i++) {
        in[i] = v[i];
        if (step->procedures[i] && !source->type->call(source, step->procedures[i], &in[i], 1, 1))
            return source_refuse(source, "function that fails");
    }
    for (size_t i = 0; i < 3; i++)
        v[i] = in[0] * m[i] + in[1] * m[3 + i] + in[2] * m[6 + i];
    return true;
}

bool cie_as_rgb(Source *source, const CieSpace *space, double v[3])
{
    if (!apply_step(source, &space->first, v) || !apply_step(source, &space->second, v))
        return false;
    const double luminance = v[1] / space->white[1];
    for (size_t i = 0; i < 3; i++)
        v[i] = space->first.count == 1 ? luminance : v[i] / space->white[i];
    relative_xyz_as_rgb(v);
    return true;
}

void lab_as_rgb(double v[3])
{
    const double middle = (v[0] + 16) / 116,
                 roots[] = {middle + v[1] / 500, middle, middle - v[2] / 200};
    for (size_t i = 0; i < 3; i++)
        v[i] = roots[i] >= 6.0 / 29 ? pow(roots[i], 3) : 108.0 / 841 * (roots[i] - 4.0 / 29);
    relative_xyz_as_rgb(v);
}
