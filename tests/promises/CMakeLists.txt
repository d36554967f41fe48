# These two see the library as a user's program does: through the public target alone.
add_executable(print_peaks format-1/programs/print_peaks.cpp)
target_link_libraries(print_peaks PRIVATE gradex)

file(GLOB promise_sources CONFIGURE_DEPENDS *.cpp)
add_executable(gradex_promises ${promise_sources})
set_target_properties(gradex_promises PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(gradex_promises PRIVATE -O0)
target_compile_definitions(gradex_promises PRIVATE GRADEX_PROGRAM="$<TARGET_FILE:gradex_command>" GRADEX_SOURCE="${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(gradex_promises PRIVATE gradex GTest::gmock GTest::gtest_main nlohmann_json::nlohmann_json)
add_dependencies(gradex_promises gradex_command print_peaks)
gtest_discover_tests(gradex_promises DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 TEST_PREFIX Promises. NO_PRETTY_VALUES)
