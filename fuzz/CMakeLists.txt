# Each target is built with replay.c as a test, and with ORTHO_FUZZ also with libFuzzer. fuzz/run does the latter.
option(ORTHO_FUZZ "Build the libFuzzer targets; needs Clang" OFF)

if(ORTHO_FUZZ)
  target_compile_options(ortho_objects PRIVATE -fsanitize=fuzzer-no-link)
endif()

include_directories(../tests)

function(add_fuzzer target seeds)
  file(GLOB inputs CONFIGURE_DEPENDS ${seeds}/* cases/*)
  add_executable(replay_${target} EXCLUDE_FROM_ALL ${target}.c replay.c)
  target_link_libraries(replay_${target} PRIVATE ortho_internal)
  add_dependencies(tests replay_${target})
  add_test(NAME replay_${target} COMMAND replay_${target} ${inputs})

  if(ORTHO_FUZZ)
    add_executable(fuzz_${target} ${target}.c ${ARGN})
    target_link_libraries(fuzz_${target} PRIVATE ortho_internal -fsanitize=fuzzer)
  endif()
endfunction()

add_fuzzer(reader seeds mutator.c)
add_fuzzer(pipeline seeds mutator.c)
add_fuzzer(content content_seeds)
