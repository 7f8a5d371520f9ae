/* The checks of the eigensolvers and of the SVD. */
#include <stdlib.h>

#include "tests/library/harness/checks.h"

static const double SUBNORMAL_STEP = (double)REAL_MIN * REAL_EPSILON;

static outcome with_room_for(int64_t count)
{
    return (outcome){.values = keep_memory(calloc((size_t)larger(count, 1), sizeof(real)))};
}

static uint64_t with_values(uint64_t bits, const real *values, int64_t count)
{
    return fingerprint(bits, values, (size_t)count * sizeof *values);
}

static real largest_value(const real *sorted, int64_t count)
{
    return count > 0 ? fmax(fabs(sorted[0]), fabs(sorted[count - 1])) : 0;
}

static bool is_sorted(const real *values, int64_t count, real direction)
{
    for (int64_t i = 1; i < count; i++)
        if (!(direction * values[i] >= direction * values[i - 1]))
            return false;
    return true;
}

/* Turning a complex vector rounds its entries, which may let one of nearly equal size pass the leader. */
static bool leader_is_positive(const scalar *x, int64_t n)
{
    int64_t leader = 0;
    for (int64_t i = 1; i < n; i++)
        if (magnitude(x[i]) > magnitude(x[leader]))
            leader = i;
    for (int64_t i = 0; IS_COMPLEX && i < n; i++)
        if (imaginary_part(x[i]) == 0 && real_part(x[i]) >= (1 - 4 * REAL_EPSILON) * magnitude(x[leader]))
            return true;
    return !IS_COMPLEX && real_part(x[leader]) > 0;
}

bool follows_sign_convention(dense q, int64_t count)
{
    for (int64_t j = 0; j < count; j++)
        if (!leader_is_positive(&AT(q, 0, j), q.rows))
            return false;
    return true;
}

/* The second term is felt only where the largest value is itself subnormal, and so has lost digits. */
static double residual_bound(const real *values, int64_t count)
{
    const double largest = largest_value(values, count);
    return RATIO_BOUND + (largest > 0 ? REAL_MIN / largest : 0);
}

void expect_eigenpairs(dense a, const real *values, dense q)
{
    EXPECT(is_sorted(values, a.rows, 1));
    EXPECT(follows_sign_convention(q, q.cols));
    EXPECT_AT_MOST(orthogonality_ratio(q), RATIO_BOUND);
    EXPECT_AT_MOST(residual_ratio(a, q, values, q), residual_bound(values, a.rows));
}

void expect_same_values(const real *values, const real *expected, int64_t count, int64_t order)
{
    const double bound = (double)largest_value(expected, count) * REAL_EPSILON * (double)order * RATIO_BOUND;
    for (int64_t i = 0; i < count && EXPECT_AT_MOST(fabs(values[i] - expected[i]), bound + SUBNORMAL_STEP);)
        i++;
}

static outcome finish_eigen(dense a, array q, outcome o)
{
    o.vectors = get_member(q, 0);
    o.bits = with_values(bits_of(q), o.values, a.rows);
    expect_eigenpairs(a, o.values, o.vectors);
    return o;
}

static outcome call_eigen(char jobz, array x)
{
    outcome o = with_room_for(x.rows);
    EXPECT_OK(PUBLIC_HERMITIAN(ev)(layout_of(x.how), jobz, uplo_of(x.how), x.rows, x.data, x.ld, o.values,
                                   begin_call(jobz == 'V' ? "ev V" : "ev N", x.rows, x.rows, x.how),
                                   &o.report));
    return o;
}

outcome check_eigen(dense a, manner how)
{
    const array x = triangle_of(a, how);
    return finish_eigen(a, x, call_eigen('V', x));
}

outcome check_values_only(dense a, const real *expected, manner how)
{
    const array x = triangle_of(a, how);
    const uint64_t before = bits_of(x);
    outcome o = call_eigen('N', x);
    EXPECT(bits_of(x) == before);
    expect_same_values(o.values, expected, a.rows, a.rows);
    o.bits = with_values(1, o.values, a.rows);
    return o;
}

outcome check_warm(dense a, dense guess, manner how)
{
    const array x = triangle_of(a, how), q = array_of(guess, how);
    const uint64_t before = bits_of(x);
    outcome o = with_room_for(a.rows);
    EXPECT_OK(PUBLIC_HERMITIAN(ev_warm)(layout_of(how), uplo_of(how), a.rows, x.data, x.ld, q.data, q.ld,
                                        o.values, begin_call("ev_warm", a.rows, a.rows, how), &o.report));
    EXPECT(bits_of(x) == before);
    return finish_eigen(a, q, o);
}

/* L, from either triangle. The other one must still be as triangle_of left it. */
static dense cholesky_factor_in(array b)
{
    const dense stored = get_member(b, 0), l = b.how.upper ? transposed(stored, true) : stored;
    bool other_triangle_is_intact = true;
    for (int64_t j = 0; j < l.cols; j++)
        for (int64_t i = 0; i < j; i++) {
            other_triangle_is_intact &= isnan(real_part(AT(l, i, j))) != 0;
            AT(l, i, j) = 0;
        }
    EXPECT(other_triangle_is_intact);
    return l;
}

