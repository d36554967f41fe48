#include "platform/modules.hpp"

#include "core/messages/faults.hpp"
#include "platform/causes.hpp"
#include "platform/windows/system.hpp"

#include <windows.h>

#include <filesystem>

namespace gradex::platform {
namespace {

/// Any address inside this library, to ask where it was loaded from.
constexpr wchar_t anchor = 0;

} // namespace

AnyFunction function_in_module(const std::string& file_name, const std::string& function) {
    HMODULE library = nullptr;
    std::wstring place(32768, L'\0');
    if (GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                           &anchor, &library) == 0)
        throw Breakdown(tr("cannot tell where the gradex library is installed"));
    place.resize(GetModuleFileNameW(library, place.data(), static_cast<DWORD>(place.size())));
    const std::filesystem::path module = std::filesystem::path(place).parent_path() / file_name;
    // Its own libraries are looked for beside it first, and not among those of QGIS.
    HMODULE loaded = LoadLibraryExW(module.c_str(), nullptr, LOAD_WITH_ALTERED_SEARCH_PATH);
    const FARPROC found = loaded == nullptr ? nullptr : GetProcAddress(loaded, function.c_str());
    if (found == nullptr)
        throw Breakdown(
            tr("cannot load the module {} ({}): install gradex again", file_name, cause_of(last_system_error())));
    return reinterpret_cast<AnyFunction>(found);
}

} // namespace gradex::platform
