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
}

std::vector<DesignView> DesignView::with_variants() const {
    std::vector<DesignView> views{*this};
    for (std::size_t v = 0; v < variants.size(); ++v) {
        views.push_back({input, input.variants[v].study, variants[v].own});
        views.back().variant = input.variants[v].id;
    }
    return views;
}

Cell DesignView::period_cell(const study::DesignFlood& flood) const {
    return flood.exceptional ? Cell("exceptional") : Cell(study.return_periods[flood.period]);
}

std::string DesignView::flood_name(const study::DesignFlood& flood) const {
    return flood.exceptional ? "Qexc" : fmt::format("Q{:.8g}", study.return_periods[flood.period]);
}

Interval DesignView::band_m3s(const study::DesignFlood& flood, std::size_t node) const {
    return result.ensemble ? result.ensemble->bands[flood.index][node] : Interval();
}

std::string DesignView::place_name(std::size_t node) const { return report::place_name(network, node); }

} // namespace gradex::report
