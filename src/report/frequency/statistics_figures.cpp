#include "report/frequency/statistics_figures.hpp"

#include <set>

namespace gradex::report {
namespace {

using Kind = Trace::Kind;

/// A year that is known only within bounds is a box: those bounds, by the return periods that its rank may have.
void add_observations(Panel& panel, std::span<const frequency::Position> positions, double top_m3s, const Voice& say) {
    Trace gauged{Kind::points, say("annual maxima"), point_pen(ink, Marker::ring)};
    Trace historical{Kind::points, say("historical floods"), point_pen(ink, Marker::triangle)};
    std::set<std::pair<double, double>> boxed;
    for (const frequency::Position& position : positions) {
        const frequency::Year& flood = position.flood;
        if (flood.exact()) {
            Trace& points = position.historical ? historical : gauged;
            points.x.push_back(position.return_period());
            points.y.push_back(flood.lower_m3s);
        } else if (boxed.emplace(flood.lower_m3s, flood.upper_m3s).second) {
            const double left = return_period_of(gumbel_variate(1 / position.range.upper) - 0.03);
            const double right = return_period_of(gumbel_variate(1 / position.range.lower) + 0.03);
            const double upper_m3s =
                std::isinf(flood.upper_m3s) ? std::max(top_m3s, 1.1 * flood.lower_m3s) : flood.upper_m3s;
            panel.traces.push_back({Kind::band,
                                    boxed.size() == 1 ? say("known only within bounds") : "",
                                    {ink},
                                    {left, right},
                                    Numbers(2, flood.lower_m3s),
                                    Numbers(2, upper_m3s),
                                    0.2});
        }
    }
    for (Trace& box : std::span(panel.traces).last(boxed.size())) // many boxes lie over each other
        box.opacity = std::min(0.2, 0.8 / std::pow(real(boxed.size()), 0.8));
    panel.traces.insert(panel.traces.end(), {gauged, historical});
}

std::string name_of_method(const std::string& id, const Voice& say) {
    if (id == "model") return say("Model");
    if (id == "progressive_gradex") return say("Progressive Gradex");
    if (id == "stochastic") return say("Long simulation");
    if (id == "speed") return "SPEED";
    if (id.starts_with("study:")) return id.substr(6);
    if (id.starts_with("fit:")) return say("Fit {}", id.substr(4));
    const bool proper = id == "gumbel" || id == "gradex" || id == "crupedix" || id == "socose";
    return proper ? static_cast<char>(id.front() - 32) + id.substr(1) : id;
}

Chart density_chart(const inference::Marginal& unknown, const inference::Densities& densities, const Voice& say) {
    const Trace posterior{Kind::bars, say("posterior"), {"#56b4e9"}, densities.bin_ends, densities.posterior};
    const Trace prior{Kind::line, say("prior"), {ink, 1.5, "5 3"}, densities.points, densities.prior};
    return {
        "",
        Axis{unknown.prior.kind == inference::Prior::Kind::flat ? say("{} (flat prior)", unknown.name) : unknown.name},
        {{{.low = 0}, {posterior, prior}}}};
}

} // namespace

std::string estimator_label(std::string_view method, const Voice& say) {
    if (method == "moments") return say("moments");
    if (method == "moments_small_sample") return say("small-sample moments");
    if (method == "lmoments") return say("L-moments");
    if (method == "likelihood") return say("likelihood");
    if (method == "point_process") return say("point process");
    return method == "bayes" ? say("posterior mode") : std::string(method);
}

std::string method_label(const frequency::Estimate& estimate, const Voice& say) {
    const std::string name = name_of_method(estimate.id, say);
    return estimate.method.empty() ? name : name + " (" + estimator_label(estimate.method, say) + ")";
}

Chart gumbel_paper(const std::string& title, std::span<const frequency::Position> positions,
                   std::span<const frequency::Estimate> estimates, double longest, double confidence,
                   const Voice& say) {
    constexpr std::size_t most_intervals = 3;
    double shortest = 1.2;
    for (const frequency::Position& position : positions) {
        longest = std::max(longest, position.return_period());
        shortest = std::min(shortest, position.return_period());
    }
    const Numbers periods = numbers_of(
        evenly_spaced(gumbel_variate(shortest), gumbel_variate(std::max(longest, 20.0)), 36), return_period_of);
    Panel panel{{peak_axis(say), Scale::linear, 0}, {}, 340};
    double highest = positions.empty() ? 0 : positions.front().flood.typical_m3s();
    double highest_limit = 0;
    std::size_t intervals = 0;
    std::size_t pens = 0;
    for (const frequency::Estimate& estimate : estimates) {
        const bool curve = estimate.own_periods.empty();
        const std::string label = method_label(estimate, say);
        const std::size_t n = estimate.id == "model" ? 0 : pens++;
        const Pen pen = estimate.id == "model"
                            ? Pen{ink, 2.6, "", Marker::square}
                            : (curve ? line_pen(n)
                                     : Pen{nth_pen(n).colour, 3, "", n % 2 == 0 ? Marker::triangle : Marker::diamond});
        Numbers x = curve ? periods : estimate.own_periods;
        const std::size_t pivot = index_of(estimate.parameters, "pivot_years", &std::pair<std::string, double>::first);
        if (pivot != none)
            x.insert(std::ranges::lower_bound(x, estimate.parameters[pivot].second), estimate.parameters[pivot].second);
        panel.traces.push_back({curve || estimate.id == "model" ? Kind::line : Kind::points, label, pen, x,
                                numbers_of(x, estimate.flow_m3s)});
        highest = std::fmax(highest, max_of(panel.traces.back().y));
        if (!estimate.interval || intervals++ >= most_intervals) continue;
        if (estimate.interval_kind == "credible") // each limit takes a pass over all the draws
            x = numbers_of(evenly_spaced(gumbel_variate(x.front()), gumbel_variate(x.back()), 15), return_period_of);
        Trace band{
            Kind::band, say("{}, {:g} % interval", name_of_method(estimate.id, say), 100 * confidence), pen, x, {}, {},
            0.1};
        for (const double period : x) {
            const bool as_gumbel = pivot != none && period < estimate.parameters[pivot].second;
            const Interval limits = as_gumbel ? Interval() : estimate.interval(period, confidence);
            band.y.push_back(limits.lower);
            band.upper.push_back(limits.upper);
        }
        highest_limit = std::fmax(highest_limit, max_of(band.upper));
        for (const Numbers& edge : {band.y, band.upper})
            panel.traces.push_back({Kind::line, "", {pen.colour, 0.6, pen.dashes}, x, edge});
        panel.traces.push_back(std::move(band));
    }
    if (highest_limit > 2 * highest) panel.y.high = 2 * highest; // a very wide interval would flatten all the rest
    add_observations(panel, positions, highest, say);
    return {title, Axis{say("Return period (years), on Gumbel's scale"), Scale::gumbel}, {std::move(panel)}};
}

std::string draw_posterior(const std::string& title, std::span<const inference::Marginal> marginals, const Voice& say) {
    std::vector<Chart> charts;
    for (const inference::Marginal& unknown : marginals) {
        if (unknown.densities) charts.push_back(density_chart(unknown, *unknown.densities, say));
    }
    return draw_small(title, charts, say);
}

TextTable posterior_table(std::string caption, std::span<const inference::Marginal> marginals, const Voice& say) {
    TextTable table{std::move(caption),
                    {say("Parameter"), say("Prior"), say("Mode"), say("Mean"), say("Standard deviation"),
                     say("Effective draws"), "R-hat"},
                    2,
                    {}};
    for (const inference::Marginal& unknown : marginals) {
        table.rows.push_back(
            {unknown.name, unknown.prior.text(), say.number(unknown.mode, 4), say.number(unknown.mean, 4),
             say.number(unknown.prior.is_fixed() ? missing : unknown.sd, 2),
             say.fixed(unknown.convergence.effective_sample, 0), say.fixed(unknown.convergence.rhat, 3)});
    }
    return table;
}

} // namespace gradex::report
