#pragma once
// Figures that several commands draw.

#include "frequency/fits/estimate.hpp"
#include "frequency/sample/positions.hpp"
#include "inference/marginals.hpp"
#include "render/document.hpp"
#include "render/figure/chart.hpp"
#include "report/words/terms.hpp"

namespace gradex::report {

using namespace render;

/// A method has one pen throughout a report, whose methods are `all`; the usual ones have it in every report.
[[nodiscard]] Pen method_pen(const std::string& id, const Names& all);

/// The name of an estimate, with its estimator.
[[nodiscard]] std::string method_label(const frequency::Estimate& estimate, const Voice& say);

/// For a return period far beyond a record, how often such estimates were passed in the trial. Else empty.
[[nodiscard]] std::string caution_beyond_record(std::span<const frequency::Estimate> estimates, std::size_t years,
                                                double return_period, const Voice& say);

/// Observed floods and estimates on Gumbel paper, up to `longest` years.
[[nodiscard]] Chart gumbel_paper(const std::string& title, std::span<const frequency::Position> positions,
                                 std::span<const frequency::Estimate> estimates, const Names& all_methods,
                                 double longest, double confidence, const Voice& say);

/// The prior and the posterior of each unknown that is not fixed.
[[nodiscard]] Drawing draw_posterior(const std::string& title, std::span<const inference::Marginal> marginals,
                                     const Voice& say);
/// Their priors, modes, means and diagnostics.
[[nodiscard]] TextTable posterior_table(std::string caption, std::span<const inference::Marginal> marginals,
                                        const Voice& say);

[[nodiscard]] inline std::string flow_axis(const Voice& say) { return say("Flow (m³/s)"); }
[[nodiscard]] inline std::string peak_axis(const Voice& say) { return say("Peak flow (m³/s)"); }

} // namespace gradex::report
