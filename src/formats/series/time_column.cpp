#include "formats/series/time_column.hpp"

#include "core/task.hpp"
#include "formats/dates.hpp"
#include "formats/series/time_zone.hpp"

namespace gradex::formats {
namespace {

std::size_t first_named(const Table& table, const Field& field, std::size_t other_than = none) {
    const Names& headers = table.cells().headers;
    for (std::size_t i = 0; i < headers.size(); ++i) {
        if (i != other_than && unit_if_named(parse_header(headers[i]), field)) return i;
    }
    return none;
}

/// The same for a header that goes on to name a zone, as `Heure locale` does.
std::size_t first_named_with_zone(const Table& table, const Field& field) {
    const Names& headers = table.cells().headers;
    for (std::size_t i = 0; i < headers.size(); ++i) {
        if (unit_if_named(without_zone(parse_header(headers[i])), field)) return i;
    }
    return none;
}

/// Whether the first dates of a column come with a time of day.
bool holds_clocks(const Table& table, std::size_t column) {
    for (std::size_t row = 0; row < std::min<std::size_t>(table.rows(), 10) && column != none; ++row) {
        if (parse_date(table.cells().at(row, column)).value_or(WrittenDate()).clock_s != 0) return true;
    }
    return false;
}

std::string_view first_filled(const Table& table, std::size_t column) {
    for (std::size_t row = 0; row < table.rows() && column != none; ++row) {
        if (!table.cells().at(row, column).empty()) return table.cells().at(row, column);
    }
    return "";
}

/// Where the parts of a date lie.
struct DateColumns {
    std::size_t date = none;
    std::size_t clock = none;
    /// Year, month, day, hour, minute, second.
    std::array<std::size_t, 6> parts{};

    DateColumns(const Table& table, std::size_t given) {
        std::size_t part = 0;
        for (const Field* field :
             {&field::year, &field::month, &field::day, &field::hour, &field::minute, &field::second})
            parts[part++] = first_named(table, *field);
        std::size_t time = first_named(table, field::time);
        date = given != none ? given : first_named(table, field::date);
        if (date == none && !spread() &&
            (parse_date(first_filled(table, time)) ||
             first_filled(table, time).find_first_of(":h") == std::string_view::npos))
            date = time;
        for (std::size_t i = 0; i < table.cells().headers.size() && date == none && !spread(); ++i) {
            const std::string name = parse_header(table.cells().headers[i]).name;
            const std::string_view cell = first_filled(table, i);
            if (parse_date(cell) && (name.starts_with("aaaammjj") || !parse_plain(cell))) date = i;
        }
        if (date == none && !spread()) date = first_named_with_zone(table, field::date);
        if (parts[3] == none && !holds_clocks(table, date)) {
            const std::size_t hour = first_named_with_zone(table, field::hour);
            if (hour != date) parts[3] = hour;
            if (time == none) time = hour != none ? hour : first_named_with_zone(table, field::time);
        }
        if (given != none) parts.fill(none);
        for (const std::size_t column : {time, parts[3]}) {
            if (given == none && column != date &&
                first_filled(table, column).find_first_of(":h") != std::string_view::npos)
                clock = column;
        }
        if (clock != none) parts[3] = parts[4] = parts[5] = none;
        if (date != none) parts[0] = parts[1] = parts[2] = none;
    }

