set(compilers CC=${CMAKE_C_COMPILER})
if(CMAKE_CXX_COMPILER)
  list(APPEND compilers CXX=${CMAKE_CXX_COMPILER})
endif()
if(CMAKE_Fortran_COMPILER)
  list(APPEND compilers FC=${CMAKE_Fortran_COMPILER})
endif()

foreach(way find_package pkg_config deb fetch_content)
  add_test(NAME packaging.${way}
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/consume.sh ${way} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(packaging.${way} PROPERTIES ENVIRONMENT "${compilers}" LABELS packaging SKIP_RETURN_CODE 77)
endforeach()
set_tests_properties(packaging.fetch_content PROPERTIES LABELS "packaging;rebuilds" COST 100) # long, so first

add_test(NAME packaging.configure
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/configure.sh ${PROJECT_SOURCE_DIR} ${blis_archive} ${blis_header})
set_tests_properties(packaging.configure PROPERTIES ENVIRONMENT "${compilers}" LABELS "packaging;rebuilds")

# Installing writes a manifest into the build folder.
set_tests_properties(packaging.find_package packaging.pkg_config packaging.deb PROPERTIES RESOURCE_LOCK manifest)
