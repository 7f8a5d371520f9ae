#include "algorithms/distributed/carousel.h"

enum { VACANT = -1, PIECE_TAG = 1 };

static int64_t tiles_in_piece(const carousel *c)
{
    return c->columns.grid_rows * (c->width / c->columns.tile);
}

static char *memory_of(const carousel *c, const berth *b)
{
    return c->columns.data + (b - c->berths) * tiles_in_piece(c) * c->tile_bytes;
}

/* Shows a piece's tiles in the matrix; or with no berth, hides them. */
static void place(carousel *c, int piece, const berth *b)
{
    for (int64_t t = 0; t < tiles_in_piece(c); t++)
        c->offsets[piece * tiles_in_piece(c) + t] =
            b ? memory_of(c, b) - c->columns.data + t * c->tile_bytes : ABSENT;
}

carousel new_carousel(ranks *r, size_t element_size, int64_t rows, int64_t cols, int64_t tile, int64_t width)
{
    const int panels = 2 * r->size;
    carousel c = {.r = r, .columns = view_of_array(NULL, element_size, rows, cols, tile), .width = width};
    c.columns.tile = (int32_t)tile;
    c.columns.grid_rows = (int32_t)divide_up(rows, tile);
    c.tile_bytes =
        round_up(tile * tile * (int64_t)element_size, CACHE_LINE) + CACHE_LINE; /* as in matrix.c */
    c.columns.data = graph_take(r->g, BERTHS * tiles_in_piece(&c), (size_t)c.tile_bytes);
    c.columns.offsets = c.offsets = graph_take(r->g, 2 * tiles_in_piece(&c) * panels, sizeof *c.offsets);
    c.hosts = graph_take(r->g, panels, sizeof(int));
    c.next_hosts = graph_take(r->g, panels, sizeof(int));
    c.work = graph_take(r->g, panels, 2 * sizeof(int));
    if (graph_failed(r->g))
        return c;
    for (int i = 0; i < BERTHS; i++)
        c.berths[i] = (berth){VACANT, true, MPI_REQUEST_NULL};
    for (int piece = 0; piece < 2 * panels; piece++) {
        c.hosts[piece / 2] = piece / PIECES_PER_RANK;
        berth *b = piece / PIECES_PER_RANK == r->me ? &c.berths[piece % PIECES_PER_RANK] : NULL;
        if (b)
            b->piece = piece;
        place(&c, piece, b);
    }
    return c;
}

static berth *berth_of(carousel *c, int piece)
{
    berth *b = c->berths;
    while (b->piece != piece)
        b++;
    return b;
}

/* Ranks send and receive the pieces in different orders, so each has a tag of its own within its step. */
static int tag_of(int piece)
{
    enum { TAGS = 32000 }; /* MPI promises no more than 32767 */
    return PIECE_TAG + piece % TAGS;
}

static int tiles_to_send(const carousel *c, int piece)
{
    return (int)(c->columns.grid_rows * divide_up(piece_of(c, piece).cols, c->columns.tile));
}

/* NOLINTBEGIN(clang-analyzer-optin.mpi.MPI-Checker): it knows no request that is null, or outlives a call */

/* The berths that these take were left in an earlier step, so that no two ranks wait for each other. */
static void expect_arrivals(carousel *c, berth *const vacant[])
{
    for (int piece = 0, taken = 0; piece < PIECES_PER_RANK * c->r->size; piece++) {
        if (c->next_hosts[piece / 2] != c->r->me || c->hosts[piece / 2] == c->r->me)
            continue;
        berth *b = vacant[taken++];
        MPI_Wait(&b->journey, MPI_STATUS_IGNORE);
        b->piece = piece;
        b->is_new = true;
        place(c, piece, b);
        MPI_Irecv(memory_of(c, b), tiles_to_send(c, piece), c->tile_type, c->hosts[piece / 2], tag_of(piece),
                  c->r->comm, &b->journey);
    }
}

