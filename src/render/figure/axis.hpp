#pragma once

#include "core/time.hpp"
#include "render/voice.hpp"

namespace gradex::render {

/// `gumbel` takes return periods, and `time` seconds since 1970.
enum class Scale { linear, logarithmic, gumbel, time };

struct Axis {
    std::string label;
    Scale scale = Scale::linear;
    /// NaN fits the data.
    double low = missing;
    double high = missing;
    bool reversed = false;
};

struct Tick {
    double value;
    /// Empty for a line of the grid alone.
    std::string label;
};

/// An axis with its range settled, laid over a length of the figure.
class Ruler {
public:
    /// `from` and `to` are the places of its low and high ends. With `rounded`, an end that is fitted goes on to a
    /// tick.
    Ruler(const Axis& axis, double data_low, double data_high, double from, double to, bool rounded);

    /// Not finite for a value that the scale cannot show.
    [[nodiscard]] double place(double value) const {
        return from_ + (to_ - from_) * (warp(value) - low_) / (high_ - low_);
    }
    [[nodiscard]] std::vector<Tick> ticks(const Voice& say, double spacing) const;

private:
    [[nodiscard]] double warp(double value) const;

    Scale scale_;
    double low_;
    double high_;
    double from_;
    double to_;
};

/// 1, 2 or 5 times a power of ten, and at least `least`.
[[nodiscard]] double round_step(double least);

[[nodiscard]] inline double on_time_axis(Time time) { return seconds_between(Time(), time); }

} // namespace gradex::render
