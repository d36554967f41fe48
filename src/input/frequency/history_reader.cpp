#include "input/frequency/history_reader.hpp"

#include "formats/series/time_column.hpp"
#include "formats/series/year_column.hpp"
#include "formats/series/year_table.hpp"
#include "frequency/sample/history_start.hpp"

namespace gradex::input {
namespace {

using namespace frequency;
using inference::Prior;

int last_year(const Setting& item, const Record& record) {
    return item["to"] ? static_cast<int>(item["to"].number()) : record.years.front().year - 1;
}

/// Sets the start and the length of a historical period from whichever keys give them.
void date_history(const Setting& item, const Record& record, History& period, Log& log) {
    const Setting extent = item.one_of({"from", "first_flood", "years"});
    if (extent.name() == "years") {
        period.years = extent.prior();
        if (period.years.is_flat() || item["to"])
            fail(extent.where(), tr("`years` takes a number or a bounded law, and goes without `to`"));
        return;
    }
    if (!record.dated)
        fail(extent.where(), tr("the maxima have no years, so give the length of this period with `years`"));
    const int to = last_year(item, record);
    int from = static_cast<int>(extent.number());
    if (extent.name() == "first_flood") {
        const HistoryStart start = history_start(from, period, record.years);
        from = start.year;
        log.note(extent.where(), tr_n("the historical period is estimated to start in {}, from its {} flood",
                                      "the historical period is estimated to start in {}, from its {} floods",
                                      start.floods, from, start.floods));
    }
    if (to < from) fail(extent.where(), tr("this period ends in {}, before it starts", to));
    const auto within = [&](double year) { return year >= from && year <= to; };
    const auto overlap = std::ranges::find_if(record.years, within, &Year::year);
    if (overlap != record.years.end())
        fail(extent.where(),
             tr("the year {} is both in this period and among the maxima, so it would count twice", overlap->year));
    for (const History& other : record.history) {
        if (other.from && *other.from <= to && *other.from + other.years.median() > from)
            fail(extent.where(), tr("this period overlaps the one on line {}", other.where.line));
    }
    Numbers years = numbers_of(period.floods, &Year::year);
    years.insert(years.end(), period.flood_years.begin(), period.flood_years.end());
    if (!std::ranges::all_of(years, within))
        fail(item.where(), tr("the flood of {:g} lies outside this period, {} to {}",
                              *std::ranges::find_if_not(years, within), from, to));
    period.from = from;
    period.years = Prior::fixed(to - from + 1);
}

void check_old_floods(const Table& table, const std::vector<Year>& floods, const Record& record) {
    for (const std::string& header : table.cells().headers) {
        if (lists("q_min qmin debit_min min", parse_header(header).name) && !table.find(field::lower))
            fail(table.cells().header_where(),
                 tr("if '{}' is a bound, head the two bounds lower_m3s and upper_m3s; else remove it", header));
    }
    const double old_m3s = max_of(numbers_of(floods, &Year::typical_m3s));
    const double gauged_m3s = max_of(numbers_of(record.years, &Year::typical_m3s));
    if (old_m3s > 100 * gauged_m3s || 100 * old_m3s < gauged_m3s)
        fail(table.cells().header_where(),
             tr("these floods reach {:g} m³/s, and the gauged ones {:g}: give the unit in the header", old_m3s,
                gauged_m3s));
}

std::vector<Year> read_old_floods(const Setting& source, bool needs_years, const Record& record, Reading& reading) {
    const Table table(source.source(), reading);
    if (needs_years && !find_year_column(table) && !has_times(table)) static_cast<void>(table.require(field::year));
    std::vector<Year> floods = read_years(table, record.rating_errors, reading.log, true);
    check_old_floods(table, floods, record);
    return floods;
}

/// A table of floods that several periods share. Each takes those of its years.
struct SharedFloods {
    Location where;
    std::vector<Year> left;

