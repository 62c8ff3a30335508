add_executable(bench EXCLUDE_FROM_ALL bench.c drawings.c)
target_link_libraries(bench PRIVATE ortho_internal)

# Only that it runs: no test may depend on a time.
add_dependencies(tests bench)
add_test(NAME bench COMMAND bench --quick ${PROJECT_SOURCE_DIR}/examples/bracket.dxf)