void expect_pencil_solved(int64_t type, dense a, dense b, array factor, const real *values, dense z)
{
    const double unit = (double)a.rows * REAL_EPSILON * RATIO_BOUND;
    const dense l = cholesky_factor_in(factor), zw = times('N', z, 'N', diagonal_of(values, z.cols));
    EXPECT(is_sorted(values, z.cols, 1));
    EXPECT(follows_sign_convention(z, z.cols));
    EXPECT_AT_MOST(distance(times('N', l, 'C', l), b), unit * frobenius(b));
    if (type == 3 && z.cols == z.rows)
        EXPECT_AT_MOST(distance(times('N', z, 'C', z), b), unit * frobenius(b));
    else if (type != 3)
        EXPECT_AT_MOST(orthogonality_ratio(times('C', l, 'N', z)), RATIO_BOUND);

    const double root = sqrt((double)larger(z.cols, 1)), size = frobenius(a) * frobenius(z) / root;
    if (type == 1)
        EXPECT_AT_MOST(distance(times('N', a, 'N', z), times('N', b, 'N', zw)), unit * size);
    else
        EXPECT_AT_MOST(
            distance(times('N', type == 2 ? a : b, 'N', times('N', type == 2 ? b : a, 'N', z)), zw),
            unit * size * frobenius(b) / root);
}

outcome check_generalized(int64_t type, dense a, dense b, manner how)
{
    const array x = triangle_of(a, how), y = triangle_of(b, how);
    outcome o = with_room_for(a.rows);
    EXPECT_OK(PUBLIC_HERMITIAN(gv)(layout_of(how), type, 'V', uplo_of(how), a.rows, x.data, x.ld, y.data,
                                   y.ld, o.values, begin_call("gv", a.rows, a.rows, how), &o.report));
    o.vectors = get_member(x, 0);
    o.bits = with_values(bits_of(x) + bits_of(y), o.values, a.rows);
    expect_pencil_solved(type, a, b, y, o.values, o.vectors);
    return o;
}

outcome check_warm_pencil(int64_t type, dense a, dense b, bool factored, dense guess, manner how)
{
    const array x = triangle_of(a, how), y = triangle_of(b, how), z = array_of(guess, how);
    outcome o = with_room_for(a.rows);
    if (factored)
        EXPECT_OK(PUBLIC_HERMITIAN(gv)(layout_of(how), type, 'N', uplo_of(how), a.rows, x.data, x.ld, y.data,
                                       y.ld, o.values, NULL, NULL));
    const uint64_t a_before = bits_of(x), b_before = bits_of(y);
    EXPECT_OK(PUBLIC_HERMITIAN(gv_warm)(layout_of(how), type, factored ? 'F' : 'N', uplo_of(how), a.rows,
                                        x.data, x.ld, y.data, y.ld, z.data, z.ld, o.values,
                                        begin_call("gv_warm", a.rows, a.rows, how), &o.report));
    EXPECT(bits_of(x) == a_before && (!factored || bits_of(y) == b_before));
    o.vectors = get_member(z, 0);
    o.bits = with_values(bits_of(z) + bits_of(y), o.values, a.rows);
    expect_pencil_solved(type, a, b, y, o.values, o.vectors);
    return o;
}

/* With one side only: the columns of A X must be orthogonal, with the values as their norms. */
static void expect_one_side(dense a, const real *values, dense x)
{
    const int64_t k = smaller(a.rows, a.cols);
    if (k == 0 || values[0] < REAL_MIN)
        return;
    const int exponent = -ilogb(values[0]);
    const dense y = times('N', scaled(a, exponent), 'N', (dense){x.data, x.rows, k});
    const dense s = scaled(diagonal_of(values, k), exponent), squares = times('N', s, 'N', s);
    EXPECT_AT_MOST(distance(times('C', y, 'N', y), squares),
                   (double)larger(a.rows, a.cols) * REAL_EPSILON * RATIO_BOUND * frobenius(squares));
}

void expect_triplets(dense a, dense u, const real *values, dense v)
{
    const int64_t k = smaller(a.rows, a.cols);
    EXPECT(is_sorted(values, k, -1) && (k == 0 || values[k - 1] >= 0));
    EXPECT(follows_sign_convention(v, smaller(k, v.cols)));
    EXPECT_AT_MOST(orthogonality_ratio(u), RATIO_BOUND);
    EXPECT_AT_MOST(orthogonality_ratio(v), RATIO_BOUND);
    if (u.cols > 0 && v.cols > 0)
        EXPECT_AT_MOST(residual_ratio(a, u, values, v), residual_bound(values, k));
    else if (u.cols > 0)
        expect_one_side(transposed(a, true), values, u);
    else if (v.cols > 0)
        expect_one_side(a, values, v);
}

outcome check_svd(dense a, char jobu, char jobvt, manner how)
{
    const int64_t m = a.rows, n = a.cols, k = smaller(m, n);
    const array x = array_of(a, how), u = blank_array(m, vectors_for(jobu, m, k), 1, how),
                vt = blank_array(vectors_for(jobvt, n, k), n, 1, how);
    const uint64_t before = bits_of(x);
    const char name[] = {'s', 'v', 'd', ' ', jobu, jobvt, '\0'};
    outcome o = with_room_for(k);
    EXPECT_OK(PUBLIC(gesvd)(layout_of(how), jobu, jobvt, m, n, x.data, x.ld, o.values, u.data, u.ld, vt.data,
                            vt.ld, begin_call(name, m, n, how), &o.report));
    EXPECT(bits_of(x) == before);
    o.vectors = transposed(get_member(vt, 0), true);
    o.bits = with_values(bits_of(u) + bits_of(vt), o.values, k);
    expect_triplets(a, get_member(u, 0), o.values, o.vectors);
    return o;
}
