/* Layers that the input hides. Each is left out with a note, unless --only names it. */
#ifndef READ_HIDDEN_LAYERS_H
#define READ_HIDDEN_LAYERS_H

#include "read/reader.h"

enum { MOST_LAYERS_NOTED = 5 };

/* Those that have had their note. Starts as {0}. */
typedef struct {
    const char *names[MOST_LAYERS_NOTED];
    size_t count;
} HiddenLayers;

bool layer_is_asked_for(const ReadOptions *options, const char *name);

/* The name is from intern_text(), and `state` is a word such as "hidden". */
void note_hidden_layer(HiddenLayers *hidden, const char *state, const char *name);

#endif
