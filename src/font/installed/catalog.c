#include "font/installed/catalog.h"

#include "base/alloc.h"
#include "base/diag.h"
#include "base/map.h"
#include "font/format/sfnt.h"
#include "font/format/type1.h"
#include "font/installed/description.h"
#include "font/installed/files.h"

#include <stdlib.h>

typedef ARRAY(Listing *) Listings;

/* The fonts of one source. */
typedef struct {
    bool listed, described;
    FileList files;
    Listings listings;
    Map families, faces;
} Shelf;

struct Catalog {
    Arena arena;
    Work work;
    Shelf given, installed[FOLDER_SETS];
    Shelf by_file; /* under their paths */
};

Catalog *catalog_new(void)
{
    Catalog *catalog = allocate(1, sizeof *catalog);
    catalog->work = FACE_BUDGET;
    return catalog;
}

static void shelf_free(Shelf *shelf)
{
    for (size_t i = 0; i < shelf->listings.count; i++) {
        const Listing *listing = shelf->listings.items[i];
        face_free(listing->face);
        if (listing->path)
            unmap_font_file(listing->bytes);
        else
            free((char *)listing->bytes.at);
    }
    free(shelf->files.items);
    free(shelf->listings.items);
    free(shelf->families.entries);
    free(shelf->faces.entries);
}

void catalog_free(Catalog *catalog)
{
    shelf_free(&catalog->given);
    shelf_free(&catalog->by_file);
    for (FolderSet set = 0; set < FOLDER_SETS; set++)
        shelf_free(&catalog->installed[set]);
    arena_free(&catalog->arena);
    free(catalog);
}

Work *catalog_work(Catalog *catalog)
{
    return &catalog->work;
}

static Text key_of(Text name, char key[LONGEST_FONT_NAME])
{
    size_t length = 0;
    for (size_t i = 0; i < name.length && i < LONGEST_FONT_NAME; i++)
        if (is_letter(name.at[i]) || is_digit(name.at[i]) || (uint8_t)name.at[i] > '~')
            key[length++] = (char)to_lower(name.at[i]);
    return (Text){key, length};
}

bool same_font_name(Text a, Text b)
{
    char keys[2][LONGEST_FONT_NAME];
    return text_equal(key_of(a, keys[0]), key_of(b, keys[1]));
}

/* It goes before the others of that name. */
static void file_under(Catalog *catalog, Map *map, Text name, Listing *listing)
{
    char buffer[LONGEST_FONT_NAME];
    const Text key = key_of(name, buffer);
    void **slot = map_slot(map, text_of(arena_text(&catalog->arena, key)));
    *slot =
        arena_copy(&catalog->arena, &(Family){.listing = listing, .rest = *slot}, sizeof(Family));
}

static Listing *shelve(Catalog *catalog, Shelf *shelf, Listing listing)
{
    Listing *kept = arena_copy(&catalog->arena, &listing, sizeof listing);
    APPEND(shelf->listings, kept);
    return kept;
}

bool catalog_add(Catalog *catalog, Text family, FontStyle style, double heaviest, Text bytes)
{
    const char *name = arena_text(&catalog->arena, family);
    Listing *listing = shelve(catalog, &catalog->given,
                              (Listing){.family = name,
                                        .name = name,
                                        .style = style,
                                        .heaviest = greater(heaviest, style.weight),
                                        .bytes = {copy_text(bytes.at, bytes.length), bytes.length},
                                        .opened = true});
    listing->face = face_open(listing->bytes, 0, &catalog->work);
    if (listing->face)
        file_under(catalog, &catalog->given.families, family, listing);
    return listing->face != NULL;
}

static void add_described(Catalog *catalog, Shelf *shelf, const char *path, size_t number,
                          const Description *about)
{
    Listing *listing = shelve(catalog, shelf,
                              (Listing){.style = about->style,
                                        .heaviest = about->style.weight,
                                        .is_type1 = about->is_type1,
                                        .path = path,
                                        .number = number});
    for (size_t i = 0; i < about->name_count; i++) {
        const FontName *name = &about->names[i];
        const char **first = name->of_family ? &listing->family : &listing->name;
        *first = *first ? *first : arena_text(&catalog->arena, text_of(name->text));
        file_under(catalog, name->of_family ? &shelf->families : &shelf->faces, text_of(name->text),
                   listing);
    }
    listing->name = listing->name ? listing->name : path;
    listing->family = listing->family ? listing->family : listing->name;
}

static Shelf *listed_shelf(Catalog *catalog, FolderSet set)
{
    Shelf *shelf = &catalog->installed[set];
    if (!shelf->listed)
        list_font_files(set, &catalog->arena, &shelf->files);
    shelf->listed = true;
    return shelf;
}

/* Backwards, so that the first file ends up first under each name. */
static Shelf *described_shelf(Catalog *catalog, FolderSet set)
{
    Shelf *shelf = listed_shelf(catalog, set);
    for (size_t i = shelf->described ? 0 : shelf->files.count; i-- > 0;) {
        const Text bytes = map_font_file(shelf->files.items[i]);
        Description about;
        for (size_t number = 0; describe_font(bytes, number, &about); number++)
            add_described(catalog, shelf, shelf->files.items[i], number, &about);
        unmap_font_file(bytes);
    }
    shelf->described = true;
    return shelf;
}

const Family *catalog_find(Catalog *catalog, Text name)
{
    char buffer[LONGEST_FONT_NAME];
    const Text key = key_of(name, buffer);
    const Family *family = map_get(&catalog->given.families, key);
    for (FolderSet set = 0; !family && key.length > 0 && set < FOLDER_SETS; set++) {
        const Shelf *shelf = described_shelf(catalog, set);
        family = map_get(&shelf->families, key);
        family = family ? family : map_get(&shelf->faces, key);
    }
    return family;
}

Listing *catalog_listing(Catalog *catalog, size_t index)
{
    for (FolderSet set = 0; set < FOLDER_SETS; set++) {
        const Listings *listings = &described_shelf(catalog, set)->listings;
        if (index < listings->count)
            return listings->items[listings->count - 1 - index];
        index -= listings->count;
    }
    return NULL;
}

Text listing_bytes(Listing *listing)
{
    if (!listing->bytes.at)
        listing->bytes = map_font_file(listing->path);
    return listing->bytes;
}

Face *catalog_face(Catalog *catalog, Listing *listing)
{
    if (!listing->opened) {
        listing->face = face_open(listing_bytes(listing), listing->number, &catalog->work);
        if (!listing->face)
            warning("the installed font %s is damaged", listing->path);
    }
    listing->opened = true;
    return listing->face;
}

static Listing *file_listing(Catalog *catalog, const char *path)
{
    void **slot = map_slot(&catalog->by_file.faces, text_of(path));
    if (!*slot)
        *slot = shelve(catalog, &catalog->by_file, (Listing){.is_type1 = true, .path = path});
    return *slot;
}

Listing *catalog_type1_file(Catalog *catalog, Text name)
{
    for (FolderSet set = 0; set < FOLDER_SETS; set++) {
        const FileList *files = &listed_shelf(catalog, set)->files;
        for (size_t i = 0; i < files->count; i++) {
            Listing *listing = is_type1_file_of(files->items[i], name)
                                   ? file_listing(catalog, files->items[i])
                                   : NULL;
            if (listing && is_type1(listing_bytes(listing)))
                return listing;
        }
    }
    return NULL;
}
