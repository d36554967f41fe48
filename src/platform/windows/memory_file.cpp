#include "platform/memory_file.hpp"

#include "core/messages/faults.hpp"
#include "platform/causes.hpp"
#include "platform/windows/system.hpp"

#include <windows.h>

#include <filesystem>

namespace gradex::platform {

MemoryFile::MemoryFile() {
    std::array<wchar_t, MAX_PATH + 1> name{};
    if (GetTempFileNameW(std::filesystem::temp_directory_path().c_str(), L"gdx", 0, name.data()) == 0)
        throw Breakdown(tr("cannot make room for a temporary file: {}", cause_of(last_system_error())));
    name_ = utf8_of(name.data());
}

MemoryFile::~MemoryFile() { DeleteFileW(std::filesystem::path(name_).c_str()); }

} // namespace gradex::platform
