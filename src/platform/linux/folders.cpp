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

struct FolderLock::Held {
    int descriptor;
};

FolderLock::FolderLock(const fs::path& folder)
    : held_(std::make_unique<Held>(Held{open(folder.c_str(), O_RDONLY | O_CLOEXEC)})) {}

FolderLock::~FolderLock() {
    if (held_->descriptor >= 0) close(held_->descriptor);
}

bool FolderLock::try_to_take() const {
    return flock(held_->descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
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

std::error_code move_file(const fs::path& from, const fs::path& to) {
    std::error_code error;
    fs::rename(from, to, error);
    return error;
}

} // namespace gradex::platform
