cmake_minimum_required(VERSION 3.20)

file(STRINGS include/orthosolid.h version_line REGEX "define ORTHO_VERSION")
string(REGEX MATCH "[0-9]+[.][0-9]+[.][0-9]+" version "${version_line}")
project(orthosolid VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "Turns the orthographic views of a PDF, DXF or DWG drawing into the exact solid")

option(ORTHO_WERROR "Treat warnings as errors" OFF)
option(ORTHO_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

set(CMAKE_C_STANDARD 17)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

# Without fused multiply-adds the results are the same on every processor.
add_compile_options(-fno-math-errno -ffp-contract=off -Wall -Wextra -Wshadow -Wconversion -Wformat=2
                    -Wno-format-nonliteral -Wundef -Wvla
                    "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>")
if(ORTHO_WERROR)
  add_compile_options(-Werror)
endif()
if(ORTHO_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer -g)
  add_link_options(-fsanitize=address,undefined)
endif()

# GEOS is loaded when the first mesh is made, and qpdf and FreeType with the first PDF, so only headers are needed here.
find_path(GEOS_INCLUDE_DIR geos_c.h REQUIRED)
find_path(QPDF_INCLUDE_DIR qpdf/qpdf-c.h REQUIRED)
find_path(FREETYPE_INCLUDE_DIR ft2build.h PATH_SUFFIXES freetype2 REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_library(JANSSON_LIBRARY jansson REQUIRED)
find_package(ZLIB REQUIRED)
find_file(THREE_JS three.min.js PATHS /usr/share/javascript/three REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.c src/*.cpp)
add_library(ortho_objects OBJECT ${sources})
set_target_properties(ortho_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden
                      CXX_VISIBILITY_PRESET hidden)
target_include_directories(ortho_objects PUBLIC src include)
target_include_directories(ortho_objects SYSTEM PRIVATE ${GEOS_INCLUDE_DIR} ${QPDF_INCLUDE_DIR} ${FREETYPE_INCLUDE_DIR})
target_link_libraries(ortho_objects PUBLIC ${CADICAL_LIBRARY} ${JANSSON_LIBRARY} ZLIB::ZLIB ${CMAKE_DL_LIBS} m)

file(GLOB viewer_files CONFIGURE_DEPENDS viewer/*)
set_source_files_properties(src/export/report/assets.c PROPERTIES
  COMPILE_DEFINITIONS "VIEWER_DIR=\"${PROJECT_SOURCE_DIR}/viewer\";THREE_JS=\"${THREE_JS}\""
  OBJECT_DEPENDS "${viewer_files};${THREE_JS}")

# The whole library with its inner names, for the command, the tests and the fuzzers. CaDiCaL is C++.
add_library(ortho_internal STATIC)
target_link_libraries(ortho_internal PUBLIC ortho_objects)
set_target_properties(ortho_internal PROPERTIES LINKER_LANGUAGE CXX)
target_link_libraries(ortho_internal INTERFACE "-Wl,--as-needed" stdc++)

add_library(orthosolid SHARED)
target_link_libraries(orthosolid PRIVATE ortho_objects)
target_include_directories(orthosolid INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_options(orthosolid PRIVATE "LINKER:--version-script=${PROJECT_SOURCE_DIR}/packaging/exports.map")
set_target_properties(orthosolid PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0 LINKER_LANGUAGE CXX)

# Loading the shared C++ runtime would double the command's start-up time.
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.c)
add_executable(ortho_command ${cli_sources})
target_link_libraries(ortho_command PRIVATE ortho_objects)
set_target_properties(ortho_command PROPERTIES OUTPUT_NAME orthosolid LINKER_LANGUAGE CXX)
if(NOT ORTHO_SANITIZE)
  target_link_options(ortho_command PRIVATE -static-libstdc++ -static-libgcc)
endif()

enable_testing()
add_subdirectory(tests)
add_subdirectory(fuzz)
add_subdirectory(bench)
add_subdirectory(packaging)
