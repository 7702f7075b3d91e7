#include "font/installed/files.h"

#include "base/alloc.h"
#include "font/format/sfnt.h"

#include <dirent.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATH_SIZE = 4096, MAX_FOLDER_DEPTH = 8, MAX_FOLDER_ENTRIES = 200000 };

static const char TYPE1_EXTENSIONS[] = "t1 pfb pfa", OTHER_EXTENSIONS[] = "ttf otf ttc otc woff";

static const char *const HOME_FOLDERS[] = {".local/share/fonts", ".fonts", "Library/Fonts"};

static const char *const SYSTEM_FOLDERS[] = {
    "/usr/local/share/fonts", "/usr/share/fonts",          "/Library/Fonts",
    "/System/Library/Fonts",  "/opt/homebrew/share/fonts", "/opt/local/share/fonts",
};

/* Below each of these, Ghostscript may have its own copies of the standard fonts. */
static const char *const PREFIXES[] = {"/usr", "/usr/local", "/opt/homebrew", "/opt/local"};
static const char *const GHOSTSCRIPT_FOLDERS[] = {"fonts", "*/Resource/Font", "Resource/Font"};

typedef struct {
    Arena *arena;
    FileList *files;
    size_t entries;
} Walk;

static const char *file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static Text extension(const char *path)
{
    const char *dot = strrchr(file_name(path), '.');
    return text_of(dot ? dot + 1 : "");
}

/* Only in Ghostscript's own folders has a font no extension. */
static bool is_type1_file(const char *path)
{
    const char *name = file_name(path), folder[] = "/Font/";
    const size_t length = sizeof folder - 1;
    if (extension(path).length > 0)
        return text_among(extension(path), TYPE1_EXTENSIONS);
    return (size_t)(name - path) >= length && memcmp(name - length, folder, length) == 0;
}

bool is_type1_file_of(const char *path, Text name)
{
    const char *own = file_name(path);
    return text_equal((Text){own, strcspn(own, ".")}, name) && is_type1_file(path);
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static int compare_entries(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

static void walk_folder(Walk *walk, Text folder, int depth);

static void visit(Walk *walk, Text folder, const char *name, int depth)
{
    char path[PATH_SIZE];
    const int length = snprintf(path, sizeof path, "%.*s/%s", (int)folder.length, folder.at, name);
    if (length >= PATH_SIZE || ++walk->entries > MAX_FOLDER_ENTRIES)
        return;
    if (is_type1_file(path) || text_among(extension(path), OTHER_EXTENSIONS))
        APPEND(*walk->files, arena_text(walk->arena, text_of(path)));
    else if (depth < MAX_FOLDER_DEPTH && !text_among(extension(path), "afm pfm gz txt"))
        walk_folder(walk, text_of(path), depth + 1);
}

static void walk_folder(Walk *walk, Text folder, int depth)
{
    char *path = copy_text(folder.at, folder.length);
    struct dirent **entries = NULL;
    const int count = scandir(path, &entries, is_visible, compare_entries);
    for (int i = 0; i < count; i++) {
        visit(walk, folder, entries[i]->d_name, depth);
        free(entries[i]);
    }
    free(entries);
    free(path);
}

static void walk_ghostscript(Walk *walk, const char *prefix, const char *folder)
{
    char pattern[PATH_SIZE];
    glob_t found;
    snprintf(pattern, sizeof pattern, "%s/share/ghostscript/%s", prefix, folder);
    if (glob(pattern, 0, NULL, &found) != 0)
        return;
    for (size_t i = 0; i < found.gl_pathc; i++)
        walk_folder(walk, text_of(found.gl_pathv[i]), MAX_FOLDER_DEPTH);
    globfree(&found);
}

static void walk_usual_folders(Walk *walk)
{
    const char *home = getenv("HOME");
    for (size_t i = 0; home && *home && i < COUNT_OF(HOME_FOLDERS); i++)
        visit(walk, text_of(home), HOME_FOLDERS[i], 0);
    for (size_t i = 0; i < COUNT_OF(SYSTEM_FOLDERS); i++)
        walk_folder(walk, text_of(SYSTEM_FOLDERS[i]), 0);
    for (size_t i = 0; i < COUNT_OF(PREFIXES); i++)
        for (size_t k = 0; k < COUNT_OF(GHOSTSCRIPT_FOLDERS); k++)
            walk_ghostscript(walk, PREFIXES[i], GHOSTSCRIPT_FOLDERS[k]);
}

/* The entry "-" in BZFONTPATH ends the search. */
void list_font_files(FolderSet set, Arena *arena, FileList *files)
{
    const char *list = getenv("BZFONTPATH");
    Walk walk = {.arena = arena, .files = files};
    for (Text rest = text_of(list ? list : ""), folder; text_split(&rest, ':', &folder);) {
        if (text_is(folder, "-"))
            return;
        if (set == NAMED_FOLDERS && folder.length > 0)
            walk_folder(&walk, folder, 0);
    }
    if (set == USUAL_FOLDERS)
        walk_usual_folders(&walk);
}

Text map_font_file(const char *path)
{
    struct stat about;
    const int file = open(path, O_RDONLY | O_NONBLOCK);
    if (file < 0)
        return (Text){0};
    const bool fits =
        fstat(file, &about) == 0 && S_ISREG(about.st_mode) && about.st_size <= MAX_FONT_SIZE;
    void *bytes =
        fits ? mmap(NULL, (size_t)about.st_size, PROT_READ, MAP_PRIVATE, file, 0) : MAP_FAILED;
    close(file);
    if (bytes == MAP_FAILED)
        return (Text){0};
    posix_madvise(bytes, (size_t)about.st_size, POSIX_MADV_RANDOM);
    return (Text){bytes, (size_t)about.st_size};
}

void unmap_font_file(Text bytes)
{
    if (bytes.at)
        munmap((void *)bytes.at, bytes.length);
}
