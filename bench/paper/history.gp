# A curve for each run, with a point for each sweep.
set title heading
set logscale xy
set format xy '%.0e'
set xlabel 'flops'
set ylabel 'largest off-diagonal entry / largest entry of A'
sweeps_of(label) = system(sprintf("grep -c '^%s,' %s", label, data))

plot for [run in labels] rows_of(run) using 3:4 with linespoints title run.': '.sweeps_of(run).' sweeps'
