#include "stage/reverse.h"

#include "stage/parts/reshaper.h"

static void reverse(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)stage, (void)tolerance;
    path_append_reversed(out, path);
}

Sink *reverse_stage(void)
{
    return reshaper_new(sizeof(Reshaper), reverse);
}
