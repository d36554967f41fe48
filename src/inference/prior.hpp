#pragma once

#include "core/messages/phrase.hpp"
#include "core/numerics/numeric.hpp"

#include <array>
#include <string>
#include <string_view>

namespace gradex::inference {

/// What is believed of one number before the data.
struct Prior {
    /// `reciprocal` is 1/x, which is flat on the logarithm.
    enum class Kind { fixed, flat, uniform, normal, lognormal, triangular, reciprocal };
    Kind kind = Kind::flat;
    /// The value; low and high; mean and sd (of the logarithm, for lognormal); or low, peak and high.
    std::array<double, 3> numbers{};

    [[nodiscard]] static Prior fixed(double value) { return {Kind::fixed, {value}}; }
    [[nodiscard]] static Prior uniform(double low, double high) { return {Kind::uniform, {low, high}}; }
    [[nodiscard]] static Prior normal(double mean, double sd) { return {Kind::normal, {mean, sd}}; }
    [[nodiscard]] static Prior reciprocal() { return {Kind::reciprocal, {}}; }

    [[nodiscard]] bool is_fixed() const { return kind == Kind::fixed; }
    /// On x or on its logarithm: such a prior has no quantiles.
    [[nodiscard]] bool is_flat() const { return kind == Kind::flat || kind == Kind::reciprocal; }
    [[nodiscard]] double log_density(double x) const;
    /// NaN for a flat prior, as are the next three.
    [[nodiscard]] double cdf(double x) const;
    [[nodiscard]] double quantile(double probability) const;
    [[nodiscard]] double median() const { return quantile(0.5); }
    /// Half the width of the central 68 %.
    [[nodiscard]] double spread() const { return (quantile(0.8413447460685429) - quantile(0.15865525393145707)) / 2; }
    /// As it is written in YAML.
    [[nodiscard]] std::string text() const;
};

struct PriorForm {
    std::string_view name;
    Prior::Kind kind;
    std::size_t count;
    /// What its numbers must be, for the message that refuses others.
    Phrase rule;
    bool (*valid)(const std::array<double, 3>&);
};

/// The priors that are written `{name: [numbers]}`.
[[nodiscard]] std::span<const PriorForm> prior_forms();

} // namespace gradex::inference
