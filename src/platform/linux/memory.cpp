#include "platform/memory.hpp"

#include <algorithm>
#include <sys/resource.h>
#include <unistd.h>

namespace gradex::platform {

double most_memory_bytes() {
    const double machine = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
    rlimit limit{};
    if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return machine;
    return std::min(machine, static_cast<double>(limit.rlim_cur));
}

} // namespace gradex::platform
