#pragma once

#include <cstdint>
#include <string>

namespace gradex::platform {

/// For a library that writes only to a named file. This one has a name, and yet no kill can leave it behind.
class MemoryFile {
public:
    /// Throws a Breakdown if there is no room.
    MemoryFile();
    ~MemoryFile();
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;

    [[nodiscard]] std::string name() const;

private:
    std::intptr_t handle_;
};

} // namespace gradex::platform
