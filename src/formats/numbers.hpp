#pragma once

#include "core/messages/phrase.hpp"
#include "core/numerics/numeric.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace gradex::formats {

[[nodiscard]] inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// A finite number with a decimal point, and nothing else.
[[nodiscard]] std::optional<double> parse_plain(std::string_view text);

/// A number as people write it: `mark` is the decimal mark, and blanks or the other mark may part its thousands.
[[nodiscard]] std::optional<double> parse_number(std::string_view text, char mark);

/// An empty cell, or a word such as NA.
[[nodiscard]] bool says_missing(std::string_view text);
/// -99, -999 and so on.
[[nodiscard]] bool is_missing_code(double value);

/// Tells the decimal mark of a column from its cells.
class DecimalMark {
public:
    void see(std::string_view cell, std::size_t row);
    /// Empty if the cells leave it open, in which case `doubtful_row` is one that could be read two ways.
    /// `comma_separated` is whether the file parts its cells with commas.
    [[nodiscard]] std::optional<char> decide(bool comma_separated) const;
    [[nodiscard]] std::size_t doubtful_row() const { return comma_row_; }
    /// The first row with a point, if every point could as well part thousands, as in 8.200. Else `none`.
    [[nodiscard]] std::size_t doubtful_point_row() const {
        return sure_point_ || comma_row_ != none ? none : point_row_;
    }

private:
    bool sure_comma_ = false;
    bool sure_point_ = false;

    bool any_whole_ = false;
    std::size_t comma_row_ = none;
    std::size_t point_row_ = none;
};

/// The values that a key or a column may take.
struct Range {
    double lowest = -infinity;
    double highest = infinity;
    /// Whether `lowest` itself is left out.
    bool open = false;

    [[nodiscard]] bool holds(double value) const {
        return (open ? value > lowest : value >= lowest) && value <= highest;
    }
    /// What follows "must be". Empty for a range that holds any number.
    [[nodiscard]] Phrase text() const;
};

[[nodiscard]] constexpr Range above(double lowest, double highest = infinity) { return {lowest, highest, true}; }

} // namespace gradex::formats
