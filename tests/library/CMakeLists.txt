function(library_test name source harness)
  add_executable(test_${name} ${source})
  target_link_libraries(test_${name} PRIVATE ${harness})
  rjac_strict(test_${name})
  add_test(NAME library.${name} COMMAND test_${name})
  # Some tests ask for more threads than there are cores, which spinning would make slow. glibc fills new
  # workspace with huge numbers, so that a use of an undefined entry shows.
  set_tests_properties(library.${name} PROPERTIES LABELS library
    ENVIRONMENT "OPENBLAS_NUM_THREADS=1;OMP_WAIT_POLICY=passive;MALLOC_PERTURB_=1")
  add_dependencies(library_tests test_${name})
endfunction()
add_custom_target(library_tests)

add_library(harness STATIC harness/testing.c)
target_link_libraries(harness PUBLIC rjac_internal PkgConfig::CMOCKA)
rjac_strict(harness)
file(GLOB untyped_tests CONFIGURE_DEPENDS runtime/*.c jacobi/ordering.c)
file(GLOB typed_tests CONFIGURE_DEPENDS harness/references.c
  kernels/*.c product/*.c factor/*.c jacobi/*.c refine/*.c solvers/*.c)
list(REMOVE_ITEM typed_tests ${untyped_tests})
foreach(source ${untyped_tests})
  get_filename_component(subject ${source} NAME_WE)
  library_test(${subject} ${source} harness)
endforeach()

# A program holds one precision, so the generic part of the harness needs no TYPED names.
foreach(letter s d c z)
  add_library(harness_${letter} STATIC harness/arrays.c harness/linear.c harness/samples.c harness/spectral.c)
  target_compile_definitions(harness_${letter} PUBLIC "PRECISION='${letter}'")
  target_link_libraries(harness_${letter} PUBLIC harness rjac_support)
  rjac_strict(harness_${letter})
  foreach(source ${typed_tests})
    get_filename_component(subject ${source} NAME_WE)
    library_test(${subject}_${letter} ${source} harness_${letter})
  endforeach()
endforeach()
