#include "cli/job.hpp"

namespace gradex {
namespace cli {
namespace {

constexpr std::array<Command, 9> all_commands{{
    {"run", "Design floods for each return period, beside the estimates at the gauges",
     "gradex run study.yaml -o results --set step_minutes=1", run, true},
    {"simulate", "Observed events, with their scores", "gradex simulate events.yaml -o results", simulate, true},
    {"calibrate", "Fit parameters to observed events", "gradex calibrate events.yaml -o fitted --seed 2", calibrate,
     true},
    {"delineate", "Build a catchment from terrain and land cover", "gradex delineate terrain.yaml -o catchment",
     delineate, true},
    {"frequency", "Flood statistics, from an analysis or from a bare table of flows",
     "gradex frequency maxima.csv -o statistics --lang fr", frequency, true},
    {"rating", "Rating curves with their uncertainty", "gradex rating station.yaml -o rating", rating, true},
    {"check", "Check an input YAML file and the files that it names, without running", "gradex check study.yaml", check,
     false},
    {"inspect", "Say how a data file is read", "gradex inspect rain.csv --station 75114001 --json", inspect, false},
    {"init", "Write a small commented study that runs", "gradex init my-study", init, false},
}};

} // namespace

std::span<const Command> commands() { return all_commands; }

Job::Job(const Request& asked)
    : request(asked), reading{.progress = asked.progress},
      document(asked.language == "fr" ? Language::french : Language::english) {}

bool is_yaml(const std::filesystem::path& file) {
    return formats::extension_of(file) == ".yaml" || formats::extension_of(file) == ".yml";
}

formats::Setting Job::load(const formats::Keys& keys) {
    formats::Yaml loaded = formats::load_yaml(request.file, {request.file.string()}, reading);
    const FileKind& kind = kind_of(loaded);
    const auto unknown = std::ranges::count_if(
        loaded.children, [&](const formats::Yaml& child) { return keys.root().child(child.key) == nullptr; });
    if (&kind.keys() != &keys && unknown > 1)
        fail(loaded.where, "this file looks like {}, which `gradex {}` takes", kind.name, kind.command);
    return adopt(std::move(loaded), keys);
}

formats::Setting Job::adopt(formats::Yaml given, const formats::Keys& keys) {
    tree = std::move(given);
    for (const std::string& setting : request.settings) formats::apply_setting(tree, setting);
    const bool calibrated = tree.find("calibration") != nullptr && keys.root().child("calibration") != nullptr;
    const bool seeded = calibrated || keys.root().child("seed") != nullptr;
    if (request.seed && seeded)
        formats::apply_setting(tree, fmt::format("{}seed={}", calibrated ? "calibration." : "", *request.seed));
    formats::Setting root(tree, keys);
    if (seeded) seed = (calibrated ? root["calibration"] : root)["seed"].count();
    resolved = root.resolved();
    return root;
}

} // namespace cli

const ResultTable& Outcome::table(std::string_view name) const {
    const std::size_t index = index_of(tables, name, &ResultTable::name);
    if (index == none) throw std::out_of_range("there is no table " + std::string(name));
    return tables[index];
}

Outcome execute(const Request& request) {
    const cli::Command* command = find_named(cli::commands(), request.command);
    if (command == nullptr)
        fail({}, "unknown command '{}': {}", request.command, suggest(request.command, names_of(cli::commands())));
    if (request.language != "en" && request.language != "fr")
        fail({}, "the language is en or fr, not '{}'", request.language);
    const bool writes = command->writes_results && !request.output.empty();
    if (writes) formats::check_output_folder(request.output);
    cli::Job job(request);
    with_threads(request.threads, [&] {
        command->run(job);
        if (writes) cli::deliver(job);
    });
    Outcome outcome{{}, std::move(job.document.summary), {}, job.reading.log.failed.all()};
    std::ranges::move(job.document.tables, std::back_inserter(outcome.tables));
    for (const Remark& warning : job.reading.log.warnings())
        outcome.warnings.push_back({warning.where, warning.text.in(job.document.say.language())});
    return outcome;
}

} // namespace gradex
