#include "formats/series/series_reader.hpp"

#include "core/messages/suggestion.hpp"
#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "formats/series/running_total.hpp"
#include "formats/series/series_steps.hpp"
#include "formats/series/time_zone.hpp"
#include "formats/terms.hpp"

namespace gradex::formats {
namespace {

/// Identifiers lose their leading zeros in a spreadsheet.
std::string_view without_zeros(std::string_view id) {
    return id.substr(std::min(id.find_first_not_of('0'), id.size()));
}

/// `Date début` and `End time` say what their stamps are.
std::optional<Stamps> stamps_stated_in(const std::string& header) {
    for (const std::string& word : split(joined_words(fold(header), "_"), '_')) {
        if (lists("debut deb start begin", word)) return Stamps::start;
        if (lists("fin end", word)) return Stamps::end;
    }
    return std::nullopt;
}

/// The rows of the station asked for, or of the only one.
std::vector<std::uint32_t> rows_of_station(const Table& table, Measured& measured) {
    const Column column{measured.layout.station};
    const std::string& wanted = table.source().station;
    std::set<std::string_view> stations;
    std::vector<std::uint32_t> rows;
    rows.reserve(table.rows());
    for (std::uint32_t row = 0; row < table.rows(); ++row) {
        stop_if_cancelled(row);
        const std::string_view id = table.text(row, column);
        if (!id.empty()) stations.insert(id);
        if (wanted.empty() || !column || without_zeros(id) == without_zeros(wanted)) rows.push_back(row);
    }
    const Names ids(stations.begin(), stations.end());
    if (wanted.empty() && ids.size() > 1)
        fail(table.source().named_at,
             tr("this file holds {} stations ({}): choose one with `station`, or --station", ids.size(), list_of(ids)));
    if (!wanted.empty() && (!column || (rows.empty() && table.rows() > 0)))
        fail(table.source().named_at, tr("this file has no station '{}': {}", wanted, suggest(wanted, ids)));
    measured.station = wanted.empty() && !ids.empty() ? ids.front() : wanted;
    return rows;
}

/// A logger that records on change may do so twice within a minute. Such rows go a second apart, in the file's order.
void part_twin_readings(const Table& table, std::vector<Time>& times, const Numbers& values,
                        std::span<const std::uint32_t> rows, Log& log) {
    std::vector<Time> ordered;
    std::vector<std::size_t> twins;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (times[rows[i]].time_since_epoch().count() % 60 != 0) return;
        if (i == 0 || times[rows[i]] != times[rows[i - 1]]) ordered.push_back(times[rows[i]]);
        else if (known(values[rows[i]] + values[rows[i - 1]]) && values[rows[i]] != values[rows[i - 1]])
            twins.push_back(i);
    }
    const Spacing spacing = spacing_of(ordered);
    if (twins.empty() || 100 * twins.size() > rows.size() || spacing.share >= 0.5 || spacing.common_s != 60) return;
    log.warn(table.where(rows[twins.front()]),
             tr_n("{} time, {}, has two different stages: both are kept, as readings within one minute",
                  "{} times, from {}, have two different stages: both are kept, as readings within one minute",
                  twins.size(), twins.size(), iso(times[rows[twins.front()]])));
    for (const std::size_t i : twins) times[rows[i]] = times[rows[i - 1]] + Seconds(1);
}

/// Where each row is one tip of a bucket, which shows by their having one depth, the tips of one time add up.
void add_twin_tips(const Table& table, const std::vector<Time>& times, Numbers& depths,
                   std::vector<std::uint32_t>& rows, Log& log) {
    const auto is_a_tip = [&, tip = rows.empty() ? 0 : depths[rows.front()]](std::uint32_t row) {
        return tip > 0 && depths[row] == tip;
    };
    if (!std::ranges::all_of(rows, is_a_tip) || rows.size() < 20) return;
    const std::size_t tips = rows.size();
    std::size_t kept = 0;
    for (const std::uint32_t row : rows) {
        if (kept > 0 && times[row] == times[rows[kept - 1]]) depths[rows[kept - 1]] += depths[row];
        else rows[kept++] = row;
    }
    rows.resize(kept);
    if (kept < tips)
        log.warn({table.cells().file}, tr("every row has the same depth, so each is taken as one tip, and the {} that "
                                          "share their time with another are added to it",
                                          tips - kept));
}

void order_rows(const Table& table, std::vector<Time>& times, Numbers& values, std::vector<std::uint32_t>& rows,
                bool logger, bool rain, Log& log) {
    Faults faults;
    std::erase_if(rows, [&](std::uint32_t row) {
        if (times[row] == Time::min() && known(values[row]))
            faults.add(table.where(row), tr("this row has a value and no date"));
        return times[row] == Time::min();
    });
    std::size_t turn = 0;
    const auto time_of = [&](std::uint32_t row) {
        stop_if_cancelled(turn++, 1 << 20);
        return times[row];
    };
    if (!std::ranges::is_sorted(rows, {}, time_of)) std::ranges::stable_sort(rows, {}, time_of);
    if (logger) part_twin_readings(table, times, values, rows, log);
    if (rain) add_twin_tips(table, times, values, rows, log);
    std::size_t kept = 0;
    for (const std::uint32_t row : rows) {
        if (kept == 0 || times[row] != times[rows[kept - 1]]) {
            rows[kept++] = row;
        } else if (!known(values[rows[kept - 1]])) {
            rows[kept - 1] = row;
        } else if (known(values[row]) && values[row] != values[rows[kept - 1]]) {
            faults.add(table.where(row), tr("two different values, {:g} and {:g}, are given for {}: keep one, or give "
                                            "`time_zone` if the clocks went back",
                                            values[rows[kept - 1]], values[row], iso(times[row])));
        }
    }
    faults.raise();
    if (const std::size_t repeated = rows.size() - kept; repeated > 0)
        log.note({table.cells().file},
                 tr_n("{} repeated row is counted once", "{} repeated rows are counted once", repeated, repeated));
    rows.resize(kept);
}

void convert_values(const Table& table, Measured& measured, Log& log) {
    const Field& field = field_of(measured.layout.quantity);
    std::size_t coded = 0;
    std::size_t negative = 0;
    std::size_t first_negative = none;
    for (std::size_t i = 0; i < measured.rows.size(); ++i) {
        stop_if_cancelled(i);
        double& value = measured.series.values[i];
        const bool is_code = is_missing_code(value) && (measured.layout.quantity != Quantity::metres ||
                                                        measured.layout.values.factor == 1 || value <= -9999);
        const bool is_negative = !is_code && value < 0 && field.range.lowest == 0;
        coded += is_code ? 1 : 0;
        if (is_negative && negative++ == 0) first_negative = i;
        value = is_code || is_negative ? missing : value * measured.layout.values.factor;
    }
    if (coded > 0)
        log.note({table.cells().file}, tr_n("{} value of -99, -999 or -9999 is a missing value",
                                            "{} values of -99, -999 or -9999 are missing values", coded, coded));
    if (negative > 0) {
        log.warn(table.where(measured.rows[first_negative]),
                 tr_n("{} negative value, at {}, is no code for a missing value: it is set aside",
                      "{} negative values, from {}, are no code for a missing value: they are set aside", negative,
                      negative, iso(measured.series.times[first_negative])));
    }
}

void check_range(const Table& table, const Measured& measured) {
    const Field& field = field_of(measured.layout.quantity);
    Faults faults;
    for (std::size_t i = 0; i < measured.rows.size(); ++i) {
        const double value = measured.series.values[i];
        if (known(value) && !field.range.holds(value))
            faults.add(table.where(measured.rows[i]),
                       tr("{} is {:g}, and must be {}", field.name, value, field.range.text()));
    }
    faults.raise();
}

/// For a source that writes some stations in their own zone, and does not say so in the file.
void move_to_station_zone(const Source& source, Measured& measured, TimeColumn& column, Log& log) {
    if (measured.layout.zone_of_station == nullptr) return;
    const std::optional<std::string> own = measured.layout.zone_of_station(measured.station);
    const bool given = !source.time_zone.empty();
    if (!own || (given && column.has_clock)) return;
    if (!given && own->empty())
        fail(source.named_at, tr("station {} is overseas, where Météo-France writes local times: give `time_zone`, "
                                 "such as Pacific/Tahiti",
                                 measured.station));
    const TimeZone zone(given ? source.time_zone : *own, source.named_at);
    for (Time& time : measured.series.times) time -= zone.offset_at(time);
    column.clocks_change = zone.clocks_change();
    if (!given)
        log.warn(measured.series.where, tr("station {} is overseas, where Météo-France writes local times: they are "
                                           "read in {}; `time_zone` changes that",
                                           measured.station, *own));
}

void collect_flags(const Table& table, Measured& measured, Log& log) {
    for (std::size_t i = 0; i < measured.rows.size() && measured.layout.flags != none; ++i) {
        stop_if_cancelled(i);
        for (const std::string& code : split(table.cells().at(measured.rows[i], measured.layout.flags), ',')) {
            const std::size_t doubt =
                index_of(measured.layout.doubts, code, &std::pair<std::string_view, std::string_view>::first);
            if (doubt != none)
                measured.flags.push_back({measured.series.times[i], std::string(measured.layout.doubts[doubt].second)});
        }
    }
    if (measured.flags.empty()) return;
    const std::size_t count = measured.flags.size();
    std::vector<Phrase> listed;
    for (const Flag& flag : std::span(measured.flags).first(std::min<std::size_t>(count, 5)))
        listed.push_back(term_in_words(iso(flag.time) + " " + flag.meaning));
    const Phrase others = verbatim(count > listed.size() ? fmt::format(" (+{})", count - listed.size()) : "");
    log.warn(measured.series.where,
             tr_n("the source flags {} value, which is kept: {}", "the source flags {} values, which are kept: {}",
                  count, count, joined(listed, ", ") + others));
}

} // namespace

