# What LAPACK's own test programs leave out. Each program tests the four precisions from one source.
foreach(family eigen gejsv gesvj)
  add_executable(test_lapack_${family} main.c)
  rjac_generic_sources(test_lapack_${family} ${family}.c)
  rjac_strict(test_lapack_${family})
  target_link_libraries(test_lapack_${family} PRIVATE rjac_lapack PkgConfig::CMOCKA m)
  add_test(NAME lapack.${family} COMMAND test_lapack_${family})
endforeach()

add_executable(test_lapack_without_xerbla without_xerbla.c)
target_compile_definitions(test_lapack_without_xerbla PRIVATE "PRECISION='d'")
rjac_strict(test_lapack_without_xerbla)
target_link_libraries(test_lapack_without_xerbla PRIVATE rjac_lapack PkgConfig::CMOCKA m)
add_test(NAME lapack.without_xerbla COMMAND test_lapack_without_xerbla)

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
  add_deck_test(${letter} sep ${prefix}ev ${prefix}evd)
  add_deck_test(${letter} ${letter}sg ${prefix}gv ${prefix}gvd)
  add_deck_test(${letter} svd ${letter}gesvj ${letter}gejsv)
endforeach()

add_preloaded_test(numpy SYMBOLS dsyevd zheevd
  COMMAND ${RJAC_NUMPY_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/numpy_eigh.py)
