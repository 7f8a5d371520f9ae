/* A temporary folder that a test works in. */
#ifndef TESTS_LIBRARY_HARNESS_FOLDER_H
#define TESTS_LIBRARY_HARNESS_FOLDER_H

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "tests/library/harness/testing.h"

static inline int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static inline void in_new_folder(void (*run)(void))
{
    enum { OPEN_FOLDERS = 8 };
    char name[] = "scratch-XXXXXX";
    assert_true(mkdtemp(name) && chdir(name) == 0);
    run();
    assert_true(chdir("..") == 0 && nftw(name, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS) == 0);
}

#define TEST_IN_FOLDER(function) TEST_THROUGH(in_new_folder, function)

#endif
