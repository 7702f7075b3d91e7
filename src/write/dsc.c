/* The comments that give a PostScript file its structure. Declared in postscript.h. */
#include "write/postscript.h"

/* An edge this little beyond a whole point is that point. */
static const double EDGE_NOISE = 1e-6;

void write_box_comments(Output *output, Box box, NumberFormat format)
{
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "%%BoundingBox: # # # #\n", floor(box.min.x + EDGE_NOISE),
                   floor(box.min.y + EDGE_NOISE), ceil(box.max.x - EDGE_NOISE),
                   ceil(box.max.y - EDGE_NOISE));
    OUTPUT_NUMBERS(output, format, "%%HiResBoundingBox: # # # #\n", box.min.x, box.min.y, box.max.x,
                   box.max.y);
}

static const NumberFormat BOX_FORMAT = {6, 0};

Status write_document_start(Output *output, const Document *document)
{
    const Point paper = document->paper;
    output_text(output, document->encapsulated ? "%!PS-Adobe-3.0 EPSF-3.0\n" : "%!PS-Adobe-3.0\n");
    if (document->box_follows)
        output_text(output, "%%BoundingBox: (atend)\n%%HiResBoundingBox: (atend)\n");
    else if (!box_is_empty(document->box))
        write_box_comments(output, document->box, BOX_FORMAT);
    output_text(output, "%%Creator: bzpath\n");
    output_text(output, document->extra ? document->extra : "");
    output_text(output, document->landscape ? "%%Orientation: Landscape\n" : "");
    if (paper.x > 0)
        OUTPUT_NUMBERS(output, BOX_FORMAT, "%%DocumentMedia: plain # # 0 () ()\n", paper.x,
                       paper.y);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS,
                   document->pages > 0 ? "%%Pages: #\n" : "%%Pages: (atend)\n",
                   (double)document->pages);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "%%LanguageLevel: #\n%%EndComments\n%%BeginProlog\n",
                   document->images ? 3 : 2);
    output_text(output, document->prolog ? document->prolog : "");
    if (document->shelf)
        TRY(output_replay(output, document->shelf));
    output_text(output, "%%EndProlog\n");
    if (paper.x > 0)
        OUTPUT_NUMBERS(output, BOX_FORMAT,
                       "%%BeginSetup\n<< /PageSize [# #] >> setpagedevice\n%%EndSetup\n", paper.x,
                       paper.y);
    return output->status;
}

void write_page_start(Output *output, size_t number)
{
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "%%Page: # #\n", (double)number, (double)number);
}

void write_page_setup(Output *output, const Document *document, const Page *page,
                      Point paper_before)
{
    const Point paper = page->paper;
    if (page->landscape != document->landscape)
        output_text(output, page->landscape ? "%%PageOrientation: Landscape\n"
                                            : "%%PageOrientation: Portrait\n");
    if (paper.x > 0 && !(point_equal(paper, document->paper) && point_equal(paper, paper_before)))
        OUTPUT_NUMBERS(output, BOX_FORMAT,
                       "%%BeginPageSetup\n<< /PageSize [# #] >> setpagedevice\n%%EndPageSetup\n",
                       paper.x, paper.y);
}

void write_document_end(Output *output, const Document *document, size_t pages)
{
    output_text(output, "%%Trailer\n");
    if (document->box_follows)
        write_box_comments(output, document->box, BOX_FORMAT);
    if (document->pages == 0)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, "%%Pages: #\n", (double)pages);
    output_text(output, "%%EOF\n");
}
