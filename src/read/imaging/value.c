#include "read/imaging/value.h"

Value value_field(Source *source, Value dict, const char *key)
{
    budget_charge(4);
    return dict ? source->type->field(source, dict, key) : NULL;
}

Value value_item(Source *source, Value array, size_t index)
{
    budget_charge(1);
    return array ? source->type->item(source, array, index) : NULL;
}

size_t value_length(Source *source, Value array)
{
    return array ? source->type->length(source, array) : 0;
}

double value_number(Source *source, Value value, double otherwise)
{
    double number;
    return value && source->type->number(source, value, &number) ? number : otherwise;
}

Text value_name(Source *source, Value value)
{
    return value ? source->type->name(source, value) : text_of("");
}

Text value_bytes(Source *source, Value value)
{
    return value ? source->type->bytes(source, value) : text_of("");
}

double value_number_field(Source *source, Value dict, const char *key, double otherwise)
{
    return value_number(source, value_field(source, dict, key), otherwise);
}

static bool value_numbers(Source *source, Value array, double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isfinite(value_number(source, value_item(source, array, i), NAN)))
            return false;
    for (size_t i = 0; i < count; i++)
        numbers[i] = value_number(source, value_item(source, array, i), 0);
    return true;
}

bool value_numbers_field(Source *source, Value dict, const char *key, double *numbers, size_t count)
{
    return value_numbers(source, value_field(source, dict, key), numbers, count);
}

Affine value_matrix_field(Source *source, Value dict, const char *key)
{
    double v[6] = {1, 0, 0, 1, 0, 0};
    value_numbers_field(source, dict, key, v, 6);
    return (Affine){v[0], v[1], v[2], v[3], v[4], v[5]};
}

Box value_box_field(Source *source, Value dict, const char *key)
{
    double v[4];
    if (!value_numbers_field(source, dict, key, v, 4))
        return EMPTY_BOX;
    return box_between((Point){v[0], v[1]}, (Point){v[2], v[3]});
}

Text value_data(Source *source, Value dict)
{
    const Value data = value_field(source, dict, "DataSource");
    return value_bytes(source, data ? data : dict);
}

bool source_refuse(Source *source, const char *flaw)
{
    source->flaw = flaw;
    return false;
}
