#include "study/stochastic/frequency_curve.hpp"

namespace gradex::study {
namespace {

constexpr double least_listed_variate = -0.7;
constexpr std::size_t years_in_the_list = 28;
/// The members' curves are followed between these variates.
constexpr double least_variate = -2.5;
constexpr double beyond_the_run = 4;

} // namespace

Numbers listed_variates(std::size_t years) {
    return evenly_spaced(least_listed_variate, gumbel_variate(real(years) / 5), years_in_the_list);
}

FrequencyCurve::FrequencyCurve(Numbers maxima, std::vector<Numbers> listed, std::span<const double> scores,
                               const FrequencyCurve* guide)
    : law_(std::move(maxima)), scores_(scores.begin(), scores.end()), members_(std::move(listed)) {
    if (members_.empty()) return;
    for (Numbers& member : members_) std::ranges::sort(member);
    Numbers medians;
    for (std::size_t i = 0; i < members_.front().size(); ++i)
        medians.push_back(median_of(numbers_of(members_, [i](const Numbers& member) { return member[i]; })));
    // Places with one value, as those with no spill, are spread over the variates that have it.
    for (std::size_t first = 0, end = 0; first < medians.size(); first = end) {
        for (++end; end < medians.size() && medians[end] <= medians[first] * (1 + 1e-5);) ++end;
        const Interval span = law_.variates_of(medians[first]);
        const double lowest = std::max(span.lower, std::min(least_listed_variate, span.upper));
        for (std::size_t i = first; i < end; ++i) {
            const double u = guide != nullptr
                                 ? std::clamp(guide->variates_[i], span.lower, span.upper)
                                 : std::lerp(lowest, span.upper, (real(i - first) + 0.5) / real(end - first));
            variates_.push_back(variates_.empty() ? u : std::max(u, variates_.back() + 1e-6));
        }
    }
}

/// Beyond the listed years, a member keeps its ratio to the best estimate.
double FrequencyCurve::member_at(std::size_t member, double u) const {
    const double within = std::clamp(u, variates_.front(), variates_.back());
    const double value = interpolate(variates_, members_[member], within);
    if (u == within) return value;
    const double at_end = law_.at_variate(within);
    return at_end > 0 ? value * law_.at_variate(u) / at_end : value + law_.at_variate(u);
}

/// Each member's curve is cut into slices of known chance, and all the slices are put in order.
Numbers FrequencyCurve::predictive(std::span<const double> return_periods) const {
    constexpr double slice = 0.1;
    const auto passed = [](double u) { return -std::expm1(-std::exp(-u)); };
    const auto slices = whole((std::log(real(law_.years())) + beyond_the_run - least_variate) / slice);
    std::vector<std::pair<double, double>> values_and_chances;
    for (std::size_t member = 0; member < members_.size(); ++member) {
        // Each member has its own edges, so that together they leave no steps.
        const double first = least_variate + slice * real(member) / real(members_.size());
        for (std::size_t i = 0; i < slices; ++i) {
            const double u = first + slice * real(i);
            values_and_chances.emplace_back(member_at(member, u + slice / 2),
                                            (passed(u) - passed(u + slice)) / real(members_.size()));
        }
    }
    std::ranges::sort(values_and_chances, std::greater());
    return numbers_of(return_periods, [&](double period) {
        double chance = 0;
        for (const auto& [value, own] : values_and_chances) {
            chance += own;
            if (chance * period >= 1) return value;
        }
        return values_and_chances.back().first;
    });
}

/// The count of n years above the T-year flood has a relative error of √(T/n), which moves its variate by as much.
std::vector<Quantile> FrequencyCurve::quantiles(std::span<const double> return_periods, double confidence) const {
    const Numbers predicted = members_.empty() ? Numbers(return_periods.size(), missing) : predictive(return_periods);
    std::vector<Quantile> found;
    for (const double period : return_periods) {
        Quantile& one = found.emplace_back(Quantile{law_.at(period), {}, predicted[found.size()]});
        if (members_.empty()) continue;
        Numbers values;
        for (std::size_t member = 0; member < members_.size(); ++member)
            values.push_back(
                member_at(member, gumbel_variate(period) + scores_[member] * std::sqrt(period / real(law_.years()))));
        // The order statistics of few members lie further in than their ranks say.
        const double n = real(values.size());
        const Interval limits = central_interval(std::move(values), std::min(confidence * n / (n - 1), 1.0));
        one.limits = {std::min(limits.lower, one.best), std::max(limits.upper, one.best)};
        if (found.size() == 1) continue;
        const Interval& before = found[found.size() - 2].limits; // chance must not make a limit fall
        one.limits = {std::max(one.limits.lower, before.lower), std::max(one.limits.upper, before.upper)};
    }
    return found;
}

Quantile FrequencyCurve::return_period_above(double value, double confidence) const {
    Quantile found{law_.return_period_above(value)};
    if (members_.empty()) return found;
    const double top = std::log(real(law_.years()));
    Numbers variates;
    for (std::size_t member = 0; member < members_.size(); ++member) {
        double u = least_variate;
        while (u <= top && member_at(member, u) <= value) u += 0.02;
        variates.push_back(u);
    }
    const Interval limits = central_interval(std::move(variates), confidence);
    const auto period_at = [&](double u) { return u > top ? infinity : return_period_of(u); };
    found.limits = {std::min(period_at(limits.lower), found.best), std::max(period_at(limits.upper), found.best)};
    return found;
}

} // namespace gradex::study
