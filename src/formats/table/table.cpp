#include "formats/table/table.hpp"

#include "core/limits.hpp"
#include "core/messages/suggestion.hpp"
#include "core/task.hpp"
#include "formats/encoding.hpp"
#include "formats/table/cell_values.hpp"
#include "formats/table/json_tables.hpp"
#include "formats/table/stated_units.hpp"
#include "formats/terms.hpp"
#include "formats/workbook/workbook.hpp"
#include "gis/backend.hpp"

namespace gradex::formats {
namespace {

/// The unit of flow that a header gives in brackets or ends with, if any.
std::string flow_unit_in(const Header& header) {
    const Names words = split(header.name, '_');
    for (const std::string& unit : {header.unit, words.size() > 1 ? words.back() : "",
                                    words.size() > 2 ? words[words.size() - 2] + words.back() : ""}) {
        if (stated_factor(unit, Quantity::flow)) return unit;
    }
    return "";
}

/// Whether a header could be that of the flows, by its unit alone.
bool bears_flows(const Header& header) {
    const auto is = [&](const Field* other) { return unit_if_named(header, *other).has_value(); };
    return !flow_unit_in(header).empty() &&
           std::ranges::none_of(std::array{&field::lower, &field::upper, &field::flow_sd, &field::uncertainty}, is) &&
           std::ranges::none_of(split(header.name, '_'), [](const std::string& word) {
               return lists("lower upper inf sup borne sd error erreur ecart incertitude uncertainty", word);
           });
}

/// The sheet or layer that the source names, or else the usual one, or else `none`.
std::size_t chosen_sheet(const Names& names, const Source& source, std::string_view usual) {
    const std::size_t chosen = index_of(names, fold(source.sheet.empty() ? usual : source.sheet), fold);
    if (chosen == none && (!source.sheet.empty() || names.empty()))
        fail(source.named_at, tr("'{}' has no sheet or layer '{}': {}", source.file.string(), source.sheet,
                                 suggest(source.sheet, names)));
    return chosen;
}

[[noreturn]] void refuse_several_sheets(const Names& names, const Source& source) {
    fail(source.named_at,
         tr("'{}' has several sheets or layers ({}): choose one with `sheet`", source.file.string(), list_of(names)));
}

} // namespace

Table::Table(Source source, Reading& reading, std::string_view usual_layer)
    : source_(std::move(source)), log_(&reading.log) {
    reading.open_with_sidecars(source_.file, source_.named_at);
    const std::string start = fs::is_directory(source_.file) ? "" : first_bytes(source_.file, 16);
    const std::string extension = extension_of(source_.file);
    if (start.starts_with("\xD0\xCF\x11\xE0"))
        fail({source_.file.string()}, tr("this is an old Excel file (xls): save it as xlsx or CSV"));
    if (start.starts_with("PK\x03\x04")) {
        take_sheet(usual_layer);
    } else if (start.starts_with("SQLite format 3") || extension == ".shp" || extension == ".dbf" ||
               extension == ".geojson") {
        take_layer(usual_layer);
    } else {
        reading.open(source_.file, source_.named_at);
        parse(read_bytes(source_.file, limits::table_bytes));
    }
    read_headers();
}

Table::Table(Source source, std::string bytes, Log& log) : source_(std::move(source)), log_(&log) {
    parse(std::move(bytes));
    read_headers();
}

void Table::read_headers() {
    take_stated_units(cells_, source_.unit.empty(), *log_);
    for (const std::string& header : cells_.headers) headers_.push_back(parse_header(header));
}

void Table::parse(std::string bytes) {
    Log& log = *log_;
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
}

void Table::take_sheet(std::string_view usual) {
    std::vector<Sheet> sheets = read_workbook(source_.file, source_.sheet);
    const Names names = names_of(sheets);
    std::size_t chosen = chosen_sheet(names, source_, usual);
    if (chosen == none) {
        const auto is_filled = [](const Sheet& sheet) { return !sheet.text.empty(); };
        if (std::ranges::count_if(sheets, is_filled) > 1) refuse_several_sheets(names, source_);
        chosen = std::min(index_of(sheets, true, is_filled), sheets.size() - 1);
    }
    cells_ = Cells(std::move(sheets[chosen].text), source_.file.string(), *log_);
    container_ = fmt::format("workbook, sheet '{}'", names[chosen]);
}

void Table::take_layer(std::string_view usual) {
    const Names names = gis::backend().layer_names(source_.file);
    const std::size_t chosen = chosen_sheet(names, source_, usual);
    gis::Layer layer;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (chosen != none && chosen != i) continue;
        gis::Layer next = gis::backend().read_layer(source_.file, names[i], nullptr);
        if (next.features.empty() && !layer.name.empty()) continue;
        if (!layer.features.empty()) refuse_several_sheets(names, source_);
        layer = std::move(next);
    }
    std::string text = tab_separated(layer.fields);
    std::size_t turn = 0;
    for (const gis::Feature& feature : layer.features) {
        stop_if_cancelled(turn++, 1024);
        const bool blank = std::ranges::all_of(feature.values, &std::string::empty);
        text += blank ? "\n" : tab_separated(feature.values);
    }
    cells_ = Cells(as_utf8(std::move(text)), source_.file.string(), *log_, true);
    container_ = fmt::format("GIS layer '{}'", layer.name);
}