static void send_on(carousel *c, int piece)
{
    if (c->next_hosts[piece / 2] == c->r->me)
        return;
    berth *b = berth_of(c, piece);
    MPI_Wait(&b->journey, MPI_STATUS_IGNORE);
    MPI_Isend(memory_of(c, b), tiles_to_send(c, piece), c->tile_type, c->next_hosts[piece / 2], tag_of(piece),
              c->r->comm, &b->journey);
    b->piece = VACANT;
    place(c, piece, NULL);
}

static void await(carousel *c, int piece, meetings m)
{
    berth *b = berth_of(c, piece);
    MPI_Wait(&b->journey, MPI_STATUS_IGNORE);
    if (b->is_new && m.welcome)
        m.welcome(m.context, piece);
    b->is_new = false;
}

/* Without a thread of its own, MPI moves messages only while it is being called. */
static void keep_messages_moving(carousel *c)
{
    for (int i = 0, done; i < BERTHS; i++)
        MPI_Test(&c->berths[i].journey, &done, MPI_STATUS_IGNORE);
}

/* Among a rank's four pieces, from the left. The first few cross between its two panels, and start where
 * those are nearest; the rest are for HOME. */
enum { CROSSING = 4, ALL_MEETINGS = 10 };
static const int MEETINGS[ALL_MEETINGS][2] = {{1, 2}, {1, 3}, {0, 2}, {0, 3}, {0, 1},
                                              {0, 0}, {1, 1}, {2, 3}, {2, 2}, {3, 3}};

static bool meets_again(int own, int after, int count)
{
    for (int k = after + 1; k < count; k++)
        if (MEETINGS[k][0] == own || MEETINGS[k][1] == own)
            return true;
    return false;
}

static void take_step(carousel *c, step s, meetings m)
{
    int own[PIECES_PER_RANK] = {0};
    berth *vacant[BERTHS] = {0};
    for (int piece = 0, count = 0; piece < PIECES_PER_RANK * c->r->size; piece++)
        if (c->hosts[piece / 2] == c->r->me)
            own[count++] = piece;
    for (int i = 0, count = 0; i < BERTHS; i++)
        if (c->berths[i].piece == VACANT)
            vacant[count++] = &c->berths[i];

    const bool busy = meet_in(s, own[0] / 2, own[2] / 2);
    for (int i = 0; busy && m.all_at_once && i < PIECES_PER_RANK; i++)
        await(c, own[i], m);
    if (busy && m.all_at_once)
        m.meet(m.context, s, own[0], own[PIECES_PER_RANK - 1]);
    for (int k = 0, count = is_home(s) ? ALL_MEETINGS : CROSSING; k < count; k++) {
        const int *two = MEETINGS[k];
        if (k == CROSSING / 2)
            expect_arrivals(c, vacant);
        if (busy && !m.all_at_once) {
            await(c, own[two[0]], m);
            await(c, own[two[1]], m);
            m.meet(m.context, s, own[two[0]], own[two[1]]);
        }
        for (int i = two[0] == two[1]; i < 2; i++)
            if (!meets_again(two[i], k, count))
                send_on(c, own[two[i]]);
        keep_messages_moving(c);
    }
}

void go_round(carousel *c, const step *steps, int count, meetings m)
{
    if (!all_well(c->r))
        return;
    MPI_Type_contiguous((int)c->tile_bytes, MPI_BYTE, &c->tile_type);
    MPI_Type_commit(&c->tile_type);
    for (int i = 0; i < BERTHS; i++)
        c->berths[i].is_new = true;
    for (int k = -1; k < count; k++) {
        int *hosts = c->hosts;
        reseat(2 * c->r->size, hosts, k + 1 < count ? steps[k + 1] : HOME, c->work, c->next_hosts);
        take_step(c, k < 0 ? IDLE : steps[k], m);
        c->hosts = c->next_hosts;
        c->next_hosts = hosts;
    }
    for (int i = 0; i < BERTHS; i++)
        MPI_Wait(&c->berths[i].journey, MPI_STATUS_IGNORE);
    MPI_Type_free(&c->tile_type);
}

/* NOLINTEND(clang-analyzer-optin.mpi.MPI-Checker) */
