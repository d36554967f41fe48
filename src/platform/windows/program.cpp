#include "platform/program.hpp"

#include "platform/windows/system.hpp"

#include <windows.h>

#include <shellapi.h>

#include <cstdlib>

namespace gradex::platform {

std::vector<std::string> start_program(int /*count*/, char** /*given*/) {
    // The console outlives the program, so it gets its code page back.
    static const UINT page_before = GetConsoleOutputCP();
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] { SetConsoleOutputCP(page_before); });
    DWORD mode = 0;
    if (GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0)
        SetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);

    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> words;
    for (int i = 1; i < count; ++i) words.push_back(utf8_of(wide[i]));
    LocalFree(wide);
    return words;
}

} // namespace gradex::platform
