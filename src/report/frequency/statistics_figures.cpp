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

/// Under its pivot, a Gradex method is Gumbel's law. NaN for the others.
double pivot_of(const frequency::Estimate& estimate) {
    const std::size_t pivot = index_of(estimate.parameters, "pivot_years", &std::pair<std::string, double>::first);
    return pivot == none ? missing : estimate.parameters[pivot].second;
}

Chart density_chart(const inference::Marginal& unknown, const inference::Densities& densities, const Voice& say) {
    const Trace posterior{Kind::bars, say("posterior"), {"#56b4e9"}, densities.bin_ends, densities.posterior};
    const Trace prior{Kind::line, say("prior"), {ink, 1.5, "5 3"}, densities.points, densities.prior};
    return {"", Axis{key_in_words(unknown.name, say)}, {{{.low = 0}, {posterior, prior}}}};
}

} // namespace

std::string method_label(const frequency::Estimate& estimate, const Voice& say) {
    const std::string name = estimate_in_words(estimate.id, say);
    return estimate.method.empty() || known(pivot_of(estimate)) ? name
                                                                : name + " (" + in_words(estimate.method, say) + ")";
}

Pen method_pen(const std::string& id, const Names& all) {
    if (id == "model") return {ink, 2.6, "", Marker::square};
    const Names usual{"gumbel", "gradex", "progressive_gradex", "stochastic", "crupedix", "socose", "speed"};
    if (index_of(usual, id) != none) return nth_pen(index_of(usual, id));
    // The others take the pens that are left, in turn.
    std::size_t n = none;
    for (const std::string& other : all) {
        if (index_of(usual, other) != none || other == "model") continue;
        ++n;
        while (n < usual.size() && index_of(all, usual[n]) != none) ++n;
        if (other == id) break;
    }
    return nth_pen(n);
}

Chart gumbel_paper(const std::string& title, std::span<const frequency::Position> positions,
                   std::span<const frequency::Estimate> estimates, const Names& all_methods, double longest,
                   double confidence, const Voice& say) {
    const Numbers barred =
        longest > 10 ? (longest > 300 ? Numbers{10, 100, longest} : Numbers{10, longest}) : Numbers{longest};
    double shortest = 1.2;
    for (const frequency::Position& position : positions) {
        longest = std::max(longest, position.return_period());
        shortest = std::min(shortest, position.return_period());
    }
    const Numbers periods = numbers_of(
        evenly_spaced(gumbel_variate(shortest), gumbel_variate(std::max(longest, 20.0)), 36), return_period_of);
    Panel panel{{peak_axis(say), Scale::linear, 0}, {}, 320};
    double highest = positions.empty() ? 0 : positions.front().flood.typical_m3s();
    double highest_limit = 0;
    std::size_t intervals = 0;
    for (const frequency::Estimate& estimate : estimates) {
        const bool curve = estimate.own_periods.empty();
        const bool line = curve || estimate.id == "model";
        Pen pen = method_pen(estimate.id, all_methods);
        if (curve) pen.marker = Marker::no_marker;
        if (!line) pen = {pen.colour, 3, "", pen.marker == Marker::ring ? Marker::diamond : pen.marker};
        Numbers x = curve ? periods : estimate.own_periods;
        if (const double pivot = pivot_of(estimate); known(pivot)) x.insert(std::ranges::lower_bound(x, pivot), pivot);
        panel.traces.push_back(
            {line ? Kind::line : Kind::points, method_label(estimate, say), pen, x, numbers_of(x, estimate.flow_m3s)});
        highest = std::fmax(highest, max_of(panel.traces.back().y));
        if (!estimate.interval) continue;
        // Bands over each other cannot be told apart, so one is filled, and the others are bars side by side.
        Trace limits{Kind::whiskers, "", {pen.colour, 1.5}, curve ? barred : estimate.own_periods};
        if (intervals == 0) {
            if (estimate.interval_kind == "credible") // each limit takes a pass over all the draws
                x = numbers_of(evenly_spaced(gumbel_variate(x.front()), gumbel_variate(x.back()), 15),
                               return_period_of);
            limits = {Kind::band, say("{}, {:g} % interval", estimate_in_words(estimate.id, say), 100 * confidence),
                      pen,        x,
                      {},         {},
                      0.13};
        }
        limits.aside = 7 * real(intervals++);
        for (const double period : limits.x) {
            const Interval own = period < pivot_of(estimate) ? Interval() : estimate.interval(period, confidence);
            limits.y.push_back(own.lower);
            limits.upper.push_back(own.upper);
        }
        highest_limit = std::fmax(highest_limit, max_of(limits.upper));
        panel.traces.push_back(std::move(limits));
    }
    if (intervals > 1)
        panel.traces.push_back({Kind::whiskers,
                                say("bars: {:g} % intervals of the other methods", 100 * confidence),
                                {grey, 1.5},
                                {missing},
                                {missing},
                                {missing}});
    if (highest_limit > 2 * highest) panel.y.high = 2 * highest; // a very wide interval would flatten all the rest
    add_observations(panel, positions, highest, say);
    Axis x{say("Return period (years), on Gumbel's scale"), Scale::gumbel};
    const double span = gumbel_variate(periods.back()) - gumbel_variate(periods.front());
    if (intervals > 1) x.high = return_period_of(gumbel_variate(periods.back()) + span * 0.012 * real(intervals + 1));
    return {title, x, {std::move(panel)}};
}

Drawing draw_posterior(const std::string& title, std::span<const inference::Marginal> marginals, const Voice& say) {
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
            {key_in_words(unknown.name, say), prior_in_words(unknown.prior, say), say.number(unknown.mode, 4),
             say.number(unknown.mean, 4), say.number(unknown.prior.is_fixed() ? missing : unknown.sd, 2),
             say.fixed(unknown.convergence.effective_sample, 0), say.fixed(unknown.convergence.rhat, 3)});
    }
    return table;
}

} // namespace gradex::report
