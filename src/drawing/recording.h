/* A drawing kept in a spool, to be played as often as needed in constant memory. */
#ifndef DRAWING_RECORDING_H
#define DRAWING_RECORDING_H

#include "base/output.h"
#include "drawing/sink.h"

typedef struct {
    Page page; /* as it was first given, with every box that was declared for it */
    uint64_t start;
} RecordedPage;

/* Starts as {0}. Columns are not kept. */
typedef struct {
    Output *spool;
    ARRAY(RecordedPage) pages;
} Recording;

/* A sink that adds to the recording, which it does not own. What comes before any page is page 0.
 */
Sink *recorder(Recording *recording);

/* Plays the shapes and groups of one page, counted from 0. It does not call sink_page(). */
Status recording_play(const Recording *recording, size_t page, Sink *sink);

/* Puts a recording of one page into the store, and plays it from there. */
Status recording_store(const Recording *recording, Stored *stored);
Status recording_play_stored(Stored stored, Sink *sink);

void recording_free(Recording *recording);

#endif
