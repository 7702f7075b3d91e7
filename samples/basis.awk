# The Bernstein polynomials of degree n, each as the control points of its graph.
BEGIN {
    for (k = 0; k <= n; k++) {
        for (i = 0; i <= n; i++)
            printf "%.12f %d\n", i / n, i == k
        print ""
    }
}
