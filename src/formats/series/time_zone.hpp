#pragma once

#include "formats/table/table.hpp"

#include <memory>

namespace gradex::formats {

/// Turns wall-clock times into UTC.
class TimeZone {
public:
    /// A name such as Europe/Paris, an offset, or nothing for UTC.
    TimeZone(const std::string& name, const Location& named_at);

    /// Empty for an hour that the clocks skip. The hour that they repeat is told apart by the order of the rows.
    [[nodiscard]] std::optional<Time> to_utc(Time wall, Time previous, bool newest_first) const {
        return zone_ == nullptr ? wall - offset_ : by_rules(wall, previous, newest_first);
    }
    /// East of Greenwich.
    [[nodiscard]] Seconds offset_at(Time time) const;
    [[nodiscard]] bool is_utc() const { return zone_ == nullptr && offset_ == Seconds(0); }
    [[nodiscard]] bool clocks_change() const { return zone_ != nullptr; }

private:
    [[nodiscard]] std::optional<Time> by_rules(Time wall, Time previous, bool newest_first) const;

    Seconds offset_{0};
    struct Zone;
    std::shared_ptr<const Zone> zone_;
};

/// The zone that a header names, as `TimeZone` takes it. It is empty where the times are said to be local and no more,
/// and there is none where nothing is said.
[[nodiscard]] std::optional<std::string> zone_stated_in(std::string_view header);

/// `date` for `date_utc_2`, `heure` for `heure_locale`.
[[nodiscard]] Header without_zone(Header header);

} // namespace gradex::formats
