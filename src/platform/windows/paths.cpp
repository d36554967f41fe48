#include "platform/paths.hpp"

#include "platform/windows/system.hpp"

#include <windows.h>

#include <optional>
#include <utility>

namespace gradex::platform {

namespace fs = std::filesystem;

namespace {

std::error_code why_not_open(const fs::path& path, DWORD access) {
    HANDLE file = CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                              OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    if (file == INVALID_HANDLE_VALUE) return last_system_error();
    CloseHandle(file);
    return {};
}

std::wstring in_lower_case(std::wstring text) {
    CharLowerBuffW(text.data(), static_cast<DWORD>(text.size()));
    return text;
}

/// Whether a letter fits the start of a pattern, which is then taken off it.
bool take_fitting(std::wstring_view& pattern, wchar_t letter) {
    const bool negated = pattern.starts_with(L"[!") || pattern.starts_with(L"[^");
    const std::size_t end = pattern.front() == L'[' ? pattern.find(L']', negated ? 3 : 2) : std::wstring_view::npos;
    bool fits = pattern.front() == letter || pattern.front() == L'?';
    if (end != std::wstring_view::npos) {
        fits = negated;
        for (std::size_t i = negated ? 2 : 1; i < end; ++i) {
            const wchar_t low = pattern[i];
            if (i + 2 < end && pattern[i + 1] == L'-') i += 2;
            if (letter >= low && letter <= pattern[i]) fits = !negated;
        }
    }
    pattern.remove_prefix(end == std::wstring_view::npos ? 1 : end + 1);
    return fits;
}

/// As a shell matches. The patterns of Windows itself have no brackets, and take `*.tif` for `*.tiff` too.
bool matches(std::wstring_view name, std::wstring_view pattern) {
    if (name.starts_with(L'.') && !pattern.starts_with(L'.')) return false;
    std::optional<std::pair<std::wstring_view, std::wstring_view>> at_the_star;
    while (!name.empty()) {
        if (pattern.starts_with(L'*')) {
            pattern.remove_prefix(1);
            at_the_star.emplace(name, pattern);
        } else if (!pattern.empty() && take_fitting(pattern, name.front())) {
            name.remove_prefix(1);
        } else if (at_the_star) {
            at_the_star->first.remove_prefix(1);
            std::tie(name, pattern) = *at_the_star;
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of(L'*') == std::wstring_view::npos;
}

} // namespace

std::error_code why_unreadable(const fs::path& file) { return why_not_open(file, GENERIC_READ); }

std::error_code why_unwritable(const fs::path& folder) { return why_not_open(folder, FILE_ADD_SUBDIRECTORY); }

std::vector<fs::path> paths_matching(const fs::path& folder, const std::string& pattern) {
    std::vector<fs::path> found{fs::path(pattern).has_root_path() ? folder / fs::path(pattern).root_path() : folder};
    for (const fs::path& part : fs::path(pattern).relative_path()) {
        std::error_code unlisted;
        for (const fs::path& above : std::exchange(found, {})) {
            if (part.native().find_first_of(L"*?[") == std::wstring::npos) {
                if (fs::exists(above / part, unlisted)) found.push_back(above / part);
                continue;
            }
            for (const fs::directory_entry& entry : fs::directory_iterator(above.empty() ? "." : above, unlisted)) {
                const fs::path name = entry.path().filename();
                if (matches(in_lower_case(name.native()), in_lower_case(part.native()))) found.push_back(above / name);
            }
        }
    }
    return found;
}

} // namespace gradex::platform
