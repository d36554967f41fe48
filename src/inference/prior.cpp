#include "inference/prior.hpp"

#include "inference/messages.hpp"

#include <fmt/format.h>

namespace gradex::inference {

std::span<const PriorForm> prior_forms() {
    using Kind = Prior::Kind;
    using Triple = std::array<double, 3>;
    static const std::array<PriorForm, 4> table{{
        {"uniform", Kind::uniform, 2, message::uniform_rule(), [](const Triple& n) { return n[0] < n[1]; }},
        {"normal", Kind::normal, 2, message::normal_rule(), [](const Triple& n) { return n[1] > 0; }},
        {"lognormal", Kind::lognormal, 2, message::lognormal_rule(),
         [](const Triple& n) { return n[1] > 0 && std::abs(n[0]) < 100; }},
        {"triangular", Kind::triangular, 3, message::triangular_rule(),
         [](const Triple& n) { return n[0] <= n[1] && n[1] <= n[2] && n[0] < n[2]; }},
    }};
    return table;
}

/// The usual densities, with a, b and c the prior's numbers:
///     uniform      1/(b − a) from a to b
///     normal       φ((x − a)/b)/b
///     lognormal    φ((ln x − a)/b)/(b x)
///     triangular   straight from 0 at a up to 2/(c − a) at b, and down to 0 at c
/// A flat prior adds nothing to the logarithm.
double Prior::log_density(double x) const {
    const auto [a, b, c] = numbers;
    switch (kind) {
    case Kind::uniform: return x >= a && x <= b ? -std::log(b - a) : -infinity;
    case Kind::reciprocal: return x > 0 ? -std::log(x) : -infinity;
    case Kind::normal: return normal_log_density(x, a, b);
    case Kind::lognormal: return x > 0 ? normal_log_density(std::log(x), a, b) - std::log(x) : -infinity;
    case Kind::triangular:
        if (x <= a || x >= c) return -infinity;
        return std::log(2 / (c - a) * (x < b ? (x - a) / (b - a) : (c - x) / (c - b)));
    default: return 0;
    }
}

double Prior::cdf(double x) const {
    const auto [a, b, c] = numbers;
    switch (kind) {
    case Kind::fixed: return x >= a ? 1 : 0;
    case Kind::uniform: return std::clamp((x - a) / (b - a), 0.0, 1.0);
    case Kind::normal: return normal_cdf((x - a) / b);
    case Kind::lognormal: return x > 0 ? normal_cdf((std::log(x) - a) / b) : 0;
    case Kind::triangular:
        if (x <= a || x >= c) return x <= a ? 0 : 1;
        return x < b ? square(x - a) / ((c - a) * (b - a)) : 1 - square(c - x) / ((c - a) * (c - b));
    default: return missing;
    }
}

double Prior::quantile(double probability) const {
    const auto [a, b, c] = numbers;
    switch (kind) {
    case Kind::fixed: return a;
    case Kind::uniform: return std::lerp(a, b, probability);
    case Kind::normal: return a + b * normal_quantile(probability);
    case Kind::lognormal: return std::exp(a + b * normal_quantile(probability));
    case Kind::triangular:
        return probability < (b - a) / (c - a) ? a + std::sqrt(probability * (c - a) * (b - a))
                                               : c - std::sqrt((1 - probability) * (c - a) * (c - b));
    default: return missing;
    }
}

std::string Prior::text() const {
    const std::size_t form = index_of(prior_forms(), kind, &PriorForm::kind);
    if (kind == Kind::reciprocal) return "1/scale";
    if (form == none) return is_flat() ? "flat" : fmt::format("{:g}", numbers[0]);
    return fmt::format("{} [{:g}]", prior_forms()[form].name,
                       fmt::join(std::span(numbers).first(prior_forms()[form].count), ", "));
}

} // namespace gradex::inference
