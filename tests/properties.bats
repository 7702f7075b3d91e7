# Seeded property tests, in tests/property.
load common

@test "flattened cubics keep the tolerance: cusps, loops, overshoots and specks too" { property flatten cubics; }
@test "straddled cubics keep the tolerance" { property flatten straddled; }
@test "vertices lie on the curve" { property flatten vertices; }
@test "arcs and rational and high-degree pieces keep the tolerance" { property flatten pieces; }
@test "simplified paths keep the tolerance" { property flatten simplified; }
@test "chords are nearly as few as a greedy search finds" { property flatten fewest; }
@test "the tolerance holds under perspective" { property flatten perspective; }
@test "curves start and end at their points" { property curves ends; }
@test "interpolating curves pass through every point" { property curves through; }
@test "approximating curves stay in the convex hull" { property curves hull; }
@test "curves are affinely invariant" { property curves affine; }
@test "curves have their class of continuity" { property curves continuity; }
@test "every kind of curve flattens within the tolerance" { property curves flattened; }
@test "every kind of curve becomes few smooth cubics within the tolerance" { property curves cubics; }
@test "boxes, lengths and areas agree with dense samples" { property curves measures; }
@test "noisy polylines are fitted within the tolerance" { property curves fitted; }
@test "evaluation agrees with the Bernstein form up to degree 1200" { property curves bernstein; }
@test "unions and intersections hold the right points" { property regions overlays; }
@test "clips keep what is inside and nothing else" { property regions clips; }
@test "a stroke's outline holds what the pen covers" { property regions strokes; }
@test "dashes have true arc lengths" { property regions dashes; }
@test "numbers are read as strtod reads them" { property numbers scanning; }
@test "numbers are printed tidily and accurately" { property numbers printing; }
@test "numbers at the edges of rounding are printed as printf prints them" { property numbers edges; }

@test "every sample cut short at any byte gives a result or a message" {
    gzip -c "$ROOT/samples/badge.svg" >badge.svgz
    bzconvert -T svgpath "$ROOT/samples/leaf.eps" >leaf.path
    property truncated "$ROOT"/samples/{*.txt,*.csv,*.ps,*.eps,badge.svg} badge.svgz leaf.path 2>messages ||
        { tail -n 1 messages && false; }
}
