#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "interfaces/cli/files/output.h"
#include "tests/cli/reading.h"

static void stage(output_file *out, const char *path, const char *text)
{
    complaint why;
    assert_true(output_prepare(out, path, &why) && output_open(out, &why));
    fputs(text, out->stream);
    assert_true(output_close(out, &why));
}

static void replace(const char *path, const char *text)
{
    output_file out;
    complaint why;
    stage(&out, path, text);
    assert_true(output_commit(&out, &why));
}

static void assert_yields(int fd, const char *expected)
{
    char text[16] = "";
    assert_true(read(fd, text, sizeof text - 1) >= 0);
    assert_string_equal(text, expected);
    close(fd);
}

static mode_t mode_of(const char *path)
{
    struct stat status;
    assert_int_equal(lstat(path, &status), 0);
    return status.st_mode;
}

static void the_old_file_stands_until_commit(void **state)
{
    (void)state;
    replace("file", "old");
    output_file out;
    stage(&out, "file", "new");
    output_discard(&out);
    assert_yields(open("file", O_RDONLY), "old");
    unlink("file");
}

static void modes_are_kept(void **state)
{
    (void)state;
    umask(027);
    replace("file", "old");
    assert_int_equal(mode_of("file") & ACCESSPERMS, 0640);
    chmod("file", 0604);
    replace("file", "new");
    assert_int_equal(mode_of("file") & ACCESSPERMS, 0604);
    unlink("file");
}

static void links_are_followed(void **state)
{
    (void)state;
    assert_int_equal(mkdir("inner", 0700) || symlink("../file", "inner/link"), 0);
    replace("inner/link", "dangling");
    replace("inner/link", "new");
    assert_true(S_ISLNK(mode_of("inner/link")));
    assert_yields(open("file", O_RDONLY), "new");
    assert_int_equal(unlink("file") || unlink("inner/link") || rmdir("inner"), 0);
}

static void pipes_are_written_in_place(void **state)
{
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    replace("pipe", "new");
    assert_yields(reader, "new");
    assert_true(S_ISFIFO(mode_of("pipe")));
    unlink("pipe");
}

static void unwritable_paths_are_found_early(void **state)
{
    (void)state;
    output_file out;
    complaint why;
    assert_false(output_prepare(&out, "missing/file", &why));
    assert_mentions(&why, "cannot write missing/file");
    assert_false(output_prepare(&out, ".", &why));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_old_file_stands_until_commit),
        cmocka_unit_test(modes_are_kept),
        cmocka_unit_test(links_are_followed),
        cmocka_unit_test(pipes_are_written_in_place),
        cmocka_unit_test(unwritable_paths_are_found_early),
    };
    char directory[] = "rjac-output-XXXXXX";
    if (!mkdtemp(directory) || chdir(directory) != 0)
        return EXIT_FAILURE;
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);

    /* Not a group teardown, whose failure cmocka leaves out of its result. */
    if (chdir("..") != 0 || rmdir(directory) != 0) {
        perror("a temporary file was left behind");
        return EXIT_FAILURE;
    }
    return failures;
}
