#pragma once
// The steps that a record keeps to, where its rows are not all the same time apart.

#include "core/series.hpp"

namespace gradex::formats {

/// Our own rules. A spacing keeps to a step if it is within 5 % of it, or 10 seconds, or a change of clocks. A step is
/// a spacing that comes several times in a row, and seldom alone: holes come by chance, and mostly alone.
class Pace {
public:
    /// From row `first` to row `last` the record keeps to one step, but for holes.
    struct Stretch {
        std::size_t first;
        std::size_t last;
        double step_s;
    };

    /// The steps before and after a spacing. They differ only between two stretches.
    struct Around {
        double before_s;
        double after_s;
    };

    /// No step at all.
    Pace() = default;
    /// `given_s` is the one step if it is known, else NaN.
    Pace(std::span<const Time> times, double usual_s, double given_s, bool clocks_change);

    [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }
    [[nodiscard]] bool changes() const { return stretches_.size() > 1; }
    /// Whether this share of the spacings keep to their step; or most do, and the others are holes of whole steps.
    [[nodiscard]] bool is_steady(double least_share) const {
        return share_ >= least_share || (share_ > 0.5 && on_grid_);
    }
    [[nodiscard]] bool keeps_to(double spacing_s, double step_s) const;
    /// For the spacing that follows a row. There must be a stretch.
    [[nodiscard]] Around around(std::size_t row) const;

private:
    void find_stretches(std::span<const Time> times, double usual_s);

    std::vector<Stretch> stretches_;
    double share_ = 0;
    bool on_grid_ = false;
    bool clocks_change_ = false;
};

} // namespace gradex::formats
