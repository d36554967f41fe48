#include "core/time.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gradex {
namespace {

std::chrono::year_month_day civil(Time time) { return {std::chrono::floor<std::chrono::days>(time)}; }

} // namespace

Time shifted(Time time, double seconds) { return time + Seconds(std::llround(seconds)); }

Time midnight(int year, unsigned month, unsigned day) {
    return std::chrono::sys_days(std::chrono::year(year) / std::chrono::month(month) / std::chrono::day(day));
}

int year_of(Time time) { return static_cast<int>(civil(time).year()); }

unsigned month_of(Time time) { return static_cast<unsigned>(civil(time).month()); }

Time next_month(Time time) {
    const unsigned month = month_of(time);
    return midnight(year_of(time) + (month == 12 ? 1 : 0), month % 12 + 1);
}

std::size_t Steps::first_from(Time time) const {
    return static_cast<std::size_t>(
        std::clamp(std::ceil(seconds_between(start, time) / step_s), 0.0, static_cast<double>(count)));
}

int hydrological_year(Time time, unsigned first_month) {
    return year_of(time) - (month_of(time) < first_month ? 1 : 0);
}

double decimal_year(Time time) {
    const int year = year_of(time);
    return year + seconds_between(midnight(year, 1), time) / seconds_between(midnight(year, 1), midnight(year + 1, 1));
}

Time from_decimal_year(double year) {
    const int whole = static_cast<int>(std::floor(year));
    return shifted(midnight(whole, 1), (year - whole) * seconds_between(midnight(whole, 1), midnight(whole + 1, 1)));
}

std::string iso_date(Time time) {
    const auto day = civil(time);
    return fmt::format("{:04}-{:02}-{:02}", static_cast<int>(day.year()), static_cast<unsigned>(day.month()),
                       static_cast<unsigned>(day.day()));
}

std::string iso(Time time) {
    const auto second = (time - std::chrono::floor<std::chrono::days>(time)).count();
    const std::string text = fmt::format("{}T{:02}:{:02}", iso_date(time), second / 3600, second / 60 % 60);
    return second % 60 == 0 ? text + "Z" : fmt::format("{}:{:02}Z", text, second % 60);
}

} // namespace gradex
