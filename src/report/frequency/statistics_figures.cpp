#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

using Kind = Trace::Kind;

void add_observations(Panel& panel, std::span<const frequency::Position> positions, const Voice& say) {
    Trace bounds{Kind::whiskers, "", {grey, 0.8}};
    Trace gauged{Kind::points, say("annual maxima"), point_pen(ink, Marker::ring)};
    Trace historical{Kind::points, say("historical floods"), point_pen(ink, Marker::triangle)};
    for (const frequency::Position& position : positions) {
        Trace& points = position.historical ? historical : gauged;
        points.x.push_back(position.return_period());
        points.y.push_back(position.flood.typical_m3s());
        if (position.flood.exact()) continue;
        bounds.x.push_back(position.return_period());
        bounds.y.push_back(position.flood.lower_m3s);
        bounds.upper.push_back(position.flood.upper_m3s);
    }
    panel.traces.insert(panel.traces.end(), {bounds, gauged, historical});
}

Chart density_chart(const inference::Marginal& unknown, const inference::Densities& densities, const Voice& say) {
    const Trace posterior{Kind::bars, say("posterior"), {"#56b4e9"}, densities.bin_ends, densities.posterior};
    const Trace prior{Kind::line, say("prior"), {ink, 1.5, "5 3"}, densities.points, densities.prior};
    return {"",
            Axis{unknown.prior.is_flat() ? say("{} (flat prior)", unknown.name) : unknown.name},
            {{{.low = 0}, {posterior, prior}}}};
}

} // namespace

std::string method_label(const std::string& id, const Voice& say) {
    if (id == "model") return say("Model");
    if (id == "progressive_gradex") return say("Progressive Gradex");
    if (id == "speed") return "SPEED";
    if (id.starts_with("study:")) return id.substr(6);
    if (id.starts_with("fit:")) return say("Fit {}", id.substr(4));
    const bool proper = id == "gumbel" || id == "gradex" || id == "crupedix" || id == "socose";
    return proper ? static_cast<char>(id.front() - 32) + id.substr(1) : id;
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
        const std::string label = method_label(estimate.id, say);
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
        Trace band{Kind::band, say("{}, {:g} % interval", label, 100 * confidence), pen, x, {}, {}, 0.1};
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
    add_observations(panel, positions, say);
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
