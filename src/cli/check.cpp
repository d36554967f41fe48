#include "cli/job.hpp"
#include "frequency/laws/estimators.hpp"
#include "input/catchment/catchment_keys.hpp"
#include "input/catchment/catchment_reader.hpp"
#include "input/design/design_reader.hpp"
#include "input/events/events_reader.hpp"
#include "input/frequency/frequency_reader.hpp"
#include "input/rating/rating_reader.hpp"
#include "input/terrain/terrain_reader.hpp"

namespace gradex::cli {
namespace {

std::string describe(const study::Catchment& catchment) {
    const model::Network& network = catchment.network;
    Names outlets;
    for (const model::Node& node : network.nodes()) {
        if (node.downstream == none) outlets.push_back(fmt::format("{} ({:.4g} km²)", node.id, node.area_km2));
    }
    return fmt::format("{} sub-catchments and {} stations, draining to {}", network.subcatchments.size(),
                       network.stations.size(), list_of(outlets, 6));
}

std::string check_design(const formats::Setting& root, Job& job) {
    const study::DesignStudy study = input::read_design(root, false, job.reading).study;
    for (const study::StationData& station : study.stations) {
        if (station.record && !station.gumbel)
            job.reading.log.failed.attempt([&] {
                frequency::check_sample(frequency::law_named("gumbel"), station.record->exact_flows(),
                                        station.record->where);
            });
    }
    return fmt::format("{} return periods and {} storms, over {}", study.return_periods.size(), study.storms.size(),
                       describe(study.catchment));
}

std::string check_catchment(const formats::Setting& /*root*/, Job& job) {
    const study::Catchment catchment = input::read_catchment(job.tree, job.reading);
    static_cast<void>(input::read_geography(job.tree, catchment, job.reading));
    return describe(catchment);
}

std::string check_events(const formats::Setting& root, Job& job) {
    const study::EventStudy study = input::read_events(root, job.reading).study;
    return fmt::format("{} events, over {}", study.events.size(), describe(study.catchment));
}

std::string check_analysis(const formats::Setting& root, Job& job) {
    const frequency::Analysis analysis = input::read_analysis(root, job.reading);
    return fmt::format("{} years and {} fits", analysis.record.years.size(), analysis.fits.size());
}

std::string check_rating(const formats::Setting& root, Job& job) {
    return fmt::format("{} gaugings", input::read_rating(root, job.reading).gaugings.size());
}

std::string check_terrain(const formats::Setting& root, Job& job) {
    const study::TerrainStudy study = input::read_terrain(root, job.reading);
    return fmt::format("{} by {} cells and {} outlets", study.grid.columns, study.grid.rows, study.outlets.size());
}

constexpr std::array<FileKind, 6> all_file_kinds{{
    {"a design study", "run", input::design_keys, check_design},
    {"a catchment", "check", input::catchment_keys, check_catchment},
    {"a file of events", "simulate", input::event_keys, check_events},
    {"a frequency analysis", "frequency", input::frequency_keys, check_analysis},
    {"a rating station", "rating", input::rating_keys, check_rating},
    {"a terrain", "delineate", input::terrain_keys, check_terrain},
}};

} // namespace

std::span<const FileKind> file_kinds() { return all_file_kinds; }

const FileKind& kind_of(const formats::Yaml& tree) {
    return *std::ranges::max_element(all_file_kinds, {}, [&](const FileKind& kind) {
        return std::ranges::count_if(
            tree.children, [&](const formats::Yaml& child) { return kind.keys().root().child(child.key) != nullptr; });
    });
}

void check(Job& job) {
    const std::filesystem::path& file = job.request.file;
    if (!is_yaml(file) && std::filesystem::exists(file))
        fail({file.string()}, tr("`check` takes a YAML file: for a data file, use `gradex inspect`"));
    formats::Yaml tree = formats::load_yaml(file, {file.string()}, job.reading);
    const FileKind& kind = kind_of(tree);
    const std::string content = kind.check(job.adopt(std::move(tree), kind.keys()), job);
    job.reading.log.failed.raise();
    job.document.print(fmt::format("{} is sound. It is {}: {}.", file.string(), kind.name, content));
    for (const Remark& note : job.reading.log.notes())
        job.document.print("note: " + to_string({note.where, note.text.in(job.document.say.language())}));
}

} // namespace gradex::cli
