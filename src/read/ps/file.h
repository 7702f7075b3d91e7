/* File objects. None of them is a file of the machine: only the input, strings, and filters. */
#ifndef READ_PS_FILE_H
#define READ_PS_FILE_H

#include "codec/decoder.h"
#include "read/ps/machine.h"

enum { MAX_FILTER_DEPTH = 64 };

struct File {
    Cell cell;
    Input *input;  /* NULL in a file for writing, which drops what it gets */
    Object source; /* of a filter */
    size_t depth;  /* of filters */
    Object jpeg;   /* null, or the file that holds the JPEG which its grey bytes stand for */
    double color_transform; /* in that one; negative if none was given */
    bool borrowed;          /* the input is not ours to close */
    bool closed, reusable;
    bool read_whole;    /* the filter on it reads all of it at once, and it keeps the bytes */
    bool owes_line_end; /* the one after the last token is still unread */
    bool gave_sequence; /* its last object was a binary object sequence, which runs at once */
    bool of_string;     /* executing it does not make it the current file */
    bool looks_ahead;   /* a filter with an end marker, which it consumes as early as it can */
    bool damaged;       /* its data ended in an error */
    bool busy;          /* it is being filled, so its procedure may not use it */
};

/* Takes the input over. */
Object file_new(Ps *ps, Input *input);
Object file_of_string(Ps *ps, Object string);
/* A file for a filter's or an image's source: a file, a string, or a procedure that gives strings.
 */
Error file_of_source(Ps *ps, Object source, Object *file);
/* Whether it can be read now. */
Error file_check(const File *file);
/* Must come before data is read from file->input. */
Error file_ready(File *file);
/* After a read came short: why, unless it was the plain end. */
Error file_end_error(Ps *ps, File *file);
/* Takes note that the program or an image reads from the file, which may stand for a JPEG. */
void file_note_jpeg(Ps *ps, const File *file);

/* All the bytes of a file that is reusable or has been read whole. */
static inline Text file_bytes(const File *file)
{
    return text_between((const char *)file->input->buffer, (const char *)file->input->end);
}

/* Lets a chain of filters consume the end markers that follow what has been read. */
void file_settle(File *file);
void file_close(File *file);
/* The innermost file being executed. */
Object current_file(Ps *ps);

/* filter.c. The parameters are a dictionary or null. */
Error decoder_open(Ps *ps, const Decoder *decoder, Object source, Object parameters, Object *file);
/* UNDEFINED if there is no such filter. */
Error filter_open(Ps *ps, Text name, Object source, Object parameters, Object *file);
bool filter_exists(Text name);

#endif
