#pragma once
// Years of weather made from a record (our own, in the spirit of the resampling generators).
//
// 1. A year is laid out from spells of the record, taken near their own time of the year. With a chance of one half,
//    each is followed by the one that did follow it, so that wet and dry weeks last. A spell brings the rain of every
//    zone, the evapotranspiration and the temperature, which so stay in step.
// 2. Each core that passes its threshold gets a new depth from its tail. The i-th largest of n takes the normal score z
//    that is passed with the chance (i − v)/n, and then ρ z + √(1 − ρ²) e; v is uniform and e normal, both drawn once
//    for the whole spell. So each duration keeps its own law and goes beyond the record, and the largest storms are
//    mostly made from large ones.
// 3. The rain of the spell is scaled from its shortest core outwards, until each has its depth.
//
// A year depends on the seed and its number alone, and has 365 days.

#include "rain/generator/tails.hpp"

#include <cstdint>

namespace gradex::rain {

/// A factor on the depth of a core, which is straight between some depths and holds beyond them. By default it is 1.
struct Gain {
    Numbers depths_mm{0};
    Numbers factors{1};

    [[nodiscard]] double at(double depth_mm) const {
        return interpolate(depths_mm, factors, std::clamp(depth_mm, depths_mm.front(), depths_mm.back()));
    }
};
using Gains = std::array<Gain, most_cores>;

/// How generated weather departs from that of the record.
struct Reshaping {
    struct Zone {
        /// Its zone in the record, and its place in `gains`.
        std::size_t source = 0;
        std::size_t gains = 0;

        bool operator==(const Zone&) const = default;
    };
    std::vector<Zone> zones;
    std::vector<Gains> gains{Gains()};
    double warming_c = 0;
    double pet_factor = 1;
};

struct DrawnSpell {
    const Spell* spell;
    /// Where it starts in its year.
    std::size_t day;
    ByCore depths_mm;
};

class Generator {
public:
    /// The record must outlive it. `shape` is that of every tail, or NaN to estimate them.
    Generator(const WeatherRecord& record, unsigned first_month, double shape, std::uint64_t seed);

    [[nodiscard]] const WeatherRecord& record() const { return record_; }
    [[nodiscard]] std::span<const Spell> spells() const { return spells_; }
    /// The steps of each core but the last, which is the whole spell.
    [[nodiscard]] const std::vector<std::size_t>& core_steps() const { return core_steps_; }
    /// With a week for the whole spell.
    [[nodiscard]] const Numbers& core_hours() const { return core_hours_; }
    [[nodiscard]] std::size_t cores() const { return core_hours_.size(); }
    [[nodiscard]] std::size_t steps_a_year() const { return days_a_year * record_.steps_a_day(); }

    [[nodiscard]] const Tails& tails() const { return tails_; }
    /// Tails that the climate could have as well: those of the record's years drawn again, under a prior whose mean is
    /// moved by `prior_score` times its standard deviation.
    [[nodiscard]] Tails plausible_tails(std::uint64_t stream, double prior_score) const;

    /// Steps 1 and 2. Other tails give the same spells and scores.
    [[nodiscard]] std::vector<DrawnSpell> draw(std::size_t year, const Tails& tails) const;
    /// Step 3.
    void build(std::span<const DrawnSpell> year, const Reshaping& reshaping, Weather& weather) const;

private:
    void rank_spells();
    [[nodiscard]] ByCore new_depths(std::size_t spell, double uniform, double normal, const Tails& tails) const;

    const WeatherRecord& record_;
    std::uint64_t seed_;
    std::size_t first_day_of_year_;
    double shape_;
    std::vector<std::size_t> core_steps_;
    Numbers core_hours_;
    std::vector<Spell> spells_;
    Tails tails_;
    /// By spell, from 1 for the largest. NaN for a core under its threshold.
    std::vector<ByCore> ranks_;
    /// For each day of the year, the spells that start near it.
    std::vector<std::vector<std::size_t>> near_;
};

} // namespace gradex::rain
