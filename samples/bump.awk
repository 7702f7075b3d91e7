# A function at n + 1 equal steps. As Bezier control points, these give its Bernstein approximation.
BEGIN {
    for (i = 0; i <= n; i++) {
        x = i / n
        printf "%.12f %.12f\n", x, 0.1 + 0.25 * x + 0.4 * exp(-40 * (x - 0.4) ^ 2)
    }
}
