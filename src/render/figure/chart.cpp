#include "render/figure/chart.hpp"

#include "core/numerics/statistics.hpp"
#include "core/task.hpp"

namespace gradex::render {
namespace {

using Kind = Trace::Kind;
constexpr Pen grid_pen{"#e3e8eb", 0.8};
constexpr Pen frame_pen{"#60717a", 0.9};

struct Frame {
    Box box;
    Ruler x;
    Ruler y;

    [[nodiscard]] Point at(double x_value, double y_value) const { return {x.place(x_value), y.place(y_value)}; }
    [[nodiscard]] bool holds(Point p) const {
        return p.x >= box.low.x - 0.5 && p.x <= box.high.x + 0.5 && p.y >= box.low.y - 0.5 && p.y <= box.high.y + 0.5;
    }
    [[nodiscard]] Point clamped(Point p) const {
        return {std::clamp(p.x, box.low.x, box.high.x), std::clamp(known_or(p.y, box.high.y), box.low.y, box.high.y)};
    }

    /// Where the segment from a point inside to one outside leaves the frame.
    [[nodiscard]] Point exit(Point inside, Point outside) const {
        const Point edge = clamped(outside);
        const auto share = [](double from, double to, double limit) {
            return to == limit ? 1 : (limit - from) / (to - from);
        };
        const double t =
            std::clamp(std::min(share(inside.x, outside.x, edge.x), share(inside.y, outside.y, edge.y)), 0.0, 1.0);
        return {std::lerp(inside.x, outside.x, t), std::lerp(inside.y, outside.y, t)};
    }
};

Interval extent(std::span<const Panel> panels, bool horizontal, Scale scale) {
    Interval range;
    const auto take = [&](const Numbers& values) {
        for (const double value : values) {
            if (std::isfinite(value) && (scale != Scale::logarithmic || value > 0))
                range = {std::fmin(range.lower, value), std::fmax(range.upper, value)};
        }
    };
    for (const Panel& panel : panels) {
        for (const Trace& trace : panel.traces) {
            if (trace.framed) take(horizontal ? trace.x : trace.y);
            if (trace.framed && !horizontal) take(trace.upper);
        }
    }
    return range;
}

/// Keeps the first, highest, lowest and last point of each half pixel, which draws the same line.
Path thinned(const Path& path) {
    Path kept;
    for (auto first = path.begin(); first != path.end();) {
        const auto end = std::find_if(first, path.end(), [&](Point p) { return std::abs(p.x - first->x) >= 0.5; });
        const auto [low, high] = std::ranges::minmax_element(first, end, {}, &Point::y);
        if (end - first <= 4) kept.insert(kept.end(), first, end);
        else kept.insert(kept.end(), {*first, *std::min(low, high), *std::max(low, high), *(end - 1)});
        first = end;
    }
    return kept;
}

void draw_line(Drawing& drawing, const Frame& frame, const Trace& trace) {
    Path run;
    Point previous{missing, missing};
    for (std::size_t i = 0; i <= trace.x.size(); ++i) {
        const Point p = i < trace.x.size() ? frame.at(trace.x[i], trace.y[i]) : Point{missing, missing};
        if (frame.holds(p)) {
            if (run.empty() && std::isfinite(previous.x + previous.y)) run.push_back(frame.exit(p, previous));
            run.push_back(p);
        } else {
            if (!run.empty() && std::isfinite(p.x + p.y)) run.push_back(frame.exit(previous, p));
            drawing.line(thinned(run), trace.pen);
            run.clear();
        }
        previous = p;
    }
}

void draw_band(Drawing& drawing, const Frame& frame, const Trace& trace) {
    Path lower;
    Path upper;
    for (std::size_t i = 0; i <= trace.x.size(); ++i) {
        if (i < trace.x.size() && known(trace.y[i] + trace.upper[i])) {
            lower.push_back(frame.clamped(frame.at(trace.x[i], trace.y[i])));
            upper.push_back(frame.clamped(frame.at(trace.x[i], trace.upper[i])));
        } else if (!lower.empty()) {
            Path ring = thinned(std::exchange(lower, {}));
            std::ranges::reverse_copy(thinned(std::exchange(upper, {})), std::back_inserter(ring));
            drawing.area({{ring}}, trace.pen.colour, trace.opacity);
        }
    }
}

void draw_columns(Drawing& drawing, const Frame& frame, const Trace& trace) {
    if (trace.x.empty()) return;
    double from = trace.x.size() > 1 ? 2 * trace.x[0] - trace.x[1] : 0;
    Path outline{frame.clamped(frame.at(from, 0))};
    for (std::size_t i = 0; i < trace.x.size(); from = trace.x[i++]) {
        for (const double x : {from, trace.x[i]})
            outline.push_back(frame.clamped(frame.at(x, known_or(trace.y[i], 0))));
    }
    outline.push_back(frame.clamped(frame.at(from, 0)));
    drawing.area({{thinned(outline)}}, trace.pen.colour, 0.75, trace.pen.colour);
}

void draw_whisker(Drawing& drawing, const Frame& frame, const Trace& trace, std::size_t i) {
    Path ends;
    for (const double y : {trace.y[i], trace.upper[i]}) {
        const Point end = frame.at(trace.x[i], y);
        ends.push_back({frame.clamped(end).x + known_or(trace.aside, 0), frame.clamped(end).y});
        if (known(trace.aside) && frame.holds(end))
            drawing.line({{ends.back().x - 2.5, end.y}, {ends.back().x + 2.5, end.y}}, trace.pen);
    }
    drawing.line(ends, trace.pen);
}

void draw_trace(Drawing& drawing, const Frame& frame, const Trace& trace) {
    stop_if_cancelled();
    if (trace.kind == Kind::line) draw_line(drawing, frame, trace);
    if (trace.kind == Kind::band) draw_band(drawing, frame, trace);
    if (trace.kind == Kind::bars) draw_columns(drawing, frame, trace);
    if (trace.kind == Kind::rule) {
        for (const double x : numbers_of(trace.x, [&](double value) { return frame.x.place(value); })) {
            if (frame.holds({x, frame.box.low.y}))
                drawing.line({{x, frame.box.low.y}, {x, frame.box.high.y}}, trace.pen);
        }
        for (const double y : numbers_of(trace.y, [&](double value) { return frame.y.place(value); })) {
            if (frame.holds({frame.box.low.x, y}))
                drawing.line({{frame.box.low.x, y}, {frame.box.high.x, y}}, trace.pen);
        }
        return;
    }
    for (std::size_t i = 0; i < trace.x.size() && trace.kind != Kind::band &&
                            (trace.kind == Kind::whiskers || trace.pen.marker != Marker::no_marker);
         ++i) {
        const Point p = frame.at(trace.x[i], trace.y[i]);
        if (trace.kind != Kind::whiskers) {
            if (frame.holds(p))
                drawing.marker(p, trace.pen.marker, trace.pen.colour,
                               trace.x.size() > 60 ? 2.4 : 3.2 + trace.pen.width / 3);
        } else if (known(trace.y[i] + trace.upper[i]) && frame.holds({p.x, frame.box.low.y})) {
            draw_whisker(drawing, frame, trace, i);
        }
    }
}

void draw_panel(Drawing& drawing, const Chart& chart, const Panel& panel, const Box& box, bool with_x_labels,
                bool with_y_scale, const Voice& say) {
    const Interval xs = extent(chart.panels, true, chart.x.scale);
    const Interval ys = extent(std::span(&panel, 1), false, panel.y.scale);
    const Frame frame{box, Ruler(chart.x, xs.lower, xs.upper, box.low.x, box.high.x, false),
                      Ruler(panel.y, ys.lower, ys.upper, box.high.y, box.low.y, true)};
    for (const Tick& tick : frame.x.ticks(say, with_y_scale ? 58 : 46)) {
        const double x = frame.x.place(tick.value);
        if (!frame.holds({x, box.low.y})) continue;
        drawing.line({{x, box.low.y}, {x, box.high.y}}, grid_pen);
        const bool on_the_page = x + text_width(tick.label, 11) / 2 < drawing.width;
        if (with_x_labels && on_the_page)
            drawing.text({x, box.high.y + 14}, tick.label, {with_y_scale ? 11 : 9.5, Anchor::middle});
    }
    for (const Tick& tick : with_y_scale ? frame.y.ticks(say, 32) : std::vector<Tick>()) {
        const double y = frame.y.place(tick.value);
        drawing.line({{box.low.x, y}, {box.high.x, y}}, grid_pen);
        drawing.text({box.low.x - 5, y + 4}, tick.label, {11, Anchor::end});
    }
    for (const bool areas : {true, false}) {
        for (const Trace& trace : panel.traces) {
            if (areas == (trace.kind == Kind::band || trace.kind == Kind::bars)) draw_trace(drawing, frame, trace);
        }
    }
    drawing.line({box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}, box.low}, frame_pen);
    if (with_y_scale)
        drawing.text({15, (box.low.y + box.high.y) / 2}, panel.y.label, {11.5, Anchor::middle, false, true});
    if (with_x_labels)
        drawing.text({(box.low.x + box.high.x) / 2, box.high.y + (with_y_scale ? 31 : 28)},
                     shorten(chart.x.label, with_y_scale ? 100 : 32), {11.5, Anchor::middle});
}

std::vector<LegendEntry> legend_of(const Chart& chart) {
    std::vector<LegendEntry> entries;
    for (const Panel& panel : chart.panels) {
        for (const Trace& trace : panel.traces) {
            if (trace.label.empty() || (trace.x.empty() && trace.y.empty()) ||
                index_of(entries, trace.label, &LegendEntry::label) != none)
                continue;
            const bool patch = trace.kind == Kind::band || trace.kind == Kind::bars;
            const auto kind = trace.kind == Kind::points ? LegendEntry::Kind::points : LegendEntry::Kind::line;
            entries.push_back({trace.label, trace.pen, patch ? LegendEntry::Kind::patch : kind,
                               trace.kind == Kind::bars ? 0.75 : trace.opacity});
        }
    }
    return entries;
}

} // namespace

