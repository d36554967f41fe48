#pragma once
// A workbook stores a share, a date and a duration as plain numbers: only the format of the cell tells them apart.

#include "core/time.hpp"

#include <string_view>

namespace gradex::formats {

struct CellFormat {
    /// A clock starts again at midnight, and an elapsed time does not.
    enum class Kind { number, percent, date, date_and_clock, clock, elapsed };
    Kind kind = Kind::number;
    /// A unit that the format writes after the number, as `0" min"` does.
    std::string unit;
    /// What the number is divided by before that unit: a comma after the last digit stands for a thousand.
    double divisor = 1;
};

/// From a code such as `0.0%` or `[h]:mm`.
[[nodiscard]] CellFormat format_of_code(std::string_view code);
/// The formats that xlsx knows by their number alone.
[[nodiscard]] CellFormat built_in_format(std::size_t number);

/// What a cell says. A date is stored as the days since `day_zero`, and a time as a fraction of a day.
[[nodiscard]] std::string cell_text(double stored, const CellFormat& format, Time day_zero);

} // namespace gradex::formats
