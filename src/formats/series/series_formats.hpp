#pragma once
// The exports of the services that users download from, told by their columns.

#include "formats/table/table.hpp"

namespace gradex::formats {

/// Where a series lies in a table, and what the file leaves unsaid.
struct SeriesLayout {
    std::string_view format;
    /// Flow, metres for a stage, depth for rain, evaporation or temperature.
    Quantity quantity = Quantity::flow;
    Column values;
    /// `none` to look for the dates.
    std::size_t times = none;
    std::size_t station = none;
    std::optional<Stamps> stamps;
    double interval_s = missing;
    /// Added to each time.
    double shift_s = 0;
    /// The column of quality codes, and those of them that call for care, with their meaning.
    std::size_t flags = none;
    std::vector<std::pair<std::string_view, std::string_view>> doubts;
    /// Whether the rows are flood peaks and not a continuous record.
    bool peaks = false;
    /// The month in which the source's own years start, or 0.
    unsigned first_month = 0;
    /// What a value is of its interval, where the source says.
    enum class Statistic { mean, maximum, minimum };
    Statistic statistic = Statistic::mean;
    /// Whether the intervals are calendar months.
    bool monthly = false;
    /// The source's own code for all that, such as QIXnJ.
    std::string code;
    /// The zone of a station's times, where the source does not always write UTC.
    std::optional<std::string> (*zone_of_station)(std::string_view station) = nullptr;
};

/// The layout of a known export, or else of a plain table. With no quantity wanted, the table says which it holds.
[[nodiscard]] SeriesLayout series_layout(const Table& table, std::optional<Quantity> wanted);
/// The layout of a known export, if the table is one.
[[nodiscard]] std::optional<SeriesLayout> export_layout(const Table& table);

[[nodiscard]] const Field& field_of(Quantity quantity);

} // namespace gradex::formats
