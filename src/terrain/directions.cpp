#include "terrain/drainage.hpp"
#include "terrain/messages.hpp"
#include "terrain/pace.hpp"

namespace gradex::terrain {
namespace {

constexpr Direction on_flat = 10;

/// Gives the cells of flats a way out, by the double gradient of Garbrecht and Martz (usual). They flow down
///     level = 2 × steps to the outlet − steps to the rim
/// the outlet being a cell of the same height that drains, and the rim higher ground. That falls towards the outlet
/// from every cell, and gathers the water along the middle.
class Flats {
public:
    /// The most steps of its pace that one cell of a flat takes.
    static constexpr std::size_t steps_for_each_cell = 8;

    Flats(const Neighbours& neighbours, const Heights& heights, std::vector<Direction>& directions, Pace pace)
        : neighbours_(neighbours), heights_(heights), directions_(directions), to_outlet_(heights.size()),
          to_rim_(heights.size()), pace_(pace) {}

    /// Gathers the flat around `start`, counts the steps from its rim and from its outlets, and sets its directions.
    void drain(Pixel start) {
        pixels_.assign(1, start);
        to_outlet_[start] = unreached;
        for (std::size_t i = 0; i < pixels_.size(); ++i) {
            each_level(pixels_[i], [&](Direction, Pixel other) {
                if (directions_[other] != on_flat || to_outlet_[other] != 0) return;
                to_outlet_[other] = unreached;
                pixels_.push_back(other);
            });
        }
        for (const Pixel pixel : pixels_) to_rim_[pixel] = unreached;
        const auto beside = [&](Pixel pixel, const auto& test) {
            bool found = false;
            neighbours_.each(pixel, [&](Direction, Pixel other) { found = found || test(other); });
            return found;
        };
        spread(to_rim_, [&](Pixel pixel) {
            return beside(pixel, [&](Pixel other) { return heights_[other] > heights_[pixel]; });
        });
        const bool has_outlet = spread(to_outlet_, [&](Pixel pixel) {
            return beside(pixel, [&](Pixel other) {
                return heights_[other] == heights_[pixel] && directions_[other] != on_flat;
            });
        });
        if (!has_outlet) { // it leaves by the edge of the data
            spread(to_outlet_, [&](Pixel pixel) {
                return neighbours_.each(pixel, [](Direction, Pixel) {}) < 8 ||
                       beside(pixel, [&](Pixel other) { return std::isnan(heights_[other]); });
            });
        }
        for (const Pixel pixel : pixels_)
            directions_[pixel] = !has_outlet && to_outlet_[pixel] == 1 ? sink : way_out(pixel);
    }

private:
    static constexpr std::int32_t unreached = std::numeric_limits<std::int32_t>::max();

    template <class Visit>
    void each_level(Pixel pixel, const Visit& visit) {
        pace_.step();
        neighbours_.each(pixel, [&](Direction d, Pixel other) {
            if (heights_[other] == heights_[pixel]) visit(d, other);
        });
    }

    /// Counts steps, from 1 at the cells that pass the test. Says whether any did.
    template <class Test>
    bool spread(std::vector<std::int32_t>& steps, const Test& is_source) {
        queue_.clear();
        for (const Pixel pixel : pixels_) {
            pace_.step();
            if (is_source(pixel)) queue_.push_back(pixel);
        }
        for (const Pixel pixel : queue_) steps[pixel] = 1;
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

    /// The steepest way down `level`. A neighbour that already drains comes before any other.
    [[nodiscard]] Direction way_out(Pixel pixel) {
        const auto level = [&](Pixel c) { return 2.0 * to_outlet_[c] - to_rim_[c]; };
        Direction best = sink;
        double steepest = 0;
        each_level(pixel, [&](Direction d, Pixel other) {
            const double drop = to_outlet_[other] == 0 ? 1e12 : level(pixel) - level(other);
            const double slope = drop / neighbours_.metres(pixel, d);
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
    std::vector<Pixel> pixels_;
    std::vector<Pixel> queue_;
    Pace pace_;
};

} // namespace

/// Usual: all the water of a cell goes to the one of its eight neighbours with the largest
///     (height of the cell − height of the neighbour)/distance between their centres
std::vector<Direction> flow_directions(const Grid& grid, const Heights& filled) {
    Task task("directions", message::finding_directions());
    const Neighbours neighbours(grid);
    std::vector<Direction> directions(filled.size(), on_flat);
    Pace pace(task, 0.5, filled.size());
    for (Pixel pixel = 0; pixel < filled.size(); ++pixel) {
        pace.step();
        double steepest = 0;
        neighbours.each(pixel, [&](Direction d, Pixel other) {
            const double slope = (filled[pixel] - filled[other]) / neighbours.metres(pixel, d);
            if (slope > steepest) {
                steepest = slope;
                directions[pixel] = d;
            }
        });
        if (std::isnan(filled[pixel])) directions[pixel] = no_data;
    }
    const auto flat_cells = static_cast<std::size_t>(std::ranges::count(directions, on_flat));
    Flats flats(neighbours, filled, directions, Pace(task, 0.5, Flats::steps_for_each_cell * flat_cells));
    for (Pixel pixel = 0; pixel < filled.size(); ++pixel) {
        if (directions[pixel] == on_flat) flats.drain(pixel);
    }
    task.finish();
    return directions;
}

} // namespace gradex::terrain
