add_library(rjac_files STATIC
    complaint.c decode.c delimited.c delimiter.c dense.c dialect.c formats.c margins.c market.c npy.c
    number.c output.c scan.c symmetry.c table.c)
target_include_directories(rjac_files PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(rjac_files PUBLIC m PRIVATE rjac_internal)
rjac_strict(rjac_files)
