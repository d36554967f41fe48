#include "platform/folders.hpp"

#include "platform/paths.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

namespace gradex::platform {

namespace fs = std::filesystem;

FolderLock::FolderLock(const fs::path& folder) : handle_(open(folder.c_str(), O_RDONLY | O_CLOEXEC)) {}

FolderLock::~FolderLock() {
    if (handle_ >= 0) close(static_cast<int>(handle_));
}

bool FolderLock::try_to_take() const {
    return flock(static_cast<int>(handle_), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool can_swap(const fs::path& folder) {
    struct stat own {};
    struct stat parent {};
    const bool same_disk = stat(folder.c_str(), &own) == 0 && stat(folder.parent_path().c_str(), &parent) == 0 &&
                           own.st_dev == parent.st_dev;
    const bool holds_current = (fs::current_path().string() + "/").starts_with(folder.string() + "/");
    return same_disk && !holds_current && folder.has_filename() && own.st_uid == geteuid() &&
           !why_unwritable(folder.parent_path());
}

bool swap_folders(const fs::path& one, const fs::path& other) {
    return renameat2(AT_FDCWD, one.c_str(), AT_FDCWD, other.c_str(), RENAME_EXCHANGE) == 0;
}

} // namespace gradex::platform
