# Words against n and against M, and least-squares exponents beside the theorems', in exponents.csv.
omega = log(7) / log(2)
is_fast(method) = method eq 'strassen' || method eq 'lupp'

# Jacobi's products are classical at these sizes, so Theorem 3 has omega = 3.
bound_in_n(method) = is_fast(method) ? omega : method eq 'scalar-blocked' ? 4 : 3
bound_in_M(method) = is_fast(method) ? 1 - omega / 2 : method eq 'scalar-blocked' ? -1 : method eq 'scalar-row' ? 0 : -0.5

# The rows that belong to the fit against a column of the data.
N = 2
M = 3
points(method, axis) = rows_of(method).(axis == N ? " | grep ',1,[01]$'" : " | grep ',1$'")

set print 'exponents.csv'
print 'method,fitted_in_n,bound_in_n,fitted_in_M,bound_in_M'
array fitted[M]
do for [method in labels] {
    # One column at a time: given two, `stats` warns of every line through two points.
    do for [axis = N:M] {
        stats points(method, axis) using (log(column(axis))) name 'X' nooutput
        stats points(method, axis) using (log($4)) name 'Y' nooutput
        stats points(method, axis) using (log(column(axis)) * log($4)) name 'XY' nooutput
        fitted[axis] = X_records < 2 ? '' : sprintf('%.2f', (XY_mean - X_mean * Y_mean) / X_stddev**2)
    }
    print sprintf('%s,%s,%.2f,%s,%.2f', method, fitted[N], bound_in_n(method), fitted[M], bound_in_M(method))
}

set multiplot layout 1,2 title heading.' by a sweep, a product or a factorization'
set logscale xy 2
set key below height 1
set ylabel 'words / n^3'
set xlabel 'n'
set xrange [112:576]
plot for [method in labels] points(method, N) using N:($4 / $2**3) with linespoints title method
set xlabel 'M (words)'
set xrange [800:80000]
set xtics 1024, 4
plot for [method in labels] points(method, M) using M:($4 / $2**3) with linespoints title method
unset multiplot
