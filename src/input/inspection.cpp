#include "input/inspection.hpp"

#include "core/numerics/statistics.hpp"
#include "formats/grid/rain_grids.hpp"
#include "formats/series/record_reader.hpp"
#include "formats/series/series_reader.hpp"
#include "formats/series/time_column.hpp"
#include "formats/series/year_column.hpp"
#include "input/events/radar_reader.hpp"
#include "input/rating/rating_reader.hpp"

namespace gradex::input {
namespace {

using Facts = std::vector<Fact>;

template <class Items, class Test>
std::size_t count_where(const Items& items, const Test& test) {
    return static_cast<std::size_t>(std::ranges::count_if(items, test));
}

/// Stretches with no value, between the first row and the last.
Names gaps_in(const Series& series) {
    Names gaps;
    std::size_t previous = none;
    for (std::size_t row = 0; row < series.times.size() && !series.dry_between; ++row) {
        if (!known(series.values[row])) continue;
        if (previous != none && (previous + 1 < row || !series.joins_next(previous)))
            gaps.push_back(iso(series.times[previous]) + " – " + iso(series.times[row]));
        previous = row;
    }
    return gaps;
}

Facts series_facts(const Table& table, Log& log) {
    const Measured measured = read_measured(table, std::nullopt, log);
    warn_of_unused(table, measured);
    const Series& series = measured.series;
    const SeriesLayout& layout = measured.layout;
    const auto time_at = [&](std::string name, std::size_t row) {
        return row < series.times.size() ? Fact{std::move(name), iso(series.times[row])} : Fact{std::move(name), {}};
    };
    const std::size_t present = count_where(series.values, known);
    if (present == 0)
        log.warn(series.where, series.values.empty() ? tr("this file has no data")
                                                     : tr("this file has no data: all its values are missing"));
    Names gaps = layout.peaks ? Names() : gaps_in(series);
    const std::size_t gap_count = gaps.size();
    gaps.resize(std::min<std::size_t>(gap_count, 20));
    Names flags;
    for (const Flag& flag : measured.flags) flags.push_back(iso(flag.time) + " " + flag.meaning);
    constexpr std::array stamp_names{"instant", "start", "end"};
    Facts facts{{"kind", layout.peaks ? "peaks" : "series"},
                {"format", std::string(layout.format)},
                {"station", measured.station},
                {"column", table.cells().headers[layout.values.index]},
                {"unit_in_file", std::string(bare_unit(layout.values.unit))},
                {"unit", std::string(unit_of(layout.quantity))},
                {"rows", series.values.size()},
                {"missing", series.values.size() - present},
                time_at("start", 0),
                time_at("end", series.times.size() - 1),
                {"step_minutes", layout.peaks || series.step_s == 0 ? missing : series.step_s / 60},
                {"steps", series.regular ? "even" : "uneven"},
                {"stamps", stamp_names.at(static_cast<std::size_t>(series.stamps))},
                {"gap_count", gap_count},
                {"gaps", gaps},
                {"flags", flags},
                {"min", min_of(series.values)},
                {"max", max_of(series.values)},
                time_at("max_time", index_of(series.values, max_of(series.values)))};
    if (layout.quantity == Quantity::depth)
        facts.push_back({"total", present == 0 ? missing : sum_of(numbers_of(series.values, [](double depth) {
                             return known_or(depth, 0);
                         }))});
    return facts;
}

Facts year_facts(const Table& table, Log& log) {
    std::vector<frequency::RatingError> periods; // whichever the table names, since nothing is fitted here
    const Column rating = is_hbay(table) ? Column{table.cells().headers.size() - 1} : table.find(field::rating);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (index_of(periods, table.text(row, rating), &frequency::RatingError::period) == none)
            periods.push_back({std::string(table.text(row, rating)), {}});
    }
    const std::vector<frequency::Year> years = read_years(table, periods, log);
    const std::size_t exact = count_where(years, &frequency::Year::exact);
    const Numbers flows =
        numbers_of(years, [](const frequency::Year& year) { return year.exact() ? year.lower_m3s : missing; });
    const std::size_t top = index_of(flows, max_of(flows));
    Fact when{"max_time", {}};
    const auto year_fact = [](std::string name, const frequency::Year& year) {
        return year.dated ? Fact{std::move(name), std::to_string(year.year)} : Fact{std::move(name), {}};
    };
    if (top != none && years[top].dated)
        when.value = years[top].time ? iso(years[top].time.value_or(Time())) : std::to_string(years[top].year);
    return {{"kind", "annual maxima"},
            {"format", is_hbay(table) ? "HBay" : "table"},
            {"unit", "m3/s"},
            {"rows", table.rows()},
            {"missing", table.rows() - years.size()},
            {"exact", exact},
            {"intervals", years.size() - exact},
            year_fact("start", years.front()),
            year_fact("end", years.back()),
            {"min", min_of(flows)},
            {"max", max_of(flows)},
            {"mean", mean_of(numbers_of(years, &frequency::Year::typical_m3s))},
            when};
}

Facts gauging_facts(const Table& table, Log& log) {
    const auto gaugings = read_gaugings(table, static_cast<bool>(table.find(field::stage2)), infinity, log);
    const Numbers flows = numbers_of(gaugings, &rating::Gauging::flow_m3s);
    const Numbers stages = numbers_of(gaugings, [](const rating::Gauging& g) { return g.stage.upstream_m; });
    return {{"kind", "gaugings"},
            {"format", table.named("Qerror") != none ? "BaRatin" : "table"},
            {"unit", "m3/s"},
            {"rows", table.rows()},
            {"missing", table.rows() - gaugings.size()},
            {"min", min_of(flows)},
            {"max", max_of(flows)},
            {"min_stage_m", min_of(stages)},
            {"max_stage_m", max_of(stages)},
            {"median_uncertainty_percent", median_of(numbers_of(gaugings, [](const rating::Gauging& g) {
                 return g.flow_m3s > 0 ? 200 * g.sd_m3s / g.flow_m3s : 0;
             }))}};
}

Facts table_facts(const Table& table, Log& log) {
    const bool has_bounds = !export_layout(table) && (table.find(field::lower) || table.find(field::upper));
    Facts facts;
    if (holds_gaugings(table) && (table.find(field::uncertainty) || table.find(field::active) ||
                                  table.named("Qerror") != none || !has_times(table)))
        facts = gauging_facts(table, log);
    else if (is_hbay(table) || (lists_years(table) && (has_bounds || table.main_column(field::flow))))
        facts = year_facts(table, log);
    else if (export_layout(table) || has_times(table)) facts = series_facts(table, log);
    else facts = {{"kind", "table"}, {"rows", table.rows()}, {"columns", table.cells().headers}};
    facts.insert(facts.begin() + 1, {"stored_as", table.container()});
    return facts;
}

Facts grid_facts(const Source& source, Log& log) {
    const auto raster = gis::backend().open_raster(source.file, source.column);
    Grid& grid = raster->grid;
    settle_crs(grid, {}, source.file, log);
    GridMeaning meaning{raster->driver};
    Faults().attempt([&] { meaning = meaning_of(*raster, 0, source.file, missing); }); // a grid need not be of rain
    meaning.missing_codes.push_back(raster->bands[0].nodata.value_or(missing));
    const bool rain = meaning.unit_known && (meaning.stamp || meaning.format == "COMEPHORE");
    Numbers values = raster->read(0, grid.all());
    for (double& value : values) {
        if (rain) value = meaning.depth_mm(value, seconds_per_hour);
        else
            value = index_of(meaning.missing_codes, value) == none
                        ? value * raster->bands[0].scale + raster->bands[0].offset
                        : missing;
    }
    const std::vector<Time> named = dates_in_name(source.file.filename().string());
    const std::optional<Time> stamp = meaning.stamp || named.empty() ? meaning.stamp : named.back();
    const std::size_t valid = count_where(values, known);
    return {{"kind", "grid"},
            {"format", meaning.format},
            {"projection", grid.crs.name.empty() ? "none stated" : grid.crs.name},
            {"columns", grid.columns},
            {"rows", grid.rows},
            {"bands", raster->bands.size()},
            {"cell_size", std::abs(grid.cell.x)},
            {"x_origin", grid.origin.x},
            {"y_origin", grid.origin.y},
            {"scale", meaning.scale},
            {"unit", rain ? (meaning.rate ? "mm/h" : "mm") : raster->bands[0].unit},
            {"time", stamp ? iso(*stamp) : ""},
            {"stamps", meaning.start ? "end"
                       : stamp       ? "end, unless `stamps: start` is given"
                                     : ""},
            {"valid", valid},
            {"missing", values.size() - valid},
            {"wet", count_where(values, [](double value) { return value > 0; })},
            {"min", min_of(values)},
            {"max", max_of(values)}};
}

} // namespace

std::vector<Fact> inspect_file(const Source& source, Reading& reading) {
    reading.open(source.file, source.named_at);
    const std::string extension = extension_of(source.file);
    const bool textual = index_of(Names{".csv", ".txt", ".tsv", ".gz", ".json", ".bad", ".rdb", ".xlsx", ".ods", ".dat",
                                        ".xls", ".yaml", ".yml", ""},
                                  extension) != none;
    if (extension == ".yaml" || extension == ".yml")
        fail({source.file.string()}, tr("`inspect` takes a data file: for YAML, use `gradex check`"));
    const bool grid =
        index_of(Names{".tif", ".tiff", ".gtif", ".asc", ".vrt", ".nc", ".h5", ".grib2", ".grb2"}, extension) != none;
    if (grid || (!textual && gis::backend().is_raster(source.file))) return grid_facts(source, reading.log);
    return table_facts(Table(source, reading, "subcatchments"), reading.log);
}

} // namespace gradex::input
