# What MinGW needs, for the whole program as for its checks from Linux.
enable_language(RC)
add_compile_definitions(NOMINMAX WIN32_LEAN_AND_MEAN _USE_MATH_DEFINES _WIN32_WINNT=0x0A00)
# A part compiled as one unit has more sections than the old form of object file can hold.
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wa,-mbig-obj>)
# Windows gives a thread a stack of 1 or 2 MB, and Linux 8.
add_link_options(LINKER:--stack,8388608)
