#include "frequency/peaks/process.hpp"

#include "frequency/fits/classical.hpp"
#include "frequency/fits/likelihood.hpp"
#include "frequency/fits/posterior_flows.hpp"
#include "frequency/messages.hpp"
#include "frequency/peaks/messages.hpp"

#include <map>

namespace gradex::frequency {
namespace {

using inference::Prior;
using inference::Unknown;

/// Σ ln(f(x)/F(x)). For a GEV each term is −(1 + ξ) y − ln scale, y being the Gumbel variate, which is far quicker.
double log_intensities(const Distribution& law, std::span<const double> flows_m3s) {
    double sum = 0;
    if (&law.law->family != &extreme_value_family() || law.law->logarithmic) {
        for (const double flow_m3s : flows_m3s) sum += law.log_density(flow_m3s) - law.log_cdf(flow_m3s);
        return sum;
    }
    for (const double flow_m3s : flows_m3s) sum += unbend((flow_m3s - law.location) / law.scale, law.shape);
    return -(1 + law.shape) * sum - real(flows_m3s.size()) * std::log(law.scale);
}

/// The likelihood as a function of: the location, or for a Pareto law the number of peaks a year; the scale; the shape;
/// then the threshold and the length of each historical period.
class ProcessLikelihood {
public:
    ProcessLikelihood(const Law& law, const Record& record, const Sample& sample, const BayesOptions& options)
        : law_(law), sample_(sample), options_(options) {
        if (known(sample.threshold_m3s))
            watches_[sample.threshold_m3s] = real(sample.flows_m3s.size()) / sample.per_year;
        else watch_each_year(record);
        for (std::size_t i = 0; options.use_history && i < record.history.size(); ++i) {
            Old& old = history_.emplace_back(Old{&record.history[i], record.history[i].all_floods()});
            const double lowest_m3s = std::fmax(old.period->threshold_m3s.quantile(0.025), sample.threshold_m3s);
            std::erase_if(old.floods, [&](const Year& flood) { return flood.upper_m3s < lowest_m3s; });
        }
    }

    /// The law of the annual maximum.
    [[nodiscard]] Distribution annual(double first, double scale, double shape) const {
        if (!law_.family.starts_at_location) return {&law_, first, scale, shape};
        return annual_law({&law_, sample_.threshold_m3s, scale, shape}, first);
    }

    /// Published (Coles 2001, chapters 3 and 7; Renext for the historical blocks). Floods over x come Λ(x) = −ln F(x)
    /// times a year, F being the law of the annual maximum, with the density λ(x) = f(x)/F(x). A watch of w years that
    /// noted every flood from the level s up adds
    ///     −w Λ(s) + Σ ln(w λ(x))
    /// A year of which the k largest floods are known is such a watch, with s the smallest of them.
    double operator()(std::span<const double> unknowns) const {
        if (unknowns[1] <= 0 || (law_.family.starts_at_location && unknowns[0] <= 0)) return -infinity;
        const Distribution law = annual(unknowns[0], unknowns[1], unknowns[2]);
        double sum = outside_knowledge(options_, law);
        for (const auto& [level_m3s, years] : watches_) sum += years * law.log_cdf(level_m3s);
        sum += log_intensities(law, sample_.flows_m3s);
        for (std::size_t i = 0; i < history_.size(); ++i)
            sum += of_history(law, history_[i], unknowns[3 + 2 * i], unknowns[4 + 2 * i]);
        return std::isfinite(sum) ? sum : -infinity;
    }

private:
    struct Old {
        const History* period;
        std::vector<Year> floods;
    };

    /// A year with fewer floods than are asked for was watched from the threshold of its list.
    void watch_each_year(const Record& record) {
        std::map<int, Numbers> floods;
        for (const Peak& peak : sample_.peaks)
            floods[hydrological_year(peak.time, record.first_month)].push_back(peak.flow_m3s);
        for (const Year& year : record.counted_years()) {
            const Numbers& own = floods[year.year];
            ++watches_[real(own.size()) < sample_.per_year ? record.listed_over_m3s : min_of(own)];
        }
    }

    /// A flood between bounds has Λ(lower) − Λ(upper) in place of λ, and one known by count has Λ(s).
    [[nodiscard]] double of_history(const Distribution& law, const Old& old, double threshold_m3s, double years) const {
        const double level_m3s = std::fmax(threshold_m3s, sample_.threshold_m3s);
        const double rate = -law.log_cdf(level_m3s);
        double sum = -years * rate + real(old.floods.size()) * std::log(years);
        if (old.period->exceedances > 0) sum += real(old.period->exceedances) * std::log(years * rate);
        for (const Year& flood : old.floods) {
            if (flood.upper_m3s < level_m3s) return -infinity;
            sum += flood.exact()
                       ? log_intensities(law, {&flood.lower_m3s, 1})
                       : std::log(law.log_cdf(flood.upper_m3s) - law.log_cdf(std::max(flood.lower_m3s, level_m3s)));
        }
        return sum;
    }

