#include "platform/paths.hpp"

#include "platform/causes.hpp"

#include <glob.h>
#include <unistd.h>

namespace gradex::platform {

namespace fs = std::filesystem;

std::error_code why_unreadable(const fs::path& file) {
    return access(file.c_str(), R_OK) == 0 ? std::error_code() : last_error();
}

std::error_code why_unwritable(const fs::path& folder) {
    return access(folder.c_str(), W_OK | X_OK) == 0 ? std::error_code() : last_error();
}

std::vector<fs::path> paths_matching(const fs::path& folder, const std::string& pattern) {
    std::string literal;
    for (const char c : folder.string()) {
        if (std::string_view("*?[]\\").find(c) != std::string_view::npos) literal += '\\';
        literal += c;
    }
    std::vector<fs::path> paths;
    glob_t found{};
    if (glob((fs::path(literal) / pattern).c_str(), GLOB_NOSORT, nullptr, &found) == 0)
        paths.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);
    return paths;
}

} // namespace gradex::platform
