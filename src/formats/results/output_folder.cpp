// Results are written to a staging folder, which then takes the place of the output folder in one system call. The
// user's own files are linked into it first. Where the folder cannot be swapped, files are renamed into it one by one.
#include "formats/results/output_folder.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"

#include <fcntl.h>
#include <nlohmann/json.hpp>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <map>

namespace gradex::formats {
namespace {

constexpr std::string_view staging_suffix = ".gradex-staging";

[[noreturn]] void fail_to(std::string_view action, const fs::path& path) {
    throw std::system_error(errno, std::generic_category(), fmt::format("cannot {} '{}'", action, path.string()));
}

volatile std::sig_atomic_t held_signal = 0;

/// Holds back Ctrl-C and its like, so that the staging folder is cleared or finished before they act.
class HeldSignals {
public:
    HeldSignals() {
        struct sigaction hold {};
        hold.sa_flags = SA_RESTART;
        for (std::size_t i = 0; i < signals.size(); ++i) {
            hold.sa_handler = signals[i] == SIGXFSZ ? SIG_IGN : +[](int number) { held_signal = number; };
            sigaction(signals[i], &hold, &before_[i]);
            if (before_[i].sa_handler == SIG_IGN) sigaction(signals[i], &before_[i], nullptr);
        }
    }
    ~HeldSignals() {
        for (std::size_t i = 0; i < signals.size(); ++i) sigaction(signals[i], &before_[i], nullptr);
        const int number = held_signal;
        held_signal = 0;
        if (number != 0) static_cast<void>(std::raise(number));
    }
    HeldSignals(const HeldSignals&) = delete;
    HeldSignals& operator=(const HeldSignals&) = delete;

private:
    static constexpr std::array signals{SIGINT, SIGTERM, SIGHUP, SIGXFSZ};
    std::array<struct sigaction, 4> before_{};
};

/// A folder that is removed when it goes out of scope. Two runs cannot hold it at once, and what a killed run left in
/// it is cleared.
class Staging {
public:
    explicit Staging(fs::path place)
        : path(std::move(place)), lock_(open(path.parent_path().c_str(), O_RDONLY | O_CLOEXEC)) {
        if (lock_ >= 0) flock(lock_, LOCK_EX);
    }
    ~Staging() {
        std::error_code ignored;
        fs::remove_all(path, ignored);
        if (lock_ >= 0) close(lock_);
    }
    Staging(const Staging&) = delete;
    Staging& operator=(const Staging&) = delete;

    void fill(const std::vector<OutputFile>& files, const fs::path& folder) const {
        fs::remove_all(path);
        for (const OutputFile& file : files) {
            if (held_signal != 0) throw std::runtime_error("interrupted");
            fs::create_directories((path / file.path).parent_path());
            std::ofstream stream(path / file.path, std::ios::binary);
            stream.write(file.bytes.data(), std::ssize(file.bytes));
            stream.close();
            if (!stream) fail_to("write", folder / file.path);
        }
    }

    const fs::path path;

private:
    int lock_;
};

/// Whether a path from a manifest stays inside the folder, without passing through a link.
bool stays_inside(const fs::path& folder, const fs::path& relative) {
    fs::path reached = folder;
    for (const fs::path& part : relative) {
        if (part == ".." || part == "." || part.has_root_path() || fs::is_symlink(reached /= part)) return false;
    }
    return !relative.empty();
}

/// What becomes of the files that a folder already holds.
struct Changes {
    std::set<fs::path> replaced;
    std::map<fs::path, fs::path> renamed;
};

Changes plan_changes(const fs::path& folder, const std::vector<OutputFile>& files, const std::set<fs::path>& inputs,
                     Log& log) {
    std::map<fs::path, std::string> earlier;
    if (fs::is_regular_file(folder / manifest_name) && fs::file_size(folder / manifest_name) < limits::json_bytes) {
        const auto manifest = nlohmann::json::parse(std::ifstream(folder / manifest_name), nullptr, false);
        if (manifest.is_object() && manifest.contains("outputs") && manifest["outputs"].is_object() &&
            manifest.contains("program") && manifest["program"] == "gradex") {
            earlier[manifest_name] = sha256_of_file(folder / manifest_name);
            for (const auto& [path, hash] : manifest["outputs"].items()) {
                if (hash.is_string() && stays_inside(folder, path) && fs::is_regular_file(folder / path))
                    earlier[path] = hash.get<std::string>();
            }
        }
    }
    std::set<fs::path> read;
    for (const fs::path& input : inputs) read.insert(fs::weakly_canonical(input));
    std::set<fs::path> wanted;
    Faults faults;
    for (const OutputFile& file : files) {
        wanted.insert(file.path);
        bool blocked =
            !stays_inside(folder, file.path) ||
            (fs::exists(folder / file.path) && (!earlier.contains(file.path) || read.contains(folder / file.path)));
        for (fs::path above = fs::path(file.path).parent_path(); !above.empty(); above = above.parent_path())
            blocked = blocked || fs::is_regular_file(folder / above);
        if (blocked)
            faults.add({(folder / file.path).string()},
                       tr("a result would overwrite this file, which is an input or was not written by gradex: move "
                          "it, or choose another folder with -o"));
    }
    faults.raise();

    Changes changes;
    for (const auto& [path, hash] : earlier) {
        if (read.contains(folder / path)) continue;
        if (sha256_of_file(folder / path) == hash) {
            changes.replaced.insert(path);
        } else if (wanted.contains(path)) {
            fs::path kept;
            for (int copy = 1; kept.empty() || fs::exists(folder / kept); ++copy)
                kept = fs::path(path).replace_extension(fmt::format(".edited-{}{}", copy, path.extension().string()));
            changes.renamed[path] = kept;
            log.warn({(folder / path).string()},
                     tr("this result was edited since it was written, and is kept as {}", kept.string()));
        }
    }
    return changes;
}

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
            if (++links > most_links || link(entry->path().c_str(), target.c_str()) != 0) return false;
        }
        if (error) return false;
    }
    return !error;
}

