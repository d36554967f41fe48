#include "cli/job.hpp"

#include "input/design/variant_reader.hpp"
#include "input/report_reader.hpp"

namespace gradex::cli {
namespace {

constexpr std::array<Command, 11> all_commands{{
    {"run", Translatable("Design floods for each return period, beside the estimates at the stations"),
     "gradex run study.yaml -o results --set step_minutes=1", run, true},
    {"simulate", Translatable("Observed events, with their scores"), "gradex simulate events.yaml -o results", simulate,
     true},
    {"calibrate", Translatable("Fit parameters to observed events"), "gradex calibrate events.yaml -o fitted --seed 2",
     calibrate, true},
    {"stochastic", Translatable("Flood frequency from thousands of generated years through the model"),
     "gradex stochastic river.yaml -o simulated --set years=20000", stochastic, true},
    {"delineate", Translatable("Build a catchment from terrain and land cover"),
     "gradex delineate terrain.yaml -o catchment", delineate, true},
    {"frequency", Translatable("Flood statistics, from an analysis or from a bare table of flows"),
     "gradex frequency maxima.csv -o statistics --lang fr", frequency, true},
    {"rain", Translatable("Design rain by duration and return period, from a record of rain"),
     "gradex rain gauge.csv -o design-rain", rain, true},
    {"rating", Translatable("Rating curves with their uncertainty"), "gradex rating station.yaml -o rating", rating,
     true},
    {"check", Translatable("Check an input YAML file and the files that it names, without running"),
     "gradex check study.yaml", check, false},
    {"inspect", Translatable("Say how a data file is read"), "gradex inspect rain.csv --station 75114001 --json",
     inspect, false},
    {"init", Translatable("Write a small commented study that runs"), "gradex init my-study", init, false},
}};

} // namespace

std::span<const Command> commands() { return all_commands; }

Language language_of(const Request& request) { return request.language == "fr" ? Language::french : Language::english; }

Job::Job(const Request& asked) : request(asked), document(language_of(asked)) {}

bool is_yaml(const std::filesystem::path& file) {
    return formats::extension_of(file) == ".yaml" || formats::extension_of(file) == ".yml";
}

formats::Setting Job::load(const formats::Keys& keys) {
    formats::Yaml loaded = formats::load_yaml(request.file, {request.file.string()}, reading);
    const FileKind& kind = kind_of(loaded);
    const auto unknown = std::ranges::count_if(
        loaded.children, [&](const formats::Yaml& child) { return keys.root().child(child.key) == nullptr; });
    if (&kind.keys() != &keys && unknown > 1)
        fail(loaded.where, tr("this file looks like {}, which `gradex {}` takes", kind.name.phrase(), kind.command));
    return adopt(std::move(loaded), keys);
}

formats::Setting Job::load_or_wrap(const formats::Keys& keys, const std::string& key) {
    const Location where{request.file.string()};
    if (is_yaml(request.file)) {
        if (!request.station.empty())
            fail(where, tr("--station goes with a bare table: in YAML, give `station` beside `file`"));
        return load(keys);
    }
    formats::Yaml source = formats::yaml_map(key, {formats::yaml_scalar("file", where.file)});
    if (!request.station.empty()) source.children.push_back(formats::yaml_scalar("station", request.station));
    formats::Yaml wrapped = formats::yaml_map("", {formats::yaml_scalar("format", "1"), source});
    wrapped.where = wrapped.children.back().where = where;
    return adopt(std::move(wrapped), keys);
}

formats::Setting Job::adopt(formats::Yaml given, const formats::Keys& keys) {
    tree = std::move(given);
    const formats::Yaml before = request.settings.empty() ? formats::Yaml() : tree;
    for (const std::string& setting : request.settings) formats::apply_setting(tree, setting);
    input::warn_if_match_is_replaced(before, tree, reading.log);
    const bool calibrated = (tree.find("calibration") != nullptr || request.command == "calibrate") &&
                            keys.root().child("calibration") != nullptr;
    const bool has_seed = keys.root().child("seed") != nullptr;
    if (request.seed && calibrated) formats::apply_setting(tree, fmt::format("calibration.seed={}", *request.seed));
    if (request.seed && has_seed) formats::apply_setting(tree, fmt::format("seed={}", *request.seed));
    formats::Setting root(tree, keys);
    if (calibrated || has_seed) seed = (has_seed ? root : root["calibration"])["seed"].count();
    resolved = root.resolved();
    if (keys.root().child("report") != nullptr)
        document.presentation = input::read_presentation(root["report"], reading);
    return root;
}

} // namespace gradex::cli
