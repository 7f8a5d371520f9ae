# scaling.csv -> scaling.png
set output "scaling.png"
set multiplot layout 2,2 title system("sed -n '1s/^# //p' scaling.csv")
set key top left Left reverse
set yrange [0:*]
set offsets graph 0.03, graph 0.03, graph 0.1, 0

all = "eig svd gemm lu"
rows(study, routine) = sprintf("< grep '^%s,%s,' scaling.csv", study, routine)

set xlabel "threads"
set ylabel "speed-up in n^3 / seconds"
do for [study in "strong weak"] {
    set title study eq "strong" ? "Strong scaling: n is fixed" : "Weak scaling: n^3 grows with the threads"
    plot for [name in all] rows(study, name) using 4:9:xtic(4) with linespoints title name, \
        rows(study, "eig") using 4:4 with lines dashtype 2 linecolor "gray40" title "ideal"
}

set title "By order, on all threads"
set xlabel "n"
set ylabel "counted GFLOP/s"
set logscale x 2
plot for [name in all] rows("order", name) using 3:7:xtic(3) with linespoints title name

set title "By f, on all threads"
set xlabel "f"
set ylabel "speed-up over the default f"
unset logscale x
set key bottom left Left reverse
plot for [name in "eig svd"] rows("f", name)." | grep -v auto" using 5:9 with linespoints title name
unset multiplot
