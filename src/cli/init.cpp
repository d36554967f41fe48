#include "cli/job.hpp"
#include "core/embedded.hpp"
#include "core/task.hpp"

namespace gradex::cli {

void init(Job& job) {
    namespace fs = std::filesystem;
    const fs::path& folder = job.request.file;
    const bool ungauged = job.request.example == "ungauged";
    const bool terrain = ungauged || job.request.example == "terrain";
    const bool stochastic = job.request.example == "stochastic";
    if (!terrain && !stochastic && job.request.example != "study" && job.request.example != "river")
        fail({}, tr("the example is study, terrain, ungauged, river or stochastic, not '{}'", job.request.example));
    std::vector<formats::OutputFile> files =
        terrain ? example_grids(ungauged ? 0.1 : 1) : std::vector<formats::OutputFile>();
    if (stochastic) files = example_weather();
    const std::string schema = "gradex.schema.json";
    const std::string link = "# yaml-language-server: $schema=" + schema + "\n";
    for (const EmbeddedFile& file : embedded_files()) {
        const fs::path name(file.name);
        if (name.parent_path().filename() == job.request.example ||
            (name.parent_path().filename() == "common" && !stochastic && !ungauged))
            files.push_back({name.filename().string(), (is_yaml(name) ? link : "") + std::string(file.text)});
    }
    if (!fs::exists(folder / schema)) files.push_back({schema, reference_schema()});
    formats::check_output_folder(folder);
    Faults faults;
    for (const formats::OutputFile& file : files) {
        if (fs::exists(fs::symlink_status(folder / file.path)))
            faults.add({(folder / file.path).string()},
                       tr("this file already exists, and nothing was written: choose another folder"));
    }
    faults.raise();
    stop_if_cancelled();

    fs::create_directories(folder);
    try {
        for (const formats::OutputFile& file : files) formats::write_file(file, folder, folder);
    } catch (const Breakdown&) {
        std::error_code ignored;
        for (const formats::OutputFile& file : files) fs::remove(folder / file.path, ignored);
        throw;
    }
    job.document.print(job.document.say("Wrote an example with made-up data to {}. From there, try:", folder.string()));
    if (terrain) job.document.print("  gradex delineate terrain.yaml -o catchment");
    job.document.print(stochastic ? "  gradex stochastic river.yaml -o simulated"
                                  : "  gradex run study.yaml -o results");
}

} // namespace gradex::cli
