#include "platform/memory_file.hpp"

#include "core/messages/faults.hpp"
#include "platform/causes.hpp"

#include <sys/mman.h>
#include <unistd.h>

namespace gradex::platform {

MemoryFile::MemoryFile() : handle_(memfd_create("gradex", MFD_CLOEXEC)) {
    if (handle_ < 0) throw Breakdown(tr("cannot make room for a temporary file: {}", cause_of(last_error())));
}

MemoryFile::~MemoryFile() { close(static_cast<int>(handle_)); }

std::string MemoryFile::name() const { return fmt::format("/proc/self/fd/{}", handle_); }

} // namespace gradex::platform
