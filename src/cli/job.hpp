#pragma once
// What the commands share: each reads, computes, and describes its results in a document.

#include "formats/yaml/setting.hpp"
#include "gradex/cli/command.hpp"
#include "render/document.hpp"

namespace gradex::cli {

[[nodiscard]] Language language_of(const Request& request);

struct Job {
    explicit Job(const Request& asked);

    /// The request's YAML file with its overrides, checked against `keys`.
    [[nodiscard]] formats::Setting load(const formats::Keys& keys);
    /// The same, or for a bare table the file that would only name it under `key`.
    [[nodiscard]] formats::Setting load_or_wrap(const formats::Keys& keys, const std::string& key);
    /// The same for a tree at hand.
    [[nodiscard]] formats::Setting adopt(formats::Yaml given, const formats::Keys& keys);

    const Request& request;
    formats::Reading reading;
    render::Document document;
    formats::Yaml tree;
    /// With defaults filled in.
    formats::Yaml resolved;
    /// That of the study's catchment, if it has one.
    formats::Yaml resolved_catchment;
    std::optional<std::uint64_t> seed;
    /// Whether `check` found what the review of a study would.
    bool in_doubt = false;
};

/// A kind of YAML file.
struct FileKind {
    Translatable name;
    /// The command that takes it.
    std::string_view command;
    const formats::Keys& (*keys)();
    /// Reads it and all that it names, and says what it holds.
    Phrase (*check)(const formats::Setting& root, Job& job);
};

[[nodiscard]] std::span<const FileKind> file_kinds();
/// The kind that has most of the tree's keys.
[[nodiscard]] const FileKind& kind_of(const formats::Yaml& tree);
[[nodiscard]] bool is_yaml(const std::filesystem::path& file);

struct Command {
    std::string_view name;
    Translatable purpose;
    std::string_view example;
    void (*run)(Job&);
    bool writes_results;
};

[[nodiscard]] std::span<const Command> commands();

void run(Job& job);
void simulate(Job& job);
void calibrate(Job& job);
void stochastic(Job& job);
void delineate(Job& job);
void frequency(Job& job);
void rain(Job& job);
void rating(Job& job);
void check(Job& job);
void inspect(Job& job);
void init(Job& job);

/// Turns the document into files, and publishes them in the request's folder.
void deliver(Job& job);

/// The manual's page of keys and columns, from the tables that the readers use.
[[nodiscard]] std::string reference_page();
/// The keys as a JSON Schema.
[[nodiscard]] std::string reference_schema();
/// The grids of the example of terrain, which are computed and not stored. `scale` multiplies all its lengths.
[[nodiscard]] std::vector<formats::OutputFile> example_grids(double scale);
/// The same for the weather and the flows of the example of a long run.
[[nodiscard]] std::vector<formats::OutputFile> example_weather();

} // namespace gradex::cli
