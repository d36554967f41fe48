// What simulated events say of the cross-sections, and how they meet the marks and the stage records.
#include "render/figure/chart.hpp"
#include "report/events/events_report.hpp"
#include "report/hydraulics/levels_section.hpp"
#include "study/events/level_scores.hpp"

namespace gradex::report {
namespace {

FloodLevels levels_of_event(const study::Event& event, const model::RunReport& report) {
    FloodLevels flood{event.id, event.id, {}, Numbers(report.sections.size(), missing)};
    for (const model::SectionReport& section : report.sections) flood.levels.emplace_back().add(1, section);
    for (const study::FloodMark& mark : event.marks) flood.marks_m[mark.section] = mark.level_m;
    return flood;
}

void add_level_scores(Document& document, const study::EventStudy& study, std::span<const study::EventResult> results) {
    const Voice& say = document.say;
    ResultTable table("level_scores", {"event", "section", "kind", "role", "observed_m", "simulated_m", "error_m",
                                       "rmse_m", "nse", "steps"});
    TextTable shown{say("The highest levels against those observed, in metres"),
                    {say("Event"), say("Section"), say("Type"), say("observed"), say("simulated"), say("Error"), "NSE"},
                    3,
                    {}};
    for (std::size_t e = 0; e < results.size(); ++e) {
        const study::Event& event = study.events[e];
        for (const study::LevelScore& score : study::score_levels(event, results[e].report)) {
            const std::string& id = study.catchment.network.sections()[score.section].id();
            const double error_m = score.simulated_m - score.observed_m;
            table.add({event.id, id, score.is_mark ? "mark" : "record", event.validation ? "validation" : "calibration",
                       score.observed_m, score.simulated_m, error_m, std::sqrt(score.mean_square_m2), score.nse,
                       score.is_mark ? missing : real(score.steps)});
            shown.rows.push_back({event.id, id, score.is_mark ? say("flood mark") : say("stage record"),
                                  say.fixed(score.observed_m, 2), say.fixed(score.simulated_m, 2),
                                  say.fixed(error_m, 2), say.fixed(score.nse, 3)});
        }
    }
    if (table.rows() == 0) return;
    document.tables.push_back(std::move(table));
    document.print(shown);
    document.show(std::move(shown), "level_scores.csv");
}

void add_stage_records(Document& document, const study::EventStudy& study,
                       std::span<const study::EventResult> results) {
    const Voice& say = document.say;
    ResultTable table("stages", {"event", "section", "time", "level_m", "observed_m"});
    for (std::size_t e = 0; e < results.size(); ++e) {
        const study::Event& event = study.events[e];
        const Numbers middles = numbers_of(
            evenly_spaced(on_time_axis(event.steps.at(1)), on_time_axis(event.steps.end()), event.steps.count),
            [&](double end) { return end - event.steps.step_s / 2; });
        for (std::size_t gauge = 0; gauge < event.observed_stages_m.size(); ++gauge) {
            const std::string& id = study.catchment.network.sections()[event.forcing.staged_sections[gauge]].id();
            const Numbers& observed_m = event.observed_stages_m[gauge];
            const Numbers levels_m = study::mean_stages_m(results[e].report.stages_m[gauge]);
            for (std::size_t t = 0; t < levels_m.size(); ++t)
                table.add({event.id, id, iso(event.steps.at(t + 1)), levels_m[t], observed_m[t]});
            const Panel panel{Axis{say("Level (m)")},
                              {{Trace::Kind::line, say("observed"), {ink, 1.8}, middles, observed_m},
                               {Trace::Kind::line, say("simulated"), {"#d55e00", 1.6, "5 2"}, middles, levels_m}},
                              200};
            document.figure("stages-" + event.id + "-" + id, say("Section {}.", id),
                            draw(Chart{id + ", " + event.id, Axis{say("Time (UTC)"), Scale::time}, {panel}}, say));
        }
    }
    if (table.rows() > 0) document.tables.push_back(std::move(table));
}

} // namespace

void add_event_levels(Document& document, const input::EventsInput& input,
                      std::span<const study::EventResult> results) {
    const model::Network& network = input.study.catchment.network;
    if (network.sections().empty()) return;
    std::vector<FloodLevels> floods;
    for (std::size_t e = 0; e < results.size(); ++e)
        floods.push_back(levels_of_event(input.study.events[e], results[e].report));
    const Numbers heights_m = numbers_of(floods, [](const FloodLevels& flood) {
        return sum_of(numbers_of(flood.levels, &study::SectionLevel::level_m));
    });
    add_levels_table(document, network, "event", floods, {});
    add_levels_section(document, network, floods, index_of(heights_m, max_of(heights_m)));
    add_level_scores(document, input.study, results);
    add_stage_records(document, input.study, results);
    if (input.geography)
        document.files.push_back(
            {"events.gpkg", gis::backend().geopackage(
                                std::array{levels_layer(network, *input.geography, "event", floods, {}, document.say)},
                                input.geography->crs)});
}

} // namespace gradex::report
