// In C++ the complex routines take std::complex: the eigenstates of the Pauli matrix sigma_y.
#include <array>
#include <complex>
#include <cstdlib>
#include <iostream>

#include <rjac.h>

int main()
{
    constexpr int n = 2;
    constexpr double tolerance = 1e-14;
    const std::complex<double> i(0, 1);

    std::array<std::complex<double>, 4> a = {0.0, i, -i, 0.0}; // by columns
    std::array<double, n> w{};
    if (rjac_zheev(RJAC_COL_MAJOR, 'V', 'L', n, a.data(), n, w.data(), nullptr, nullptr) != RJAC_OK) {
        std::cerr << rjac_last_error() << '\n';
        return EXIT_FAILURE;
    }
    std::cout << "spin " << w[0] << ": " << a[0] << ' ' << a[1] << '\n';
    std::cout << "spin " << w[1] << ": " << a[2] << ' ' << a[3] << '\n';

    // The states are multiples of (1, -i) for -1 and (1, i) for +1.
    const double error =
        std::abs(w[0] + 1) + std::abs(w[1] - 1) + std::abs(a[1] / a[0] + i) + std::abs(a[3] / a[2] - i);
    return error < tolerance ? EXIT_SUCCESS : EXIT_FAILURE;
}
