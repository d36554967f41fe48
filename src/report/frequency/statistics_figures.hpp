#pragma once
// Figures that several commands draw.

#include "frequency/fits/estimate.hpp"
#include "frequency/sample/positions.hpp"
#include "inference/marginals.hpp"
#include "render/chart.hpp"

namespace gradex::report {

using namespace render;

/// An estimator, for people.
[[nodiscard]] std::string estimator_label(std::string_view method, const Voice& say);
/// The name of an estimate, with its estimator.
[[nodiscard]] std::string method_label(const frequency::Estimate& estimate, const Voice& say);

/// For a return period far beyond a record, how often such estimates were passed in the trial. Else empty.
[[nodiscard]] std::string caution_beyond_record(std::span<const frequency::Estimate> estimates, std::size_t years,
                                                double return_period, const Voice& say);

/// Observed floods and estimates on Gumbel paper, up to `longest` years. Intervals are drawn for the first few.
[[nodiscard]] Chart gumbel_paper(const std::string& title, std::span<const frequency::Position> positions,
                                 std::span<const frequency::Estimate> estimates, double longest, double confidence,
                                 const Voice& say);

/// The prior and the posterior of each unknown that is not fixed.
[[nodiscard]] std::string draw_posterior(const std::string& title, std::span<const inference::Marginal> marginals,
                                         const Voice& say);
/// Their priors, modes, means and diagnostics.
[[nodiscard]] TextTable posterior_table(std::string caption, std::span<const inference::Marginal> marginals,
                                        const Voice& say);

[[nodiscard]] inline std::string flow_axis(const Voice& say) { return say("Flow (m³/s)"); }
[[nodiscard]] inline std::string peak_axis(const Voice& say) { return say("Peak flow (m³/s)"); }

} // namespace gradex::report
