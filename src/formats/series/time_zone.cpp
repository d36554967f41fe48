#include "formats/series/time_zone.hpp"

#include "formats/dates.hpp"
#include "platform/time_zones.hpp"

#include <array>
#include <set>

namespace gradex::formats {
namespace {

constexpr std::array<std::string_view, 3> universal_words{"utc", "gmt", "tu"};
/// CET is among them because people write it for French time of either season.
constexpr std::array<std::string_view, 12> local_words{"local", "locale", "locales",   "legale", "legales", "hl",
                                                       "fu",    "cet",    "francaise", "hiver",  "ete",     "cest"};

bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// A name of the tz database, such as Europe/Paris.
std::optional<std::string> place_named_in(std::string_view header) {
    for (const std::string_view region :
         {"Europe/", "America/", "Indian/", "Pacific/", "Africa/", "Atlantic/", "Asia/"}) {
        const std::size_t start = header.find(region);
        if (start == std::string_view::npos) continue;
        const std::string name(header.substr(start, header.find_first_of(" )],;", start) - start));
        try {
            return std::string(platform::zones::locate_zone(name)->name());
        } catch (const std::runtime_error&) {
            return "";
        }
    }
    return std::nullopt;
}

/// The zone that `rest` spells after UTC: `UTC+2` for ` + 2h)`, and `UTC` for no number. Empty for a number that is no
/// offset.
std::string zone_after_utc(std::string_view rest) {
    std::string packed;
    for (const char c : rest) {
        if (c != ' ' && c != '_') packed += c;
    }
    for (const std::string_view minus : {"−", "–"}) {
        if (packed.starts_with(minus)) packed.replace(0, minus.size(), "-");
    }
    const auto digit_at = [&](std::size_t i) { return i < packed.size() && packed[i] >= '0' && packed[i] <= '9'; };
    if (digit_at(0)) return "";
    if (!digit_at(1) || (packed[0] != '+' && packed[0] != '-')) return "UTC";
    const std::size_t end = std::min(packed.find_first_not_of("0123456789:h", 1), packed.size());
    const bool goes_on = end < packed.size() && (digit_at(end + 1) || (packed[end] == '/' && digit_at(end + 2)));
    const std::string zone = "UTC" + packed.substr(0, end);
    return !goes_on && parse_offset(zone) ? zone : "";
}

} // namespace

struct TimeZone::Zone {
    const platform::zones::time_zone* rules;
};

TimeZone::TimeZone(const std::string& name, const Location& named_at) {
    if (const std::optional<int> offset_s = name.empty() ? 0 : parse_offset(name)) {
        offset_ = Seconds(*offset_s);
        return;
    }
    try {
        zone_ = std::make_shared<const Zone>(Zone{platform::zones::locate_zone(name)});
    } catch (const std::runtime_error&) {
        fail(named_at,
             tr("unknown time zone '{}': give a name such as Europe/Paris, or an offset such as +01:00", name));
    }
}

Seconds TimeZone::offset_at(Time time) const {
    return zone_ == nullptr ? offset_ : zone_->rules->get_info(time).offset;
}

std::optional<Time> TimeZone::by_rules(Time wall, Time previous, bool newest_first) const {
    const platform::zones::local_info info =
        zone_->rules->get_info(platform::zones::local_seconds(wall.time_since_epoch()));
    if (info.result == platform::zones::local_info::nonexistent) return std::nullopt;
    const Time early = wall - info.first.offset;
    if (info.result == platform::zones::local_info::unique) return early;
    const Time late = wall - info.second.offset;
    if (newest_first) return late < previous ? late : early;
    return early > previous ? early : late;
}

std::optional<std::string> zone_stated_in(std::string_view header) {
    header = header.substr(0, 300);
    if (auto place = place_named_in(header)) return place;
    const std::string folded = fold(header);
    const std::string_view text = folded;
    std::set<std::string> zones;
    bool local = false;
    for (std::size_t start = 0, end = 0; start < text.size(); start = std::max(end, start + 1)) {
        end = start;
        while (end < text.size() && is_ascii_letter(text[end])) ++end;
        const std::string_view word = text.substr(start, end - start);
        const bool bare_offset = text.substr(start, 2) == "(+" || text.substr(start, 2) == "[+";
        if (bare_offset) zones.insert(zone_after_utc(text.substr(start + 1)));
        else if (index_of(universal_words, word) != none) zones.insert(zone_after_utc(text.substr(end)));
        else if (word == "paris") zones.insert("Europe/Paris");
        else local = local || index_of(local_words, word) != none;
    }
    if (zones.size() == 1) return *zones.begin();
    if (local || !zones.empty()) return "";
    return std::nullopt;
}

Header without_zone(Header header) {
    std::size_t start = 0;
    for (const std::string& word : split(header.name, '_')) {
        if (start > 0 && (index_of(universal_words, word) != none || index_of(local_words, word) != none)) {
            header.name.resize(start - 1);
            break;
        }
        start += word.size() + 1;
    }
    return header;
}

} // namespace gradex::formats
