# Loaded before each plot.
set terminal pngcairo size 1200,860 font "sans,11" noenhanced
set datafile separator comma
set datafile missing NaN
set grid linecolor rgb "#dddddd" linetype 1
set border 3
set tics nomirror

# Okabe and Ito's colours, which survive colour blindness.
set linetype 1 linecolor rgb "#0072b2" pointtype 7 linewidth 1.5
set linetype 2 linecolor rgb "#d55e00" pointtype 2 linewidth 1.5
set linetype 3 linecolor rgb "#009e73" pointtype 6 linewidth 1.5
set linetype 4 linecolor rgb "#cc79a7" pointtype 4 linewidth 1.5
