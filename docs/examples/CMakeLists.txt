# Each example checks its own result, so each is also a test.
function(add_example name source)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE rjac::rjac m)
  add_test(NAME example.${name} COMMAND example_${name})
endfunction()

foreach(name plain warm_loop batch)
  add_example(${name} ${name}.c)
  rjac_strict(example_${name})
endforeach()

if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  add_example(hermitian hermitian.cpp)
  target_compile_features(example_hermitian PRIVATE cxx_std_11)
endif()