    std::vector<Year> take(const Setting& item, const Record& record) {
        const Setting extent = item.one_of({"from", "first_flood", "years"});
        if (extent.name() == "years")
            fail(extent.where(),
                 tr("a period that shares its table of floods needs `from`, to know which are its own"));
        const auto within = [from = extent.number(), to = last_year(item, record)](const Year& flood) {
            return flood.year >= from && flood.year <= to;
        };
        std::vector<Year> taken;
        std::ranges::copy_if(left, std::back_inserter(taken), within);
        std::erase_if(left, within);
        return taken;
    }
};

void set_floods(const std::vector<Year>& floods, History& period, Log& log) {
    for (const Year& flood : floods) {
        const bool repeats = !period.floods.empty() && period.floods.back().year == flood.year;
        (repeats ? period.lesser_floods : period.floods).push_back(flood);
    }
    if (!period.lesser_floods.empty())
        log.warn(period.where, tr("{} has several floods: a fit to annual maxima takes only the largest of each year",
                                  period.lesser_floods.front().year));
}

void read_threshold(const Setting& item, History& period, Log& log) {
    if (item["largest"].flag()) {
        if (item["threshold_m3s"] || period.floods.empty() || period.exceedances > 0)
            fail(item["largest"].where(), tr("`largest` needs `floods`, and goes without a threshold or a count"));
        const std::vector<Year> floods = period.all_floods();
        const Year& smallest = *std::ranges::min_element(
            floods, {}, [](const Year& flood) { return std::pair(flood.lower_m3s, flood.upper_m3s); });
        if (!smallest.exact() || std::ranges::any_of(floods, [](const Year& flood) { return flood.rating != none; }))
            fail(item["largest"].where(),
                 tr("`largest` takes the smallest flood as the threshold, so that one must be exact, and none may have "
                    "a rating error: give threshold_m3s as a law instead"));
        period.threshold_m3s = Prior::fixed(smallest.lower_m3s);
        return;
    }
    period.threshold_m3s =
        item["threshold_m3s"].needed(tr("unless the floods are the `largest` of their period")).prior();
    if (period.threshold_m3s.is_flat())
        fail(item["threshold_m3s"].where(), tr("threshold_m3s takes a number or a law that is not flat"));
    for (const Year& flood : period.floods) {
        if (period.passed_by(flood)) continue;
        log.warn(period.where,
                 tr("the flood of {} lies under its period's threshold",
                    flood.dated ? verbatim(std::to_string(flood.year)) : tr("{:g} m³/s", flood.typical_m3s())));
    }
}

History read_one(const Setting& item, const std::optional<std::vector<Year>>& floods, const Record& record, Log& log) {
    History period;
    period.where = item.where();
    period.flood_years = item["flood_years"].numbers();
    if (!floods && !item["exceedances"] && !item["flood_years"])
        fail(item.where(), tr("give this period's `floods`, or their number in `exceedances`, even if it is 0"));
    period.exceedances = item["exceedances"] ? item["exceedances"].count() : period.flood_years.size();
    if (item["flood_years"] && period.flood_years.size() != period.exceedances)
        fail(item["flood_years"].where(),
             tr_n("flood_years lists {} year, and exceedances is {}",
                  "flood_years lists {} years, and exceedances is {}", period.flood_years.size(),
                  period.flood_years.size(), period.exceedances));
    if (floods) set_floods(*floods, period, log);
    if (const std::size_t sized = period.floods.size(); sized > 0 && period.exceedances > 0)
        log.warn(item.where(), tr_n("the {} exceedance is counted besides {}",
                                    "the {} exceedances are counted besides {}", period.exceedances, period.exceedances,
                                    tr_n("the {} flood of known size", "the {} floods of known size", sized, sized)));
    read_threshold(item, period, log);
    date_history(item, record, period, log);
    if (period.years.quantile(0.999) < real(period.flood_count()))
        fail(item.where(), tr("this period has more floods than years"));
    return period;
}

} // namespace

void read_history(const Setting& root, Record& record, Reading& reading) {
    const std::vector<Setting> items = root["history"].items();
    const Setting common = root["historical_floods"];
    if (common && items.empty())
        static_cast<void>(root["history"].needed(tr("to give the periods and the thresholds of historical_floods")));
    const auto name_of = [](const Setting& source) {
        const Source own = source.source();
        return own.file.string() + "\n" + own.sheet + "\n" + own.column;
    };
    std::map<std::string, SharedFloods> shared;
    if (common) shared[name_of(common)] = {common.where(), read_old_floods(common, true, record, reading)};
    Faults faults;
    for (const Setting& item : items) {
        faults.attempt([&] {
            const Setting source = item["floods"] ? item["floods"] : common;
            std::optional<std::vector<Year>> floods;
            if (source) {
                const std::string name = name_of(source);
                const auto names_it = [&](const Setting& other) {
                    return other["floods"] && name_of(other["floods"]) == name;
                };
                if (!shared.contains(name) && std::ranges::count_if(items, names_it) > 1)
                    shared[name] = {source.where(), read_old_floods(source, true, record, reading)};
                floods = shared.contains(name) ? shared[name].take(item, record)
                                               : read_old_floods(source, !item["years"], record, reading);
            }
            record.history.push_back(read_one(item, floods, record, reading.log));
        });
    }
    faults.raise();
    for (const auto& [name, table] : shared) {
        if (!table.left.empty())
            fail(table.where,
                 tr("the flood of {} lies in none of the periods that take this table", table.left.front().year));
    }
}

} // namespace gradex::input
