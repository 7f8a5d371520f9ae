#include "algorithms/distributed/tournament.h"

enum { NOBODY = -1 };

int list_sweep_steps(int panels, step *steps)
{
    int count = 0, half = panels / 2;
    for (; half > 1; half /= 2) {
        for (int turn = 0; turn < half; turn++)
            steps[count++] = (step){ACROSS_HALVES, half, turn, false};
        if (half % 2 == 1)
            break;
    }
    for (int turn = half - 1; turn > 0; turn--)
        steps[count++] = (step){WITHIN_HALVES, half, turn, false};
    steps[count] = HOME;
    return count + 1;
}

int list_band_steps(int reach, step *steps)
{
    for (int i = 0; i < 2 * reach; i++)
        steps[i] = (step){AT_DISTANCE, reach - i / 2, 1 - i % 2, true};
    return 2 * reach;
}

/* Brent and Luk's circle of an odd size: from 0 up the odd numbers, and down the even ones. */
static int on_circle(int size, int place)
{
    return place == 0 ? 0 : 2 * place < size ? 2 * place - 1 : 2 * (size - place);
}

static int place_on_circle(int size, int number)
{
    return number % 2 ? (number + 1) / 2 : (size - number / 2) % size;
}

/* Within its group a panel is counted from the middle outward, so that its mirror image has the same number.
 * It meets that image first, and again whenever its own half leaves it over. NOBODY if it has no partner. */
static int partner_of(int panels, step s, int p)
{
    if (s.kind == AT_DISTANCE) {
        const int other = p / s.size % 2 == s.turn ? p + s.size : p - s.size;
        return other >= 0 && other < panels ? other : NOBODY;
    }
    const int middle = p - p % (2 * s.size) + s.size;
    const bool left = p < middle;
    const int own = left ? middle - 1 - p : p - middle;
    const int other = s.kind == ACROSS_HALVES
                          ? (own + (left ? s.turn : s.size - s.turn)) % s.size
                          : on_circle(s.size, (2 * s.turn + s.size - place_on_circle(s.size, own)) % s.size);
    const bool crosses = s.kind == ACROSS_HALVES || other == own;
    return left == crosses ? middle + other : middle - 1 - other;
}

/* Those that have none share a rank all the same. */
static void find_partners(int panels, step s, int *partners)
{
    for (int p = 0, waiting = NOBODY; p < panels; p++) {
        partners[p] = partner_of(panels, s, p);
        if (partners[p] != NOBODY)
            continue;
        if (waiting != NOBODY)
            partners[p] = waiting, partners[waiting] = p;
        waiting = waiting == NOBODY ? p : NOBODY;
    }
}

/* The old pairs and the new make cycles, along which each rank passes a panel to the one before. */
void reseat(int panels, const int *hosts, step s, int *work, int *next_hosts)
{
    int *partners = work, *sum_at_host = work + panels;
    find_partners(panels, s, partners);
    for (int p = 0; p < panels; p++) {
        next_hosts[p] = is_home(s) ? p / 2 : NOBODY;
        sum_at_host[p] = 0;
    }
    for (int p = 0; p < panels; p++)
        sum_at_host[hosts[p]] += p;
    for (int start = 0; start < panels; start++)
        for (int kept = start; next_hosts[kept] == NOBODY;) {
            const int arriving = partners[kept];
            next_hosts[kept] = next_hosts[arriving] = hosts[kept];
            kept = sum_at_host[hosts[arriving]] - arriving;
        }
}
