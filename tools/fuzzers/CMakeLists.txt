# The readers alone, instrumented for coverage.
set(source ${PROJECT_SOURCE_DIR}/src)
file(GLOB_RECURSE readers ${source}/core/*.cpp ${source}/platform/*.cpp ${source}/formats/*.cpp)
add_library(fuzzed STATIC ${readers} ${source}/gis/backend.cpp ${source}/input/rating/rating_tables.cpp
  ${source}/frequency/sample/samples.cpp ${source}/inference/prior.cpp ${PROJECT_BINARY_DIR}/src/french.cpp)
add_dependencies(fuzzed gradex_science)
target_compile_options(fuzzed PUBLIC -fsanitize=fuzzer-no-link)
target_compile_definitions(fuzzed PRIVATE GRADEX_VERSION="" GRADEX_GIS_MODULE="")
target_link_libraries(fuzzed PUBLIC gradex_private PkgConfig::PACKAGED TBB::tbb ZLIB::ZLIB date::date-tz ${CMAKE_DL_LIBS})

add_custom_target(fuzzers)
foreach(name table dates formats yaml)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE fuzzed -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endforeach()
