#include "platform/memory.hpp"

#include "platform/windows/system.hpp"

#include <windows.h>

#include <limits>

namespace gradex::platform {

double most_memory_bytes() {
    MEMORYSTATUSEX status{.dwLength = sizeof(MEMORYSTATUSEX)};
    return GlobalMemoryStatusEx(&status) != 0 ? static_cast<double>(status.ullTotalPhys)
                                              : std::numeric_limits<double>::infinity();
}

} // namespace gradex::platform
