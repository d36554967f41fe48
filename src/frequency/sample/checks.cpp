#include "frequency/sample/checks.hpp"

#include "core/task.hpp"

#include <map>

namespace gradex::frequency {

/// Usual. S counts the pairs of values that rise with time, less those that fall. Without a trend it is normal, with
///     var S = (n (n − 1)(2n + 5) − Σ t (t − 1)(2t + 5))/18
/// t being the size of each group of ties. The statistic is z = (S − sign S)/√(var S).
TestResult mann_kendall(std::span<const double> values) {
    double score = 0;
    std::map<double, double> ties;
    for (std::size_t j = 0; j < values.size(); ++j) {
        if (j % 256 == 0) stop_if_cancelled();
        for (std::size_t i = 0; i < j; ++i) score += (values[j] > values[i] ? 1 : 0) - (values[j] < values[i] ? 1 : 0);
        ++ties[values[j]];
    }
    const auto weight = [](double n) { return n * (n - 1) * (2 * n + 5) / 18; };
    double variance = weight(real(values.size()));
    for (const auto& tie : ties) variance -= weight(tie.second);
    const double z = score == 0 ? 0 : (score - std::copysign(1, score)) / std::sqrt(variance);
    return {"mann_kendall", z, 2 * normal_cdf(-std::abs(z))};
}

/// Usual. With U(t) = Σ (2 rank − (n + 1)) over the first t values, the break is where |U| is largest. For that K,
///     p = 2 exp(−6 K²/(n³ + n²))
TestResult pettitt(std::span<const double> values) {
    const Numbers ranks = ranks_of(values);
    const double n = real(values.size());
    TestResult result{"pettitt", 0, 1, 0};
    double sum = 0;
    for (std::size_t i = 0; i < ranks.size(); ++i) {
        sum += 2 * ranks[i] - (n + 1);
        if (std::abs(sum) > result.statistic)
            result = {"pettitt", std::abs(sum), std::min(1.0, 2 * std::exp(-6 * sum * sum / (n * n * (n + 1)))), i};
    }
    return result;
}

double FloodCount::share(double time) const {
    if (covered_years.empty()) return (time - from) / (to - from);
    const double place = std::clamp((time - from) / (to - from), 0.0, 1 - 1e-12) * real(covered_years.size() - 1);
    return std::lerp(covered_years[whole(place)], covered_years[whole(place) + 1], place - std::floor(place)) /
           covered_years.back();
}

/// Usual. Given the total n, the count of a Poisson process after the share p of its period is binomial (n, p). The
/// band runs from its 2.5 % point to its 97.5 % point.
Interval FloodCount::band(double time) const {
    const double n = real(times.size());
    const double p = std::clamp(share(time), 1e-12, 1 - 1e-12);
    Interval limits{missing, n};
    double cumulated = 0;
    for (std::size_t count = 0; count <= times.size() && cumulated < 0.975; ++count) {
        const double k = real(count);
        cumulated += std::exp(log_gamma(n + 1) - log_gamma(k + 1) - log_gamma(n - k + 1) + k * std::log(p) +
                              (n - k) * std::log1p(-p));
        if (!known(limits.lower) && cumulated >= 0.025) limits.lower = k;
        limits.upper = k;
    }
    return limits;
}

CountBand FloodCount::whole_band() const {
    CountBand all{evenly_spaced(from, to, 200)};
    for (const double time : all.times) {
        stop_if_cancelled();
        all.limits.push_back(band(time));
    }
    return all;
}

/// Usual. D is the largest gap between the share of the floods counted and the share of the period gone by:
///     p = 2 Σ (−1)^(k − 1) exp(−2 k² x²),   x = D (√n + 0.12 + 0.11/√n)
TestResult FloodCount::test() const {
    const double n = real(times.size());
    double distance = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
        const double expected = share(times[i]);
        distance = std::max({distance, expected - real(i) / n, real(i + 1) / n - expected});
    }
    const double scaled = distance * (std::sqrt(n) + 0.12 + 0.11 / std::sqrt(n)); // Stephens's correction for size
    double p_value = 0;
    for (int k = 1; k <= 100; ++k) p_value += (k % 2 == 1 ? 2 : -2) * std::exp(-2 * square(k * scaled));
    return {name, distance, scaled < 0.2 ? 1 : std::clamp(p_value, 0.0, 1.0)};
}

int historical_start(int first_flood, int years_to_end, std::size_t floods) {
    return first_flood - static_cast<int>(std::lround((years_to_end - 1) / real(floods)));
}

} // namespace gradex::frequency