Drawing draw(const Chart& chart, const Voice& say) {
    Drawing drawing;
    drawing.title(chart.title);
    double top = 32;
    for (const Panel& panel : chart.panels) {
        draw_panel(drawing, chart, panel, {{66, top}, {figure_width - 20, top + panel.height}},
                   &panel == &chart.panels.back(), true, say);
        top += panel.height + 14;
    }
    return drawing.finish(draw_legend(drawing, legend_of(chart), top + 26) + 4);
}

Drawing draw_small(const std::string& title, std::span<const Chart> charts, const Voice& say) {
    constexpr std::size_t columns = 3;
    constexpr Point cell{figure_width / columns, 128};
    Drawing drawing;
    drawing.title(title);
    double bottom = 32;
    for (std::size_t i = 0; i < charts.size(); ++i) {
        const std::size_t row = i / columns;
        const Point corner{real(i % columns) * cell.x + 18, 32 + real(row) * cell.y};
        draw_panel(drawing, charts[i], charts[i].panels.front(),
                   {corner, {corner.x + cell.x - 36, corner.y + cell.y - 42}}, true, false, say);
        bottom = corner.y + cell.y - 6;
    }
    return drawing.finish(
        draw_legend(drawing, charts.empty() ? std::vector<LegendEntry>() : legend_of(charts.back()), bottom) + 4);
}

