#include "terrain/partition.hpp"

#include <map>
#include <set>

namespace gradex::terrain {
namespace {

/// Why a unit ends at a cell.
enum class Cut { outlet, confluence, size };
using Cuts = std::map<Pixel, Cut>;

Cuts choose_cuts(const Drainage& drainage, std::span<const Pixel> cells, std::span<const Outlet> outlets,
                 double target_km2) {
    Cuts cuts;
    std::vector<bool> is_outlet(drainage.grid.cells());
    for (const Outlet& outlet : outlets) {
        cuts[outlet.cell] = Cut::outlet;
        is_outlet[outlet.cell] = true;
    }
    const auto is_river = [&](Pixel cell) { return drainage.drained_km2[cell] >= target_km2 / 2; };
    std::vector<float> gathered_km2(drainage.grid.cells());
    for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
        int rivers = 0;
        if (is_river(*cell)) drainage.each_donor(*cell, [&](Pixel donor) { rivers += is_river(donor) ? 1 : 0; });
        double area_km2 = drainage.neighbours.area_km2(*cell);
        drainage.each_donor(*cell, [&](Pixel donor) {
            if (rivers > 1 && is_river(donor)) {
                if (!is_outlet[donor]) cuts[donor] = Cut::confluence;
            } else {
                area_km2 += gathered_km2[donor];
            }
        });
        if (area_km2 >= target_km2) cuts.emplace(*cell, Cut::size);
        gathered_km2[*cell] = area_km2 >= target_km2 || is_outlet[*cell] ? 0 : static_cast<float>(area_km2);
    }
    return cuts;
}

/// Units come out with each one before those upstream of it.
Partition label_cells(const Drainage& drainage, std::span<const Pixel> cells, const Cuts& cuts) {
    Partition partition{std::vector<std::int32_t>(drainage.grid.cells()), {}};
    for (const auto& cut : cuts) partition.labels[cut.first] = -1;
    for (const Pixel cell : cells) {
        const std::int32_t label_below = drainage.flows(cell) ? partition.labels[drainage.below(cell)] : 0;
        if (partition.labels[cell] < 0) {
            partition.units.push_back(
                {.outlet = cell, .downstream = label_below > 0 ? static_cast<std::size_t>(label_below - 1) : none});
            partition.labels[cell] = static_cast<std::int32_t>(partition.units.size());
        } else {
            partition.labels[cell] = label_below;
        }
    }
    return partition;
}

/// A cut by size just above another cut leaves a sliver between them.
void drop_sliver_cuts(const Drainage& drainage, const std::vector<DelineatedSubcatchment>& units, double target_km2,
                      Cuts& cuts) {
    for (const DelineatedSubcatchment& unit : units) {
        if (cuts.at(unit.outlet) != Cut::size) continue;
        if (drainage.drained_km2[units[unit.downstream].outlet] - drainage.drained_km2[unit.outlet] < 0.3 * target_km2)
            cuts.erase(unit.outlet);
    }
}

void name_units(std::vector<DelineatedSubcatchment>& units, std::span<const Outlet> outlets) {
    std::set<std::string> taken;
    for (const Outlet& outlet : outlets) taken.insert(outlet.id);
    std::vector<std::pair<std::size_t, double>> origin(units.size()); // the outlet downstream, and the metres to it
    for (std::size_t i = 0; i < units.size(); ++i) {
        const std::size_t own = index_of(outlets, units[i].outlet, &Outlet::cell);
        if (own != none) {
            origin[i] = {own, 0};
            units[i].id = outlets[own].id;
            continue;
        }
        origin[i] = {origin[units[i].downstream].first, origin[units[i].downstream].second + units[i].reach_m};
        const std::string name = fmt::format("{}-{:.0f}", outlets[origin[i].first].id, origin[i].second);
        units[i].id = name;
        for (int twin = 2; !taken.insert(units[i].id).second; ++twin) units[i].id = fmt::format("{}-{}", name, twin);
    }
}

} // namespace

std::vector<Pixel> cells_upstream(const Drainage& drainage, std::vector<Pixel> roots) {
    std::vector<Pixel> cells;
    while (!roots.empty()) {
        cells.push_back(roots.back());
        roots.pop_back();
        drainage.each_donor(cells.back(), [&](Pixel donor) { roots.push_back(donor); });
    }
    return cells;
}

Partition cut_basins(const Drainage& drainage, const Heights& heights, std::span<const Outlet> outlets,
                     double target_km2, Log& log) {
    std::map<Pixel, const Outlet*> by_cell;
    for (const Outlet& outlet : outlets) {
        const auto [first, fresh] = by_cell.emplace(outlet.cell, &outlet);
        if (!fresh)
            fail(outlet.where, tr("outlets '{}' and '{}' snap to the same cell: give their area_km2, or lower snap_m",
                                  first->second->id, outlet.id));
    }
    std::vector<Pixel> roots;
    for (const Outlet& outlet : outlets) {
        bool nested = false;
        for (Pixel cell = outlet.cell; drainage.flows(cell) && !nested;)
            nested = by_cell.contains(cell = drainage.below(cell));
        if (!nested) roots.push_back(outlet.cell);
    }
    const std::vector<Pixel> cells = cells_upstream(drainage, roots);
    Cuts cuts = choose_cuts(drainage, cells, outlets, target_km2);
    drop_sliver_cuts(drainage, label_cells(drainage, cells, cuts).units, target_km2, cuts);
    Partition partition = label_cells(drainage, cells, cuts);
    measure_units(drainage, heights, cells, partition);
    name_units(partition.units, outlets);

    std::vector<bool> open(partition.units.size());
    for (std::size_t i = open.size(); i-- > 0;) {
        const DelineatedSubcatchment& unit = partition.units[i];
        if (!open[i] && !unit.touches_edge) continue;
        if (unit.downstream != none) open[unit.downstream] = true;
        if (by_cell.contains(unit.outlet)) {
            log.warn(
                by_cell[unit.outlet]->where,
                tr("the basin of outlet '{}' touches the edge of the data, so part of it may be missing", unit.id));
        }
    }
    return partition;
}

Partition adopt_units(const Drainage& drainage, const Heights& heights, std::vector<std::int32_t> labels,
                      const std::vector<std::string>& ids, const Location& where) {
    Partition partition{std::move(labels), std::vector<DelineatedSubcatchment>(ids.size())};
    Numbers largest_km2(ids.size());
    std::vector<Pixel> sinks;
    for (Pixel cell = 0; cell < partition.labels.size(); ++cell) {
        if (drainage.directions[cell] == sink) sinks.push_back(cell);
        if (drainage.directions[cell] == no_data) partition.labels[cell] = 0;
        if (partition.labels[cell] == 0) continue;
        const auto unit = static_cast<std::size_t>(partition.labels[cell] - 1);
        if (drainage.drained_km2[cell] <= largest_km2[unit]) continue;
        largest_km2[unit] = drainage.drained_km2[cell];
        partition.units[unit].outlet = cell;
    }
    Faults faults;
    for (std::size_t i = 0; i < ids.size(); ++i) {
        partition.units[i].id = ids[i];
        if (largest_km2[i] == 0)
            faults.add(where, tr("polygon '{}' covers no cell of the grid: check its projection, or use a finer grid",
                                 ids[i]));
    }
    faults.raise();
    measure_units(drainage, heights, cells_upstream(drainage, std::move(sinks)), partition);
    return partition;
}

} // namespace gradex::terrain
