#pragma once

#include "input/design/design_reader.hpp"
#include "render/document.hpp"

namespace gradex::report {

using namespace render;

/// A design study with its results, and the ways in which its deliverables name things.
struct DesignView {
    DesignView(const input::DesignInput& read, const study::DesignResult& computed,
               std::span<const study::VariantResult> of_variants);
    /// Itself, then each of its variants as a study of its own.
    [[nodiscard]] std::vector<DesignView> with_variants() const;

    /// A number, or `exceptional`.
    [[nodiscard]] Cell period_cell(const study::DesignFlood& flood) const;
    /// `Q100`, or `Qexc`.
    [[nodiscard]] std::string flood_name(const study::DesignFlood& flood) const;
    [[nodiscard]] double peak_m3s(const study::DesignFlood& flood, std::size_t node) const {
        return result.floods.peak_m3s(flood.index, node);
    }
    /// NaN without an ensemble.
    [[nodiscard]] Interval band_m3s(const study::DesignFlood& flood, std::size_t node) const;

    [[nodiscard]] std::string place_name(std::size_t node) const;
    /// The middle of each step.
    [[nodiscard]] Numbers middles_hours(std::size_t steps) const;
    /// The key node with the largest basin.
    [[nodiscard]] std::size_t main_node() const;
    /// By design flood; or empty, at a node that has none.
    [[nodiscard]] std::span<const study::RetainedFlow> retained_at(std::size_t node) const;

    const input::DesignInput& input;
    const study::DesignStudy& study;
    const model::Network& network;
    const study::DesignResult& result;
    std::span<const study::VariantResult> variants;
    std::vector<study::DesignFlood> floods;
    /// The return period that figures show: 100 years, or else the longest.
    std::size_t reference;
    /// Empty for the reference.
    std::string variant;
    /// Of the study that it is, or that it is a variant of.
    const study::DesignResult* reference_result = nullptr;

private:
    DesignView(const input::DesignInput& read, const study::DesignStudy& asked, const study::DesignResult& computed);
};

/// `peaks`, `comparison`, `saturation`, `balance`, `sizing`, `levels` and `retained`.
void add_main_tables(Document& document, const DesignView& view);
/// The other results.
void add_detail_tables(Document& document, const DesignView& view);
/// The rain and the sub-catchments, as the model takes them.
void add_input_tables(Document& document, const DesignView& view);
void print_design(Document& document, const DesignView& view);
/// `hydrographs` are by node, for the map; one may be empty.
void add_design_page(Document& document, const DesignView& view, std::span<const Numbers> hydrographs);
void add_inflows(Document& document, const DesignView& view, Log& log);
/// The tables and inflows of each variant, in a folder of its own.
void add_variant_files(Document& document, const DesignView& view, bool french_csv, Log& log);
void add_retained_table(Document& document, const DesignView& view);
void add_storm_tables(Document& document, const DesignView& view);
void add_reservoir_tables(Document& document, const DesignView& view);
void add_design_levels(Document& document, const DesignView& view);
[[nodiscard]] gis::MapLayer design_levels_layer(const DesignView& view, const input::Geography& geography,
                                                const Voice& say);
void add_stage_flow_tables(Document& document, const DesignView& view, bool french_csv);
void add_review_tables(Document& document, const DesignView& view);
void add_sizing_table(Document& document, const DesignView& view);
/// The sized basins as ordinary reservoirs, for another study to take.
void add_sized_reservoirs(Document& document, const DesignView& view);
void add_design_layers(Document& document, const DesignView& view);

/// Until a flood has fallen back to within 2 % of its range from its last flow, and a little more.
[[nodiscard]] std::size_t steps_worth_showing(const Numbers& flow_m3s);

/// Parts of the page.
[[nodiscard]] TextTable peaks_at_key_nodes(const DesignView& view, const Voice& say, bool with_bands);
[[nodiscard]] TextTable comparison_at(const DesignView& view, std::size_t index, const Voice& say, bool with_intervals);
[[nodiscard]] TextTable retained_table(const DesignView& view, const Voice& say);
/// Empty if no flow is retained for the report's return period.
[[nodiscard]] std::string retained_answer(const DesignView& view, const Voice& say);
/// A typed one has the digits that it was given.
[[nodiscard]] std::string retained_number(const study::RetainedFlow& flow, const Voice& say);
[[nodiscard]] TextTable variants_at_key_nodes(const DesignView& view, const Voice& say);
[[nodiscard]] TextTable crosschecks_at_key_nodes(const DesignView& view, const Voice& say);
[[nodiscard]] TextTable sized_basins(const DesignView& view, const Voice& say);
/// Its inflow, outflow and level.
[[nodiscard]] Drawing draw_pool(const model::Reservoir& reservoir, const study::PoolSeries& pool, double step_s,
                                std::string title, const Voice& say);
void add_design_levels_section(Document& document, const DesignView& view);
void add_rain_section(Document& document, const DesignView& view);
void add_stations_section(Document& document, const DesignView& view);
void add_uncertainty_section(Document& document, const DesignView& view, const study::Uncertainty& plan,
                             const study::Ensemble& ensemble);
void add_retained_section(Document& document, const DesignView& view);
void add_variants_section(Document& document, const DesignView& view);
void add_inflows_section(Document& document, const DesignView& view);
void add_methods_section(Document& document, const DesignView& view);
void add_review_section(Document& document, const DesignView& view);
void add_sizing_section(Document& document, const DesignView& view);
void add_reservoir_section(Document& document, const DesignView& view);
void add_overview_figure(Document& document, const DesignView& view, std::span<const Numbers> hydrographs);
void add_floods_figure(Document& document, const DesignView& view, std::size_t node);
void add_station_figure(Document& document, const DesignView& view, std::size_t index);
void add_hydrograph_figure(Document& document, const DesignView& view, std::size_t node);
void add_profile_figure(Document& document, const DesignView& view);
void add_variant_figures(Document& document, const DesignView& view);
void add_variant_hydrographs(Document& document, const DesignView& view);
void add_driver_figure(Document& document, const DesignView& view);

} // namespace gradex::report
