#include "drawing/css/color_spaces.h"

#include "drawing/color.h"
#include "geometry/curve/affine.h"

typedef double Matrix[3][3];

/* "Linear" is sRGB without its transfer curve, and LMS are Oklab's cone responses. */
static const Matrix LINEAR_OF_XYZ = {{3.24096994, -1.53738318, -0.49861076},
                                     {-0.96924364, 1.87596750, 0.04155506},
                                     {0.05563008, -0.20397696, 1.05697151}};
static const Matrix D65_OF_D50 = {{0.95547342, -0.02309845, 0.06325924},
                                  {-0.02836971, 1.00999540, 0.02104144},
                                  {0.01231401, -0.02050765, 1.33036593}};
static const Matrix LINEAR_OF_P3 = {{1.22494018, -0.22494018, 0},
                                    {-0.04205695, 1.04205695, 0},
                                    {-0.01963755, -0.07863605, 1.09827360}};
static const Matrix ROOTS_OF_OKLAB = {
    {1, 0.39633778, 0.21580376}, {1, -0.10556135, -0.06385417}, {1, -0.08948418, -1.29148555}};
static const Matrix LINEAR_OF_LMS = {{4.07674166, -3.30771159, 0.23096993},
                                     {-1.26843800, 2.60975740, -0.34131940},
                                     {-0.00419609, -0.70341861, 1.70761470}};
static const Matrix LMS_OF_LINEAR = {{0.41222147, 0.53633254, 0.05144599},
                                     {0.21190350, 0.68069955, 0.10739696},
                                     {0.08830246, 0.28171884, 0.62997870}};
static const Matrix OKLAB_OF_ROOTS = {{0.21045426, 0.79361779, -0.00407205},
                                      {1.97799850, -2.42859221, 0.45059371},
                                      {0.02590404, 0.78277177, -0.80867577}};

static const double WHITE_D50[3] = {0.96429568, 1, 0.82510460};

static void multiply(const Matrix m, double c[3])
{
    const double x = c[0], y = c[1], z = c[2];
    for (int i = 0; i < 3; i++)
        c[i] = m[i][0] * x + m[i][1] * y + m[i][2] * z;
}

static void linearize(double c[3])
{
    for (int i = 0; i < 3; i++)
        c[i] = c[i] <= 0.04045 ? c[i] / 12.92 : pow((c[i] + 0.055) / 1.055, 2.4);
}

void rgb_of_linear(double c[3])
{
    for (int i = 0; i < 3; i++)
        c[i] = c[i] <= 0.0031308 ? 12.92 * c[i] : 1.055 * pow(c[i], 1 / 2.4) - 0.055;
}

void rgb_of_hsl(double c[3])
{
    const double hue = c[0], saturation = clamp(c[1], 0, 1), light = clamp(c[2], 0, 1);
    for (int i = 0; i < 3; i++)
        c[i] = light + saturation * lesser(light, 1 - light) * (2 * hue_channel(hue, i) - 1);
}

void rgb_of_hwb(double c[3])
{
    const double hue = c[0], white = clamp(c[1], 0, 1), black = clamp(c[2], 0, 1);
    for (int i = 0; i < 3; i++)
        c[i] = white + black >= 1 ? white / (white + black)
                                  : white + (1 - white - black) * hue_channel(hue, i);
}

void rgb_of_display_p3(double c[3])
{
    linearize(c);
    multiply(LINEAR_OF_P3, c);
    rgb_of_linear(c);
}

void rgb_of_xyz(double c[3])
{
    multiply(LINEAR_OF_XYZ, c);
    rgb_of_linear(c);
}

void rgb_of_xyz_d50(double c[3])
{
    multiply(D65_OF_D50, c);
    rgb_of_xyz(c);
}

void rgb_of_lab(double c[3])
{
    const double y = (clamp(c[0], 0, 100) + 16) / 116,
                 roots[3] = {y + c[1] / 500, y, y - c[2] / 200};
    for (int i = 0; i < 3; i++)
        c[i] = WHITE_D50[i] *
               (roots[i] > 6.0 / 29 ? pow(roots[i], 3) : (116 * roots[i] - 16) * 27 / 24389);
    rgb_of_xyz_d50(c);
}

void rgb_of_oklab(double c[3])
{
    c[0] = clamp(c[0], 0, 1);
    multiply(ROOTS_OF_OKLAB, c);
    for (int i = 0; i < 3; i++)
        c[i] = pow(c[i], 3);
    multiply(LINEAR_OF_LMS, c);
    rgb_of_linear(c);
}

void oklab_of_rgb(double c[3])
{
    linearize(c);
    multiply(LMS_OF_LINEAR, c);
    for (int i = 0; i < 3; i++)
        c[i] = cbrt(c[i]);
    multiply(OKLAB_OF_ROOTS, c);
}

static void from_polar(double c[3])
{
    const Point ab = point_scale(direction_of_degrees(c[2]), greater(c[1], 0));
    c[1] = ab.x;
    c[2] = ab.y;
}

void rgb_of_lch(double c[3])
{
    from_polar(c);
    rgb_of_lab(c);
}

void rgb_of_oklch(double c[3])
{
    from_polar(c);
    rgb_of_oklab(c);
}
