# A project of its own, which tools/test-windows builds with MinGW against the headers of Debian's packages.
cmake_minimum_required(VERSION 3.22)
project(gradex_for_windows LANGUAGES CXX)
get_filename_component(PROJECT_SOURCE_DIR ../.. ABSOLUTE)
set(src ${PROJECT_SOURCE_DIR}/src)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
include(${PROJECT_SOURCE_DIR}/cmake/windows.cmake)

# /usr/include also holds the C library of Linux, so only the libraries in use are shown to the compiler.
file(GLOB headers /usr/include/openssl /usr/include/boost /usr/include/CLI /usr/include/date /usr/include/expat*.h /usr/include/fmt
  /usr/include/kainjow /usr/include/minizip /usr/include/nlohmann /usr/include/nlopt.h* /usr/include/oneapi /usr/include/tbb
  /usr/include/png*.h /usr/include/pugi*.hpp /usr/include/xlsxwriter* /usr/include/yaml-cpp /usr/include/zconf.h /usr/include/zlib.h)
file(GLOB of_this_processor /usr/include/*-linux-gnu/openssl/*.h)
file(COPY ${of_this_processor} DESTINATION ${PROJECT_BINARY_DIR}/configured/openssl)
# HDF5 as Debian configures it asks for a header of the C library of Linux, and uses nothing of it here.
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/configured/features.h CONTENT "")
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/headers)
foreach(header IN LISTS headers)
  cmake_path(GET header FILENAME name)
  file(CREATE_LINK ${header} ${PROJECT_BINARY_DIR}/headers/${name} SYMBOLIC)
endforeach()
set(gtest /usr/src/googletest)
include_directories(${src} ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/tests)
include_directories(SYSTEM ${PROJECT_BINARY_DIR}/headers ${PROJECT_BINARY_DIR}/configured /usr/include/eigen3 /usr/include/gdal
  /usr/include/hdf5/serial ${gtest}/googletest ${gtest}/googletest/include ${gtest}/googlemock ${gtest}/googlemock/include)
add_compile_definitions(GRADEX_VERSION="0" GRADEX_GIS_MODULE="gis.dll")
add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-ffp-contract=off;-Wno-psabi;-DFMT_GCC_PRAGMA(x)=>")

file(GLOB_RECURSE sources ${src}/*.cpp)
list(FILTER sources EXCLUDE REGEX "/platform/linux/")
# Debian has no oneTBB, NLopt or Boost.Context for Windows, and none of the readers' libraries.
set(linked ${sources})
list(FILTER linked INCLUDE REGEX "/src/(core|platform|hydraulics|rain|model|terrain|inference|frequency)/")
list(FILTER linked EXCLUDE REGEX "/core/parallel.cpp|/inference/(optimiser|global_search).cpp")
list(REMOVE_ITEM sources ${linked})
add_library(only_compiled OBJECT ${sources})
add_library(linked OBJECT ${linked})
foreach(target only_compiled linked)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -Wno-missing-field-initializers -Werror)
endforeach()

find_program(MSGCAT msgcat REQUIRED)
find_program(MSGFMT msgfmt REQUIRED)
add_custom_command(OUTPUT french.cpp COMMAND ${CMAKE_COMMAND} -DFOLDER=${src}/locale/fr -DFUNCTION=french_catalogue -DOUTPUT=french.cpp
  -DMSGCAT=${MSGCAT} -DMSGFMT=${MSGFMT} -P ${PROJECT_SOURCE_DIR}/cmake/catalogue.cmake VERBATIM)
add_library(module MODULE module.cpp)
set_target_properties(module PROPERTIES PREFIX "" OUTPUT_NAME "modulé")
set(tests core/phrase hydraulics/scheme model/processes model/routing model/simulation model/state rain/measured rain/storm terrain/drainage
  frequency/laws platform/platform windows/system)
list(TRANSFORM tests REPLACE ".+" "${PROJECT_SOURCE_DIR}/tests/\\0_test.cpp")
add_executable(windows_tests ${tests} main.cpp absent_libraries.cpp utf8_paths.cpp ../support/folder.cpp ${PROJECT_BINARY_DIR}/french.cpp
  ${src}/platform/windows/gradex.rc ${gtest}/googletest/src/gtest-all.cc ${gtest}/googlemock/src/gmock-all.cc)
target_link_libraries(windows_tests PRIVATE linked)
target_compile_definitions(windows_tests PRIVATE FMT_HEADER_ONLY)
target_compile_definitions(linked PRIVATE FMT_HEADER_ONLY)
target_link_options(windows_tests PRIVATE -static LINKER:--wrap=mbrtowc)
include(${PROJECT_SOURCE_DIR}/cmake/by_folder.cmake)
gradex_compile_by_folder(${CMAKE_CURRENT_SOURCE_DIR})
