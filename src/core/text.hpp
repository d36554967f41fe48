#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gradex {

using Names = std::vector<std::string>;

/// Without the blanks at both ends, no-break spaces included.
[[nodiscard]] std::string_view trim(std::string_view text);
/// Lower case and without accents, for comparing what people type.
[[nodiscard]] std::string fold(std::string_view text);
/// Whether a text holds any of these words, which are in lower case and without accents.
[[nodiscard]] bool mentions(std::string_view text, std::initializer_list<std::string_view> words);
[[nodiscard]] Names split(std::string_view text, char separator);
/// "a, b, c", cut after `most` names with a count of the rest.
[[nodiscard]] std::string list_of(const Names& names, std::size_t most = 12);
/// The number of characters in UTF-8 text.
[[nodiscard]] std::size_t characters(std::string_view text);
/// At most `most` characters, ending in an ellipsis if it was cut.
[[nodiscard]] std::string shorten(std::string_view text, std::size_t most = 60);
/// The text with each control character turned into a space.
[[nodiscard]] std::string printable(std::string_view text);

/// The `name` of each row of a table of methods.
template <class Rows>
[[nodiscard]] Names names_of(const Rows& rows) {
    Names names;
    for (const auto& row : rows) names.emplace_back(row.name);
    return names;
}

/// The `id` of each item.
template <class Items>
[[nodiscard]] Names ids_of(const Items& items) {
    Names ids;
    for (const auto& item : items) ids.emplace_back(item.id);
    return ids;
}

/// The row with this `name`, or null.
template <class Rows>
[[nodiscard]] auto find_named(const Rows& rows, std::string_view name) -> decltype(&*rows.begin()) {
    for (const auto& row : rows) {
        if (row.name == name) return &row;
    }
    return nullptr;
}

} // namespace gradex
