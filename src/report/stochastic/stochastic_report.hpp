#pragma once

#include "input/stochastic/stochastic_reader.hpp"
#include "render/document.hpp"
#include "study/stochastic/stochastic.hpp"

namespace gradex::report {

using namespace render;

/// One scenario of a simulation, with its results.
struct ScenarioView {
    ScenarioView(const input::StochasticInput& read, const study::StochasticResult& computed, std::size_t index = 0);
    [[nodiscard]] std::vector<ScenarioView> variants() const;

    /// The key node with the largest basin.
    [[nodiscard]] std::size_t main_node() const;
    /// The return period that the report dwells on: 100 years, or else the nearest.
    [[nodiscard]] std::size_t main_period() const;
    /// Its own node for one of the reference, or `none`.
    [[nodiscard]] std::size_t node_like(std::size_t reference_node) const;
    /// Whether the floods of a node are peaks, or means over what.
    [[nodiscard]] std::string flow_kind(std::size_t node, const Voice& say) const;

    const input::StochasticInput& input;
    const study::StochasticStudy& study;
    const study::StochasticResult& all;
    const study::Scenario& scenario;
    const model::Network& network;
    const study::ScenarioResult& result;
};

/// All the tables and inflows; those of each variant go to a folder of its own.
void add_stochastic_tables(Document& document, const ScenarioView& view, bool with_files, bool french_csv, Log& log);
void add_stochastic_page(Document& document, const ScenarioView& view);

/// Parts of those.
void add_flood_sections(Document& document, const ScenarioView& view);
void add_weather_tables(Document& document, const ScenarioView& view);
void add_weather_section(Document& document, const ScenarioView& view);
[[nodiscard]] Drawing draw_frequency(const ScenarioView& view, std::size_t node, const Voice& say);
[[nodiscard]] Drawing draw_levels(const ScenarioView& view, std::size_t reservoir, const Voice& say);
[[nodiscard]] Drawing draw_typical_floods(const ScenarioView& view, std::size_t node, double period, const Voice& say);
[[nodiscard]] Drawing draw_annual_floods(const ScenarioView& view, std::size_t gauged, const Voice& say);
[[nodiscard]] std::string shape_in_words(std::string_view shape, const Voice& say);

} // namespace gradex::report
