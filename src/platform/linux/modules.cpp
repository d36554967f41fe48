#include "platform/modules.hpp"

#include "core/messages/faults.hpp"

#include <dlfcn.h>

#include <filesystem>

namespace gradex::platform {
namespace {

/// Any address inside this library, to ask where it was loaded from.
constexpr char anchor = 0;

} // namespace

AnyFunction function_in_module(const std::string& file_name, const std::string& function) {
    Dl_info library{};
    if (dladdr(&anchor, &library) == 0) throw Breakdown(tr("cannot tell where the gradex library is installed"));
    const std::filesystem::path module = std::filesystem::path(library.dli_fname).parent_path() / file_name;
    auto* handle = dlopen(module.c_str(), RTLD_LAZY | RTLD_LOCAL);
    auto* found = handle == nullptr ? nullptr : dlsym(handle, function.c_str());
    if (found == nullptr)
        throw Breakdown(tr("cannot load the module {} ({}): install gradex again", file_name, std::string(dlerror())));
    return reinterpret_cast<AnyFunction>(found);
}

} // namespace gradex::platform