    const Law& law_;
    const Sample& sample_;
    const BayesOptions& options_;
    /// The gauged years, by the level from which their floods are known.
    std::map<double, double> watches_;
    std::vector<Old> history_;
};

std::vector<Unknown> process_unknowns(const Law& law, const Record& record, const Sample& sample,
                                      const BayesOptions& options, const Location& where) {
    if (!record.rating_errors.empty() || !record.realisations.empty()) fail(where, message::process_takes_no_rating());
    check_sample(law, sample.flows_m3s, where);
    std::vector<Unknown> unknowns;
    if (law.family.starts_at_location) {
        const double scale = mean_of(sample.flows_m3s) - sample.threshold_m3s;
        unknowns = {{"peaks_per_year", Prior::reciprocal(), sample.per_year, sample.per_year / 8},
                    {"scale", options.scale, scale, scale / 4},
                    {"shape", law.has_shape ? options.shape : Prior::fixed(0), 0, 0.1}};
    } else {
        unknowns = law_unknowns(law, record, options, where);
    }
    add_history_unknowns(record, options, unknowns);
    for (const History& period : record.history) {
        if (options.use_history && period.exceedances > 0 &&
            period.threshold_m3s.quantile(0.025) < sample.threshold_m3s)
            fail(period.where, message::counted_floods_under_threshold(sample.threshold_m3s));
    }
    return unknowns;
}

/// The summit over the law's own parameters. The other unknowns stay where they start.
Numbers summit_of(const Law& law, const ProcessLikelihood& likelihood, Numbers point,
                  const std::vector<Unknown>& unknowns) {
    const std::size_t free = law.has_shape ? 3 : 2;
    Numbers trial = point;
    const auto objective = [&](std::span<const double> own) {
        std::ranges::copy(own, trial.begin());
        return law.has_summit(trial[2]) ? likelihood(trial) : -infinity;
    };
    const Numbers steps = numbers_of(std::span(unknowns).first(free), &Unknown::scale);
    const auto best =
        inference::maximise(objective, Numbers(point.begin(), point.begin() + static_cast<std::ptrdiff_t>(free)),
                            inference::along_axes(steps), 1e-11);
    std::ranges::copy(best.point, point.begin());
    return std::isfinite(best.value) && law.has_summit(1.001 * point[2]) ? point : Numbers();
}

Estimate fit_process(const Law& law, const Record& record, Sample sample, const BayesOptions& options, bool at_summit,
                     const Location& where, Log& log) {
    const std::vector<Unknown> unknowns = process_unknowns(law, record, sample, options, where);
    const ProcessLikelihood likelihood(law, record, sample, options);
    auto fitted = inference::infer(unknowns, likelihood, options.sampler);
    if (!fitted) fail(where, message::priors_exclude_floods());
    const auto posterior = std::make_shared<const inference::Posterior>(std::move(*fitted));
    const Numbers best = at_summit ? summit_of(law, likelihood, posterior->mode, unknowns) : posterior->mode;
    if (best.empty()) fail(where, message::no_summit(law.name));
    const auto annual = [&](double first, double scale, double shape) {
        return likelihood.annual(first, scale, shape);
    };
    const Distribution mode = annual(best[0], best[1], best[2]);
    const SharedLaws laws = laws_drawn(*posterior, annual);
    check_posterior(law, *posterior, mode, *laws, where);
    warn_unless_converged(*posterior, where, log);

    Estimate estimate = estimate_from_draws(law, mode, laws, sample.threshold_m3s);
    if (at_summit) estimate.predictive_m3s = nullptr;
    else estimate.posterior = posterior;
    const bool pareto = law.family.starts_at_location;
    const Distribution own{&law, pareto ? sample.threshold_m3s : best[0], best[1], best[2]};
    estimate.parameters = named_parameters(own);
    estimate.parameters.emplace_back("sample_size", real(sample.flows_m3s.size()));
    if (known(sample.threshold_m3s)) estimate.parameters.emplace_back("threshold_m3s", sample.threshold_m3s);
    estimate.parameters.emplace_back("peaks_per_year", known(sample.threshold_m3s) ? -mode.log_cdf(sample.threshold_m3s)
                                                                                   : sample.per_year);
    for (std::size_t d = 3; d < unknowns.size(); ++d) estimate.parameters.emplace_back(unknowns[d].name, best[d]);
    if (pareto) estimate.goodness = goodness_of(own, sample.flows_m3s, true);
    estimate.sample = std::move(sample);
    return estimate;
}

} // namespace

Estimate fit_process_by_bayes(const Law& law, const Record& record, Sample sample, const BayesOptions& options,
                              const Location& where, Log& log) {
    return fit_process(law, record, std::move(sample), options, false, where, log);
}

/// The interval is that of the posterior under priors that say as little as they can: 1/x for the scale and the rate,
/// and uniform for the location and the shape. It follows the skew of the likelihood, which normal limits do not.
Estimate fit_process_by_likelihood(const Law& law, const Record& record, Sample sample, const BayesOptions& options,
                                   const Location& where, Log& log) {
    const double widest = law.widest_shape();
    const BayesOptions vague{.scale = Prior::reciprocal(),
                             .shape = Prior::uniform(-widest, widest),
                             .use_history = options.use_history,
                             .sampler = options.sampler};
    Estimate estimate = fit_process(law, record, std::move(sample), vague, true, where, log);
    estimate.method = "point_process";
    return estimate;
}

double process_q100_m3s(const Law& law, const Record& record, const Sample& sample) {
    const BayesOptions gauged{.use_history = false};
    std::vector<Unknown> unknowns;
    if (law.family.starts_at_location || !Faults().attempt([&] { unknowns = law_unknowns(law, record, gauged, {}); }))
        return missing;
    const ProcessLikelihood likelihood(law, record, sample, gauged);
    const Numbers best = summit_of(law, likelihood, numbers_of(unknowns, &Unknown::guess), unknowns);
    return best.empty() ? missing : likelihood.annual(best[0], best[1], best[2]).flow(100);
}

} // namespace gradex::frequency
