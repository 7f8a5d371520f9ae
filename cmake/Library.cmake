# The library in three forms: rjac (shared), rjac_static, and rjac_internal, whose internals the program and the
# tests may call.
file(GLOB runtime_sources CONFIGURE_DEPENDS runtime/*.c)
file(GLOB algorithm_sources CONFIGURE_DEPENDS algorithms/*/*.c)
# Built in other ways: ordering.c has no precision, and the start is computed in single precision alone.
list(FILTER algorithm_sources EXCLUDE REGEX "algorithms/distributed/[^/]*$|/(ordering|second_order|single_start)\\.c$")
set(kernel_sources axpby lanes reduce set sweep sweep_columns)
set(vector_only_sources product solve) # the portable kernels leave these to BLIS
list(TRANSFORM kernel_sources REPLACE "(.+)" "kernels/\\1.c")
list(TRANSFORM vector_only_sources REPLACE "(.+)" "kernels/\\1.c")

add_library(rjac_blis STATIC kernels/blis/context.c)
rjac_strict(rjac_blis)
target_compile_options(rjac_blis PRIVATE -isystem${chosen_blis_dir})
rjac_generic_sources(rjac_blis kernels/blis/level3.c)
rjac_sealed_object(${PROJECT_BINARY_DIR}/blis_sealed.o KEEP "blis_*" DEPENDS rjac_blis ${blis_archive}
  INPUTS --whole-archive $<TARGET_FILE:rjac_blis> --no-whole-archive ${blis_archive})

add_library(rjac_internal STATIC ${PROJECT_BINARY_DIR}/blis_sealed.o)
rjac_strict(rjac_internal)
target_compile_options(rjac_internal PRIVATE -fno-math-errno -fno-trapping-math)
set(library_dependencies OpenMP::OpenMP_C Threads::Threads ${HWLOC_LIBRARY} m)
target_link_libraries(rjac_internal PUBLIC ${library_dependencies})

rjac_variant(rjac_internal rjac_untyped SOURCES ${runtime_sources} algorithms/jacobi/ordering.c
  interfaces/c/configuration.c interfaces/c/options.c interfaces/c/request.c)
target_include_directories(rjac_untyped SYSTEM PRIVATE ${HWLOC_INCLUDE_DIR})
rjac_generic_sources(rjac_internal ${algorithm_sources}
  interfaces/c/batch.c interfaces/c/eigen.c interfaces/c/linear.c interfaces/c/svd.c)

function(rjac_kernels name bytes)
  set(sources ${kernel_sources})
  if(bytes EQUAL 64)
    list(APPEND sources kernels/pack.c kernels/paired.c)
  endif()
  if(bytes GREATER 16)
    list(APPEND sources ${vector_only_sources})
  endif()
  foreach(letter s d c z)
    rjac_variant(rjac_internal rjac_${name}_${letter} SOURCES ${sources}
      DEFINITIONS "PRECISION='${letter}'" VECTOR_BYTES=${bytes} OPTIONS -ffp-contract=fast ${ARGN})
    if(bytes GREATER 16) # this header takes longer to read than most kernels take to compile
      target_precompile_headers(rjac_${name}_${letter} PRIVATE <immintrin.h>)
    endif()
  endforeach()
endfunction()
rjac_kernels(portable 16)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  rjac_kernels(avx2 32 -mavx2 -mfma ${RJAC_WIDE_KERNEL_FLAGS}) # which .ci/run sets
  rjac_kernels(avx512 64 -mavx512f -mavx512dq -mfma ${RJAC_WIDE_KERNEL_FLAGS})
  target_sources(rjac_avx512_c PRIVATE kernels/three_products.c)
  target_sources(rjac_avx512_z PRIVATE kernels/three_products.c)
endif()
foreach(letter s c)
  target_sources(rjac_internal_${letter} PRIVATE algorithms/refine/second_order.c algorithms/refine/single_start.c)
endforeach()

rjac_sealed_object(${PROJECT_BINARY_DIR}/rjac.o KEEP "rjac_*" DEPENDS rjac_internal
  INPUTS --whole-archive $<TARGET_FILE:rjac_internal>)
add_custom_target(rjac_sealed DEPENDS ${PROJECT_BINARY_DIR}/rjac.o)
add_library(rjac SHARED ${PROJECT_BINARY_DIR}/rjac.o)
add_library(rjac_static STATIC ${PROJECT_BINARY_DIR}/rjac.o)
foreach(target rjac rjac_static)
  add_dependencies(${target} rjac_sealed)
  set_target_properties(${target} PROPERTIES LINKER_LANGUAGE C OUTPUT_NAME rjac)
  # The libraries themselves, not their targets, so that a user's project need not enable C or find OpenMP.
  target_link_libraries(${target} PRIVATE ${thread_libraries} ${HWLOC_LIBRARY} m)
  target_include_directories(${target} INTERFACE
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()
target_link_directories(rjac PRIVATE ${thread_library_dirs})
target_link_directories(rjac_static INTERFACE ${thread_library_dirs})
set_target_properties(rjac PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
set_target_properties(rjac_static PROPERTIES EXPORT_NAME static)
add_library(rjac::rjac ALIAS rjac)
add_library(rjac::static ALIAS rjac_static)
