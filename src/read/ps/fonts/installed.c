#include "read/ps/fonts/installed.h"

#include "base/alloc.h"
#include "base/bytes.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { LARGEST_FONT = 1 << 24, SEGMENT_MARK = 0x80, SEGMENT_HEADER = 6, PATH_SIZE = 4096 };

static const char *const USUAL_FOLDERS[] = {
    "/usr/share/fonts/type1/urw-base35",
    "/usr/share/fonts/urw-base35",
    "/usr/share/fonts/gsfonts",
    "/usr/share/fonts/type1/gsfonts",
    "/usr/share/fonts/X11/Type1",
    "/usr/share/fonts/urw-fonts",
    "/usr/share/fonts/default/Type1",
    "/usr/share/ghostscript/fonts",
    "/usr/local/share/ghostscript/fonts",
    "/opt/homebrew/share/ghostscript/fonts",
    "/opt/local/share/fonts/urw-fonts",
    "/usr/share/ghostscript/*/Resource/Font",
    "/usr/share/ghostscript/Resource/Font",
    "/usr/local/share/ghostscript/*/Resource/Font",
    "/usr/local/share/ghostscript/Resource/Font",
    "/opt/homebrew/share/ghostscript/*/Resource/Font",
    "/opt/homebrew/share/ghostscript/Resource/Font",
    "/opt/local/share/ghostscript/*/Resource/Font",
};

/* With no slash and no leading dot, a name stays within its folder. */
static bool is_plain_name(Text name)
{
    for (size_t i = 0; i < name.length; i++)
        if (!is_letter(name.at[i]) && !is_digit(name.at[i]) &&
            (i == 0 || !is_one_of(name.at[i], "-_+")))
            return false;
    return name.length > 0 && name.length <= LONGEST_FONT_NAME;
}

/* A PFB file is in segments, each after a header with its length. */
static size_t join_segments(uint8_t *data, size_t size)
{
    size_t joined = 0;
    for (size_t at = 0; size - at >= SEGMENT_HEADER && data[at] == SEGMENT_MARK;) {
        size_t length = bytes_value(data + at + 2, 4, LOW_FIRST);
        at += SEGMENT_HEADER;
        length = length < size - at ? length : size - at;
        memmove(data + joined, data + at, length);
        joined += length;
        at += length;
    }
    return joined > 0 ? joined : size;
}

static Input *open_font_file(const char *path)
{
    struct stat about;
    FILE *file = stat(path, &about) == 0 && S_ISREG(about.st_mode) && about.st_size <= LARGEST_FONT
                     ? fopen(path, "rb")
                     : NULL;
    if (!file)
        return NULL;
    uint8_t *data = allocate((size_t)about.st_size + 2, 1);
    const size_t size = join_segments(data, fread(data, 1, (size_t)about.st_size, file));
    Input *program = memcmp(data, "%!", 2) == 0 ? input_from_memory("font", data, size) : NULL;
    fclose(file);
    free(data);
    return program;
}

/* Only in Ghostscript's own folders has a font no extension. */
static Input *open_in_folder(Text folder, Text name)
{
    static const char *const EXTENSIONS[] = {".t1", ".pfb", ".pfa", ""};
    const bool bare = folder.length >= 5 && text_is((Text){text_end(folder) - 5, 5}, "/Font");
    Input *program = NULL;
    for (size_t i = 0; i < COUNT_OF(EXTENSIONS) - !bare && !program && folder.length > 0 &&
                       folder.length < PATH_SIZE / 2;
         i++) {
        char path[PATH_SIZE];
        snprintf(path, sizeof path, "%.*s/%.*s%s", (int)folder.length, folder.at, (int)name.length,
                 name.at, EXTENSIONS[i]);
        program = open_font_file(path);
    }
    return program;
}

static Input *open_in_usual_folders(Text name)
{
    Input *program = NULL;
    for (size_t i = 0; i < COUNT_OF(USUAL_FOLDERS) && !program; i++) {
        glob_t folders;
        if (glob(USUAL_FOLDERS[i], 0, NULL, &folders) != 0)
            continue;
        for (size_t k = 0; k < folders.gl_pathc && !program; k++)
            program = open_in_folder(text_of(folders.gl_pathv[k]), name);
        globfree(&folders);
    }
    return program;
}

/* The entry "-" in BZFONTPATH ends the search. */
Input *open_installed_font(Text name)
{
    const char *list = getenv("BZFONTPATH");
    Text rest = text_of(list ? list : ""), folder;
    if (!is_plain_name(name))
        return NULL;
    while (text_split(&rest, ':', &folder)) {
        Input *program = text_is(folder, "-") ? NULL : open_in_folder(folder, name);
        if (program || text_is(folder, "-"))
            return program;
    }
    return open_in_usual_folders(name);
}
