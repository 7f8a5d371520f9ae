include(GNUInstallDirs)
add_subdirectory(files)

add_executable(rjac_cli
    arguments.c check.c console.c decompose.c help.c info.c main.c part.c solve.c
    stopwatch.c tune.c)
set_target_properties(rjac_cli PROPERTIES OUTPUT_NAME rjac)
target_link_libraries(rjac_cli PRIVATE rjac_files rjac_internal)
rjac_strict(rjac_cli)
install(TARGETS rjac_cli RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
