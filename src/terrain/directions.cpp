#include "terrain/drainage.hpp"

namespace gradex::terrain {
namespace {

constexpr Direction on_flat = 10;

/// Gives the cells of flats a way out. Twice the distance to the outlet, less the distance to the rim, falls towards
/// the outlet from every cell, and gathers the water along the middle (the double gradient of Garbrecht and Martz).
class Flats {
public:
    Flats(const Neighbours& neighbours, const Heights& heights, std::vector<Direction>& directions)
        : neighbours_(neighbours), heights_(heights), directions_(directions), to_outlet_(heights.size()),
          to_rim_(heights.size()) {}

    void drain(Pixel start) {
        cells_.assign(1, start);
        to_outlet_[start] = unreached;
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            each_level(cells_[i], [&](Direction, Pixel other) {
                if (directions_[other] != on_flat || to_outlet_[other] != 0) return;
                to_outlet_[other] = unreached;
                cells_.push_back(other);
            });
        }
        for (const Pixel cell : cells_) to_rim_[cell] = unreached;
        const auto beside = [&](Pixel cell, const auto& test) {
            bool found = false;
            neighbours_.each(cell, [&](Direction, Pixel other) { found = found || test(other); });
            return found;
        };
        spread(to_rim_,
               [&](Pixel cell) { return beside(cell, [&](Pixel other) { return heights_[other] > heights_[cell]; }); });
        const bool has_outlet = spread(to_outlet_, [&](Pixel cell) {
            return beside(
                cell, [&](Pixel other) { return heights_[other] == heights_[cell] && directions_[other] != on_flat; });
        });
        if (!has_outlet) { // it leaves by the edge of the data
            spread(to_outlet_, [&](Pixel cell) {
                return neighbours_.each(cell, [](Direction, Pixel) {}) < 8 ||
                       beside(cell, [&](Pixel other) { return std::isnan(heights_[other]); });
            });
        }
        for (const Pixel cell : cells_) directions_[cell] = !has_outlet && to_outlet_[cell] == 1 ? sink : way_out(cell);
    }

private:
    static constexpr std::int32_t unreached = std::numeric_limits<std::int32_t>::max();

    template <class Visit>
    void each_level(Pixel cell, const Visit& visit) const {
        neighbours_.each(cell, [&](Direction d, Pixel other) {
            if (heights_[other] == heights_[cell]) visit(d, other);
        });
    }

    /// Counts steps, from 1 at the cells that pass the test. Says whether any did.
    template <class Test>
    bool spread(std::vector<std::int32_t>& steps, const Test& is_source) {
        queue_.clear();
        std::ranges::copy_if(cells_, std::back_inserter(queue_), is_source);
        for (const Pixel cell : queue_) steps[cell] = 1;
        for (std::size_t i = 0; i < queue_.size(); ++i) {
            const std::int32_t next = steps[queue_[i]] + 1;
            each_level(queue_[i], [&](Direction, Pixel other) {
                if (steps[other] != unreached) return;
                steps[other] = next;
                queue_.push_back(other);
            });
        }
        return !queue_.empty();
    }

    [[nodiscard]] Direction way_out(Pixel cell) const {
        const auto level = [&](Pixel c) { return 2.0 * to_outlet_[c] - to_rim_[c]; };
        Direction best = sink;
        double steepest = 0;
        each_level(cell, [&](Direction d, Pixel other) {
            const double drop = to_outlet_[other] == 0 ? 1e12 : level(cell) - level(other);
            const double slope = drop / neighbours_.metres(cell, d);
            if (slope > steepest) {
                steepest = slope;
                best = d;
            }
        });
        return best;
    }

    const Neighbours& neighbours_;
    const Heights& heights_;
    std::vector<Direction>& directions_;
    std::vector<std::int32_t> to_outlet_;
    std::vector<std::int32_t> to_rim_;
    std::vector<Pixel> cells_;
    std::vector<Pixel> queue_;
};

} // namespace

std::vector<Direction> flow_directions(const Grid& grid, const Heights& filled) {
    const Neighbours neighbours(grid);
    std::vector<Direction> directions(filled.size(), on_flat);
    for (Pixel cell = 0; cell < filled.size(); ++cell) {
        double steepest = 0;
        neighbours.each(cell, [&](Direction d, Pixel other) {
            const double slope = (filled[cell] - filled[other]) / neighbours.metres(cell, d);
            if (slope > steepest) {
                steepest = slope;
                directions[cell] = d;
            }
        });
        if (std::isnan(filled[cell])) directions[cell] = no_data;
    }
    Flats flats(neighbours, filled, directions);
    for (Pixel cell = 0; cell < filled.size(); ++cell) {
        if (directions[cell] == on_flat) flats.drain(cell);
    }
    return directions;
}

} // namespace gradex::terrain
