#include "formats/table/table.hpp"

#include "core/limits.hpp"
#include "core/messages/suggestion.hpp"
#include "core/task.hpp"
#include "formats/encoding.hpp"
#include "formats/table/json_tables.hpp"
#include "formats/terms.hpp"
#include "gis/backend.hpp"

namespace gradex::formats {
namespace {

Phrase out_of_range(const Field& field, double value) {
    if (field.quantity == Quantity::share)
        return tr("{} is {:g}, and must be {} (a fraction, or m/m: 7 % is 0.07)", field.name, value,
                  field.range.text());
    const std::string unit(unit_of(field.quantity));
    return tr("{} is {:g}, and must be {}", field.name, value,
              field.range.text() + verbatim(unit.empty() ? "" : " " + unit));
}

} // namespace

Table::Table(Source source, Reading& reading, std::string_view usual_layer) : source_(std::move(source)) {
    reading.open_with_sidecars(source_.file, source_.named_at);
    const std::string start = fs::is_directory(source_.file) ? "" : first_bytes(source_.file, 16);
    const std::string extension = extension_of(source_.file);
    if (start.starts_with("\xD0\xCF\x11\xE0"))
        fail({source_.file.string()}, tr("this is an old Excel file (xls): save it as xlsx or CSV"));
    if (start.starts_with("PK\x03\x04") || start.starts_with("SQLite format 3") || extension == ".shp" ||
        extension == ".dbf" || extension == ".geojson") {
        take_layer(usual_layer, reading.log);
    } else {
        reading.open(source_.file, source_.named_at);
        parse(read_bytes(source_.file, limits::table_bytes), reading.log);
    }
}

Table::Table(Source source, std::string bytes, Log& log) : source_(std::move(source)) { parse(std::move(bytes), log); }

void Table::parse(std::string bytes, Log& log) {
    const std::string file = source_.file.string();
    const std::string_view encoding = decode(bytes, file, log);
    if (trim(std::string_view(bytes).substr(0, 200)).starts_with('{')) {
        cells_ = Cells(json_as_table(bytes, file, log), file, log, true);
        cells_.numbered = false;
        container_ = "JSON";
    } else if (extension_of(source_.file) == ".json" && !trim(bytes).empty()) {
        fail({file, 1},
             tr("this is not the JSON of a known service, which begins with '{{': remove what comes before it"));
    } else {
        cells_ = Cells(std::move(bytes), file, log);
        constexpr std::string_view separators = ",;\t| \n";
        constexpr std::array names{"commas", "semicolons", "tabs", "bars", "blanks", "one column"};
        container_ = fmt::format("{} text, {}", encoding, names.at(separators.find(cells_.separator)));
    }
    for (const std::string& header : cells_.headers) headers_.push_back(parse_header(header));
}

void Table::take_layer(std::string_view usual_layer, Log& log) {
    const std::string file = source_.file.string();
    const bool workbook = first_bytes(source_.file, 2) == "PK";
    const Names names = gis::backend().layer_names(source_.file);
    std::size_t chosen = index_of(names, fold(source_.sheet.empty() ? usual_layer : source_.sheet), fold);
    if (chosen == none && (!source_.sheet.empty() || names.empty()))
        fail(source_.named_at,
             tr("'{}' has no sheet or layer '{}': {}", file, source_.sheet, suggest(source_.sheet, names)));
    gis::Layer layer;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (chosen != none && chosen != i) continue;
        gis::Layer next = gis::backend().read_layer(source_.file, names[i], nullptr);
        if (next.features.empty() && !layer.name.empty()) continue;
        if (!layer.features.empty())
            fail(source_.named_at,
                 tr("'{}' has several sheets or layers ({}): choose one with `sheet`", file, list_of(names)));
        layer = std::move(next);
    }
    std::string text = workbook ? "" : tab_separated(layer.fields);
    std::size_t line = 1;
    std::size_t turn = 0;
    for (const gis::Feature& feature : layer.features) {
        stop_if_cancelled(turn++, 1024);
        for (; workbook && line < std::min(feature.number, limits::table_rows); ++line) text += '\n';
        const bool blank = std::ranges::all_of(feature.values, &std::string::empty);
        text += blank ? "\n" : tab_separated(feature.values);
        ++line;
    }
    cells_ = Cells(as_utf8(std::move(text)), file, log, !workbook);
    container_ = fmt::format("{} '{}'", workbook ? "workbook, sheet" : "GIS layer", layer.name);
    for (const std::string& header : cells_.headers) headers_.push_back(parse_header(header));
}

Column Table::with_unit(std::size_t index, const Field& field, std::string unit) const {
    const auto factor = unit_factor(unit, field.quantity);
    if (!factor)
        fail(cells_.header_where(),
             tr("the unit '{}' of column '{}' is not known as one for {}: convert it to {}, or give `unit`", unit,
                cells_.headers[index], field.name, term_in_words(unit_of(field.quantity))));
    return {index, *factor, std::move(unit)};
}

Column Table::find(const Field& field) const {
    std::vector<std::size_t> found;
    for (const bool exactly : {true, false}) {
        for (std::size_t i = 0; i < headers_.size(); ++i) {
            if (exactly ? headers_[i].name == field.name : unit_if_named(headers_[i], field).has_value())
                found.push_back(i);
        }
        if (!found.empty()) break;
    }
    if (found.empty()) return {};
    if (found.size() > 1) {
        fail(cells_.header_where(), tr("both '{}' and '{}' could be the column {}: rename one, or choose with `column`",
                                       cells_.headers[found[0]], cells_.headers[found[1]], field.name));
    }
    return with_unit(found.front(), field, unit_if_named(headers_[found.front()], field).value_or(""));
}

