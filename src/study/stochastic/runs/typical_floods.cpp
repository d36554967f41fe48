#include "study/stochastic/runs/typical_floods.hpp"

#include "model/methods.hpp"
#include "study/stochastic/messages.hpp"
#include "study/stochastic/ranked.hpp"

namespace gradex::study {
namespace {

/// The years nearest to a return period, from the sharpest flood to the broadest.
std::vector<std::size_t> years_near(const LongRun& run, const AnnualMaxima& maxima, std::size_t node,
                                    std::size_t largest, double period) {
    constexpr std::size_t most_each_side = 12;
    const Measures measures(run.network, run.study);
    const std::vector<float>& peaks = maxima.values[measures.peak(node)];
    const std::vector<float>& means = maxima.values[measures.mean_flow(node, measures.durations / 2)];
    const std::vector<std::size_t> order =
        maxima.years_by(measures.peak(node), run.study.years, measures.peak(largest));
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

/// Of the three years of flows that are kept, the second is the flood's own.
std::span<const double> own_year(const LongRun& run, std::span<const std::size_t> exported, const TypicalFlood& flood) {
    const std::size_t a_year = run.generator.steps_a_year();
    return std::span(flood.total_m3s[index_of(exported, flood.node)]).subspan(a_year, a_year);
}

void cut_out(const LongRun& run, std::span<const std::size_t> exported, double factor, TypicalFlood& flood) {
    const std::size_t a_year = run.generator.steps_a_year();
    const std::span<const double> own_m3s = own_year(run, exported, flood);
    const std::size_t top = a_year + index_of(own_m3s, max_of(own_m3s));
    const double given_steps = std::ceil(run.study.typical_hours / run.study.hours_of(1));
    const std::size_t before = known(given_steps) ? whole(given_steps / 3) : 0;
    const auto [first, end] = known(given_steps) ? FloodWindow{top - before, top - before + whole(given_steps)}
                                                 : flood_around(flood.total_m3s, top, run.study.record.steps_a_day());
    flood.day = (real(first) - real(a_year)) * run.study.step_s() / seconds_per_day;
    for (std::vector<Numbers>* kind : {&flood.total_m3s, &flood.lateral_m3s}) {
        for (Numbers& series : *kind)
            series =
                numbers_of(std::span(series).subspan(first, end - first), [&](double flow) { return flow * factor; });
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

std::size_t rounds_of(const model::Network& network) {
    const auto is_proportional = [](const model::Reach& reach) { return reach.method->proportional; };
    const bool plain = network.reservoirs.empty() && network.diversions.empty() && network.inflows.empty();
    return plain && std::ranges::all_of(network.reaches, is_proportional) ? 1 : 4;
}

/// Where all flows go with the runoff, one run is enough, and is scaled. Else the factor is sought by running again,
/// by the secant rule in logarithms.
void bring_to_peaks(const LongRun& run, const model::LateralNetwork& cut, std::span<const std::size_t> exported,
                    std::vector<Chain> chains, std::span<const double> peaks_m3s, std::span<TypicalFlood> floods,
                    Task& task) {
    const std::size_t rounds = rounds_of(run.network);
    Numbers last_steps(floods.size(), missing);
    Numbers last_misses(floods.size(), missing);
    for (std::size_t round = 1; round <= rounds; ++round) {
        run_again(run, cut, exported, chains, floods, task);
        for (std::size_t i = 0; i < floods.size(); ++i) {
            TypicalFlood& flood = floods[i];
            const double peak_m3s = max_of(own_year(run, exported, flood));
            const double miss = peak_m3s > 0 && peaks_m3s[i] > 0 ? std::log(peaks_m3s[i] / peak_m3s) : 0;
            if (rounds == 1) flood.scale = std::exp(miss);
            if (round == rounds) cut_out(run, exported, rounds == 1 ? flood.scale : 1, flood);
            if (round == rounds || std::abs(miss) < 1e-4) continue;
            const double power = std::max(known_or((last_misses[i] - miss) / last_steps[i], 2), 0.2);
            last_steps[i] = std::clamp(miss / power, -0.15, 0.15);
            last_misses[i] = miss;
            flood.scale *= std::exp(last_steps[i]);
            chains[i].factors.assign(chains[i].years.size(), flood.scale);
        }
    }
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
            if (std::ranges::any_of(exported, [&](std::size_t any) { return period >= longest_periods[any]; }))
                continue;
            const std::vector<std::size_t> years = years_near(run, maxima, node, largest, period);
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
    Task task("typical_floods", message::finding_typical_floods(),
              real(rounds_of(run.network) * chains.size() * chains.front().years.size()));
    in_batches(chains, [&](std::size_t first, std::span<const Chain> batch) {
        bring_to_peaks(run, cut, exported, {batch.begin(), batch.end()}, std::span(peaks_m3s).subspan(first),
                       std::span(floods).subspan(first, batch.size()), task);
    });
    for (std::size_t i = 0; i < floods.size(); ++i) {
        const TypicalFlood& flood = floods[i];
        const double peak_m3s = max_of(flood.total_m3s[index_of(exported, flood.node)]);
        if (std::abs(flood.scale - 1) <= 0.25 && std::abs(peak_m3s - peaks_m3s[i]) <= 0.03 * peaks_m3s[i]) continue;
        log.warn(run.study.where, message::flood_far_off(flood.return_period, run.network.nodes()[flood.node].id,
                                                         flood.scale, peak_m3s, peaks_m3s[i]));
        break;
    }
    return floods;
}

} // namespace gradex::study
