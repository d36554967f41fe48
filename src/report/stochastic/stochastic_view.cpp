#include "report/rain/rain_report.hpp"
#include "report/stochastic/stochastic_report.hpp"

namespace gradex::report {

ScenarioView::ScenarioView(const input::StochasticInput& read, const study::StochasticResult& computed,
                           std::size_t index)
    : input(read), study(read.study), all(computed), scenario(study.scenarios[index]),
      network(scenario.catchment.network), result(computed.scenarios[index]) {}

std::vector<ScenarioView> ScenarioView::variants() const {
    std::vector<ScenarioView> views;
    for (std::size_t index = 1; index < study.scenarios.size(); ++index) views.emplace_back(input, all, index);
    return views;
}

std::size_t ScenarioView::main_node() const {
    return std::ranges::max(scenario.key_nodes, {}, [&](std::size_t node) { return network.nodes()[node].area_km2; });
}

std::size_t ScenarioView::main_period() const {
    const Numbers distances =
        numbers_of(study.return_periods, [](double period) { return std::abs(std::log(period / 100)); });
    return index_of(distances, min_of(distances));
}

std::size_t ScenarioView::node_like(std::size_t reference_node) const {
    return network.find(study.reference().catchment.network.nodes()[reference_node].id);
}

std::string ScenarioView::flow_kind(std::size_t node, const Voice& say) const {
    if (const double coefficient = result.nodes[node].peak_coefficient; coefficient > 1)
        return say("peak, coefficient {:.2f}", coefficient);
    return study.hours_of(1) == 24 ? say("daily mean") : say("mean over {}", duration_label(study.hours_of(1), say));
}

std::string shape_in_words(std::string_view shape, const Voice& say) {
    if (shape == "sharp") return say("sharp");
    return shape == "broad" ? say("broad") : say("typical");
}

} // namespace gradex::report
