#include "terrain/partition.hpp"

#include "terrain/messages.hpp"
#include "terrain/pace.hpp"

#include <map>
#include <set>

namespace gradex::terrain {
namespace {

/// Why a sub-catchment ends at a cell.
enum class Cut { outlet, confluence, size };
using Cuts = std::map<Pixel, Cut>;

/// Our own. From upstream down, each cell gathers its own area and what its donors gathered since their last cut. A
/// river is a cell that drains half the target or more. A sub-catchment ends:
/// - at each outlet;
/// - on each of two rivers or more, just before they meet;
/// - where it has gathered the target area.
Cuts choose_cuts(const Drainage& drainage, std::span<const Pixel> pixels, std::span<const Outlet> outlets,
                 double target_km2, Pace pace) {
    Cuts cuts;
    std::vector<bool> is_outlet(drainage.grid.cells());
    for (const Outlet& outlet : outlets) {
        cuts[outlet.pixel] = Cut::outlet;
        is_outlet[outlet.pixel] = true;
    }
    const auto is_river = [&](Pixel pixel) { return drainage.drained_km2[pixel] >= target_km2 / 2; };
    std::vector<float> gathered_km2(drainage.grid.cells());
    for (auto pixel = pixels.rbegin(); pixel != pixels.rend(); ++pixel) {
        pace.step();
        int rivers = 0;
        if (is_river(*pixel)) drainage.each_donor(*pixel, [&](Pixel donor) { rivers += is_river(donor) ? 1 : 0; });
        double area_km2 = drainage.neighbours.area_km2(*pixel);
        drainage.each_donor(*pixel, [&](Pixel donor) {
            if (rivers > 1 && is_river(donor)) {
                if (!is_outlet[donor]) cuts[donor] = Cut::confluence;
            } else {
                area_km2 += gathered_km2[donor];
            }
        });
        if (area_km2 >= target_km2) cuts.emplace(*pixel, Cut::size);
        gathered_km2[*pixel] = area_km2 >= target_km2 || is_outlet[*pixel] ? 0 : static_cast<float>(area_km2);
    }
    return cuts;
}

/// From downstream up, a cut starts a sub-catchment, and any other cell joins that of the cell below it. So each
/// sub-catchment comes before those upstream of it.
Partition label_pixels(const Drainage& drainage, std::span<const Pixel> pixels, const Cuts& cuts, Pace pace) {
    Partition partition{std::vector<std::int32_t>(drainage.grid.cells()), {}};
    for (const auto& cut : cuts) partition.labels[cut.first] = -1;
    for (const Pixel pixel : pixels) {
        pace.step();
        const std::int32_t label_below = drainage.flows(pixel) ? partition.labels[drainage.below(pixel)] : 0;
        if (partition.labels[pixel] < 0) {
            partition.subcatchments.push_back(
                {.outlet = pixel, .downstream = label_below > 0 ? static_cast<std::size_t>(label_below - 1) : none});
            partition.labels[pixel] = static_cast<std::int32_t>(partition.subcatchments.size());
        } else {
            partition.labels[pixel] = label_below;
        }
    }
    return partition;
}

/// A cut by size just above another cut leaves a sliver between them: it goes if that is under 0.3 of the target.
void drop_sliver_cuts(const Drainage& drainage, const std::vector<DelineatedSubcatchment>& subcatchments,
                      double target_km2, Cuts& cuts) {
    for (const DelineatedSubcatchment& subcatchment : subcatchments) {
        if (cuts.at(subcatchment.outlet) != Cut::size) continue;
        if (drainage.drained_km2[subcatchments[subcatchment.downstream].outlet] -
                drainage.drained_km2[subcatchment.outlet] <
            0.3 * target_km2)
            cuts.erase(subcatchment.outlet);
    }
}

/// An outlet gives its id to its own sub-catchment, and `ID-METRES` to those upstream, by the length of river down to
/// it.
void name_subcatchments(std::vector<DelineatedSubcatchment>& subcatchments, std::span<const Outlet> outlets) {
    std::set<std::string> taken;
    for (const Outlet& outlet : outlets) taken.insert(outlet.id);
    // For each, the outlet downstream and the metres to it.
    std::vector<std::pair<std::size_t, double>> origin(subcatchments.size());
    for (std::size_t i = 0; i < subcatchments.size(); ++i) {
        const std::size_t own = index_of(outlets, subcatchments[i].outlet, &Outlet::pixel);
        if (own != none) {
            origin[i] = {own, 0};
            subcatchments[i].id = outlets[own].id;
            continue;
        }
        origin[i] = {origin[subcatchments[i].downstream].first,
                     origin[subcatchments[i].downstream].second + subcatchments[i].reach_m};
        const std::string name = fmt::format("{}-{:.0f}", outlets[origin[i].first].id, origin[i].second);
        subcatchments[i].id = name;
        for (int twin = 2; !taken.insert(subcatchments[i].id).second; ++twin)
            subcatchments[i].id = fmt::format("{}-{}", name, twin);
    }
}

/// The cells that drain to `roots`, each before those that drain to it.
std::vector<Pixel> pixels_upstream(const Drainage& drainage, std::vector<Pixel> roots, Pace pace) {
    std::vector<Pixel> pixels;
    while (!roots.empty()) {
        pace.step();
        pixels.push_back(roots.back());
        roots.pop_back();
        drainage.each_donor(pixels.back(), [&](Pixel donor) { roots.push_back(donor); });
    }
    return pixels;
}

} // namespace

Partition cut_basins(const Drainage& drainage, const Heights& heights, std::span<const Outlet> outlets,
                     double target_km2, Log& log) {
    Task task("subcatchments", message::cutting());
    std::map<Pixel, const Outlet*> by_pixel;
    for (const Outlet& outlet : outlets) {
        const auto [first, fresh] = by_pixel.emplace(outlet.pixel, &outlet);
        if (!fresh) fail(outlet.where, message::outlets_share_cell(first->second->id, outlet.id));
    }
    // The outlets that have no other downstream of them.
    std::vector<Pixel> roots;
    for (const Outlet& outlet : outlets) {
        stop_if_cancelled();
        bool nested = false;
        for (Pixel pixel = outlet.pixel; drainage.flows(pixel) && !nested;)
            nested = by_pixel.contains(pixel = drainage.below(pixel));
        if (!nested) roots.push_back(outlet.pixel);
    }
    const std::vector<Pixel> pixels = pixels_upstream(drainage, roots, Pace(task, 0.25, drainage.grid.cells()));
    const auto pass = [&](double share) { return Pace(task, share, pixels.size()); };
    Cuts cuts = choose_cuts(drainage, pixels, outlets, target_km2, pass(0.25));
    drop_sliver_cuts(drainage, label_pixels(drainage, pixels, cuts, pass(0.1)).subcatchments, target_km2, cuts);
    Partition partition = label_pixels(drainage, pixels, cuts, pass(0.1));
    measure_subcatchments(drainage, heights, pixels, partition, task, 0.3);
    name_subcatchments(partition.subcatchments, outlets);

    // A basin is open to the edge of the data if any sub-catchment in it is.
    std::vector<bool> open(partition.subcatchments.size());
    for (std::size_t i = open.size(); i-- > 0;) {
        const DelineatedSubcatchment& subcatchment = partition.subcatchments[i];
        if (!open[i] && !subcatchment.touches_edge) continue;
        if (subcatchment.downstream != none) open[subcatchment.downstream] = true;
        if (by_pixel.contains(subcatchment.outlet)) {
            log.warn(by_pixel[subcatchment.outlet]->where, message::basin_touches_edge(subcatchment.id));
        }
    }
    task.finish();
    return partition;
}

/// Our own: the outlet of each is its cell that drains the most, and it drains to the next one that its water enters.
Partition adopt_subcatchments(const Drainage& drainage, const Heights& heights, std::vector<std::int32_t> labels,
                              const std::vector<std::string>& ids, const Location& where) {
    Task task("subcatchments", message::measuring());
    Pace pace(task, 0.1, labels.size());
    Partition partition{std::move(labels), std::vector<DelineatedSubcatchment>(ids.size())};
    Numbers largest_km2(ids.size());
    std::vector<Pixel> sinks;
    for (Pixel pixel = 0; pixel < partition.labels.size(); ++pixel) {
        pace.step();
        if (drainage.directions[pixel] == sink) sinks.push_back(pixel);
        if (drainage.directions[pixel] == no_data) partition.labels[pixel] = 0;
        if (partition.labels[pixel] == 0) continue;
        const auto index = static_cast<std::size_t>(partition.labels[pixel] - 1);
        if (drainage.drained_km2[pixel] <= largest_km2[index]) continue;
        largest_km2[index] = drainage.drained_km2[pixel];
        partition.subcatchments[index].outlet = pixel;
    }
    Faults faults;
    for (std::size_t i = 0; i < ids.size(); ++i) {
        partition.subcatchments[i].id = ids[i];
        if (largest_km2[i] == 0) faults.add(where, message::polygon_covers_no_cell(ids[i]));
    }
    faults.raise();
    const std::vector<Pixel> pixels =
        pixels_upstream(drainage, std::move(sinks), Pace(task, 0.4, drainage.grid.cells()));
    measure_subcatchments(drainage, heights, pixels, partition, task, 0.5);
    task.finish();
    return partition;
}

} // namespace gradex::terrain