Drawing draw_sketch(const Chart& chart, const Voice& say) {
    Drawing drawing{.width = figure_width / 2};
    const Panel& panel = chart.panels.front();
    draw_panel(drawing, chart, panel, {{56, 8}, {drawing.width - 12, 8 + panel.height}}, true, true, say);
    return drawing.finish(panel.height + 46);
}

Drawing draw_bars(const std::string& title, const std::string& axis_label, const Names& categories,
                  std::span<const BarSeries> series, const Voice& say) {
    constexpr double bar = 13;
    const double group = bar * real(series.size()) + 9;
    const double left =
        16 + max_of(numbers_of(categories, [](const std::string& name) { return text_width(shorten(name, 34), 11); }));
    const Box box{{known_or(left, 60), 32}, {figure_width - 20, 32 + group * real(categories.size())}};
    double low = 0;
    double high = 0;
    for (const BarSeries& one : series) {
        low = std::fmin(low, min_of(one.values));
        high = std::fmax(high, max_of(one.values));
    }
    const double room = high > low ? 0.11 * (high - low) : 1; // for the values beside the bars
    const Ruler ruler({}, low < 0 ? low - room : 0, high + room, box.low.x, box.high.x, false);
    Drawing drawing;
    drawing.title(title);
    for (const Tick& tick : ruler.ticks(say, 58)) {
        drawing.line({{ruler.place(tick.value), box.low.y}, {ruler.place(tick.value), box.high.y}},
                     tick.value == 0 ? frame_pen : grid_pen);
        drawing.text({ruler.place(tick.value), box.high.y + 14}, tick.label, {11, Anchor::middle});
    }
    drawing.text({(box.low.x + box.high.x) / 2, box.high.y + 31}, axis_label, {11.5, Anchor::middle});
    for (std::size_t c = 0; c < categories.size(); ++c)
        drawing.text({box.low.x - 6, box.low.y + (real(c) + 0.5) * group + 4}, shorten(categories[c], 34),
                     {11, Anchor::end});
    std::vector<LegendEntry> legend;
    for (std::size_t s = 0; s < series.size(); ++s) {
        const std::string_view fill = nth_pen(s).colour;
        if (!series[s].label.empty()) legend.push_back({series[s].label, {fill}, LegendEntry::Kind::patch});
        for (std::size_t c = 0; c < categories.size(); ++c) {
            const double value = series[s].values[c];
            if (!std::isfinite(value)) continue;
            const double top = box.low.y + real(c) * group + 4.5 + real(s) * bar;
            drawing.box({ruler.place(0), top}, {ruler.place(value) - ruler.place(0), bar - 1}, fill);
            drawing.text({ruler.place(value) + (value < 0 ? -4 : 4), top + 10},
                         say.fixed(value, high - low > 50 ? 0 : 1), {10, value < 0 ? Anchor::end : Anchor::start});
        }
    }
    return drawing.finish(draw_legend(drawing, legend, box.high.y + 40) + 4);
}

} // namespace gradex::render
