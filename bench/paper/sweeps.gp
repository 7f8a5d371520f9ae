# A group of bars for each partition, with a bar for each order.
set title heading
set xlabel 'n/b'
set ylabel 'sweeps'
set yrange [0:*]
set offsets 0, 0, 1, 0
set style fill solid

plot for [n in labels] rows_of(n) using 3:xtic(2) with histograms title 'n = '.n
