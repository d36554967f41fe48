#include "platform/folders.hpp"

#include "platform/windows/system.hpp"

#include <windows.h>

#include <utility>

namespace gradex::platform {

namespace fs = std::filesystem;

namespace {

/// Windows has no lock on a folder. An event named after it stands for one, and lasts while a process holds it.
std::wstring name_of_lock(const fs::path& folder) {
    std::error_code ignored;
    std::wstring name = fs::weakly_canonical(folder, ignored).make_preferred().native();
    CharLowerBuffW(name.data(), static_cast<DWORD>(name.size()));
    return L"Local\\gradex-" + std::to_wstring(std::hash<std::wstring>()(name));
}

} // namespace

struct FolderLock::Held {
    std::wstring name;
    HANDLE event = nullptr;
};

FolderLock::FolderLock(const fs::path& folder) : held_(std::make_unique<Held>(Held{name_of_lock(folder)})) {}

FolderLock::~FolderLock() {
    if (held_->event != nullptr) CloseHandle(held_->event);
}

bool FolderLock::try_to_take() const {
    if (held_->event != nullptr) return true;
    held_->event = CreateEventW(nullptr, TRUE, FALSE, held_->name.c_str());
    if (held_->event == nullptr || GetLastError() != ERROR_ALREADY_EXISTS) return true;
    CloseHandle(std::exchange(held_->event, nullptr));
    return false;
}

bool can_swap(const fs::path& /*folder*/) { return false; }

bool swap_folders(const fs::path& /*one*/, const fs::path& /*other*/) { return false; }

std::error_code move_file(const fs::path& from, const fs::path& to) {
    // A virus scanner or the search index holds a new file for a moment.
    constexpr int attempts = 20;
    for (int attempt = 1; MoveFileExW(from.c_str(), to.c_str(), MOVEFILE_REPLACE_EXISTING) == 0; ++attempt) {
        const std::error_code error = last_system_error();
        if (attempt == attempts ||
            (error != std::errc::device_or_resource_busy && error != std::errc::permission_denied))
            return error;
        Sleep(25);
    }
    return {};
}

} // namespace gradex::platform
