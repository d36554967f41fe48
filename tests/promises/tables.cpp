#include "tables.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

namespace promises {
namespace {

using Row = std::map<std::string, std::string>;

struct Table {
    Texts columns;
    std::vector<Row> rows;
};

Texts cells_of(std::string_view line, char separator) {
    Texts cells(1);
    bool in_quotes = false;
    for (const char c : line) {
        if (c == '"') in_quotes = !in_quotes;
        else if (c == separator && !in_quotes) cells.emplace_back();
        else cells.back() += c;
    }
    return cells;
}

Table parse_table(std::string_view text, char separator) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
    Table table;
    for (const std::string& line : words_of(text, "\r\n")) {
        const Texts cells = cells_of(line, separator);
        if (table.columns.empty()) {
            table.columns = cells;
            continue;
        }
        Row& row = table.rows.emplace_back();
        for (std::size_t i = 0; i < table.columns.size(); ++i) row[table.columns[i]] = cells.at(i);
    }
    return table;
}

std::optional<double> number_in(std::string cell, bool french) {
    if (french && cell.find('.') != std::string::npos) return std::nullopt;
    if (french) std::ranges::replace(cell, ',', '.');
    double number = 0;
    const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), number);
    return error == std::errc() && *end == '\0' ? std::optional(number) : std::nullopt;
}

bool cells_agree(const std::string& stored, const std::string& today, double tolerance, bool french) {
    if (stored.empty()) return true; // a later release may fill a blank
    const std::optional<double> then = number_in(stored, french);
    const std::optional<double> now = number_in(today, french);
    if (!then || !now) return stored == today;
    return std::abs(*now - *then) <= tolerance * std::max(std::abs(*then), 0.1);
}

std::string label_of(const Row& row, const Texts& keys) {
    std::string label;
    for (const std::string& key : keys) label += (label.empty() ? "" : ", ") + key + " " + row.at(key);
    return "[" + label + "]";
}

} // namespace

Texts table_faults(std::string_view stored, std::string_view today, const Pin& pin) {
    const bool french = stored.find(';') < stored.find('\n');
    const char separator = french ? ';' : ',';
    const Table then = parse_table(stored, separator);
    const Table now = parse_table(then.rows.empty() ? today.substr(0, today.find('\n')) : today, separator);
    Texts faults = lost_or_reordered(then.columns, now.columns);
    if (!faults.empty() || then.rows.empty()) return faults;

    Texts keys = pin.keys;
    std::erase_if(keys, [&](const std::string& key) { return !holds(then.columns, key); });
    std::multimap<std::string, const Row*> rows_now;
    for (const Row& row : now.rows) rows_now.emplace(label_of(row, keys), &row);

    std::size_t compared = 0;
    for (const Row& row : then.rows) {
        if (std::ranges::any_of(keys, [&](const std::string& key) { return holds(pin.wrong_rows, row.at(key)); }))
            continue;
        const std::string label = label_of(row, keys);
        if (const std::size_t count = rows_now.count(label); count != 1) {
            faults.push_back(label + " picks " + std::to_string(count) + " rows");
            continue;
        }
        for (const auto& [column, tolerance] : pin.tolerances) {
            if (!row.contains(column)) continue;
            ++compared;
            const std::string& cell = rows_now.find(label)->second->at(column);
            if (!cells_agree(row.at(column), cell, tolerance, french))
                faults.push_back(label + " " + column + " was " + row.at(column) + " and is " + cell);
        }
    }
    if (faults.empty() && compared == 0) faults.emplace_back("the stored rows are not compared with anything");
    return faults;
}

} // namespace promises
