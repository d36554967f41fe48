#pragma once
// A user's folder as the release left it, and a shell in which today's programs run on it.

#include "text.hpp"

namespace promises {

/// The frozen material of the release.
fs::path frozen();

struct Process {
    int status;
    std::string out;
    std::string errors;
};

/// A temporary copy of the frozen inputs.
class UserFolder {
public:
    UserFolder();
    ~UserFolder();
    UserFolder(const UserFolder&) = delete;
    UserFolder& operator=(const UserFolder&) = delete;

    fs::path operator/(const fs::path& name) const { return root_ / "inputs" / name; }

    /// Runs a script there, up to its first failure. `gradex` and `print_peaks` are those of this build.
    [[nodiscard]] Process shell(const std::string& script) const;

private:
    fs::path root_;
};

} // namespace promises
