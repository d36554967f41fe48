add_library(gradex_private INTERFACE)
target_include_directories(gradex_private INTERFACE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(gradex_private INTERFACE fmt::fmt Boost::headers Eigen3::Eigen nlohmann_json::nlohmann_json)

add_compile_options(-Wall -Wextra -Wconversion -Wno-missing-field-initializers
  # GCC 12 reports overlaps that are not there in std::string itself.
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
  $<$<BOOL:${GRADEX_STRICT}>:-Werror>)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

set(common_headers <algorithm> <chrono> <cmath> <functional> <map> <memory> <optional> <random> <span> <string>
  <unordered_map> <variant> <vector> <fmt/format.h>)

# The science: from plain inputs to plain results, with no reader and no GDAL.
file(GLOB_RECURSE science_sources CONFIGURE_DEPENDS
  core/*.cpp hydraulics/*.cpp rain/*.cpp model/*.cpp inference/*.cpp terrain/*.cpp frequency/*.cpp rating/*.cpp study/*.cpp)
add_library(gradex_science OBJECT ${science_sources})
target_link_libraries(gradex_science PUBLIC gradex_private PkgConfig::NLOPT Boost::context TBB::tbb Threads::Threads)
target_precompile_headers(gradex_science PRIVATE ${common_headers})
target_compile_definitions(gradex_science PRIVATE GRADEX_VERSION="${PROJECT_VERSION}")

file(GLOB french CONFIGURE_DEPENDS locale/fr/*.po)
add_custom_command(OUTPUT french.cpp DEPENDS ${french} ${PROJECT_SOURCE_DIR}/cmake/catalogue.cmake
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/locale/fr -DFUNCTION=french_catalogue -DOUTPUT=french.cpp
    -DMSGCAT=${MSGCAT} -DMSGFMT=${MSGFMT} -P ${PROJECT_SOURCE_DIR}/cmake/catalogue.cmake VERBATIM)
target_sources(gradex_science PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/french.cpp)

# The library: the science, and all that lies between it and files.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS
  platform/*.cpp gis/*.cpp formats/*.cpp input/*.cpp render/*.cpp report/*.cpp cli/*.cpp)
if(WIN32)
  set(other_system linux)
else()
  set(other_system windows)
endif()
list(FILTER sources EXCLUDE REGEX "/cli/main\\.cpp$|/gis/gdal/|/platform/${other_system}/")
add_library(gradex SHARED ${sources})
target_include_directories(gradex PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(gradex PRIVATE gradex_science PkgConfig::PACKAGED ZLIB::ZLIB $<$<NOT:$<PLATFORM_ID:Windows>>:date::date-tz> ${CMAKE_DL_LIBS})
target_link_libraries(gradex PRIVATE EXPAT::EXPAT PNG::PNG pugixml::pugixml ${MINIZIP})
target_precompile_headers(gradex PRIVATE ${common_headers} <filesystem>)
set_target_properties(gradex PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(gradex PUBLIC cxx_std_20)
target_link_options(gradex PRIVATE "$<IF:$<PLATFORM_ID:Windows>,LINKER:--export-all-symbols,LINKER:--as-needed$<COMMA>-Bsymbolic-functions>")
set(gis_module gradex-gis-${PROJECT_VERSION})
target_compile_definitions(gradex PRIVATE GRADEX_GIS_MODULE="${gis_module}${CMAKE_SHARED_MODULE_SUFFIX}")

file(GLOB gdal_sources CONFIGURE_DEPENDS gis/gdal/*.cpp)
add_library(gradex_gis MODULE ${gdal_sources})
target_link_libraries(gradex_gis PRIVATE gradex gradex_private GDAL::GDAL PkgConfig::HDF5)
set_target_properties(gradex_gis PROPERTIES PREFIX "" OUTPUT_NAME ${gis_module} INSTALL_RPATH "$ORIGIN")

include(${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
file(GLOB_RECURSE embedded CONFIGURE_DEPENDS formats/word/blank/* render/templates/* cli/examples/*)
gradex_embed(${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp ${embedded})
target_sources(gradex PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)

add_executable(gradex_command cli/main.cpp)
target_link_libraries(gradex_command PRIVATE gradex gradex_private CLI11::CLI11)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(gradex_command PROPERTIES OUTPUT_NAME gradex INSTALL_RPATH "$ORIGIN/${bin_to_lib}")
add_dependencies(gradex_command gradex_gis)
if(WIN32)
  target_sources(gradex_command PRIVATE platform/windows/gradex.rc)
endif()

add_subdirectory(qgis)
