#include "report/design/design_report.hpp"

namespace gradex::report {

DesignView::DesignView(const input::DesignInput& read, const study::DesignResult& computed,
                       std::span<const study::VariantResult> of_variants)
    : input(read), study(read.study), network(read.study.catchment.network), result(computed), variants(of_variants),
      floods(study::design_floods(read.study)),
      reference(std::min(index_of(study.return_periods, 100.0), study.return_periods.size() - 1)) {}

Cell DesignView::period_cell(const study::DesignFlood& flood) const {
    return flood.exceptional ? Cell("exceptional") : Cell(study.return_periods[flood.period]);
}

std::string DesignView::flood_name(const study::DesignFlood& flood) const {
    return flood.exceptional ? "Qexc" : fmt::format("Q{:.8g}", study.return_periods[flood.period]);
}

Interval DesignView::band_m3s(const study::DesignFlood& flood, std::size_t node) const {
    const Interval band = result.ensemble ? result.ensemble->bands[flood.period][node] : Interval();
    return {flood.factor * band.lower, flood.factor * band.upper};
}

double DesignView::reaction_hours(std::size_t period, std::size_t storm, std::size_t node) const {
    const study::Flood& flood = result.floods.of(period)[storm].floods[node];
    return flood.peak_m3s > 0 ? flood.peak_hours - result.rain[period * study.storms.size() + storm].peak_hours
                              : missing;
}

std::string DesignView::place_name(std::size_t node) const {
    const std::string& id = network.nodes()[node].id;
    const std::size_t station = index_of(network.stations, id, &model::Station::node);
    return station == none || network.stations[station].name == id ? id
                                                                   : network.stations[station].name + " (" + id + ")";
}

double DesignView::change_percent(std::size_t variant, std::size_t period, std::size_t node) const {
    const std::size_t own = variants[variant].nodes[node];
    return own == none
               ? missing
               : 100 * (variants[variant].floods.peak_m3s(period, own) / result.floods.peak_m3s(period, node) - 1);
}

Numbers DesignView::driver_shares(std::size_t period, std::size_t node) const {
    const Numbers squares =
        result.ensemble ? numbers_of(result.ensemble->correlations[period][node], square) : Numbers();
    return numbers_of(squares, [total = sum_of(squares)](double own) { return total > 0 ? own / total : 0; });
}

} // namespace gradex::report
