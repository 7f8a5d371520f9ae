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
foreach(subject cgroup graph pages plan settings tiles trace)
  library_test(${subject} runtime/${subject}.c harness)
endforeach()
library_test(ordering jacobi/ordering.c harness)

# A program holds one precision, so the generic part of the harness needs no TYPED names.
foreach(letter s d c z)
  add_library(harness_${letter} STATIC harness/arrays.c harness/linear.c harness/samples.c harness/spectral.c)
  target_compile_definitions(harness_${letter} PUBLIC "PRECISION='${letter}'")
  target_link_libraries(harness_${letter} PUBLIC harness rjac_support)
  rjac_strict(harness_${letter})
  foreach(path harness/references kernels/kernels product/product product/shortcuts factor/lu jacobi/paper
      refine/hand_over refine/spectra refine/warm solvers/accuracy solvers/batch solvers/eigen solvers/errors
      solvers/full_accuracy solvers/generalized solvers/graded solvers/kinds
      solvers/properties solvers/route solvers/svd solvers/threads)
    get_filename_component(subject ${path} NAME)
    library_test(${subject}_${letter} ${path}.c harness_${letter})
  endforeach()
endforeach()
