# Chooses one installation of BLIS. Sets blis_archive and blis_header, and writes chosen_blis.h into chosen_blis_dir.
# What is found is not cached, so that a new choice of one part cannot meet the other part of the last.
set(BLIS_LIBRARY "" CACHE FILEPATH "BLIS's static library; searched for if empty")
set(BLIS_INCLUDE_DIR "" CACHE PATH "The folder of blis.h; that of the library's installation if empty")

function(rjac_refuse_blis reason)
  message(FATAL_ERROR "${reason}\n"
    "rjac needs the static library of BLIS 0.9 to 2.x, with or without threads. Install libblis-serial-dev (Debian, "
    "Ubuntu), or build https://github.com/flame/blis with\n"
    "  ./configure --prefix=PREFIX --enable-static --without-memkind auto && make install\n"
    "and configure rjac with -DBLIS_ROOT=PREFIX.")
endfunction()

# Installations keep parallel folders: lib/LP64 goes with include/LP64, and lib_LP64 with include_LP64. This lists the
# folders of kind TO that may go with FILE, which is in one of kind FROM, the closest match first.
function(rjac_parallel_folders result file from to)
  file(REAL_PATH ${file} file)
  get_filename_component(folder ${file} DIRECTORY)
  set(folders ${folder})
  if(folder MATCHES "^(.*)/${from}(64)?(_I?LP64)?(/.*)?$")
    foreach(kind ${to})
      set(top ${CMAKE_MATCH_1}/${kind}${CMAKE_MATCH_3})
      list(APPEND folders ${top}${CMAKE_MATCH_4} ${top})
    endforeach()
  endif()
  set(${result} ${folders} PARENT_SCOPE)
endfunction()

