// The floods of a design study as inflows for hydraulic models.
#include "report/catchment/inflows.hpp"
#include "report/design/design_report.hpp"

namespace gradex::report {
namespace {

void add_factor_table(Document& document, const DesignView& view, const study::InflowFactors& factors) {
    ResultTable& table = document.table("inflow_factors", {"node", "return_period", "factor", "split_factor", "place"});
    for (std::size_t e = 0; e < view.study.exported.size(); ++e) {
        for (const study::DesignFlood& flood : view.floods) {
            const study::InflowFactor& factor = factors[flood.index][e];
            if (flood.is_exported(view.input.study))
                table.add({view.network.nodes()[view.study.exported[e]].id, view.period_cell(flood), factor.total,
                           factor.split, factor.place == none ? "" : view.input.study.retained[factor.place].id});
        }
    }
}

std::vector<formats::InflowSet> inflow_sets(const DesignView& view, const InflowNodes& nodes,
                                            const study::InflowFactors& factors) {
    const study::DesignStudy& study = view.study;
    formats::SafeNames folders;
    Names storms;
    for (const rain::Storm& storm : study.storms) storms.push_back(folders.of(storm.id));
    const auto times = [](const Numbers& flow_m3s, double factor) {
        return numbers_of(flow_m3s, [factor](double flow) { return factor * flow; });
    };
    std::vector<formats::InflowSet> sets;
    for (const study::DesignFlood& flood : view.floods) {
        if (!flood.is_exported(view.input.study)) continue;
        const std::string period =
            flood.exceptional ? "exceptional" : fmt::format("T{:.8g}", study.return_periods[flood.period]);
        for (std::size_t storm = 0; storm < storms.size(); ++storm) {
            const std::vector<Numbers>& recorded = view.result.floods.of(flood.index)[storm].hydrographs;
            std::vector<Numbers> total_m3s;
            std::vector<Numbers> split_m3s;
            for (std::size_t e = 0; e < study.exported.size(); ++e) {
                const study::InflowFactor factor = factors.empty() ? study::InflowFactor() : factors[flood.index][e];
                total_m3s.push_back(times(recorded[index_of(study.recorded, study.exported[e])], factor.total));
                split_m3s.push_back(times(view.result.laterals.of(flood.index)[storm].hydrographs[e], factor.split));
            }
            nodes.add_sets(sets, period, storms[storm], study.step_s, total_m3s, split_m3s);
        }
    }
    return sets;
}

} // namespace

void add_inflows(Document& document, const DesignView& view, Log& log) {
    const study::DesignStudy& study = view.study;
    const study::DesignStudy& reference = view.input.study;
    if (study.exported.empty()) return;
    const InflowNodes nodes(document, view.network, study.exported);
    const study::InflowFactors factors =
        view.variant.empty() || !reference.scales_exports
            ? view.result.inflow_factors
            : study::inflow_factors_of_variant(study, reference, *view.reference_result, log);
    if (!factors.empty()) add_factor_table(document, view, factors);
    write_inflows(document, inflow_sets(view, nodes, factors), view.input.exports, log);
}

} // namespace gradex::report
