// Results are written to a staging folder, which then takes the place of the output folder in one system call. The
// user's own files are linked into it first. Where the folder cannot be swapped, files are renamed into it one by one.
#include "formats/results/output_folder.hpp"

#include "core/numerics/numeric.hpp"
#include "core/task.hpp"
#include "core/text.hpp"
#include "formats/results/earlier_results.hpp"
#include "platform/causes.hpp"
#include "platform/folders.hpp"
#include "platform/moves.hpp"
#include "platform/paths.hpp"
#include "platform/signals.hpp"

#include <fstream>
#include <map>
#include <thread>

namespace gradex::formats {
namespace {

constexpr std::string_view staging_suffix = ".gradex-staging";

/// A signal stops the writing even in a program that watches for none.
void stop_if_interrupted() {
    stop_if_cancelled();
    if (platform::HeldSignals::any()) throw Cancelled("interrupted");
}

/// Removes a folder and those above it, for as long as they are empty and lie under `top`.
void remove_empty_folders(fs::path folder, const fs::path& top) {
    std::error_code error;
    while (folder != top && fs::is_directory(fs::symlink_status(folder, error)) && fs::remove(folder, error))
        folder = folder.parent_path();
}

/// The path itself if it exists, or else the nearest above it that does.
fs::path nearest_existing(fs::path path) {
    std::error_code error;
    while (!fs::exists(path, error) && path.has_relative_path()) path = path.parent_path();
    return path;
}

/// A folder that is removed when it goes out of scope. Two runs cannot hold it at once, and what a killed run left in
/// it is cleared.
class Staging {
public:
    explicit Staging(fs::path place) : path(std::move(place)), lock_(path.parent_path()) {
        while (!lock_.try_to_take()) {
            stop_if_interrupted();
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
    }
    ~Staging() {
        std::error_code ignored;
        fs::remove_all(path, ignored);
    }
    Staging(const Staging&) = delete;
    Staging& operator=(const Staging&) = delete;

    void fill(const std::vector<OutputFile>& files, const Changes& changes, const fs::path& folder, Task& task) const {
        fs::remove_all(path);
        for (const OutputFile& file : files) {
            fs::create_directories((path / file.path).parent_path());
            if (file.path == manifest_name) write_file({file.path, changes.manifest}, path, folder);
            else write_file(file, path, folder);
            task.advance();
            stop_if_interrupted();
        }
    }

    const fs::path path;

private:
    platform::FolderLock lock_;
};

/// Links all that is to stay into the staging folder. False if there is too much of it, or it cannot be linked.
bool link_kept_files(const fs::path& folder, const fs::path& staging, const Changes& changes) {
    constexpr std::size_t most_links = 2000;
    std::size_t links = 0;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error); !error && entry != fs::recursive_directory_iterator();
         entry.increment(error)) {
        const fs::path relative = entry->path().lexically_relative(folder);
        if (changes.replaced.contains(relative)) continue;
        if (entry->is_directory() && !entry->is_symlink()) {
            const auto next = changes.replaced.lower_bound(relative);
            const bool of_results =
                next != changes.replaced.end() && next->string().starts_with(relative.string() + "/");
            if (!of_results) fs::create_directories((staging / relative).parent_path(), error);
            if (!of_results) fs::create_directory(staging / relative, entry->path(), error);
        } else {
            const fs::path target =
                staging / (changes.renamed.contains(relative) ? changes.renamed.at(relative) : relative);
            fs::create_directories(target.parent_path(), error);
            if (++links > most_links) return false;
            fs::create_hard_link(entry->path(), target, error);
        }
        if (error) return false;
    }
    return !error;
}

/// The earlier results go into the staging folder first, so that one which is open elsewhere is found before any is
/// lost. The manifest is the last to go and the first to come, so that it lists whatever a kill leaves.
void rename_into(const fs::path& folder, const fs::path& staging, const std::vector<OutputFile>& files,
                 const Changes& changes) {
    std::vector<platform::Move> moves;
    for (const auto& [from, to] : changes.renamed) moves.push_back({folder / from, folder / to});
    const auto set_aside = [&](const fs::path& path) {
        if (fs::exists(folder / path) && !changes.renamed.contains(path))
            moves.push_back({folder / path, staging / fmt::format(".earlier-{}", moves.size())});
    };
    for (const fs::path& path : changes.replaced) {
        if (path != manifest_name) set_aside(path);
    }
    set_aside(manifest_name);
    moves.push_back({staging / manifest_name, folder / manifest_name});
    for (const OutputFile& file : files) {
        fs::create_directories((folder / file.path).parent_path());
        if (file.path != manifest_name) moves.push_back({staging / file.path, folder / file.path});
    }
    platform::move_all_or_none(moves);
    for (const fs::path& path : changes.replaced) remove_empty_folders((folder / path).parent_path(), folder);
}

/// Nothing looks for a cancel once the staging folder is full: the results are then put in place, all of them.
void replace_results(const fs::path& folder, const fs::path& shown_folder, const std::vector<OutputFile>& files,
                     const std::set<fs::path>& inputs, Log& log) {
    Task task("write", tr("Writing the results"), real(files.size()));
    if (!fs::exists(folder) || platform::can_swap(folder)) {
        const Staging staging(folder.parent_path() / ("." + folder.filename().string() + std::string(staging_suffix)));
        const Changes changes = plan_changes(folder, files, inputs, log);
        staging.fill(files, changes, shown_folder, task);
        if (!fs::exists(folder)) return platform::move_all_or_none(std::array{platform::Move{staging.path, folder}});
        fs::permissions(staging.path, fs::status(folder).permissions());
        if (link_kept_files(folder, staging.path, changes) && platform::swap_folders(staging.path, folder)) return;
    }
    const Staging staging(folder / staging_suffix);
    const Changes changes = plan_changes(folder, files, inputs, log);
    staging.fill(files, changes, shown_folder, task);
    rename_into(folder, staging.path, files, changes);
}

fs::path resolved(const fs::path& folder) {
    const fs::path full = fs::weakly_canonical(fs::absolute(folder));
    return full.has_filename() ? full : full.parent_path();
}

} // namespace

