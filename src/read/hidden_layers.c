#include "read/hidden_layers.h"

bool layer_is_asked_for(const ReadOptions *options, const char *name)
{
    for (size_t i = 0; i < options->layers.count; i++)
        if (strcmp(options->layers.items[i], name) == 0)
            return true;
    return false;
}

void note_hidden_layer(HiddenLayers *hidden, const char *state, const char *name)
{
    for (size_t i = 0; i < hidden->count; i++)
        if (hidden->names[i] == name)
            return;
    if (hidden->count == MOST_LAYERS_NOTED) {
        note("further hidden layers left out");
        return;
    }
    hidden->names[hidden->count++] = name;
    note("%s layer '%.*s' left out; --only layer=NAME draws it", state, QUOTED(text_of(name)));
}
