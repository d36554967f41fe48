#include "study/design/step.hpp"

#include "core/limits.hpp"
#include "model/methods.hpp"
#include "model/parts.hpp"
#include "study/design/messages.hpp"
#include "study/design/runs/storm_runner.hpp"

namespace gradex::study {
namespace {

constexpr std::array usual_steps_s{300.0, 240.0, 180.0, 120.0, 60.0, 30.0, 15.0, 6.0};

/// The shortest times that a study's catchment and inflows have.
struct Pace {
    double response_s = infinity;
    /// Among the transfers that peak with a corner.
    double abrupt_response_s = infinity;
    double crest_s = infinity;
};

/// How long a hydrograph stays within a tenth of its peak.
double crest_hours(const model::Curve& flows) {
    const std::size_t top = index_of(flows.y, max_of(flows.y));
    if (top == none) return infinity;
    const double level = 0.9 * flows.y[top];
    const auto crossing = [&](std::size_t under, std::size_t over) {
        return std::lerp(flows.x[under], flows.x[over], (level - flows.y[under]) / (flows.y[over] - flows.y[under]));
    };
    std::size_t first = top;
    std::size_t last = top;
    while (first > 0 && flows.y[first - 1] >= level) --first;
    while (last + 1 < flows.y.size() && flows.y[last + 1] >= level) ++last;
    if (last + 1 == flows.y.size()) return infinity;
    return crossing(last + 1, last) - (first == 0 ? 0 : crossing(first - 1, first));
}

Pace pace_of(const model::Network& network, const model::ParameterSet& parameters) {
    Pace pace;
    for (std::size_t i = 0; i < network.subcatchments.size(); ++i) {
        const model::Values values = parameters.resolve(network.subcatchments[i].overrides);
        model::each_part(network, i, [&](const model::Part& part) {
            if (part.area_km2 <= 0) return;
            const double response_s = 60 * part.response_min * values[part.response_factor];
            pace.response_s = std::min(pace.response_s, response_s);
            if (part.transfer->abrupt != nullptr && part.transfer->abrupt(values))
                pace.abrupt_response_s = std::min(pace.abrupt_response_s, response_s);
        });
    }
    for (const model::Inflow& inflow : network.inflows)
        pace.crest_s = std::min(pace.crest_s, crest_hours(inflow.flow_m3s) * seconds_per_hour);
    return pace;
}

double longest_step_s(const rain::Storm& storm, const Pace& pace) {
    const double intense_s = rain::finest_hours(storm) * seconds_per_hour;
    return std::min({(pace.response_s + intense_s / 5) / 6, intense_s / 2,
                     std::max(pace.abrupt_response_s, intense_s) / 14, pace.crest_s / 2, usual_steps_s.front()}) *
           (1 + 1e-9);
}

double advised_step_s(const DesignStudy& study, const Pace& pace) {
    const double longest_s =
        min_of(numbers_of(study.storms, [&](const rain::Storm& storm) { return longest_step_s(storm, pace); }));
    return *std::find_if(usual_steps_s.begin(), usual_steps_s.end() - 1,
                         [&](double step_s) { return step_s <= longest_s; });
}

} // namespace

double step_for(const DesignStudy& study, const model::ParameterSet& parameters) {
    return study.step_given ? study.step_s : advised_step_s(study, pace_of(study.catchment.network, parameters));
}

void choose_step(DesignStudy& study, Log& log) {
    study.step_s = step_for(study, study.catchment.parameters);
    if (study.step_s >= 30) return log.note(study.where, message::step_chosen(study.step_s / 60));
    log.warn(study.where,
             message::step_very_short(study.step_s / 60,
                                      pace_of(study.catchment.network, study.catchment.parameters).response_s / 60));
}

void check_step(const DesignStudy& study, std::span<const Case> cases, const Floods& floods, Log& log) {
    constexpr double notable_loss = 0.05;
    if (!study.step_given) return;
    const model::Network& network = study.catchment.network;
    const Pace pace = pace_of(network, study.catchment.parameters);
    const double advised_s = advised_step_s(study, pace);
    if (study.step_s <= advised_s) return;

    // To be quick: the smallest and the largest flood, under the storms that the step is too long for, up to their
    // peaks.
    std::vector<std::size_t> periods{0};
    if (study.return_periods.size() > 1) periods.push_back(study.return_periods.size() - 1);
    DesignStudy finer = study;
    finer.storms.clear();
    double hours = 0;
    for (std::size_t storm = 0; storm < study.storms.size(); ++storm) {
        if (study.step_s <= longest_step_s(study.storms[storm], pace)) continue;
        finer.storms.push_back(study.storms[storm]);
        for (const std::size_t period : periods) {
            const StormRun& run = floods.of(period)[storm];
            hours = std::fmax(hours, run.rain_peak_hours + max_of(numbers_of(run.floods, &Flood::reaction_hours)));
        }
    }
    if (finer.storms.empty()) return;
    for (const model::Inflow& inflow : network.inflows) hours = std::fmax(hours, max_of(inflow.flow_m3s.x));
    finer.step_s = advised_s / 2;
    finer.recession_hours = 0;
    const double steps =
        std::min((1.1 * hours * seconds_per_hour + 2 * study.step_s) / finer.step_s, real(limits::steps));
    std::vector<Case> chosen;
    for (const std::size_t period : periods) chosen.push_back(cases[period]);
    Floods fine;
    Faults faults;
    if (!faults.attempt([&] { fine = StormRunner(finer, log).run(chosen, {.steps = whole(steps)}); }))
        return log.warn(study.step_where, message::step_not_checked(faults.all().front().text));

    Names lowered;
    double worst = 0;
    std::size_t worst_node = 0;
    for (std::size_t node = 0; node < network.nodes().size(); ++node) {
        double loss = 0;
        for (std::size_t i = 0; i < periods.size(); ++i)
            loss = std::fmax(loss, 1 - floods.peak_m3s(periods[i], node) / fine.peak_m3s(i, node));
        if (loss > notable_loss) lowered.push_back(network.nodes()[node].id);
        if (loss > worst) std::tie(worst, worst_node) = std::pair(loss, node);
    }
    if (!lowered.empty())
        log.warn(study.step_where, message::step_lowers_peaks(study.step_s / 60, list_of(lowered, 8), 100 * worst,
                                                              network.nodes()[worst_node].id, advised_s / 60));
}

} // namespace gradex::study
