#pragma once

#include <string>

namespace gradex::platform {

/// For a library that writes only to a named file. On Linux no kill can leave it behind; on Windows it lies
/// in the temporary folder.
class MemoryFile {
public:
    /// Throws a Breakdown if there is no room.
    MemoryFile();
    ~MemoryFile();
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;

    [[nodiscard]] const std::string& name() const { return name_; }

private:
    std::string name_;
};

} // namespace gradex::platform
