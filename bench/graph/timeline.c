#include "bench/graph/timeline.h"

#include "bench/support/program.h"

static const double MICROSECOND = 1e-6;

/* The library writes one event to a line, so there is no need to parse JSON. */
typedef struct {
    const char *path;
    char *text;
    size_t capacity;
    int64_t number;
} line;

_Noreturn static void refuse(const line *l, const char *what)
{
    errx(BAD_USAGE, "%s, line %" PRId64 ": not an rjac trace: expected %s", l->path, l->number, what);
}

static void next_line(FILE *file, line *l)
{
    l->number++;
    if (getline(&l->text, &l->capacity, file) < 0)
        refuse(l, "more lines");
}

static char *after(const line *l, const char *key)
{
    char *found = strstr(l->text, key);
    if (!found)
        refuse(l, key);
    return found + strlen(key);
}

static double number(const line *l, const char *key)
{
    const double value = strtod(after(l, key), NULL);
    if (!(value >= 0 && value < 1e15))
        refuse(l, "times and counts in range");
    return value;
}

/* Makes room for one more, doubling whenever the count reaches a power of two. */
static void *grown(void *array, int64_t count, size_t size)
{
    if (count & (count - 1))
        return array;
    void *larger = reallocarray(array, count > 0 ? 2 * (size_t)count : 1, size);
    if (!larger)
        errx(FAILED, "out of memory");
    return larger;
}

static int name_index(timeline *t, const line *l)
{
    char name[NAME_BYTES] = "";
    (void)sscanf(after(l, "\"name\":\""), "%47[^\"]", name);
    for (int i = 0; i < t->name_count; i++)
        if (strcmp(t->names[i], name) == 0)
            return i;
    if (t->name_count == MOST_NAMES)
        refuse(l, "fewer kinds of task");
    memcpy(t->names[t->name_count], name, sizeof name);
    return t->name_count++;
}

static void add_edge(timeline *t, task *from, int64_t to)
{
    t->edges = grown(t->edges, t->edge_count, sizeof *t->edges);
    t->edges[t->edge_count] = (edge){to, NONE};
    *(from->first_edge == NONE ? &from->first_edge : &t->edges[from->last_edge].next) = t->edge_count;
    from->last_edge = t->edge_count++;
    t->tasks[to].predecessors++;
}

static void read_predecessors(timeline *t, const line *l, int64_t i)
{
    for (char *list = after(l, "\"after\":["), *end; *list != ']'; list = end + (*end == ',')) {
        const long long predecessor = strtoll(list, &end, 10);
        if (end == list || predecessor < 0 || predecessor >= i)
            refuse(l, "a list of earlier tasks");
        add_edge(t, &t->tasks[predecessor], i);
    }
}

static void read_task(timeline *t, const line *l)
{
    const int64_t i = t->task_count++;
    t->tasks = grown(t->tasks, i, sizeof *t->tasks);
    t->tasks[i] = (task){.name = name_index(t, l),
                         .after_barrier = number(l, "\"barrier\":") != 0,
                         .urgent = number(l, "\"urgent\":") != 0,
                         .duration = number(l, "\"dur\":") * MICROSECOND,
                         .lead = number(l, "\"lead\":") * MICROSECOND,
                         .first_edge = NONE};
    read_predecessors(t, l, i);
    t->in_tasks += t->tasks[i].duration;
    *(follows_wait(t, i) ? &t->serial : &t->submission) += t->tasks[i].lead;
    t->submissions += !follows_wait(t, i);
}

timeline read_timeline(const char *path)
{
    FILE *file = open_file(path, "r");
    line l = {.path = path};
    next_line(file, &l);
    timeline t = {.total = number(&l, "\"total\":") * MICROSECOND,
                  .tail = number(&l, "\"tail\":") * MICROSECOND,
                  .threads = (int)number(&l, "\"threads\":"),
                  .window = (int)number(&l, "\"window\":")};
    if (t.threads < 1 || t.window < 1)
        refuse(&l, "a positive number of threads, and window");
    t.serial = t.tail;
    for (next_line(file, &l); l.text[0] != ']'; next_line(file, &l))
        read_task(&t, &l);
    free(l.text);
    close_file(file, path);
    return t;
}

void free_timeline(timeline *t)
{
    free(t->tasks);
    free(t->edges);
}
