#pragma once
// Values that are each in range, and together point to a wrong unit.

#include "formats/table/table.hpp"
#include "model/elements.hpp"

namespace gradex::input {

/// Refuses what cannot be and would change the result, and warns of the rest.
class SubcatchmentChecks {
public:
    explicit SubcatchmentChecks(const formats::Table& table);

    /// `tc_min` is NaN unless it is given.
    void check(const model::Subcatchment& made, double tc_min, bool length_is_used);
    void report(Log& log) const;

private:
    const formats::Table& table_;
    bool tc_has_unit_;
    Names odd_paths_;
    Names too_fast_;
};

/// Refuses lengths that have no unit, and are all too short for the area of the catchment.
void check_reach_lengths(const formats::Table& table, const Numbers& lengths_m, double area_km2);

/// The last row, if it is called `Total` and its area is the sum of the others. Or else `none`.
[[nodiscard]] std::size_t row_of_totals(const Names& ids, const Numbers& areas_km2);

} // namespace gradex::input
