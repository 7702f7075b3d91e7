# Three turns of a helix, 24 points to the turn.
BEGIN {
    print "x y z"
    for (i = 0; i <= 72; i++)
        printf "%.6f %.6f %.6f\n", cos(i * atan2(1, 0) / 6), sin(i * atan2(1, 0) / 6), i / 24
}