function(rjac_find_blis_library result)
  set(root "${BLIS_ROOT}")
  if(NOT root)
    set(root "$ENV{BLIS_ROOT}")
  endif()
  set(flavours blis-serial blis-pthread blis-openmp LP64)
  if(BLIS_INCLUDE_DIR)
    rjac_parallel_folders(folders ${BLIS_INCLUDE_DIR}/blis.h include "lib;lib64")
    set(where PATHS ${folders} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
    set(named " beside BLIS_INCLUDE_DIR, ${BLIS_INCLUDE_DIR}")
  elseif(root)
    set(where PATHS ${root}/lib/${CMAKE_LIBRARY_ARCHITECTURE} ${root}/lib ${root}/lib64 ${root}/lib_LP64
      PATH_SUFFIXES ${flavours} NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
    set(named " under BLIS_ROOT, ${root}")
  else()
    set(where PATHS ENV LIBRARY_PATH PATH_SUFFIXES ${flavours})
    set(named "")
  endif()
  # A shared library is looked for only to name it in the refusal.
  find_library(rjac_blis_found NAMES libblis.a libblis-mt.a NAMES_PER_DIR ${where} NO_CACHE)
  find_library(rjac_blis_found NAMES blis blis-mt NAMES_PER_DIR ${where} NO_CACHE)
  if(NOT rjac_blis_found)
    rjac_refuse_blis("No BLIS library was found${named}.")
  endif()
  set(${result} ${rjac_blis_found} PARENT_SCOPE)
endfunction()

# blis/blis.h comes first: from BLIS 1.0 on, the blis.h above it only includes that one.
function(rjac_first_blis_header result)
  find_file(rjac_blis_found blis.h PATHS ${ARGN} PATH_SUFFIXES blis NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH NO_CACHE)
  set(${result} ${rjac_blis_found} PARENT_SCOPE)
endfunction()

function(rjac_find_blis_header result archive)
  rjac_parallel_folders(folders ${archive} lib include)
  rjac_first_blis_header(own ${folders})
  set(header ${own})
  if(BLIS_INCLUDE_DIR)
    rjac_first_blis_header(header ${BLIS_INCLUDE_DIR})
  endif()
  if(NOT header)
    rjac_refuse_blis("The installation of ${archive} has no blis.h. Name its folder in BLIS_INCLUDE_DIR.")
  elseif(own)
    file(SHA256 ${own} own_hash)
    file(SHA256 ${header} named_hash)
    if(NOT own_hash STREQUAL named_hash)
      rjac_refuse_blis("${header} and ${archive} are from two installations. \
Leave BLIS_INCLUDE_DIR empty to take ${own}.")
    endif()
  endif()
  set(${result} ${header} PARENT_SCOPE)
endfunction()

# The header is included by its whole path, because CPATH, which module systems set, comes before -isystem.
function(rjac_write_chosen_blis header)
  file(STRINGS ${header} declarations REGEX "bli_gks_lookup_nat_cntx *\\(")
  if(declarations)
    set(BLIS_HAS_CONTEXT_PER_METHOD ON) # before 2.0
  endif()
  file(CONFIGURE OUTPUT ${chosen_blis_dir}/chosen_blis.h
    CONTENT "#include \"@header@\"\n#cmakedefine01 BLIS_HAS_CONTEXT_PER_METHOD\n" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
endfunction()

function(rjac_check_blis_links archive header)
  file(WRITE ${chosen_blis_dir}/probe.c [[
#include "kernels/blis/context.h"

_Static_assert(BLIS_ARCH_ZEN3 < BLIS_NUM_ARCHS, "BLIS 0.9 has no version macro, but is the first with zen3");

int main(void)
{
    rntm_t runtime = BLIS_RNTM_INITIALIZER;
    double one = 1, c = 1;
    bli_rntm_set_num_threads(1, &runtime);
    bli_dgemm_ex(BLIS_NO_TRANSPOSE, BLIS_NO_TRANSPOSE, 1, 1, 1, &one, &one, 1, 1, &one, 1, 1, &one, &c, 1, 1,
                 blis_context(false), &runtime);
    return 0;
}
]])
  try_compile(RJAC_BLIS_LINKS ${PROJECT_BINARY_DIR}/probes
    SOURCES ${chosen_blis_dir}/probe.c ${PROJECT_SOURCE_DIR}/kernels/blis/context.c
    CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${PROJECT_SOURCE_DIR};${chosen_blis_dir}" COMPILE_DEFINITIONS -D_GNU_SOURCE
    LINK_LIBRARIES ${archive} OpenMP::OpenMP_C Threads::Threads m OUTPUT_VARIABLE log)
  if(NOT RJAC_BLIS_LINKS)
    file(WRITE ${chosen_blis_dir}/probe.log "${log}")
    rjac_refuse_blis("${archive} does not compile and link with ${header}. It may be older than 0.9, or need another \
compiler's OpenMP or a further library: see ${chosen_blis_dir}/probe.log.")
  endif()
endfunction()

function(rjac_choose_blis)
  if(BLIS_INCLUDE_DIR AND NOT EXISTS ${BLIS_INCLUDE_DIR}/blis.h)
    rjac_refuse_blis("BLIS_INCLUDE_DIR, ${BLIS_INCLUDE_DIR}, has no blis.h.")
  endif()
  set(archive ${BLIS_LIBRARY})
  if(NOT archive)
    rjac_find_blis_library(archive)
  elseif(NOT EXISTS ${archive})
    rjac_refuse_blis("BLIS_LIBRARY, ${archive}, does not exist.")
  endif()
  if(NOT archive MATCHES "\\.a$")
    rjac_refuse_blis("${archive} is a shared library, whose dgemm_ would replace the BLAS of rjac's users.")
  endif()
  rjac_find_blis_header(header ${archive})
  rjac_write_chosen_blis(${header})
  rjac_check_blis_links(${archive} ${header})
  message(STATUS "BLIS: ${archive} with ${header}")
  set(blis_archive ${archive} PARENT_SCOPE)
  set(blis_header ${header} PARENT_SCOPE)
endfunction()

set(chosen_blis_dir ${PROJECT_BINARY_DIR}/blis)
rjac_choose_blis()
