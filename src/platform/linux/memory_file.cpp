#include "platform/memory_file.hpp"

#include "core/messages/faults.hpp"
#include "platform/causes.hpp"

#include <sys/mman.h>
#include <unistd.h>

namespace gradex::platform {

MemoryFile::MemoryFile() {
    const int descriptor = memfd_create("gradex", MFD_CLOEXEC);
    if (descriptor < 0) throw Breakdown(tr("cannot make room for a temporary file: {}", cause_of(last_error())));
    name_ = fmt::format("/proc/self/fd/{}", descriptor);
}

MemoryFile::~MemoryFile() { close(std::atoi(&name_[name_.rfind('/') + 1])); }

} // namespace gradex::platform
