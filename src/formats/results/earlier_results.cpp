#include "formats/results/earlier_results.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

namespace gradex::formats {
namespace {

using Manifest = nlohmann::ordered_json;

/// Whether a path from a manifest stays inside the folder, without passing through a link.
bool stays_inside(const fs::path& folder, const fs::path& relative) {
    fs::path reached = folder;
    for (const fs::path& part : relative) {
        if (part == ".." || part == "." || part.has_root_path() || fs::is_symlink(reached /= part)) return false;
    }
    return !relative.empty();
}

struct Written {
    std::string command;
    std::string hash;
};
using Results = std::map<fs::path, Written>;

std::string command_of(const nlohmann::json& manifest) {
    const bool named = manifest.is_object() && manifest.contains("command") && manifest["command"].is_string();
    return named ? SafeNames().of(manifest["command"].get<std::string>()) : "";
}

Results results_in(const fs::path& folder) {
    const fs::path file = folder / manifest_name;
    if (!fs::is_regular_file(file) || fs::file_size(file) >= limits::json_bytes) return {};
    const nlohmann::json manifest = nlohmann::json::parse(std::ifstream(file), nullptr, false);
    if (!manifest.is_object() || !manifest.contains("outputs") || !manifest["outputs"].is_object() ||
        !manifest.contains("program") || manifest["program"] != "gradex")
        return {};
    Results results;
    const auto take = [&](const std::string& command, const nlohmann::json& hashes) {
        for (const auto& [path, hash] : hashes.items()) {
            if (hash.is_string() && stays_inside(folder, path) && fs::is_regular_file(folder / path))
                results[path] = {command, hash.get<std::string>()};
        }
    };
    if (manifest.contains("kept") && manifest["kept"].is_object()) {
        for (const auto& [command, hashes] : manifest["kept"].items()) take(SafeNames().of(command), hashes);
    }
    const std::string command = command_of(manifest);
    take(command, manifest["outputs"]);
    results[manifest_name] = {command, sha256_of_file(file)};
    return results;
}

class Plan {
public:
    Plan(fs::path folder, const std::vector<OutputFile>& files, const std::set<fs::path>& inputs)
        : folder_(std::move(folder)), earlier_(results_in(folder_)) {
        for (const fs::path& input : inputs) read_.insert(fs::weakly_canonical(input));
        for (const OutputFile& file : files) {
            wanted_.insert(file.path);
            if (file.path == manifest_name) changes_.manifest = file.bytes;
        }
        command_ = command_of(nlohmann::json::parse(changes_.manifest, nullptr, false));
    }

    void refuse_what_is_in_the_way() const {
        Faults faults;
        for (const fs::path& path : wanted_) {
            const bool taken = fs::exists(folder_ / path);
            bool blocked =
                !stays_inside(folder_, path) || (taken && (!earlier_.contains(path) || read_.contains(folder_ / path)));
            for (fs::path above = path.parent_path(); !above.empty(); above = above.parent_path())
                blocked = blocked || fs::is_regular_file(folder_ / above);
            if (blocked) {
                faults.add({(folder_ / path).string()},
                           tr("a result would overwrite this file, which is an input or was not written by gradex: "
                              "move it, or choose another folder with -o"));
            } else if (const fs::path user = taken ? kept_input_naming(path) : ""; !user.empty()) {
                faults.add(
                    {(folder_ / path).string()},
                    tr("a result would take the name of this file, which {} needs: choose another folder with -o",
                       user.string()));
            }
        }
        faults.raise();
    }

