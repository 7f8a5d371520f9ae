# Each fixed plan's words over the tuned method's, against M, for either kind of sweep.
set multiplot layout 1,2 title heading
set logscale x 2
set key below height 1
set xlabel 'M (words)'
set xrange [900:37000]
set yrange [0:*]
do for [side in 'two-sided one-sided'] {
    set title side
    plot for [method in 'tuned oblivious default'] rows_of(side.' '.method) using 2:5 with linespoints title method
}
unset multiplot
