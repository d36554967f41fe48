#include "report/catchment/catchment_section.hpp"
#include "report/design/design_report.hpp"

namespace gradex::report {

DesignView::DesignView(const input::DesignInput& read, const study::DesignStudy& asked,
                       const study::DesignResult& computed)
    : input(read), study(asked), network(asked.catchment.network), result(computed),
      floods(study::design_floods(asked)),
      reference(std::min(index_of(study.return_periods, 100.0), study.return_periods.size() - 1)) {}

DesignView::DesignView(const input::DesignInput& read, const study::DesignResult& computed,
                       std::span<const study::VariantResult> of_variants)
    : DesignView(read, read.study, computed) {
    variants = of_variants;
    reference_result = &computed;
}

std::vector<DesignView> DesignView::with_variants() const {
    std::vector<DesignView> views{*this};
    for (std::size_t v = 0; v < variants.size(); ++v) {
        views.push_back({input, input.variants[v].study, variants[v].own});
        views.back().variant = input.variants[v].id;
        views.back().reference_result = &result;
    }
    return views;
}

Cell DesignView::period_cell(const study::DesignFlood& flood) const {
    return flood.exceptional ? Cell("exceptional") : Cell(study.return_periods[flood.period]);
}

std::string DesignView::flood_name(const study::DesignFlood& flood) const { return flood.name(study); }

Interval DesignView::band_m3s(const study::DesignFlood& flood, std::size_t node) const {
    return result.ensemble ? result.ensemble->bands[flood.index][node] : Interval();
}

Numbers DesignView::middles_hours(std::size_t steps) const {
    const double step_hours = study.step_s / seconds_per_hour;
    return evenly_spaced(step_hours / 2, (real(steps) - 0.5) * step_hours, steps);
}

std::size_t DesignView::main_node() const {
    return std::ranges::max(study.key_nodes, {}, [&](std::size_t i) { return network.nodes()[i].area_km2; });
}

std::span<const study::RetainedFlow> DesignView::retained_at(std::size_t node) const {
    const std::size_t place = index_of(study.retained, node, &study::RetainedPlace::node);
    return place == none ? std::span<const study::RetainedFlow>() : result.retained[place];
}

std::string DesignView::place_name(std::size_t node) const { return report::place_name(network, node); }

} // namespace gradex::report