void rename_into(const fs::path& folder, const fs::path& staging, const std::vector<OutputFile>& files,
                 const Changes& changes) {
    for (const OutputFile& file : files) fs::create_directories((folder / file.path).parent_path());
    for (const auto& [from, to] : changes.renamed) fs::rename(folder / from, folder / to);
    std::set<fs::path> stale = changes.replaced;
    for (const OutputFile& file : files) {
        fs::rename(staging / file.path, folder / file.path);
        stale.erase(file.path);
    }
    for (const fs::path& path : stale) {
        fs::remove(folder / path);
        for (fs::path above = path.parent_path(); !above.empty() && rmdir((folder / above).c_str()) == 0;)
            above = above.parent_path();
    }
}

bool can_swap(const fs::path& folder) {
    struct stat own {};
    struct stat parent {};
    const bool same_disk = stat(folder.c_str(), &own) == 0 && stat(folder.parent_path().c_str(), &parent) == 0 &&
                           own.st_dev == parent.st_dev;
    const bool holds_current = (fs::current_path().string() + "/").starts_with(folder.string() + "/");
    return same_disk && !holds_current && folder.has_filename() && own.st_uid == geteuid() &&
           access(folder.parent_path().c_str(), W_OK) == 0;
}

fs::path resolved(const fs::path& folder) {
    const fs::path full = fs::weakly_canonical(fs::absolute(folder));
    return full.has_filename() ? full : full.parent_path();
}

} // namespace

void check_output_folder(const fs::path& folder) {
    fs::path existing = fs::absolute(folder);
    std::error_code error;
    while (!fs::exists(existing, error) && existing.has_relative_path()) existing = existing.parent_path();
    if (!fs::is_directory(existing))
        fail({existing.string()},
             tr("this is a file, so results cannot go into '{}': choose another folder with -o", folder.string()));
    if (access(existing.c_str(), W_OK | X_OK) != 0) fail_to("write to", existing);
}

void publish(const fs::path& given_folder, const std::vector<OutputFile>& files, const std::set<fs::path>& inputs,
             Log& log) {
    const fs::path folder = resolved(given_folder);
    const fs::path beside = folder.parent_path() / ("." + folder.filename().string() + std::string(staging_suffix));
    const HeldSignals held;
    fs::create_directories(folder.parent_path());
    if (!fs::exists(folder) || can_swap(folder)) {
        const Staging staging(beside);
        const Changes changes = plan_changes(folder, files, inputs, log);
        staging.fill(files, given_folder);
        if (!fs::exists(folder)) return fs::rename(staging.path, folder);
        fs::permissions(staging.path, fs::status(folder).permissions());
        if (link_kept_files(folder, staging.path, changes) &&
            renameat2(AT_FDCWD, staging.path.c_str(), AT_FDCWD, folder.c_str(), RENAME_EXCHANGE) == 0)
            return;
    }
    const Staging staging(folder / staging_suffix);
    const Changes changes = plan_changes(folder, files, inputs, log);
    staging.fill(files, given_folder);
    rename_into(folder, staging.path, files, changes);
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
    std::string unique = name;
    for (int copy = 2; !taken_.insert(fold(unique)).second; ++copy) unique = fmt::format("{}-{}", name, copy);
    return unique;
}

} // namespace gradex::formats
