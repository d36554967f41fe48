#include "platform/charsets.hpp"

#include "platform/windows/system.hpp"

#include <windows.h>

namespace gradex::platform {

bool convert_to_utf8(std::string& text, Charset from) {
    if (text.empty()) return true;
    std::wstring wide;
    if (from == Charset::utf16_little_end || from == Charset::utf16_big_end) {
        if (text.size() % 2 != 0) return false;
        const std::size_t high = from == Charset::utf16_big_end ? 0 : 1;
        for (std::size_t at = 0; at < text.size(); at += 2)
            wide += static_cast<wchar_t>(256 * static_cast<unsigned char>(text[at + high]) +
                                         static_cast<unsigned char>(text[at + 1 - high]));
        if (WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(), static_cast<int>(wide.size()), nullptr, 0,
                                nullptr, nullptr) == 0)
            return false;
    } else {
        // Windows would pass the five bytes that its code page leaves undefined.
        if (from == Charset::windows_1252 && text.find_first_of("\x81\x8D\x8F\x90\x9D") != std::string::npos)
            return false;
        wide.resize(text.size());
        const int size = static_cast<int>(text.size());
        if (MultiByteToWideChar(from == Charset::windows_1252 ? 1252 : 28591, 0, text.data(), size, wide.data(),
                                size) != size)
            return false;
    }
    text = utf8_of(wide);
    return true;
}

} // namespace gradex::platform
