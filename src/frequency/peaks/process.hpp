#pragma once
// Fits to several floods a year, as a Poisson process: the k largest of each year, or all over a threshold.

#include "frequency/fits/bayes.hpp"

namespace gradex::frequency {

/// With the priors of `options`, and the record's history if they ask for it.
[[nodiscard]] Estimate fit_process_by_bayes(const Law& law, const Record& record, Sample sample,
                                            const BayesOptions& options, const Location& where, Log& log);

/// At the summit of the likelihood. Of `options`, only `use_history` and the sampler count.
[[nodiscard]] Estimate fit_process_by_likelihood(const Law& law, const Record& record, Sample sample,
                                                 const BayesOptions& options, const Location& where, Log& log);

/// The 100-year flood at that summit, from the gauged floods alone. NaN if there is none.
[[nodiscard]] double process_q100_m3s(const Law& law, const Record& record, const Sample& sample);

} // namespace gradex::frequency
