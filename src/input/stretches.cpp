#include "input/stretches.hpp"

#include "formats/dates.hpp"
#include "formats/series/time_zone.hpp"

namespace gradex::input {
namespace {

using namespace formats;

frequency::Stretch stretch_named(const Setting& key) {
    const std::string text = key.text();
    const double number = text.size() <= 4 ? key.number() : missing;
    if (number >= 1000 && number <= 3000 && number == std::floor(number))
        return {midnight(static_cast<int>(number), 1), midnight(static_cast<int>(number) + 1, 1)};
    const std::optional<Time> time = parse_time(text);
    if (!time) fail(key.where(), tr("{} takes a year or a date, not '{}'", key.name(), shorten(text)));
    return {*time, parse_date(text).value_or(WrittenDate()).has_clock ? *time : shifted(*time, seconds_per_day)};
}

} // namespace

void add_stretch_keys(Keys& keys, const std::string& path, std::string_view meaning) {
    keys.text(path + ".[].from", required, std::string(meaning) + ": its first calendar year, day or instant");
    keys.text(path + ".[].to", required, "Its last");
}

frequency::Stretch read_stretch(const Setting& key, const std::string& time_zone) {
    const frequency::Stretch wall = stretch_named(key);
    if (parse_date(key.text()).value_or(WrittenDate()).offset_s) return wall;
    const TimeZone zone(time_zone, key.where());
    const auto in_utc = [&](Time time) { return time - zone.offset_at(time - zone.offset_at(time)); };
    return {in_utc(wall.from), in_utc(wall.to)};
}

std::vector<frequency::Stretch> read_stretches(const Setting& list, const std::string& time_zone) {
    std::vector<frequency::Stretch> stretches;
    for (const Setting& item : list.items()) {
        const frequency::Stretch next{read_stretch(item["from"], time_zone).from,
                                      read_stretch(item["to"], time_zone).to};
        if (next.to <= next.from) fail(item.where(), tr("this stretch of time must end after it starts"));
        if (std::ranges::any_of(stretches,
                                [&](const auto& other) { return other.from < next.to && next.from < other.to; }))
            fail(item.where(), tr("this stretch of time overlaps another"));
        stretches.push_back(next);
    }
    std::ranges::sort(stretches, {}, &frequency::Stretch::from);
    return stretches;
}

} // namespace gradex::input
