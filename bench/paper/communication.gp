# Words against n and against M, and least-squares exponents beside the theorems', in exponents.csv.
omega = log(7) / log(2)
is_fast(method) = method eq 'strassen' || method eq 'lupp'

# Jacobi's products are classical at these sizes, so Theorem 3 has omega = 3.
bound_in_n(method) = is_fast(method) ? omega : method eq 'scalar-blocked' ? 4 : 3
bound_in_M(method) = is_fast(method) ? 1 - omega / 2 : method eq 'scalar-blocked' ? -1 : method eq 'scalar-row' ? 0 : -0.5

by_n(method) = rows_of(method)." | grep ',1,[01]$'"
by_M(method) = rows_of(method)." | grep ',1$'"

set print 'exponents.csv'
print 'method,fitted_in_n,bound_in_n,fitted_in_M,bound_in_M'
do for [method in labels] {
    stats by_n(method) using (log($2)):(log($4)) name 'N' nooutput
    stats by_M(method) using (log($3)):(log($4)) name 'M' nooutput
    print sprintf('%s,%s,%.2f,%.2f,%.2f', method, N_records > 1 ? sprintf('%.2f', N_slope) : '', \
        bound_in_n(method), M_slope, bound_in_M(method))
}

set multiplot layout 1,2 title heading.' by a sweep, a product or a factorization'
set logscale xy 2
set key below
set ylabel 'words / n^3'
set xlabel 'n'
set xrange [112:576]
plot for [method in labels] by_n(method) using 2:($4 / $2**3) with linespoints title method
set xlabel 'M (words)'
set xrange [800:80000]
set xtics 4
plot for [method in labels] by_M(method) using 3:($4 / $2**3) with linespoints title method
unset multiplot
