#include "formats/table/table.hpp"

#include "core/limits.hpp"
#include "core/messages/suggestion.hpp"
#include "core/task.hpp"
#include "formats/encoding.hpp"
#include "formats/table/json_tables.hpp"
#include "formats/table/stated_units.hpp"
#include "formats/workbook/workbook.hpp"
#include "gis/backend.hpp"

namespace gradex::formats {
namespace {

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
    in_use_ = &reading.columns[{source_.file.lexically_normal(), container_}];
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

void Table::require_rows() const {
    if (rows() == 0) fail(cells_.header_where(), tr("this table has no data under its header"));
}

} // namespace gradex::formats
