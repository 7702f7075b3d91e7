/* The first stage: picks and numbers pages, sets their unit and tolerance, and checks what readers
 * give. */
#ifndef STAGE_IMPLIED_INTAKE_H
#define STAGE_IMPLIED_INTAKE_H

#include "drawing/sink.h"

typedef struct {
    Length tolerance;
    const Unit *unit; /* --input-unit, or NULL */
    size_t page;      /* the one to keep of each input; 0 if none was asked for */
    bool all_pages;   /* without `page`: keep all, and not the first alone */
    bool images;      /* the areas of those that were left out are passed on */
    bool several_inputs;
} Intake;

Sink *intake_stage(Intake intake);

#endif