std::string_view Table::first_text(std::size_t column) const {
    for (std::size_t row = 0; row < rows(); ++row) {
        stop_if_cancelled(row + 1);
        if (!says_missing(cells_.at(row, column))) return cells_.at(row, column);
    }
    return "";
}

void Table::warn_of_unused(const std::vector<std::size_t>& used, const Names& known_names) const {
    Names unused;
    for (std::size_t column = 0; column < headers_.size(); ++column) {
        if (index_of(used, column) != none || first_text(column).empty()) continue;
        const std::string& header = cells_.headers[column];
        if (header.empty())
            log_->warn(cells_.header_where(), tr("column {} has no header, and is not used", column + 1));
        else if (header.size() > 3 && !nearest_name(header, known_names).empty())
            log_->warn(cells_.header_where(),
                       tr("the column '{}' is not used: {}", header, suggest(header, known_names)));
        else unused.push_back("'" + shorten(header, 50) + "'");
    }
    if (!unused.empty())
        log_->warn(cells_.header_where(),
                   tr_n("the column {} is not used; `gradex reference` lists the headers that are",
                        "the columns {} are not used; `gradex reference` lists the headers that are", unused.size(),
                        list_of(unused, 30)));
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
    if (field.name == field::flow.name && headers_[found.front()].name != field.name) {
        for (std::size_t i = 0; i < headers_.size(); ++i) {
            if (index_of(found, i) == none && bears_flows(headers_[i]) && starts_with_digit(first_text(i)))
                found.push_back(i);
        }
    }
    if (found.size() > 1 && !source_.column.empty() && index_of(found, named(source_.column)) != none)
        found = {named(source_.column)};
    const auto is_empty = [&](std::size_t column) { return first_text(column).empty(); };
    if (found.size() > 1 && !std::ranges::all_of(found, is_empty)) std::erase_if(found, is_empty);
    if (found.size() > 1) {
        fail(cells_.header_where(), tr("both '{}' and '{}' could be the column {}: rename one, or choose with `column`",
                                       cells_.headers[found[0]], cells_.headers[found[1]], field.name));
    }
    const Header& header = headers_[found.front()];
    return with_unit(found.front(), field, unit_if_named(header, field).value_or(flow_unit_in(header)));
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
    if (own.empty() && field.quantity == Quantity::flow) own = flow_unit_in(headers_[index]);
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

void Table::require_rows() const {
    if (rows() == 0) fail(cells_.header_where(), tr("this table has no data under its header"));
}

} // namespace gradex::formats