void warn_of_unit_change(std::span<const double> flows,
                         const std::function<std::pair<Location, std::string>(std::size_t)>& place, Log& log) {
    constexpr double suspect = 200;
    constexpr std::size_t window = 48;
    const auto level = [&](std::size_t first, std::size_t end) {
        Numbers positive;
        std::ranges::copy_if(flows.subspan(first, end - first), std::back_inserter(positive),
                             [](double flow) { return flow > 0; });
        return median_of(std::move(positive));
    };
    const auto apart = [](double a, double b) { return a > suspect * b || b > suspect * a; };
    double previous = missing;
    for (std::size_t i = 0; i < flows.size(); ++i) {
        stop_if_cancelled(i);
        if (!(flows[i] > 0)) continue;
        if (apart(previous, flows[i]) &&
            apart(level(i - std::min(i, window), i), level(i, std::min(flows.size(), i + window)))) {
            const auto [where, when] = place(i);
            log.warn(where, tr("the flow goes from {:g} to {:g} m³/s at {} and stays there: the unit may have changed",
                               previous, flows[i], when));
            return;
        }
        previous = flows[i];
    }
}

Measured read_measured(const Table& table, std::optional<Quantity> wanted, Log& log, bool logger) {
    Measured measured;
    measured.series.where = {table.cells().file};
    measured.layout = series_layout(table, wanted);
    const SeriesLayout& layout = measured.layout;
    Series& series = measured.series;
    measured.rows = rows_of_station(table, measured);
    Faults faults;
    series.values = table.raw_numbers(layout.values.index, faults);
    TimeColumn column;
    faults.attempt([&] { column = read_times(table, log, layout.times, layout.peaks); });
    faults.raise();
    series.times = std::move(column.times);
    measured.columns = column.columns;
    if (!layout.stamps && column.has_clock && column.columns.front() != none)
        measured.layout.stamps = stamps_stated_in(table.cells().headers[column.columns.front()]);
    measured.columns.insert(measured.columns.end(), {layout.values.index, layout.station});
    order_rows(table, series.times, series.values, measured.rows, logger, layout.quantity == Quantity::depth, log);

    // In place where the file is already in order, which spares a long record a second copy.
    const bool in_order = std::ranges::is_sorted(measured.rows);
    const auto arrange = [&](auto& items) {
        const auto copy = in_order ? std::remove_reference_t<decltype(items)>() : items;
        for (std::size_t i = 0; i < measured.rows.size(); ++i) items[i] = (in_order ? items : copy)[measured.rows[i]];
        items.resize(measured.rows.size());
    };
    arrange(series.times);
    arrange(series.values);
    for (Time& time : series.times) time = layout.shift_s == 0 ? time : shifted(time, layout.shift_s);
    move_to_station_zone(table.source(), measured, column, log);
    convert_values(table, measured, log);
    settle_steps(table.source(), layout, column, series, log);
    undo_running_total(table, layout, series, log);
    check_range(table, measured);
    collect_flags(table, measured, log);
    if (layout.values.unit.empty()) {
        log.note(table.cells().header_where(),
                 tr("the column '{}' gives no unit, and is read in {}", table.cells().headers[layout.values.index],
                    unit_of(layout.quantity)));
    }
    if (layout.quantity == Quantity::flow) {
        warn_of_unit_change(
            series.values,
            [&](std::size_t i) { return std::pair(table.where(measured.rows[i]), iso(series.times[i])); }, log);
    }
    return measured;
}

void warn_of_unused(const Table& table, const Measured& measured, std::vector<std::size_t> also_used) {
    if (export_layout(table)) return;
    also_used.insert(also_used.end(), measured.columns.begin(), measured.columns.end());
    table.warn_of_unused(also_used);
}

void require_values(const Series& series) {
    if (std::ranges::none_of(series.values, known))
        fail(series.where, series.values.empty() ? tr("this file has no data: it has no rows")
                                                 : tr("this file has no data: all its values are missing"));
}

Series read_series(const Source& source, Quantity quantity, Reading& reading) {
    const Table table(source, reading);
    Measured measured = read_measured(table, quantity, reading.log);
    warn_of_unused(table, measured);
    if (measured.layout.statistic == SeriesLayout::Statistic::maximum) {
        fail(source.named_at, tr("this export holds maxima ({}), which are no hydrograph: download instantaneous "
                                 "flows or daily means (QmnJ)",
                                 measured.layout.code));
    }
    Series series = std::move(measured.series);
    require_values(series);
    if (series.step_s == 0 && series.stamps != Stamps::instant)
        fail(source.named_at, tr("one row does not tell the length of its interval: give `interval_minutes`"));
    return series;
}

} // namespace gradex::formats
