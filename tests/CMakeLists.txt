# The test programs are built by the target `tests`, so that a plain build needs no test library.
add_custom_target(tests)

file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source ${unit_tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_include_directories(${name} PRIVATE .)
  target_compile_definitions(${name} PRIVATE TESTS_DIR="${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${name} ortho_internal cmocka pthread)
  add_dependencies(tests ${name})
  add_test(NAME ${name} COMMAND ${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endforeach()

# These run the command as a user would, and check what it writes with other people's programs.
file(GLOB command_tests CONFIGURE_DEPENDS command/*.test.mjs)
if(ORTHO_SANITIZE)
  list(FILTER command_tests EXCLUDE REGEX "install") # a plain program cannot load a sanitized library
endif()
foreach(source ${command_tests})
  get_filename_component(name ${source} NAME_WE)
  add_test(NAME command_${name} COMMAND node ${source})
  set_tests_properties(command_${name} PROPERTIES ENVIRONMENT "ORTHO_BUILD=${PROJECT_BINARY_DIR}" TIMEOUT 900)
endforeach()

add_library(mishap MODULE EXCLUDE_FROM_ALL support/mishap.c)

# A locale with a decimal comma, for api_test.
add_custom_command(OUTPUT de_DE/LC_NUMERIC COMMAND localedef -i de_DE -f ISO-8859-1 ./de_DE)
add_custom_target(comma_locale DEPENDS de_DE/LC_NUMERIC)
add_dependencies(api_test comma_locale)
target_compile_definitions(api_test PRIVATE LOCALES_DIR="${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(tests mishap)
