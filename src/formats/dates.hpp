#pragma once

#include "core/time.hpp"

#include <optional>
#include <string_view>

namespace gradex::formats {

/// A date as it is written, before the order of its day and month is settled.
struct WrittenDate {
    int year = 0;
    /// In the order written, unless `settled`: then the day and the month.
    unsigned first = 1;
    unsigned second = 1;
    bool settled = true;
    bool has_clock = false;
    int clock_s = 0;
    /// East of Greenwich, if the text says.
    std::optional<int> offset_s;

    /// As if the clock were UTC. Empty for a day that does not exist.
    [[nodiscard]] std::optional<Time> on_the_wall(bool month_first) const;
};

/// Reads ISO dates, `31/12/2003`, `31.12.2003`, `31 déc. 2003` and `AAAAMMJJ[HH[MM[SS]]]`, each with an optional clock.
[[nodiscard]] std::optional<WrittenDate> parse_date(std::string_view text);
/// `14:30`, `14:30:10`, `14h30` or `2:30 PM`, in seconds.
[[nodiscard]] std::optional<int> parse_clock(std::string_view text);
/// A date with the day first, in UTC unless it says otherwise.
[[nodiscard]] std::optional<Time> parse_time(std::string_view text);
/// From 1, for an English or French name or its abbreviation.
[[nodiscard]] std::optional<unsigned> parse_month(std::string_view name);
/// The seconds of `Z`, `UTC`, `+01:00` or `UTC+1`.
[[nodiscard]] std::optional<int> parse_offset(std::string_view text);

} // namespace gradex::formats
