#include "study/stochastic/ranked.hpp"

namespace gradex::study {
namespace {

constexpr std::size_t last_trusted = 5;
constexpr std::size_t in_the_slope = 20;

} // namespace

Ranked::Ranked(Numbers maxima)
    : sorted_(sorted(std::move(maxima))), last_variate_(variate_at(real(years() - last_trusted))),
      slope_(mean_of(std::span(sorted_).last(in_the_slope)) - sorted_[years() - in_the_slope - 1]) {}

double Ranked::variate_at(double place) const { return -std::log(-std::log((place + 0.56) / (real(years()) + 0.12))); }

double Ranked::at_variate(double u) const {
    if (u >= last_variate_) return sorted_[years() - last_trusted] + slope_ * (u - last_variate_);
    const double place = std::max(std::exp(-std::exp(-u)) * (real(years()) + 0.12) - 0.56, 0.0);
    return std::lerp(sorted_[whole(place)], sorted_[whole(place) + 1], place - std::floor(place));
}

Interval Ranked::variates_of(double value) const {
    const double near = 1e-5 * std::abs(value);
    const auto place_of = [&](double level) {
        return std::clamp(static_cast<double>(std::ranges::upper_bound(sorted_, level) - sorted_.begin()) - 0.5, 0.0,
                          real(years() - 1));
    };
    return {variate_at(place_of(std::nextafter(value - near, -infinity))), variate_at(place_of(value + near))};
}

double Ranked::return_period_above(double value) const {
    return real(years()) / static_cast<double>(sorted_.end() - std::ranges::upper_bound(sorted_, value));
}

} // namespace gradex::study
