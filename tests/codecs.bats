# The codecs on their own.
load common

@test "what is deflated inflates again, and no byte beyond it is read" {
    property codecs round-trip
}

@test "gzip reads what is deflated" {
    seq 40000 >plain
    property codecs deflate <plain >packed
    local size
    size=$(wc -c <packed)
    [ "$size" -lt 110000 ]
    { bytes 1f8b0800 00000000 0003 && head -c $((size - 4)) packed | tail -c +3 && gzip <plain | tail -c 8; } | gzip -d | cmp - plain
}

@test "a deflated stream has zlib's header and Adler's checksum" {
    printf Wikipedia | property codecs deflate | od -An -v -tx1 | tr -d ' \n' | grep '^7801.*11e60398$'
}

@test "base 64 and Windows-1252" {
    property codecs text
}

@test "MD5 and SHA-2" {
    property codecs digests
}

@test "AES and RC4" {
    property codecs ciphers
}

@test "PNG of every type and depth is read as it was written" {
    property rasters png
}

@test "a JPEG's header and end are found by its markers" {
    property rasters jpeg
}

@test "TIFF's predictor adds whole samples, of any depth" {
    local case depth columns given wanted
    for case in 1:8:84:f8 4:4:1111:1234 16:2:00ff0001:00ff0100; do
        IFS=: read -r depth columns given wanted <<<"$case"
        evaluates "<$(bytes "$given" | property codecs deflate | od -An -v -tx1)>
            << /Predictor 2 /BitsPerComponent $depth /Columns $columns >> /FlateDecode filter
            9 string readstring pop <$wanted> eq"
    done
}
