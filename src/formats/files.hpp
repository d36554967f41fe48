#pragma once

#include "core/messages/log.hpp"
#include "core/parallel.hpp"

#include <filesystem>
#include <map>
#include <set>

namespace gradex::formats {

namespace fs = std::filesystem;

/// The columns of one table that any key has taken so far, and what was said of the others.
struct ColumnsInUse {
    std::set<std::size_t> taken;
    std::vector<Remark> warnings;
};

/// What the readers of one command share.
struct Reading {
    Log log;
    /// Every file that was read.
    std::set<fs::path> inputs;
    /// By file, and by sheet or layer.
    std::map<std::pair<fs::path, std::string>, ColumnsInUse> columns;

    /// Checks that an input is a local file, and records it. `named_at` is where the user named it.
    void open(const fs::path& file, const Location& named_at);
    /// The same for a GIS file, with the files that go with it. It may be a folder, as some formats are.
    void open_with_sidecars(const fs::path& file, const Location& named_at);
};

/// The bytes of a file, unpacked if it is gzip. More than `most_bytes` is an InputError, found before they are held.
[[nodiscard]] std::string read_bytes(const fs::path& file, std::size_t most_bytes);
/// Up to `count` bytes from the start of a file, as they are stored.
[[nodiscard]] std::string first_bytes(const fs::path& file, std::size_t count);

/// The files that a pattern with `*`, `?` or `[]` matches, or that a folder holds at any depth, in order of name.
/// `folder` is taken as it is.
[[nodiscard]] std::vector<fs::path> matching_files(const fs::path& folder, const std::string& pattern,
                                                   const Location& named_at);
/// The files beside one that share its stem and belong to its format, such as a shapefile's `.dbf` and `.prj`.
[[nodiscard]] std::vector<fs::path> sidecars_of(const fs::path& file);
/// In lower case, with its dot.
[[nodiscard]] std::string extension_of(const fs::path& file);

[[nodiscard]] std::string sha256_of(std::string_view bytes);
/// Empty if the file cannot be read.
[[nodiscard]] std::string sha256_of_file(const fs::path& file);

} // namespace gradex::formats
