# Links the science and nothing else of the project, so that a call from it to a reader fails the build.
add_executable(gradex_science_alone alone_test.cpp)
target_include_directories(gradex_science_alone PRIVATE ..)
target_compile_options(gradex_science_alone PRIVATE -O0 -w)
target_link_libraries(gradex_science_alone PRIVATE gradex_science GTest::gtest_main)
gtest_discover_tests(gradex_science_alone DISCOVERY_MODE PRE_TEST)