    Changes settle(Log& log) {
        std::map<std::string, std::map<std::string, std::string>> kept;
        for (const auto& [path, result] : earlier_) {
            if (result.command == command_ && !read_.contains(folder_ / path)) {
                replace(path, result, log);
                continue;
            }
            fs::path now = path;
            if (wanted_.contains(path)) move_aside(path, now = free_name(path, result.command));
            kept[result.command][now.generic_string()] = result.hash;
        }
        for (const fs::path& path :
             wanted_) { // the journal of a database that is gone would be taken for the new one's
            for (const fs::path& journal : earlier_.contains(path) ? std::vector<fs::path>() : journals_of(path))
                changes_.replaced.insert(journal);
        }
        for (const auto& [command, files] : kept) {
            const std::string own = "run." + command + ".json";
            if (command != command_ && !fs::exists(folder_ / own))
                log.warn({folder_.string()}, tr("this folder also holds results of `gradex {0}`. They stay, and those "
                                                "whose names were needed have `{0}` added to them, as in {1}",
                                                command, own));
        }
        if (kept.empty()) return std::move(changes_);
        Manifest manifest = Manifest::parse(changes_.manifest, nullptr, false);
        if (manifest.is_object()) manifest["kept"] = kept;
        changes_.manifest = manifest.dump(1, ' ', false, Manifest::error_handler_t::replace) + "\n";
        return std::move(changes_);
    }

private:
    /// A YAML file of another command that names this file of that command, if there is one.
    [[nodiscard]] fs::path kept_input_naming(const fs::path& path) const {
        const std::string& owner = earlier_.at(path).command;
        for (const auto& [other, result] : earlier_) {
            if (owner == command_ || result.command != owner || other == path || other.extension() != ".yaml") continue;
            if (first_bytes(folder_ / other, limits::yaml_bytes).find(" " + path.generic_string()) != std::string::npos)
                return other;
        }
        return {};
    }

    /// While a GeoPackage is open, as in QGIS, its latest changes lie beside it, and belong to that very file.
    [[nodiscard]] std::vector<fs::path> journals_of(const fs::path& path) const {
        std::vector<fs::path> journals;
        for (const char* suffix : {"-wal", "-shm", "-journal"}) {
            if (path.extension() == ".gpkg" && fs::is_regular_file(folder_ / (path.string() + suffix)))
                journals.emplace_back(path.string() + suffix);
        }
        return journals;
    }

    [[nodiscard]] fs::path free_name(const fs::path& path, const std::string& mark, int copy = 0) const {
        for (;; copy = std::max(copy + 1, mark == "edited" ? 1 : 2)) {
            fs::path name = path;
            name.replace_extension(
                fmt::format(".{}{}{}", mark, copy == 0 ? "" : fmt::format("-{}", copy), path.extension().string()));
            if (!fs::exists(fs::symlink_status(folder_ / name)) && !wanted_.contains(name)) return name;
        }
    }

    void move_aside(const fs::path& path, const fs::path& name) {
        changes_.renamed[path] = name;
        for (const fs::path& journal : journals_of(path))
            changes_.renamed[journal] = name.string() + journal.string().substr(path.string().size());
    }

    void replace(const fs::path& path, const Written& result, Log& log) {
        const std::vector<fs::path> journals = journals_of(path);
        const bool pending = std::ranges::any_of(journals, [&](const fs::path& journal) {
            return !journal.string().ends_with("-shm") && fs::file_size(folder_ / journal) > 0;
        });
        if (!pending && sha256_of_file(folder_ / path) == result.hash) {
            changes_.replaced.insert(path);
            changes_.replaced.insert(journals.begin(), journals.end());
        } else if (wanted_.contains(path)) {
            const fs::path name = free_name(path, "edited", 1);
            move_aside(path, name);
            log.warn({(folder_ / path).string()},
                     tr("this result was edited since it was written, and is kept as {}", name.string()));
        }
    }

    fs::path folder_;
    Results earlier_;
    std::set<fs::path> read_;
    std::set<fs::path> wanted_;
    std::string command_;
    Changes changes_;
};

} // namespace

Changes plan_changes(const fs::path& folder, const std::vector<OutputFile>& files, const std::set<fs::path>& inputs,
                     Log& log) {
    Plan plan(folder, files, inputs);
    plan.refuse_what_is_in_the_way();
    return plan.settle(log);
}

} // namespace gradex::formats
