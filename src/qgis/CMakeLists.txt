# The plug-in, as the zip file that QGIS installs.
file(GLOB_RECURSE plugin RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS gradex_qgis/*.py gradex_qgis/*.txt gradex_qgis/*.svg)
add_custom_command(OUTPUT ${PROJECT_BINARY_DIR}/gradex_qgis.zip DEPENDS ${plugin} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
  COMMAND ${CMAKE_COMMAND} -E tar cf ${PROJECT_BINARY_DIR}/gradex_qgis.zip --format=zip ${plugin} VERBATIM)
add_custom_target(gradex_qgis ALL DEPENDS ${PROJECT_BINARY_DIR}/gradex_qgis.zip)
