# The package is imported from the sources, and finds the library of this build.
set(RJAC_PYTHON /usr/bin/python3 CACHE FILEPATH "A Python with NumPy, SciPy, pytest and pip")
execute_process(COMMAND ${RJAC_PYTHON} -c
  "import importlib.util as u; exit(not all(map(u.find_spec, ['numpy', 'scipy', 'pytest', 'pip'])))"
  RESULT_VARIABLE python_is_lacking ERROR_QUIET)
if(python_is_lacking)
  message(STATUS "The Python package is not tested: ${RJAC_PYTHON} lacks NumPy, SciPy, pytest or pip")
  return()
endif()

function(add_python_test name)
  add_test(NAME python.${name} COMMAND ${RJAC_PYTHON} -B -m pytest -q ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(python.${name} PROPERTIES LABELS python ENVIRONMENT_MODIFICATION
    "PYTHONPATH=set:${PROJECT_SOURCE_DIR}/interfaces/python;LD_LIBRARY_PATH=path_list_prepend:$<TARGET_FILE_DIR:rjac>;\
LIBRARY_UNDER_TEST=set:$<TARGET_FILE:rjac>")
endfunction()

add_python_test(package --ignore tests/python/test_packaging.py)
# NumPy 2's rules for mixing scalars with arrays, which 1.24 to 1.26 follow if asked.
add_python_test(promotion tests/python/test_svd.py -k "cutoff or truncation")
set_tests_properties(python.promotion PROPERTIES ENVIRONMENT NPY_PROMOTION_STATE=weak)
add_python_test(packaging tests/python/test_packaging.py)
