# A user's project, in C or in C++ alone. It fetches rjac if it is given a repository, and otherwise finds it.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES ${LANGUAGE})

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(rjac GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(rjac)
else()
  find_package(rjac 1.0 REQUIRED)
endif()

set_source_files_properties(main.c PROPERTIES LANGUAGE ${LANGUAGE})
add_executable(with_shared main.c)
target_link_libraries(with_shared PRIVATE rjac::rjac)
add_executable(with_static main.c)
target_link_libraries(with_static PRIVATE rjac::static)
