/* The font files of this machine: the only files that an input can cause to be read. */
#ifndef FONT_INSTALLED_FILES_H
#define FONT_INSTALLED_FILES_H

#include "base/arena.h"
#include "geometry/array.h"

typedef enum { NAMED_FOLDERS, USUAL_FOLDERS, FOLDER_SETS } FolderSet;

typedef ARRAY(const char *) FileList;

/* Appends the paths of the font files in and below the folders of BZFONTPATH, or the usual ones,
 * always in the same order. It opens none of the files. */
void list_font_files(FolderSet set, Arena *arena, FileList *files);

/* Whether it is that name's file, and by its extension a Type 1 font. */
bool is_type1_file_of(const char *path, Text name);

/* A view of the file, of which only the pages that are looked at are read. Empty if it fails. */
Text map_font_file(const char *path);
void unmap_font_file(Text bytes);

#endif