Column Table::require(const Field& field) const {
    Column column = find(field);
    if (!column)
        fail(cells_.header_where(),
             tr("the column {} is missing: the header has {}", field.name, list_of(cells_.headers)));
    return column;
}

std::size_t Table::named(std::string_view header) const {
    const std::size_t exact = index_of(cells_.headers, header);
    return exact != none ? exact : index_of(headers_, parse_header(header).name, &Header::name);
}

Column Table::as(const Field& field, std::string_view header, std::string_view unit) const {
    const std::size_t index = named(header);
    if (index == none)
        fail(cells_.header_where(), tr("there is no column '{}': {}", header, suggest(header, cells_.headers)));
    std::string own = unit_if_named(headers_[index], field).value_or(headers_[index].unit);
    const std::string last_word = split(headers_[index].name, '_').back();
    if (own.empty() && last_word != headers_[index].name && unit_factor(last_word, field.quantity)) own = last_word;
    const auto own_factor = unit_factor(own, field.quantity);
    if (!unit.empty() && !own.empty() && own_factor && unit_factor(unit, field.quantity) != own_factor) {
        fail(source_.named_at,
             tr("the unit '{}' contradicts the header '{}': drop one of them", unit, cells_.headers[index]));
    }
    return with_unit(index, field, unit.empty() ? own : std::string(unit));
}

Column Table::main_column(const Field& field) const {
    if (!source_.column.empty()) return as(field, source_.column, source_.unit);
    for (std::size_t i = 0; i < headers_.size() && !source_.unit.empty();
         ++i) { // `unit` also settles a unit that is not known
        const auto unit = unit_if_named(headers_[i], field);
        if (unit && !unit_factor(*unit, field.quantity)) return as(field, cells_.headers[i], source_.unit);
    }
    const Column column = find(field);
    return column ? as(field, cells_.headers[column.index], source_.unit) : column;
}

bool Table::points_may_part_thousands(std::size_t column) const {
    if (cells_.separator == ';' &&
        unit_factor(unit_if_named(headers_[column], field::length).value_or("km"), Quantity::metres) == 1)
        return true; // nobody measures a river to the millimetre
    for (std::size_t other = 0; other < headers_.size(); ++other) {
        for (std::size_t row = 0; other != column && row < std::min<std::size_t>(rows(), 1000); ++row) {
            const std::string_view cell = cells_.at(row, other);
            if (parse_number(cell, ',') && !parse_number(cell, '.')) return true;
        }
    }
    return false;
}

Numbers Table::raw_numbers(std::size_t column, Faults& faults) const {
    Numbers values(rows(), missing);
    if (column == none) return values;
    std::optional<char> mark = source_.decimal_mark;
    if (!mark) {
        DecimalMark evidence;
        for (std::size_t row = 0; row < rows(); ++row) {
            stop_if_cancelled(row);
            evidence.see(cells_.at(row, column), row);
        }
        mark = evidence.decide(cells_.separator == ',');
        if (const std::size_t row = evidence.doubtful_point_row(); row != none && points_may_part_thousands(column)) {
            fail(where(row), tr("the point in '{}' may be a decimal mark or part thousands: write the numbers of "
                                "column '{}' without thousands marks, or give `decimal: comma` or `decimal: point`",
                                shorten(cells_.at(row, column)), cells_.headers[column]));
        }
        if (!mark) {
            fail(where(evidence.doubtful_row()),
                 tr("the comma in '{}' may be a decimal mark or part thousands, and the rest of column '{}' does not "
                    "settle it: write its numbers one way, or give `decimal: comma` or `decimal: point`",
                    shorten(cells_.at(evidence.doubtful_row(), column)), cells_.headers[column]));
        }
    }
    for (std::size_t row = 0; row < rows(); ++row) {
        stop_if_cancelled(row);
        const std::string_view cell = cells_.at(row, column);
        const auto value = parse_number(cell, *mark);
        if (value) values[row] = *value;
        else if (!says_missing(cell))
            faults.add(where(row), tr("'{}' in column '{}' is not a number: mend it, or leave the cell empty",
                                      shorten(cell), cells_.headers[column]));
    }
    return values;
}

Numbers Table::numbers(const Column& column, const Field& field, Faults& faults, bool measured) const {
    Numbers values = raw_numbers(column.index, faults);
    for (std::size_t row = 0; row < values.size(); ++row) {
        values[row] = measured && is_missing_code(values[row]) ? missing : values[row] * column.factor;
        if (!known(values[row]) || field.range.holds(values[row])) continue;
        faults.add(where(row), out_of_range(field, values[row]));
    }
    return values;
}

Numbers Table::filled(const Field& field, Faults& faults) const {
    const Column column = require(field);
    for (std::size_t row = 0; row < rows(); ++row) {
        stop_if_cancelled(row);
        if (says_missing(text(row, column))) faults.add(where(row), tr("{} has no value in this row", field.name));
    }
    return numbers(column, field, faults);
}

void Table::require_rows() const {
    if (rows() == 0) fail(cells_.header_where(), tr("this table has no data under its header"));
}

} // namespace gradex::formats
