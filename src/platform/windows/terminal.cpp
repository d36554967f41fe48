#include "platform/terminal.hpp"

#include "platform/windows/system.hpp"

#include <windows.h>

namespace gradex::platform {

bool errors_go_to_a_terminal() {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode) != 0;
}

std::optional<std::string> arrived_input() {
    HANDLE input = GetStdHandle(STD_INPUT_HANDLE);
    DWORD count = 1 << 16;
    if (GetFileType(input) == FILE_TYPE_CHAR) return std::nullopt; // a console has Ctrl-C
    if (GetFileType(input) == FILE_TYPE_PIPE && PeekNamedPipe(input, nullptr, 0, nullptr, &count, nullptr) == 0)
        return std::nullopt;
    if (count == 0) return "";
    std::string bytes(count, '\0');
    if (ReadFile(input, bytes.data(), count, &count, nullptr) == 0 || count == 0) return std::nullopt;
    bytes.resize(count);
    return bytes;
}

} // namespace gradex::platform
