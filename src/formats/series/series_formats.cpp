#include "formats/series/series_formats.hpp"

#include "formats/series/time_column.hpp"
#include "formats/series/time_zone.hpp"
#include "formats/table/cell_values.hpp"
#include "formats/terms.hpp"

namespace gradex::formats {
namespace {

using Layout = std::optional<SeriesLayout>;

const std::vector<std::pair<std::string_view, std::string_view>> sandre_doubts{{"12", "doubtful"}};

/// The one value that a column holds throughout.
std::string uniform_text(const Table& table, std::size_t column) {
    if (column == none || table.rows() == 0) return "";
    for (std::size_t row = 1; row < table.rows(); ++row) {
        if (table.cells().at(row, column) != table.cells().at(0, column)) {
            fail(table.where(row), tr("this file mixes {} and {}: download one quantity at a time",
                                      table.cells().at(0, column), table.cells().at(row, column)));
        }
    }
    return std::string(table.cells().at(0, column));
}

bool is_cubic_millimetres(std::string_view unit) { return bare_unit(fold(unit)) == "mm3/s"; }

/// As `unit_factor`, with the mm³/s that HydroPortail offers.
std::optional<double> export_factor(std::string_view unit, Quantity quantity) {
    return quantity == Quantity::flow && is_cubic_millimetres(unit) ? 1e-9 : unit_factor(unit, quantity);
}

Layout hydroportail(const Table& table) {
    const std::size_t value = table.named("valeur");
    if (value == none || table.named("statut") == none || table.named("qualification") == none) return std::nullopt;
    const std::string& header = table.cells().headers[value];
    const std::string unit = parse_header(header).unit;
    if (unit.empty() && table.source().unit.empty())
        fail(table.cells().header_where(), tr("this HydroPortail export has lost the unit in its header: give `unit`"));
    const std::string& stated = unit.empty() ? table.source().unit : unit;
    // A unit that is not known is still that of a flow if it is per unit of time.
    const bool flow = export_factor(stated, Quantity::flow) || stated.find('/') != std::string::npos;
    SeriesLayout layout{"HydroPortail", flow ? Quantity::flow : Quantity::metres};
    if (is_cubic_millimetres(stated)) layout.values = {value, 1e-9, stated};
    else layout.values = table.as(field_of(layout.quantity), header, table.source().unit);
    // Exports of extremes give the start of the period, then the date of the extreme itself.
    for (std::size_t column = 0; column < value; ++column) {
        if (!parse_header(table.cells().headers[column]).name.starts_with("date")) continue;
        layout.peaks = layout.times != none;
        layout.times = column;
    }
    layout.stamps = layout.peaks ? Stamps::instant : Stamps::start;
    layout.flags = table.named("qualification");
    layout.doubts = sandre_doubts;
    return layout;
}

Layout hubeau(const Table& table) {
    const bool elaborated = table.named("resultat_obs_elab") != none;
    const std::string suffix = elaborated ? "_elab" : "";
    if (table.named("resultat_obs" + suffix) == none) return std::nullopt;
    const std::string kind = uniform_text(table, table.named("grandeur_hydro" + suffix));
    if (kind.empty() && table.rows() > 0)
        fail(table.cells().header_where(),
             tr("this Hub'Eau export has no grandeur_hydro{}, which says whether it holds flows or stages", suffix));
    SeriesLayout layout{"Hub'Eau", kind.starts_with('H') ? Quantity::metres : Quantity::flow};
    layout.values = {table.named("resultat_obs" + suffix), 1e-3, kind.starts_with('H') ? "mm" : "l/s"};
    layout.times = table.named("date_obs" + suffix);
    layout.station = table.named("code_station");
    layout.stamps = elaborated ? Stamps::start : Stamps::instant;
    // QmnJ and QmM are means, QIXnJ and QIXM instantaneous maxima, QINnJ and QINM minima, by day (J) or month (M).
    layout.code = kind;
    layout.monthly = elaborated && kind.ends_with('M');
    if (kind.find("IX") == 1) layout.statistic = SeriesLayout::Statistic::maximum;
    if (kind.find("IN") == 1) layout.statistic = SeriesLayout::Statistic::minimum;
    if (kind.ends_with('J')) layout.interval_s = seconds_per_day;
    layout.peaks = kind.ends_with("IXM");
    layout.flags = table.named(elaborated ? "code_qualification" : "code_qualification_obs");
    layout.doubts = sandre_doubts;
    return layout;
}

Layout vigicrues(const Table& table) {
    if (table.named("ResObsHydro") == none) return std::nullopt;
    const bool stage = uniform_text(table, table.named("GrdSerie")) == "H";
    return SeriesLayout{"Vigicrues",
                        stage ? Quantity::metres : Quantity::flow,
                        Column{table.named("ResObsHydro"), 1, stage ? "m" : "m3/s"},
                        table.named("DtObsHydro"),
                        table.named("CdStationHydro"),
                        Stamps::instant};
}

/// Météo-France writes UTC for mainland France, and the time of the zone overseas (its description of the files on
/// data.gouv.fr). A station's eight digits begin with its territory. Empty for a territory that spans several zones.
std::optional<std::string> meteo_france_zone(std::string_view station) {
    if (station.size() != 8 || !(station.starts_with("97") || station.starts_with("98"))) return std::nullopt;
    const std::vector<std::pair<std::string_view, std::string_view>> zones{
        {"971", "UTC-4"}, {"972", "UTC-4"}, {"973", "UTC-3"},  {"974", "UTC+4"}, {"975", "UTC-3"},
        {"976", "UTC+3"}, {"985", "UTC+3"}, {"986", "UTC+12"}, {"988", "UTC+11"}};
    for (const auto& [territory, zone] : zones) {
        if (station.starts_with(territory)) return std::string(zone);
    }
    return "";
}

Layout meteo_france(const Table& table) {
    const std::size_t station = std::min(table.named("NUM_POSTE"), table.named("POSTE"));
    const std::size_t times = std::min(
        {table.named("AAAAMMJJ"), table.named("AAAAMMJJHH"), table.named("AAAAMMJJHHMN"), table.named("DATE")});
    const std::size_t rain = table.named(table.source().column.empty() ? (table.named("RR1") != none ? "RR1" : "RR6")
                                                                       : table.source().column);
    const std::size_t value = rain != none || !table.source().column.empty() ? rain : table.named("RR");
    if (station == none || times == none || value == none) return std::nullopt;
    const std::string name = parse_header(table.cells().headers[value]).name;
    SeriesLayout layout{"Météo-France", Quantity::depth, {value, 1, "mm"}, times,
                        station,        Stamps::end,     seconds_per_hour};
    if (name == "rr6" || table.named("AAAAMMJJHHMN") != none) {
        layout.interval_s = 360;
    } else if (name != "rr1") { // a day's rain runs from 06:00 to 06:00 the next day
        layout.stamps = Stamps::start;
        layout.interval_s = seconds_per_day;
        layout.shift_s = 6 * seconds_per_hour;
    }
    layout.zone_of_station = meteo_france_zone;
    layout.flags = table.named("q" + name);
    layout.doubts = {{"2", "doubtful"}};
    return layout;
}

Layout usgs_peaks(const Table& table) {
    if (table.named("peak_va") == none || table.named("peak_dt") == none) return std::nullopt;
    return SeriesLayout{.format = "USGS peaks",
                        .values = table.as(field::flow, "peak_va", "ft3/s"),
                        .times = table.named("peak_dt"),
                        .station = table.named("site_no"),
                        .stamps = Stamps::instant,
                        .flags = table.named("peak_cd"),
                        .doubts = {{"3", "dam failure"},
                                   {"4", "less than the value"},
                                   {"6", "regulated"},
                                   {"7", "historic"},
                                   {"8", "more than the value"}},
                        .peaks = true,
                        .first_month = 10};
}

/// The only column that is neither a date, a station nor remarks, for a header that names no quantity.
std::string lone_value_header(const Table& table) {
    Names left;
    for (const std::string& header : table.cells().headers) {
        const Header parsed = parse_header(header);
        const auto is = [&](const Field* field) { return unit_if_named(without_zone(parsed), *field).has_value(); };
        const bool other =
            std::ranges::any_of(std::array{&field::date, &field::time, &field::year, &field::month, &field::day,
                                           &field::hour, &field::minute, &field::second, &field::station},
                                is);
        if (!other && !header.empty() && !parsed.name.starts_with("aaaammjj")) left.push_back(header);
    }
    const auto holds_words = [&](const std::string& header) {
        return parse_header(header).unit.empty() && !is_known_header(header) &&
               !is_number(table.first_text(table.named(header)));
    };
    if (left.size() > 1) std::erase_if(left, holds_words);
    const bool names_a_quantity =
        left.size() == 1 && is_known_header(left.front()) && !unit_if_named(parse_header(left.front()), field::value);
    if (left.size() != 1 || names_a_quantity) return "";
    return left.front();
}

/// Evaporation or temperature, if a header has its name and no unit of something else.
std::optional<Quantity> weather_named_by(const std::string& header) {
    for (const Field* field : {&field::pet, &field::temperature}) {
        const auto unit = unit_if_named(parse_header(header), *field);
        if (unit && stated_factor(*unit, field->quantity)) return field->quantity;
    }
    return std::nullopt;
}

SeriesLayout plain_layout(const Table& table, std::optional<Quantity> wanted) {
    const Source& source = table.source();
    SeriesLayout layout{.format = table.named("h_nonsys_uncertainty") != none ? "BaRatinAGE stages" : "table",
                        .station = table.find(field::station).index};
    std::string header = source.column.empty() ? lone_value_header(table) : source.column;
    if (const auto weather = source.column.empty() ? weather_named_by(header) : std::nullopt) {
        wanted = wanted.value_or(*weather);
        header.clear();
    }
    const std::string unit = source.unit.empty() && table.named(header) != none
                                 ? parse_header(table.cells().headers[table.named(header)]).unit
                                 : source.unit;
    for (const Quantity quantity :
         wanted ? std::vector{*wanted} : std::vector{Quantity::flow, Quantity::depth, Quantity::metres}) {
        const Field& field = field_of(quantity);
        layout.quantity = quantity;
        if (header.empty()) layout.values = table.main_column(field);
        else if (wanted || unit_if_named(parse_header(header), field) || (!unit.empty() && unit_factor(unit, quantity)))
            layout.values = table.as(field, header, source.unit);
        if (layout.values && !header.empty() && source.column.empty() && layout.values.unit.empty()) {
            fail(table.cells().header_where(),
                 tr("the header '{}' gives no unit: give `unit`, or name the column {}", header, field.name));
        }
        if (layout.values) return layout;
    }
    fail(table.cells().header_where(),
         tr("the column {} is missing: the header has {}; name it so, or give `column` and `unit`",
            wanted ? verbatim(field_of(*wanted).name) : tr("flow_m3s, stage_m or rain_mm"),
            list_of(table.cells().headers)));
}

} // namespace

const Field& field_of(Quantity quantity) {
    if (quantity == Quantity::flow) return field::flow;
    if (quantity == Quantity::evaporation) return field::pet;
    if (quantity == Quantity::temperature) return field::temperature;
    return quantity == Quantity::depth ? field::rain : field::stage;
}

std::optional<SeriesLayout> export_layout(const Table& table) {
    for (const auto recognise : {hydroportail, hubeau, vigicrues, meteo_france, usgs_peaks}) {
        if (Layout layout = recognise(table)) return layout;
    }
    return std::nullopt;
}

SeriesLayout series_layout(const Table& table, std::optional<Quantity> wanted) {
    const Layout layout = export_layout(table);
    if (!layout) return plain_layout(table, wanted);
    const Source& source = table.source();
    const Phrase format = term_in_words(layout->format);
    if (wanted && layout->quantity != *wanted && table.rows() > 0) {
        fail(source.named_at, tr("this {} export holds {}, and {} is needed", format, field_of(layout->quantity).name,
                                 field_of(*wanted).name));
    }
    if (wanted && layout->statistic == SeriesLayout::Statistic::minimum) {
        fail(source.named_at, tr("this export holds minima ({}), which say nothing of floods: download maxima (QIXnJ "
                                 "or QIXM) or daily means (QmnJ)",
                                 layout->code));
    }
    if (wanted && layout->monthly && layout->statistic == SeriesLayout::Statistic::mean) {
        fail(source.named_at, tr("this export holds monthly means ({}), which say nothing of floods: download maxima "
                                 "(QIXnJ or QIXM) or daily means (QmnJ)",
                                 layout->code));
    }
    if (!source.unit.empty() && export_factor(source.unit, layout->quantity) != layout->values.factor) {
        fail(source.named_at,
             tr("this {} export is in {}, which `unit` contradicts: drop that key", format, layout->values.unit));
    }
    if (!source.column.empty() && table.named(source.column) != layout->values.index) {
        fail(source.named_at, tr("the values of this {} export are in '{}': drop the key `column`", format,
                                 table.cells().headers[layout->values.index]));
    }
    return *layout;
}

} // namespace gradex::formats
