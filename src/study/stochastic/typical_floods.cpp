#include "study/stochastic/typical_floods.hpp"

#include "study/stochastic/messages.hpp"
#include "study/stochastic/ranked.hpp"

namespace gradex::study {
namespace {

/// The years nearest to a return period, from the sharpest flood to the broadest.
std::vector<std::size_t> years_near(const LongRun& run, const AnnualMaxima& maxima, std::size_t node, double period) {
    constexpr std::size_t most_each_side = 12;
    const Measures measures(run.network, run.study);
    const std::vector<float>& peaks = maxima.values[measures.peak(node)];
    const std::vector<float>& means = maxima.values[measures.mean_flow(node, measures.durations / 2)];
    const std::vector<std::size_t> order = maxima.years_by(measures.peak(node), run.study.years);
    const std::size_t above = whole(real(order.size()) / period);
    const std::size_t side = std::min({most_each_side, above / 2, order.size() - above - 1});
    const auto near = std::span(order).subspan(order.size() - above - side - 1, 2 * side + 1);
    std::vector<std::size_t> years(near.begin(), near.end());
    std::ranges::stable_sort(years, {},
                             [&](std::size_t year) { return peaks[year] > 0 ? means[year] / peaks[year] : 0; });
    return years;
}

struct FloodWindow {
    std::size_t first;
    std::size_t end;
};

/// At each node the flood lasts while the flow stays above its median of that half-year by over a tenth of its
/// rise, around the highest flow within three days of `top`. A quarter as long again is added on each side.
FloodWindow flood_around(std::span<const Numbers> series, std::size_t top, std::size_t a_day) {
    const std::size_t reach = 90 * a_day;
    FloodWindow window{top, top + 1};
    for (const Numbers& flow_m3s : series) {
        const auto near = std::span(flow_m3s).subspan(top - 3 * a_day, 6 * a_day + 1);
        std::size_t from = top - 3 * a_day + index_of(near, max_of(near));
        std::size_t to = from;
        const double usual_m3s = median_of({flow_m3s.begin() + static_cast<std::ptrdiff_t>(top - reach),
                                            flow_m3s.begin() + static_cast<std::ptrdiff_t>(top + reach)});
        const double low_m3s = std::max(std::lerp(usual_m3s, flow_m3s[from], 0.1), usual_m3s * (1 + 1e-6));
        while (from > top - reach && flow_m3s[from] > low_m3s) --from;
        while (to < top + reach && flow_m3s[to] > low_m3s) ++to;
        window = {std::min(window.first, from), std::max(window.end, to + 1)};
    }
    const std::size_t margin = (window.end - window.first) / 4 + 1;
    return {window.first - margin, window.end + margin};
}

/// From three years of flows, whose second is the flood's own.
void cut_out(const LongRun& run, std::size_t place, double peak_m3s, TypicalFlood& flood) {
    const std::size_t a_year = run.generator.steps_a_year();
    const auto own_m3s = std::span(flood.total_m3s[place]).subspan(a_year, a_year);
    const auto [first, end] =
        flood_around(flood.total_m3s, a_year + index_of(own_m3s, max_of(own_m3s)), run.study.record.steps_a_day());
    flood.scale = max_of(own_m3s) > 0 ? peak_m3s / max_of(own_m3s) : 1;
    flood.day = (real(first) - real(a_year)) * run.study.step_s() / seconds_per_day;
    for (std::vector<Numbers>* kind : {&flood.total_m3s, &flood.lateral_m3s}) {
        for (Numbers& series : *kind)
            series = numbers_of(std::span(series).subspan(first, end - first),
                                [&](double flow) { return flow * flood.scale; });
    }
}

void run_again(const LongRun& run, const model::LateralNetwork& cut, std::span<const std::size_t> exported,
               std::span<const Chain> chains, std::span<TypicalFlood> floods, Task& task) {
    const std::size_t a_year = run.generator.steps_a_year();
    const std::size_t first_kept = run.study.warm_up_years - 1;
    for (TypicalFlood& flood : floods) flood.total_m3s = flood.lateral_m3s = {exported.size(), Numbers(3 * a_year)};
    const auto keep = [&](std::vector<Numbers> TypicalFlood::*kind, std::size_t place, std::size_t first,
                          const model::NodeFlow& at) {
        const std::size_t node = index_of(exported, at.node);
        for (std::size_t lane = 0; node != none && place >= first_kept && lane < floods.size(); ++lane) {
            const auto into = std::span((floods[lane].*kind)[node]).subspan((place - first_kept) * a_year + first);
            for (std::size_t t = 0; t < at.flow_m3s.size(); ++t) into[t] = at.flow_m3s[t][lane];
        }
    };
    run_chains(
        run, chains,
        {.flows = [&](std::size_t place, std::size_t first, const model::NodeFlow& at,
                      auto /*diverted*/) { keep(&TypicalFlood::total_m3s, place, first, at); },
         .cut = &cut,
         .lateral_flows = [&](std::size_t place, std::size_t first,
                              const model::NodeFlow& at) { keep(&TypicalFlood::lateral_m3s, place, first, at); }},
        task);
}

} // namespace

std::vector<TypicalFlood> typical_floods(const LongRun& run, const Account& best, std::span<const std::size_t> exported,
                                         const AnnualMaxima& maxima, std::span<const double> longest_periods,
                                         Log& log) {
    const Measures measures(run.network, run.study);
    std::vector<TypicalFlood> floods;
    std::vector<Chain> chains;
    Numbers peaks_m3s;
    const std::size_t largest = exported.empty() ? none : std::ranges::max(exported, {}, [&](std::size_t node) {
        return run.network.nodes()[node].area_km2;
    });
    for (const std::size_t node : exported) {
        const Ranked law(maxima.of(measures.peak(node), 0, run.study.years));
        for (const double period : run.study.typical_periods) {
            if (period >= longest_periods[node]) continue;
            const std::vector<std::size_t> years = years_near(run, maxima, node, period);
            const auto add = [&](std::string_view shape, double share) {
                floods.push_back({period, node, shape, years[whole(std::round(share * real(years.size() - 1)))]});
                chains.push_back({&best, run.years_from(floods.back().year, 2)});
                peaks_m3s.push_back(law.at(period));
            };
            add("typical", 0.5);
            if (node != largest) continue;
            add("sharp", 0.1);
            add("broad", 0.9);
        }
    }
    if (floods.empty()) return floods;

    const model::LateralNetwork cut = model::lateral_network(run.network, exported, log);
    Task task("typical_floods", message::finding_typical_floods(), real(chains.size() * chains.front().years.size()));
    in_batches(chains, [&](std::size_t first, std::span<const Chain> batch) {
        run_again(run, cut, exported, batch, std::span(floods).subspan(first, batch.size()), task);
        for (std::size_t i = first; i < first + batch.size(); ++i)
            cut_out(run, index_of(exported, floods[i].node), peaks_m3s[i], floods[i]);
    });
    const TypicalFlood& worst =
        *std::ranges::max_element(floods, {}, [](const TypicalFlood& flood) { return std::abs(flood.scale - 1); });
    if (std::abs(worst.scale - 1) > 0.25)
        log.warn(run.study.where,
                 message::flood_much_scaled(worst.return_period, run.network.nodes()[worst.node].id, worst.scale));
    return floods;
}

} // namespace gradex::study