void check_output_folder(const fs::path& folder) {
    const fs::path existing = nearest_existing(fs::absolute(folder));
    if (!fs::is_directory(existing))
        fail({existing.string()},
             tr("this is a file, so results cannot go into '{}': choose another folder with -o", folder.string()));
    if (const std::error_code refused = platform::why_unwritable(existing))
        throw Breakdown(tr("cannot write to '{}': {}", existing.string(), platform::cause_of(refused)));
}

void write_file(const OutputFile& file, const fs::path& folder, const fs::path& shown_folder) {
    std::ofstream stream(folder / file.path, std::ios::binary);
    stream.write(file.bytes.data(), std::ssize(file.bytes));
    stream.close();
    if (stream) return;
    const Phrase cause = platform::cause_of(platform::last_error());
    throw Breakdown(tr("cannot write '{}': {}", (shown_folder / file.path).string(), cause));
}

void publish(const fs::path& given_folder, const std::vector<OutputFile>& files, const std::set<fs::path>& inputs,
             Log& log) {
    const fs::path folder = resolved(given_folder);
    const fs::path existing = nearest_existing(folder.parent_path());
    const platform::HeldSignals held;
    try {
        fs::create_directories(folder.parent_path());
        replace_results(folder, given_folder, files, inputs, log);
    } catch (...) {
        remove_empty_folders(folder.parent_path(), existing);
        throw;
    }
}

std::string SafeNames::of(std::string_view text) {
    std::string name;
    for (std::size_t i = 0; i < text.size() && name.size() < 48; ++i) {
        const bool accented = static_cast<unsigned char>(text[i]) == 0xC3 && i + 1 < text.size();
        const char c = accented ? fold(text.substr(i++, 2)).front() : text[i];
        const bool safe = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                          ((c == '-' || (c == '.' && !name.ends_with('.'))) && !name.empty() && name != "_");
        if (safe || !name.ends_with('_')) name += safe ? c : '_';
    }
    if (name.empty() || name.ends_with('.')) name += '_';
    // Windows keeps these for devices, with or without an extension.
    const std::string stem = fold(name.substr(0, name.find('.')));
    const bool port =
        stem.size() == 4 && (stem.starts_with("com") || stem.starts_with("lpt")) && stem[3] >= '0' && stem[3] <= '9';
    if (port || index_of(Names{"con", "prn", "aux", "nul"}, stem) != none) name.insert(stem.size(), "_");
    std::string unique = name;
    for (int copy = 2; !taken_.insert(fold(unique)).second; ++copy) unique = fmt::format("{}-{}", name, copy);
    return unique;
}

} // namespace gradex::formats