    [[nodiscard]] bool spread() const { return parts[0] != none && parts[1] != none && parts[2] != none; }
};

/// Days since 1900, as a spreadsheet keeps a date that has lost its format.
std::optional<WrittenDate> from_serial(std::string_view cell) {
    auto days = parse_plain(cell);
    if (!days) days = parse_number(cell, ',');
    if (!days || *days < 3000 || *days > 80000) return std::nullopt;
    return parse_date(*days == std::floor(*days)
                          ? iso_date(shifted(midnight(1899, 12, 30), *days * seconds_per_day))
                          : iso(shifted(midnight(1899, 12, 30), std::round(*days * 1440) * 60)).substr(0, 16));
}

std::optional<WrittenDate> date_in_row(const Table& table, const DateColumns& columns, std::size_t row, bool& serial) {
    bool sound = true;
    const auto part = [&](std::size_t which) {
        if (columns.parts[which] == none) return 0;
        const std::string_view cell = table.cells().at(row, columns.parts[which]);
        const double value = parse_plain(cell).value_or(which == 1 ? parse_month(cell).value_or(99) : -1.0);
        constexpr std::array<double, 6> highest{3000, 12, 31, 24, 59, 60};
        sound = sound && value >= 0 && value <= highest[which] && value == std::floor(value);
        return sound ? static_cast<int>(value) : 0;
    };
    std::optional<WrittenDate> date =
        columns.date == none ? WrittenDate{part(0), static_cast<unsigned>(part(2)), static_cast<unsigned>(part(1))}
                             : parse_date(table.cells().at(row, columns.date));
    if (!date && (date = from_serial(table.cells().at(row, columns.date)))) serial = true;
    if (!date || (date->has_clock && date->clock_s != 0) || (columns.clock == none && columns.parts[3] == none))
        return sound ? date : std::nullopt;
    const std::string_view clock = columns.clock == none ? "" : table.cells().at(row, columns.clock);
    const auto seconds = clock.empty() ? std::optional(3600 * part(3) + 60 * part(4) + part(5)) : parse_clock(clock);
    if (!seconds || !sound) return std::nullopt;
    date->has_clock = true;
    date->clock_s = *seconds;
    return date;
}

bool months_come_first(const Table& table, std::size_t column, Log& log) {
    if (table.source().month_first) return *table.source().month_first;
    std::size_t day_first = none;
    std::size_t month_first = none;
    for (std::size_t row = 0; row < table.rows() && column != none; ++row) {
        stop_if_cancelled(row);
        const std::string_view cell = table.cells().at(row, column);
        const auto date = cell.size() > 7 && cell[4] == '-' && cell[7] == '-' ? std::nullopt : parse_date(cell);
        if (!date || date->settled) continue;
        if (date->first > 12) day_first = std::min(day_first, row);
        if (date->second > 12) month_first = std::min(month_first, row);
    }
    if (month_first == none) return false;
    if (day_first != none) {
        fail(table.where(month_first),
             tr("'{}' has the month first, but '{}' on line {} has the day first: write all dates one way",
                table.cells().at(month_first, column), table.cells().at(day_first, column),
                table.where(day_first).line));
    }
    log.warn(table.where(month_first), tr("'{}' can only have the month first, so the whole column is read that way",
                                          table.cells().at(month_first, column)));
    return true;
}

/// The header that speaks of the zone: that of the clocks, or else that of the dates.
std::string header_with_zone(const Table& table, const DateColumns& columns) {
    const bool apart = !holds_clocks(table, columns.date);
    for (const std::size_t column : {apart ? columns.clock : none, apart ? columns.parts[3] : none, columns.date}) {
        if (column != none && zone_stated_in(table.cells().headers[column])) return table.cells().headers[column];
    }
    return "";
}

/// Whether a row has another beside it, at most half a day away.
bool has_close_neighbour(std::span<const Time> times, std::size_t row) {
    const auto close = [&](std::size_t other) {
        return other < times.size() && times[other] != Time::min() &&
               std::abs(seconds_between(times[row], times[other])) <= 13 * seconds_per_hour;
    };
    return times[row] != Time::min() && (close(row - 1) || close(row + 1));
}

struct BareDate {
    std::size_t row;
    Time day;
};

/// A spreadsheet writes midnight as a date alone, so within a record of clock times such a date is in their zone.
/// In a list of days, floods or gaugings it stands for its whole day, which no zone moves.
void settle_bare_dates(std::span<const BareDate> dates, TimeColumn& column) {
    const auto midnights =
        std::ranges::count_if(dates, [&](const BareDate& date) { return has_close_neighbour(column.times, date.row); });
    if (column.has_clock && 2 * static_cast<std::size_t>(midnights) >= dates.size()) return;
    for (const BareDate& date : dates) column.times[date.row] = date.day;
}

/// What the header says of the zone, against what the clocks were read in. An hour or two matter in a record, and
/// hardly in a list of floods or gaugings.
void check_stated_zone(const Table& table, const std::string& header, std::span<const Time> times, Log& log) {
    const std::optional<std::string> stated = zone_stated_in(header);
    const std::string& given = table.source().time_zone;
    const Location where = table.cells().header_where();
    if (!stated) return;
    if (!given.empty()) {
        const auto differs = [&, own = TimeZone(*stated, where), used = TimeZone(given, where)](Time time) {
            return time != Time::min() && own.offset_at(time) != used.offset_at(time);
        };
        if (!stated->empty() && std::ranges::any_of(times, differs))
            log.warn(where, tr("the header '{}' names another zone than `time_zone`: the times are read in {}", header,
                               given));
    } else if (stated->empty()) {
        std::size_t close = 0;
        for (std::size_t row = 0; row < times.size(); ++row) close += has_close_neighbour(times, row) ? 1U : 0U;
        const Phrase cause = tr("the header '{}' says that the times are local, but not their zone: give `time_zone`, "
                                "such as Europe/Paris, or +01:00 for winter time all year",
                                header);
        if (2 * close > times.size()) fail(where, cause);
        log.warn(where, cause + verbatim(". ") + tr("They are read as UTC"));
    } else if (parse_offset(*stated) != 0) {
        log.note(where, tr("the times are read in {}, as the header '{}' says", *stated, header));
    }
}

} // namespace

bool has_times(const Table& table) {
    const DateColumns columns(table, none);
    return (columns.date != none && (table.rows() == 0 || !first_filled(table, columns.date).empty())) ||
           columns.spread();
}

TimeColumn read_times(const Table& table, Log& log, std::size_t column, bool vague) {
    const DateColumns columns(table, column);
    if (columns.date == none && !columns.spread())
        fail(table.cells().header_where(),
             tr("the column of dates is missing: the header has {}", list_of(table.cells().headers)));
    constexpr std::size_t rows_a_step = 4096;
    Task task("dates", tr("Reading the dates of {}", table.source().file.filename().string()), real(table.rows()));
    const bool month_first = months_come_first(table, columns.date, log);
    const std::string header = header_with_zone(table, columns);
    const std::string zone_name =
        table.source().time_zone.empty() ? zone_stated_in(header).value_or("") : table.source().time_zone;
    const TimeZone zone(zone_name, table.source().named_at);
    TimeColumn result{std::vector<Time>(table.rows(), Time::min()), false, {columns.date, columns.clock}};
    result.columns.insert(result.columns.end(), columns.parts.begin(), columns.parts.end());

    Faults faults;
    std::vector<BareDate> bare_dates;
    bool wall_clocks = false;
    bool serial = false;
    bool newest_first = false;
    Time previous = Time::min();
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if ((row + 1) % rows_a_step == 0) task.advance(rows_a_step);
        const std::string_view cell = table.cells().at(row, columns.date != none ? columns.date : columns.parts[0]);
        if (cell.empty()) continue;
        auto date = date_in_row(table, columns, row, serial);
        if (date && vague) {
            date->first = std::max(date->first, 1U);
            date->second = std::max(date->second, 1U);
        }
        std::optional<Time> time = date ? date->on_the_wall(month_first) : std::nullopt;
        if (!time) {
            faults.add(table.where(row), tr("'{}' is not a date, or its clock is wrong: write it as 2003-12-31 14:00 "
                                            "or 31/12/2003 14:00, with all four digits of the year",
                                            shorten(cell)));
            continue;
        }
        if (date->offset_s) {
            time = *time - Seconds(date->offset_s.value_or(0));
        } else if (date->has_clock) {
            time = zone.to_utc(*time, previous, newest_first);
            wall_clocks = true;
        } else if (!zone.is_utc()) {
            bare_dates.push_back({row, *time});
            time = zone.to_utc(*time, previous, newest_first).value_or(*time);
        }
        if (!time) {
            faults.add(
                table.where(row),
                tr("'{}' does not exist in {}, where the clocks go forward: is the file in UTC?", cell, zone_name));
            continue;
        }
        if (previous != Time::min() && *time != previous) newest_first = *time < previous;
        result.times[row] = previous = *time;
        result.has_clock = result.has_clock || date->has_clock;
    }
    faults.raise();
    task.finish();
    settle_bare_dates(bare_dates, result);
    result.clocks_change = wall_clocks && zone.clocks_change();
    if (wall_clocks) check_stated_zone(table, header, result.times, log);
    if (serial)
        log.warn({table.cells().file}, tr("dates given as numbers are read as a spreadsheet's days since 1900"));
    return result;
}

} // namespace gradex::formats
