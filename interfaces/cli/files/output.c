#include "interfaces/cli/files/output.h"

#include <errno.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40 }; /* as in Linux */

static bool cannot_write(const output_file *out, complaint *why)
{
    const char *name = strcmp(out->path, "-") == 0 ? "standard output" : out->path;
    return REFUSE(why, "cannot write %s: %s", name, strerror(errno));
}

/* The standard stream that `path` names, or -1. Replacing its file would undo the shell's redirection. */
static int standard_descriptor(const char *path)
{
    if (strcmp(path, "-") == 0)
        return STDOUT_FILENO;
    struct stat named, opened;
    for (int fd = STDOUT_FILENO; fd <= STDERR_FILENO; fd++)
        if (stat(path, &named) == 0 && fstat(fd, &opened) == 0 && named.st_dev == opened.st_dev &&
            named.st_ino == opened.st_ino)
            return fd;
    return -1;
}

static bool names_descriptor(const char *path)
{
    return strstr(path, "/dev/fd/") == path || strstr(path, "/proc/self/fd/") == path;
}

/* `name` in the real directory of `path`; `result` may be `path`. */
static bool sibling(const char *path, const char *name, char result[PATH_MAX])
{
    char copy[PATH_MAX], directory[PATH_MAX];
    snprintf(copy, sizeof copy, "%s", path);
    if (!realpath(dirname(copy), directory))
        return false;
    if (snprintf(result, PATH_MAX, "%s/%s", directory, name) < PATH_MAX)
        return true;
    errno = ENAMETOOLONG;
    return false;
}

/* realpath, but for a file that need not exist yet. */
static bool resolve(const char *path, char target[PATH_MAX])
{
    char link[PATH_MAX];
    snprintf(target, PATH_MAX, "%s", path);
    for (int k = 0; k < MAX_LINKS; k++) {
        const ssize_t length = readlink(target, link, sizeof link - 1);
        if (length < 0) {
            const char *slash = strrchr(target, '/');
            snprintf(link, sizeof link, "%s", slash ? slash + 1 : target);
            return *link && sibling(target, link, target);
        }
        link[length] = '\0';
        if (*link == '/')
            memcpy(target, link, sizeof link);
        else if (!sibling(target, link, target))
            return false;
    }
    errno = ELOOP;
    return false;
}

/* As far as the file system has permissions. */
static void copy_permissions(const char *target, int fd)
{
    struct stat old;
    if (stat(target, &old) != 0) {
        const mode_t mask = umask(0);
        umask(mask);
        fchmod(fd, DEFFILEMODE & ~mask);
        return;
    }
    /* Only root can give a file away. If even the group cannot be kept, its rights must not pass to ours. */
    const bool kept_group = fchown(fd, old.st_uid, old.st_gid) == 0 || fchown(fd, (uid_t)-1, old.st_gid) == 0;
    fchmod(fd, old.st_mode & (kept_group ? ACCESSPERMS : S_IRWXU | S_IRWXO));
}

static FILE *adopt(int fd)
{
    FILE *stream = fd < 0 ? NULL : fdopen(fd, "w");
    if (fd >= 0 && !stream)
        close(fd);
    return stream;
}

static FILE *open_temporary(output_file *out)
{
    const int fd = sibling(out->target, ".rjac-XXXXXX", out->temporary) ? mkstemp(out->temporary) : -1;
    if (fd < 0) {
        *out->temporary = '\0';
        return NULL;
    }
    copy_permissions(out->target, fd);
    return adopt(fd);
}

bool output_prepare(output_file *out, const char *path, complaint *why)
{
    *out = (output_file){.path = path};
    if (standard_descriptor(path) >= 0)
        return true;
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT)
        return cannot_write(out, why);
    if (exists && S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return cannot_write(out, why);
    }
    if (exists && (!S_ISREG(status.st_mode) || names_descriptor(path)))
        return true;
    if (!resolve(path, out->target))
        return cannot_write(out, why);
    const bool ok = output_open(out, why);
    output_discard(out);
    return ok;
}

bool output_open(output_file *out, complaint *why)
{
    const int fd = standard_descriptor(out->path);
    if (*out->target)
        out->stream = open_temporary(out);
    else
        out->stream = fd >= 0 ? adopt(dup(fd)) : fopen(out->path, "a");
    return out->stream || cannot_write(out, why);
}

bool output_close(output_file *out, complaint *why)
{
    FILE *stream = out->stream;
    out->stream = NULL;
    /* Without fsync, a crash could leave the new name on a file whose data never reached the disk. */
    if (fflush(stream) == 0 && !ferror(stream) && (!*out->temporary || fsync(fileno(stream)) == 0))
        return fclose(stream) == 0 || cannot_write(out, why);
    cannot_write(out, why);
    fclose(stream);
    return false;
}

bool output_commit(output_file *out, complaint *why)
{
    if (*out->temporary && rename(out->temporary, out->target) != 0)
        return cannot_write(out, why);
    *out->temporary = '\0';
    return true;
}

void output_discard(output_file *out)
{
    if (out->stream)
        fclose(out->stream);
    if (*out->temporary)
        unlink(out->temporary);
    out->stream = NULL;
    *out->temporary = '\0';
}
