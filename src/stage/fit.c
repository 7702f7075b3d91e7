#include "stage/fit.h"

#include "geometry/spline/fit.h"
#include "stage/implied/cubics.h"
#include "stage/parts/reshaper.h"

static void fit(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)stage;
    fair_path(out, path, less_printing(path, tolerance));
}

Sink *fit_stage(void)
{
    return reshaper_new(sizeof(Reshaper), fit);
}
