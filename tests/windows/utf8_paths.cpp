// GCC reads the text of a path as UTF-8 from 12.3 on. Debian's MinGW is 12.2, which asks the C library, and that one
// knows no UTF-8. The linker sends its question here instead.
#include "core/unicode.hpp"

#include <algorithm>
#include <cwchar>

// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming): the linker's name for it
extern "C" std::size_t __wrap_mbrtowc(wchar_t* letter, const char* text, std::size_t size, std::mbstate_t* /*state*/) {
    const auto lead = static_cast<unsigned char>(text[0]);
    const std::size_t length = std::min<std::size_t>(size, lead < 0x80 ? 1 : (lead < 0xE0 ? 2 : 3));
    if (letter != nullptr) *letter = static_cast<wchar_t>(gradex::code_points({text, length}).front());
    return lead == 0 ? 0 : length;
}
