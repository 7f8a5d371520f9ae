# What LAPACK's own test programs leave out. Each program tests the four precisions from one source.
foreach(family eigen gejsv gesvd gesvj)
  add_executable(test_lapack_${family} main.c)
  rjac_generic_sources(test_lapack_${family} ${family}.c)
  foreach(letter d z)
    rjac_variant(test_lapack_${family} test_lapack_${family}_wide_${letter} SOURCES ${family}.c
      DEFINITIONS "PRECISION='${letter}'" WIDE_INTEGERS)
  endforeach()
  rjac_strict(test_lapack_${family})
  target_link_libraries(test_lapack_${family} PRIVATE rjac_lapack PkgConfig::CMOCKA m)
  add_test(NAME lapack.${family} COMMAND test_lapack_${family})
endforeach()

add_executable(test_lapack_without_xerbla without_xerbla.c)
target_compile_definitions(test_lapack_without_xerbla PRIVATE "PRECISION='d'")
rjac_strict(test_lapack_without_xerbla)
target_link_libraries(test_lapack_without_xerbla PRIVATE rjac_lapack PkgConfig::CMOCKA m)
add_test(NAME lapack.without_xerbla COMMAND test_lapack_without_xerbla)

# The history and its use, with spies between them and the solver.
set(folder ${PROJECT_SOURCE_DIR}/interfaces/lapack)
foreach(letter d c)
  add_executable(test_lapack_reuse_${letter} reuse.c ${folder}/history.c ${folder}/reuse.c)
  target_compile_definitions(test_lapack_reuse_${letter} PRIVATE "PRECISION='${letter}'")
  rjac_strict(test_lapack_reuse_${letter})
  target_link_libraries(test_lapack_reuse_${letter} PRIVATE rjac_internal rjac_support PkgConfig::CMOCKA)
  target_link_options(test_lapack_reuse_${letter} PRIVATE
    LINKER:--wrap=new_record)
  add_test(NAME lapack.reuse_${letter} COMMAND test_lapack_reuse_${letter})
  set_tests_properties(lapack.reuse_${letter} PROPERTIES ENVIRONMENT OPENBLAS_NUM_THREADS=1)
endforeach()

foreach(host plain openmp)
  add_executable(test_lapack_binding_${host} binding.c)
  target_compile_definitions(test_lapack_binding_${host} PRIVATE "PRECISION='d'")
  rjac_strict(test_lapack_binding_${host})
  target_link_libraries(test_lapack_binding_${host} PRIVATE rjac_lapack PkgConfig::CMOCKA Threads::Threads ${CMAKE_DL_LIBS})
  add_test(NAME lapack.binding_${host} COMMAND test_lapack_binding_${host})
  set_tests_properties(lapack.binding_${host} PROPERTIES SKIP_RETURN_CODE 77
    ENVIRONMENT "OMP_PROC_BIND=spread;OMP_PLACES=threads;OMP_NUM_THREADS=2")
endforeach()
target_link_libraries(test_lapack_binding_openmp PRIVATE OpenMP::OpenMP_C)

# A sanitizer's dlopen does not follow the library's run path.
get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES ENVIRONMENT_MODIFICATION LD_LIBRARY_PATH=path_list_prepend:${PROJECT_BINARY_DIR})

add_test(NAME lapack.exports
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exports.sh ${CMAKE_NM} $<TARGET_FILE:rjac_lapack>)

# Unchanged programs with the library preloaded. A program that is not installed makes its test skip.
set(RJAC_LAPACK_TESTS /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/lapack CACHE PATH
  "Folder of LAPACK's xeigtst programs and their input decks")
set(RJAC_NUMPY_PYTHON /usr/bin/python3 CACHE FILEPATH "A Python whose NumPy calls the system's LAPACK")

function(add_preloaded_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SYMBOLS;COMMAND")
  list(JOIN arg_SYMBOLS " " symbols)
  add_test(NAME lapack.${name}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/preloaded.sh $<TARGET_FILE:rjac_lapack> ${symbols} ${arg_COMMAND})
  set_tests_properties(lapack.${name} PROPERTIES LABELS lapack-suite SKIP_RETURN_CODE 77)
endfunction()

function(add_deck_test letter deck)
  add_preloaded_test(xeigtst${letter}.${deck} SYMBOLS ${ARGN}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/deck.sh ${RJAC_LAPACK_TESTS}/xeigtst${letter}
      ${RJAC_LAPACK_TESTS}/${deck}.in)
endfunction()

foreach(prefix ssy dsy che zhe)
  string(SUBSTRING ${prefix} 0 1 letter)
  add_deck_test(${letter} sep ${prefix}ev ${prefix}evd ${prefix}evr ${prefix}evx)
  add_deck_test(${letter} ${letter}sg ${prefix}gv ${prefix}gvd ${prefix}gvx)
  add_deck_test(${letter} svd ${letter}gesdd ${letter}gesvd ${letter}gesvj ${letter}gejsv)
endforeach()

add_preloaded_test(numpy SYMBOLS dsyevd zheevd dgesdd dsyevr dsygvx
  COMMAND ${RJAC_NUMPY_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/numpy_and_scipy.py)
