#include "formats/series/time_column.hpp"

#include "core/task.hpp"
#include "formats/dates.hpp"

#include <date/tz.h>

namespace gradex::formats {
namespace {

/// Turns wall-clock times into UTC.
class Zone {
public:
    explicit Zone(const Source& source) : offset_(source.time_zone.empty() ? 0 : parse_offset(source.time_zone)) {
        if (offset_) return;
        try {
            zone_ = date::locate_zone(source.time_zone);
        } catch (const std::runtime_error&) {
            fail(source.named_at,
                 tr("unknown time zone '{}': give a name such as Europe/Paris, or an offset such as +01:00",
                    source.time_zone));
        }
    }

    /// Empty for an hour that the clocks skip. The hour that they repeat is told apart by the order of the rows.
    [[nodiscard]] std::optional<Time> to_utc(Time wall, Time previous, bool newest_first) const {
        if (offset_) return wall - Seconds(*offset_);
        const date::local_info info = zone_->get_info(date::local_seconds(wall.time_since_epoch()));
        if (info.result == date::local_info::nonexistent) return std::nullopt;
        const Time early = wall - info.first.offset;
        if (info.result == date::local_info::unique) return early;
        const Time late = wall - info.second.offset;
        if (newest_first) return late < previous ? late : early;
        return early > previous ? early : late;
    }

private:
    std::optional<int> offset_;
    const date::time_zone* zone_ = nullptr;
};

std::size_t first_named(const Table& table, const Field& field, std::size_t other_than = none) {
    const Names& headers = table.cells().headers;
    for (std::size_t i = 0; i < headers.size(); ++i) {
        if (i != other_than && unit_if_named(parse_header(headers[i]), field)) return i;
    }
    return none;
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
        const std::size_t time = first_named(table, field::time);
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

} // namespace

bool has_times(const Table& table) {
    const DateColumns columns(table, none);
    return columns.date != none || columns.spread();
}

TimeColumn read_times(const Table& table, Log& log, std::size_t column, bool vague) {
    const DateColumns columns(table, column);
    if (columns.date == none && !columns.spread())
        fail(table.cells().header_where(),
             tr("the column of dates is missing: the header has {}", list_of(table.cells().headers)));
    constexpr std::size_t rows_a_step = 4096;
    Task task("dates", tr("Reading the dates of {}", table.source().file.filename().string()), real(table.rows()));
    const bool month_first = months_come_first(table, columns.date, log);
    const Zone zone(table.source());
    TimeColumn result{std::vector<Time>(table.rows(), Time::min()), false, {columns.date, columns.clock}};
    result.columns.insert(result.columns.end(), columns.parts.begin(), columns.parts.end());

    Faults faults;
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
        time = date->offset_s || !date->has_clock ? *time - Seconds(date->offset_s.value_or(0))
                                                  : zone.to_utc(*time, previous, newest_first);
        if (!time) {
            faults.add(table.where(row),
                       tr("'{}' does not exist in {}, where the clocks go forward: is the file in UTC?", cell,
                          table.source().time_zone));
            continue;
        }
        if (previous != Time::min() && *time != previous) newest_first = *time < previous;
        result.times[row] = previous = *time;
        result.has_clock = result.has_clock || date->has_clock;
    }
    faults.raise();
    task.finish();
    if (serial)
        log.warn({table.cells().file}, tr("dates given as numbers are read as a spreadsheet's days since 1900"));
    return result;
}

} // namespace gradex::formats
