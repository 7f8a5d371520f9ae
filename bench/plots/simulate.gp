# simulate.csv -> simulate.png
set output "simulate.png"
set terminal pngcairo size 1200,520 font "sans,11" noenhanced
set multiplot layout 1,2 title system("sed -n '1s/^# //p' simulate.csv")
set key top left Left reverse
set logscale xy 2
set xrange [1:128]
set yrange [1:256]
set xlabel "cores of the team that the graph is made for"
set linetype 5 linecolor rgb "#e69f00" pointtype 8 linewidth 1.5

all = system("awk -F, 'NR > 2 && !seen[$1]++ { print $1 }' simulate.csv")
rows(routine) = sprintf("< grep '^%s,' simulate.csv", routine)

set title "Simulated speed-up (not measured)"
plot for [name in all] rows(name) using 2:4 with linespoints title name, \
    x with lines dashtype 2 linecolor "gray40" title "ideal"

set title "Work / critical path"
unset key
plot for [name in all] rows(name) using 2:3 with linespoints
unset multiplot
