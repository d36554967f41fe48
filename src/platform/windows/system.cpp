#include "platform/windows/system.hpp"

#include <windows.h>

namespace gradex::platform {

std::error_code last_system_error() {
    const DWORD code = GetLastError();
    switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
    case ERROR_MOD_NOT_FOUND: return std::make_error_code(std::errc::no_such_file_or_directory);
    case ERROR_ACCESS_DENIED: return std::make_error_code(std::errc::permission_denied);
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION: return std::make_error_code(std::errc::device_or_resource_busy);
    case ERROR_WRITE_PROTECT: return std::make_error_code(std::errc::read_only_file_system);
    case ERROR_DISK_FULL: return std::make_error_code(std::errc::no_space_on_device);
    case ERROR_FILENAME_EXCED_RANGE: return std::make_error_code(std::errc::filename_too_long);
    default: return {static_cast<int>(code), std::system_category()};
    }
}

std::string utf8_of(std::wstring_view text) {
    const auto convert = [&](std::string& into) {
        return WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()), into.data(),
                                   static_cast<int>(into.size()), nullptr, nullptr);
    };
    std::string converted;
    converted.resize(static_cast<std::size_t>(convert(converted)));
    convert(converted);
    return converted;
}

} // namespace gradex::platform
