#include "render/figure/axis.hpp"

namespace gradex::render {
namespace {

std::vector<Tick> even_ticks(double low, double high, double step, const Voice& say) {
    std::vector<Tick> ticks;
    const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9)));
    const double first = std::ceil(low / step - 1e-9);
    for (int i = 0; i < 100 && (first + i) * step <= high + 1e-9 * step; ++i) {
        const double value = (first + i) * step;
        ticks.push_back(
            {value, decimals > 7 || std::abs(value) > 1e9 ? say.number(value) : say.fixed(value, decimals)});
    }
    return ticks;
}

std::vector<Tick> time_ticks(double low, double high, double least_s, const Voice& say) {
    std::vector<Tick> ticks;
    const auto label = [&](Time time, bool with_clock, bool with_day) {
        const std::string text = iso(time);
        if (with_clock) return text.substr(8, 2) + "/" + text.substr(5, 2) + " " + text.substr(11, 5);
        return with_day ? say("{0}-{1}-{2}", text.substr(0, 4), text.substr(5, 2), text.substr(8, 2))
                        : say("{0}-{1}", text.substr(0, 4), text.substr(5, 2));
    };
    for (const double hours : {1.0 / 12, 0.25, 0.5, 1.0, 2.0, 3.0, 6.0, 12.0, 24.0, 48.0, 120.0, 168.0, 240.0, 336.0}) {
        if (hours * seconds_per_hour < least_s) continue;
        for (const Tick& tick : even_ticks(low, high, hours * seconds_per_hour, say))
            ticks.push_back({tick.value, label(shifted(Time(), tick.value), hours < 24, true)});
        return ticks;
    }
    const double least_months = least_s / (30.4 * seconds_per_day);
    const double months = least_months > 6 ? 12 * round_step(std::max(1.0, least_months / 12))
                                           : (least_months > 3 ? 6 : std::ceil(least_months));
    for (const Tick& tick :
         even_ticks(12 * decimal_year(shifted(Time(), low)), 12 * decimal_year(shifted(Time(), high)), months, say)) {
        const auto count = static_cast<int>(std::lround(tick.value));
        const Time time = midnight(count / 12, static_cast<unsigned>(count % 12 + 1));
        ticks.push_back({on_time_axis(time), months >= 12 ? std::to_string(count / 12) : label(time, false, false)});
    }
    return ticks;
}

} // namespace

double round_step(double least) {
    const double power = std::pow(10.0, std::floor(std::log10(least)));
    for (const double factor : {1.0, 2.0, 5.0}) {
        if (factor * power >= least * (1 - 1e-9)) return factor * power;
    }
    return 10 * power;
}

Ruler::Ruler(const Axis& axis, double data_low, double data_high, double from, double to, bool rounded)
    : scale_(axis.scale), low_(warp(known_or(axis.low, data_low))), high_(warp(known_or(axis.high, data_high))),
      from_(axis.reversed ? to : from), to_(axis.reversed ? from : to) {
    if (!std::isfinite(low_)) low_ = std::isfinite(high_) ? high_ - 1 : 0;
    if (!std::isfinite(high_) || high_ - low_ <= 1e-9 * std::abs(low_)) {
        const double room =
            scale_ == Scale::time ? seconds_per_hour : std::max(std::abs(low_) / 10, low_ == 0 ? 1 : 1e-9);
        high_ = low_ + room;
        if (!known(axis.low)) low_ -= room;
    }
    const double margin = scale_ == Scale::linear || scale_ == Scale::time ? 0 : 0.03 * (high_ - low_);
    const double step = round_step((high_ - low_) / std::max(2.0, std::abs(to - from) / 40));
    if (!known(axis.low)) low_ = rounded && scale_ == Scale::linear ? std::floor(low_ / step) * step : low_ - margin;
    if (!known(axis.high))
        high_ = rounded && scale_ == Scale::linear ? std::ceil(high_ / step + 0.05) * step : high_ + margin;
}

double Ruler::warp(double value) const {
    if (scale_ == Scale::logarithmic) return std::log10(value);
    return scale_ == Scale::gumbel ? gumbel_variate(value) : value;
}

std::vector<Tick> Ruler::ticks(const Voice& say, double spacing) const {
    const double least = (high_ - low_) / std::max(2.0, std::abs(to_ - from_) / spacing);
    if (scale_ == Scale::linear) return even_ticks(low_, high_, round_step(least), say);
    if (scale_ == Scale::time) return time_ticks(low_, high_, 1.4 * least, say);
    if (scale_ == Scale::logarithmic && high_ - low_ < 0.8) {
        const double low = std::pow(10.0, low_);
        const double high = std::pow(10.0, high_);
        return even_ticks(low, high, round_step((high - low) / 5), say);
    }
    std::vector<Tick> ticks;
    if (scale_ == Scale::gumbel && low_ < warp(1.1)) ticks.push_back({1.1, say.plain(1.1)});
    const bool crowded = scale_ == Scale::gumbel ? least > 1.1 : least > 0.45;
    for (int power = -12; power < 12; ++power) {
        for (const double factor : {1.0, 2.0, 5.0}) {
            const double value = factor * std::pow(10.0, power);
            if (warp(value) >= low_ - 1e-9 && warp(value) <= high_ + 1e-9)
                ticks.push_back({value, factor == 1 || !crowded || (value == 2 && scale_ == Scale::gumbel)
                                            ? say.plain(value)
                                            : ""});
        }
    }
    return ticks;
}

} // namespace gradex::render
