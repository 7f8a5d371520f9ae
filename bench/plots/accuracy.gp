# accuracy.csv -> accuracy.png
set output "accuracy.png"
set multiplot layout 2,2 title "Relative error of each value, against extended precision"
set logscale xy
set format xy "%.0e"
set ylabel "relative error"
set key top right
set pointsize 0.7

do for [kind = 1:2] {
    methods = kind == 1 ? "rjac_dsyev dsyevd" : "rjac_dgesvd dgesdd dgejsv"
    set xlabel kind == 1 ? "eigenvalue" : "singular value"
    do for [decades in "6 40"] {
        set title sprintf("%s, values over %s decades", kind == 1 ? "A = D H D" : "A = B D", decades)
        # An exact value has no place on a logarithmic axis.
        plot for [i = 1:words(methods)] "accuracy.csv" skip 1 \
            using (strcol(1) eq decades && strcol(2) eq word(methods, i) ? $3 : NaN):($4 > 1e-17 ? $4 : 1e-17) \
            with points linetype i title word(methods, i)
    }
}
unset multiplot
