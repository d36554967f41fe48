#pragma once

#include <filesystem>
#include <memory>

namespace gradex::platform {

/// Keeps two runs from working in one folder at once. It leaves no file, and ends with the process at the latest.
class FolderLock {
public:
    explicit FolderLock(const std::filesystem::path& folder);
    ~FolderLock();
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;

    /// False while another holds it. Where the file system has no locks, nobody does.
    [[nodiscard]] bool try_to_take() const;

private:
    struct Held;
    std::unique_ptr<Held> held_;
};

/// Whether a new folder beside this one could take its place unnoticed: not if it is a mount point, someone else's, or
/// holds the current folder. The path is canonical.
[[nodiscard]] bool can_swap(const std::filesystem::path& folder);
/// Gives each folder the name of the other, in one step. False, with nothing changed, where that cannot be done.
[[nodiscard]] bool swap_folders(const std::filesystem::path& one, const std::filesystem::path& other);
/// Within one disk, and over any file that is there. Windows refuses while a program such as Excel has either open.
[[nodiscard]] std::error_code move_file(const std::filesystem::path& from, const std::filesystem::path& to);

} // namespace gradex::platform
