/* The tournament on more ranks than a test can start. */
#include "algorithms/distributed/tournament.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_PANELS = 96 };

static void check(bool holds, int panels, const char *what)
{
    if (holds)
        return;
    (void)fprintf(stderr, "%d panels: not so that %s\n", panels, what);
    exit(1);
}

/* Takes the steps from HOME, and checks that all panels up to `reach` apart have met. */
static void play(int panels, const step *steps, int count, int reach)
{
    int hosts[MOST_PANELS], next[MOST_PANELS], work[2 * MOST_PANELS];
    bool met[MOST_PANELS][MOST_PANELS] = {{false}};
    for (int p = 0; p < panels; p++)
        hosts[p] = p / 2;
    for (const step *s = steps; s < steps + count; s++) {
        int seated[MOST_PANELS] = {0}, kept[MOST_PANELS] = {0};
        reseat(panels, hosts, *s, work, next);
        for (int p = 0; p < panels; p++) {
            seated[next[p]]++;
            kept[next[p]] += next[p] == hosts[p];
            for (int q = 0; q < p; q++)
                met[p][q] |= next[p] == next[q] && meet_in(*s, q, p);
            hosts[p] = next[p];
        }
        for (int rank = 0; rank < panels / 2; rank++)
            check(seated[rank] == 2 && (kept[rank] > 0 || is_home(*s)), panels,
                  "a rank has two, and keeps one");
    }
    check(is_home(steps[count - 1]), panels, "they end at home");
    for (int p = 0; p < panels; p++)
        for (int q = 0; q < p; q++)
            check(met[p][q] == (p - q <= reach), panels, "those in reach meet, and no others");
}

int main(void)
{
    step steps[2 * MOST_PANELS];
    for (int panels = 2; panels <= MOST_PANELS; panels += 2) {
        const int count = list_sweep_steps(panels, steps);
        check(count == panels - ((panels & (panels - 1)) == 0), panels, "a sweep is as long as promised");
        play(panels, steps, count, panels);
        for (int reach = 1; reach < panels; reach += 1 + reach / 2)
            play(panels, steps, list_band_steps(reach, steps), reach);
    }
    return 0;
}
