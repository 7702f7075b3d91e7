# Makes small PDF files.

# objects OBJECT...: a file whose objects are numbered from 1; the first is the catalog. One with
# the word "stream" is the entries of a dictionary, that word, and the data. TRAILER adds entries.
objects() {
    LC_ALL=C awk 'function put(text) { printf "%s", text; size += length(text) }
        BEGIN {
            put("%PDF-1.7\n")
            for (i = 1; i < ARGC; i++) {
                body = ARGV[i]
                if (at = index(body, "stream ")) {
                    data = substr(body, at + 7)
                    body = "<< " substr(body, 1, at - 1) "/Length " length(data) " >>\nstream\n" data "\nendstream"
                }
                table = table sprintf("%010d 00000 n \n", size)
                put(i " 0 obj\n" body "\nendobj\n")
            }
            printf "xref\n0 %d\n0000000000 65535 f \n%strailer\n<< /Size %d /Root 1 0 R %s >>\nstartxref\n%d\n%%%%EOF\n",
                ARGC, table, ARGC, ENVIRON["TRAILER"], size
        }' "$@" >objects.pdf
    keep_seed objects.pdf
    cat objects.pdf
}

# pdf CONTENT [RESOURCES [OBJECT]...]: one page of 100 by 100. The objects are numbered from 5.
# CATALOG and PAGE add entries to those dictionaries, and STREAM to that of the content.
pdf() {
    objects "<< /Type /Catalog /Pages 2 0 R ${CATALOG-} >>" '<< /Type /Pages /Kids [3 0 R] /Count 1 /MediaBox [0 0 100 100] >>' \
        "<< /Type /Page /Parent 2 0 R /Contents 4 0 R /Resources << ${2-} >> ${PAGE-} >>" "${STREAM-} stream $1" "${@:3}"
}

# form ENTRIES CONTENT: an object for a form whose box is the page.
form() {
    echo "/Subtype /Form /BBox [0 0 100 100] $1 stream $2"
}
