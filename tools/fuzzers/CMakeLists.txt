# The readers alone, instrumented for coverage.
set(source ${PROJECT_SOURCE_DIR}/src)
file(GLOB_RECURSE readers CONFIGURE_DEPENDS ${source}/core/*.cpp ${source}/platform/*.cpp ${source}/formats/*.cpp)
list(FILTER readers EXCLUDE REGEX "/formats/(results|hydraulic)/")
# Compiled here again, so that the science need not be built for it.
file(GLOB french CONFIGURE_DEPENDS ${source}/locale/fr/*.po)
add_custom_command(OUTPUT french.cpp DEPENDS ${french} ${PROJECT_SOURCE_DIR}/cmake/catalogue.cmake
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${source}/locale/fr -DFUNCTION=french_catalogue -DOUTPUT=french.cpp
    -DMSGCAT=${MSGCAT} -DMSGFMT=${MSGFMT} -P ${PROJECT_SOURCE_DIR}/cmake/catalogue.cmake VERBATIM)
add_library(fuzzed STATIC entry.cpp ${readers} ${source}/gis/backend.cpp ${source}/input/rating/rating_tables.cpp
  ${source}/frequency/sample/samples.cpp ${source}/frequency/sample/record.cpp
  ${source}/frequency/peaks/peak_list.cpp ${source}/inference/prior.cpp ${source}/rain/area_weights.cpp
  ${CMAKE_CURRENT_BINARY_DIR}/french.cpp)
# The readers compare byte by byte, and a call for each comparison would take most of the time. Comparisons of
# strings still guide the fuzzer.
target_compile_options(fuzzed PUBLIC -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth)
# At -O1 the smallest functions of strings stay calls. The address sanitizer already stops at a null pointer, and the
# checks of each pointer keep them from being inlined.
target_compile_options(fuzzed PUBLIC -O2 -fno-sanitize=null,alignment,object-size)
target_compile_definitions(fuzzed PUBLIC GRADEX_VERSION="" GRADEX_GIS_MODULE="")
target_precompile_headers(fuzzed PRIVATE <algorithm> <chrono> <cmath> <filesystem> <functional> <map> <memory>
  <optional> <span> <string> <variant> <vector> <fmt/format.h>)
target_link_libraries(fuzzed PUBLIC gradex_private PkgConfig::PACKAGED TBB::tbb ZLIB::ZLIB date::date-tz EXPAT::EXPAT
  ${MINIZIP} ${CMAKE_DL_LIBS})

add_custom_target(fuzzers)
foreach(name table formats units grids workbooks dates yaml)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE fuzzed -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endforeach()
