# How rjac's own sources are compiled.
include(CheckLanguage)

# Enables a language if it has a compiler, which may have been installed since CMake last looked.
macro(rjac_optional_language language)
  if(NOT CMAKE_${language}_COMPILER)
    unset(CMAKE_${language}_COMPILER CACHE)
  endif()
  check_language(${language})
  if(CMAKE_${language}_COMPILER)
    enable_language(${language})
  endif()
endmacro()

function(rjac_strict target)
  target_compile_options(${target} PRIVATE "$<$<COMPILE_LANGUAGE:C>:-Wall;-Wextra;-Wpedantic;-Wshadow;-Wconversion;\
-Wstrict-prototypes;-Wmissing-prototypes;-Wvla;$<$<BOOL:${RJAC_WERROR}>:-Werror>>")
endfunction()

# Compiles sources as an object library NAME that shares the options of TARGET, and adds the objects to TARGET.
function(rjac_variant target name)
  cmake_parse_arguments(PARSE_ARGV 2 variant "" "" "SOURCES;DEFINITIONS;OPTIONS")
  add_library(${name} OBJECT ${variant_SOURCES})
  target_compile_definitions(${name} PRIVATE ${variant_DEFINITIONS} $<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>)
  target_compile_options(${name} PRIVATE ${variant_OPTIONS} $<TARGET_PROPERTY:${target},COMPILE_OPTIONS>)
  target_include_directories(${name} PRIVATE $<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>)
  target_sources(${target} PRIVATE $<TARGET_OBJECTS:${name}>)
endfunction()

# Adds generic sources to TARGET once for each precision; see kernels/scalar.h.
function(rjac_generic_sources target)
  foreach(letter s d c z)
    rjac_variant(${target} ${target}_${letter} SOURCES ${ARGN} DEFINITIONS "PRECISION='${letter}'")
  endforeach()
endfunction()

# Links INPUTS into one object in which only the symbols that match KEEP are visible. Unlike hidden visibility,
# this also holds when the object goes into a static library.
function(rjac_sealed_object output)
  cmake_parse_arguments(PARSE_ARGV 1 sealed "" "KEEP" "INPUTS;DEPENDS")
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_LINKER} -r -o ${output} ${sealed_INPUTS}
    COMMAND ${CMAKE_OBJCOPY} --wildcard --keep-global-symbol=${sealed_KEEP} ${output}
    DEPENDS ${sealed_DEPENDS}
    VERBATIM)
endfunction()
