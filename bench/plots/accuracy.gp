# accuracy.csv -> accuracy.png. The type is large, since the README shows the picture at half its size.
set terminal pngcairo size 1700,600 font "sans,17" noenhanced
set output "accuracy.png"
set multiplot layout 1,4 margins 0.055, 0.98, 0.25, 0.85 spacing 0.035
set logscale x
set format x "1e%T"
set yrange [-0.7:16.7]
set ytics 0, 4, 16
unset mxtics

array theirs = ["dsyevd", "dsyevd/indefinite", "dgesdd", "dsyevd/differences"]
array our_methods = ["rjac_dsyev", "rjac_dsyev/indefinite", "rjac_dgesvd", \
    "'rjac_dsyev/differences' 'rjac_dsyev/full/differences'"]
array titles = ["Eigenvalues\ngraded definite", "Eigenvalues\ngraded indefinite", \
    "Singular values\ngraded columns", "Eigenvalues\neighth differences, not graded"]

# From none to all 16.
digits(error) = error >= 1 ? 0 : error <= 1e-16 ? 16 : -log10(error)
size_if(method) = $1 == (panel < 4 ? 40 : 0) && strcol(2) eq method ? abs($3) : NaN

do for [panel = 1:4] {
    set title titles[panel] offset 0, -0.4
    set ylabel panel == 1 ? "correct digits" : ""
    set xlabel panel == 2 ? "|value|" : "value"
    ours = our_methods[panel]
    if (panel < 4) {
        set xrange [1e-22:1e22]
        set xtics 1e-15, 1e15, 1e15
        unset key
    } else {
        set xrange [1e-15:1e3]
        set xtics 1e-12, 1e6, 1
        set key at screen 0.5, 0.02 center bottom vertical maxrows 1 Left reverse samplen 1
    }
    plot "accuracy.csv" skip 1 using (size_if(theirs[panel])):(digits($4)) with points linetype 2 notitle, \
        for [i = 1:words(ours)] "" skip 1 using (size_if(word(ours, i))):(digits($4)) \
            with points linetype 2 * i - 1 pointtype (i == 1 ? 7 : 5) notitle, \
        keyentry with points linetype 1 pointsize 2 title "rjac", \
        keyentry with points linetype 3 pointtype 5 pointsize 2 title "rjac, accuracy=full", \
        keyentry with points linetype 2 pointsize 2 linewidth 3 title "LAPACK (dsyevd, dgesdd)"
}
unset multiplot
