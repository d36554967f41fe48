#pragma once

#include "formats/files.hpp"

namespace gradex::formats {

struct OutputFile {
    /// Relative, and made of safe names only.
    std::string path;
    std::string bytes;
};

/// The file that lists the others, by which a later run knows them from the user's own.
inline constexpr std::string_view manifest_name = "run.json";

/// Refuses a folder that cannot take results, before any work is spent on them.
void check_output_folder(const fs::path& folder);

/// Writes a file into a folder that exists. A failure is a Breakdown, which speaks of the folder as `shown_folder`.
void write_file(const OutputFile& file, const fs::path& folder, const fs::path& shown_folder);

/// Replaces the results in a folder with `files`, all at once. Files that no run wrote stay as they are; one that
/// stands where a result must go is an InputError. A result that the user has edited is kept under another name.
/// A cancel leaves all as it was, until the first file is put in place; after that it is not heard.
void publish(const fs::path& folder, const std::vector<OutputFile>& files, const std::set<fs::path>& inputs, Log& log);

/// Turns any text into names for files, all different even where case is ignored.
class SafeNames {
public:
    [[nodiscard]] std::string of(std::string_view text);

private:
    std::set<std::string> taken_;
};

} // namespace gradex::formats
