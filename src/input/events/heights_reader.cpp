#include "input/events/heights_reader.hpp"

#include "core/messages/suggestion.hpp"

#include <map>

namespace gradex::input {
namespace {

using namespace formats;

/// Share, then height.
using HeightPoints = std::vector<std::pair<double, double>>;

/// Curves are often drawn with the share that lies above, which says the same.
model::Curve curve_through(HeightPoints points, const Location& where) {
    std::ranges::sort(points);
    if (points.front().second > points.back().second) {
        for (auto& point : points) point.first = 1 - point.first;
        std::ranges::sort(points);
    }
    model::Curve curve{where, numbers_of(points, &HeightPoints::value_type::first),
                       numbers_of(points, &HeightPoints::value_type::second)};
    if (curve.x.front() > 0.1 + 1e-9 || curve.x.back() < 0.9 - 1e-9)
        fail(where, tr("a hypsometric curve must cover the shares from 0.1 to 0.9, and this one has {:g} to {:g}",
                       curve.x.front(), curve.x.back()));
    if (!std::ranges::is_sorted(curve.y) || std::ranges::adjacent_find(curve.x) != curve.x.end())
        fail(where, tr("the heights of a hypsometric curve must rise with the share of the area under them, which is "
                       "summed from the bottom and has no repeats"));
    return curve;
}

} // namespace

std::vector<model::Curve> read_heights(const Source& source, const model::Network& network, Reading& reading) {
    const Table table(source, reading);
    table.require_rows();
    Faults faults;
    const Column id = table.find(field::id);
    const Column share = table.require(field::share_below);
    const Column height = table.require(field::altitude);
    const Numbers shares = table.filled(share, field::share_below, faults);
    const Numbers heights_m = table.filled(height, field::altitude, faults);
    table.warn_of_unused({id.index, share.index, height.index});

    const Names ids = ids_of(network.subcatchments);
    std::map<std::string, HeightPoints, std::less<>> points;
    std::map<std::string, Location, std::less<>> first_rows;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const std::string name(table.text(row, id));
        points[name].emplace_back(shares[row], heights_m[row]);
        if (first_rows.emplace(name, table.where(row)).second && id && index_of(ids, name) == none)
            faults.add(table.where(row), tr("unknown sub-catchment '{}': {}", name, suggest(name, ids)));
    }
    faults.raise();
    if (!id && ids.size() > 1)
        reading.log.warn(table.cells().header_where(),
                         tr("every sub-catchment gets this one curve, high and low alike: add a column `id` to give "
                            "each its own"));
    std::vector<model::Curve> curves;
    for (const std::string& own : ids) {
        const std::string name = id ? own : "";
        if (!points.contains(name)) faults.add(source.named_at, tr("sub-catchment '{}' has no heights", own));
        else curves.push_back(curve_through(points[name], first_rows[name]));
    }
    faults.raise();
    return curves;
}

} // namespace gradex::input
