#include "formats/grid/cf_times.hpp"

#include "formats/dates.hpp"
#include "formats/units.hpp"

namespace gradex::formats {
namespace {

/// CF's standard calendar is the Julian one before 15 October 1582 (CF conventions, 4.4.2).
Time from_mixed_calendar(Time written) {
    if (written >= midnight(1582, 10, 15)) return written;
    const int year = year_of(written) - (month_of(written) <= 2 ? 1 : 0);
    const int days_behind = year / 100 - year / 400 - 2;
    return shifted(written, days_behind * seconds_per_day);
}

/// The roundest time that is no further than `slack_s`.
Time roundest_time(Time time, double slack_s) {
    const double seconds = seconds_between(Time(), time);
    for (const double round_s : {3600.0, 1800.0, 900.0, 300.0, 60.0}) {
        const double off_s = std::remainder(seconds, round_s);
        if (std::abs(off_s) <= slack_s) return shifted(time, -off_s);
    }
    return time;
}

/// H, H:M, HMM or HHMM, whose sign may be left out (CF conventions, 4.4.1).
std::optional<int> cf_zone_s(std::string_view zone) {
    const char sign = zone.starts_with('-') ? '-' : '+';
    if (zone.starts_with(sign)) zone.remove_prefix(1);
    const bool short_hour = zone.size() == 3 && zone.find(':') == std::string_view::npos;
    return parse_offset(fmt::format("{}{}{}", sign, short_hour ? "0" : "", zone));
}

/// The year comes first and may be short, as in 1-1-1; a zone may follow the date alone (CF conventions, 4.4.1).
std::optional<Time> cf_origin(std::string text) {
    if (const std::size_t digits = text.find_first_not_of("0123456789"); digits < 4 && text[digits] == '-')
        text = fmt::format("{:0>4}{}", text.substr(0, digits), text.substr(digits));
    if (const auto time = parse_time(text)) return time;
    const std::size_t space = text.rfind(' ');
    if (space == std::string::npos) return std::nullopt;
    const std::string zone = text.substr(space + 1);
    const auto date = parse_date(trim(std::string_view(text).substr(0, space)));
    const auto wall = date && !date->offset_s ? date->on_the_wall(false) : std::nullopt;
    const auto zone_s = zone == "Z" || zone == "UTC" ? std::optional(0) : cf_zone_s(zone);
    return wall && zone_s ? std::optional(*wall - Seconds(*zone_s)) : std::nullopt;
}

/// CF conventions, 4.4: a time is a count of units since an origin.
Time cf_time(double count, std::string_view units, const gis::TimeAxis& axis, const fs::path& file) {
    const std::size_t since = std::min(fold(units).find(" since "), units.size());
    const double seconds = count * unit_ratio(units.substr(0, since), "s").value_or(missing);
    const auto written = cf_origin(std::string(trim(units.substr(std::min(since + 7, units.size())))));
    const std::string calendar = fold(axis.calendar);
    if (!written || !(std::abs(seconds) < 2e11) ||
        !(calendar.empty() || calendar == "standard" || calendar.ends_with("gregorian"))) {
        fail({file.string()}, tr("cannot read the time axis '{}' {}", std::string(units), calendar));
    }
    const Time time = shifted(calendar == "proleptic_gregorian" ? *written : from_mixed_calendar(*written), seconds);
    // A float keeps 24 binary digits.
    return axis.single_precision ? roundest_time(time, std::ldexp(std::abs(seconds), -24) + 0.5) : time;
}

} // namespace

/// CF conventions, 7.1: the bounds of a time are the ends of its period. They should have no other unit than the time,
/// but are read in the one that they state.
GridTime netcdf_time(const gis::Raster& raster, std::size_t band, const fs::path& file) {
    const gis::TimeAxis& axis = raster.time;
    if (band >= axis.values.size()) return {};
    const Time own = cf_time(axis.values[band], axis.units, axis, file);
    if (axis.bounds.empty() || !(std::abs(axis.bounds[band][0]) + std::abs(axis.bounds[band][1]) < 1e18))
        return {own, {}, {}, {}};
    std::string units = metadata_entry(raster.metadata, "TIME_BOUNDS_UNITS");
    if (fold(units).find(" since ") == std::string::npos) units = axis.units;
    const Time first = cf_time(axis.bounds[band][0], units, axis, file);
    const Time second = cf_time(axis.bounds[band][1], units, axis, file);
    return {std::max(first, second), std::min(first, second), own, {}};
}

/// CF conventions, 7.3: one or more names with a colon each, then a method; remarks are in brackets. Time goes by the
/// name of its axis, or by its standard name.
Names time_methods(const gis::Raster& raster, std::size_t band) {
    std::string text;
    bool remark = false;
    for (const char letter : fold(metadata_entry(raster.bands[band].metadata, "cell_methods"))) {
        remark = remark || letter == '(';
        text += remark ? ' ' : letter;
        if (!remark && letter == ':') text += ' ';
        remark = remark && letter != ')';
    }
    Names words = split(text, ' ');
    std::erase(words, "");
    const std::string axis = fold(metadata_entry(raster.metadata, "TIME_AXIS_NAME")) + ":";
    Names methods;
    bool of_time = false;
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (words[i].ends_with(':')) {
            of_time = of_time || words[i] == "time:" || words[i] == axis;
        } else if (std::exchange(of_time, false)) {
            const bool climate = i + 2 < words.size() && (words[i + 1] == "within" || words[i + 1] == "over");
            methods.push_back(climate ? words[i] + " " + words[i + 1] + " " + words[i + 2] : words[i]);
        }
    }
    return methods;
}

} // namespace gradex::formats
