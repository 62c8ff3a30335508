# A project of its own, which uses the installed library.
cmake_minimum_required(VERSION 3.20)
project(faces LANGUAGES C)

find_package(orthosolid 0.1 REQUIRED)
add_executable(faces faces.c)
target_link_libraries(faces PRIVATE orthosolid::orthosolid)
