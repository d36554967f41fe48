#include "input/catchment/unit_checks.hpp"

#include "core/numerics/statistics.hpp"
#include "model/transfer/plausible_basin.hpp"

namespace gradex::input {

using namespace formats;

SubcatchmentChecks::SubcatchmentChecks(const Table& table)
    : table_(table), tc_has_unit_(table.states_unit(table.find(field::tc))) {}

void SubcatchmentChecks::check(const model::Subcatchment& made, double tc_min, bool length_is_used) {
    const model::Plausibility path = model::plausibility_of_path(made.length_m, made.area_km2);
    if (path == model::Plausibility::impossible && length_is_used)
        fail(made.where, tr("a flow path of {:g} m cannot be that of '{}', which has {:g} km²: give the units in the "
                            "header, such as `Longueur (km)` or `Surface (ha)`",
                            made.length_m, made.id, made.area_km2));
    if (path != model::Plausibility::sound) odd_paths_.push_back(made.id);
    if (!model::concentrates_too_fast(tc_min, made.area_km2)) return;
    if (!tc_has_unit_)
        fail(made.where, tr("{:g} min is too short a time of concentration for '{}', which has {:g} km²: give the "
                            "unit in the header, such as `Tc (h)`",
                            tc_min, made.id, made.area_km2));
    too_fast_.push_back(made.id);
}

void SubcatchmentChecks::report(Log& log) const {
    const Location where = table_.cells().header_where();
    if (!odd_paths_.empty())
        log.warn(where, tr("the flow path does not fit the area (are they in m and km², or in km or ha?) for: {}",
                           list_of(odd_paths_, 6)));
    if (!too_fast_.empty())
        log.warn(where, tr("the time of concentration is very short for the area (are they in min and km²?) for: {}",
                           list_of(too_fast_, 6)));
    const Column sealed = table_.find(field::imperviousness);
    if (sealed.factor == 1) return;
    Faults reported_elsewhere;
    const double most = max_of(table_.numbers(sealed, field::imperviousness, reported_elsewhere));
    if (most > 0 && most < 0.01)
        log.warn(where, tr("the column '{}' is in percent, and all under 1: write 60 for 60 %",
                           table_.cells().headers[sealed.index]));
}

void check_reach_lengths(const Table& table, const Numbers& lengths_m, double area_km2) {
    double total_m = 0;
    for (const double length_m : lengths_m) total_m += known_or(length_m, 0);
    const Column column = table.find(field::length);
    const double longest_m = max_of(lengths_m);
    if (column.factor > 1 && longest_m > 1e5 &&
        model::plausibility_of_path(longest_m, area_km2) == model::Plausibility::impossible &&
        longest_m > 1000 * std::sqrt(area_km2))
        fail(table.where(index_of(lengths_m, longest_m)),
             tr("a reach of {:g} km does not fit {:g} km²: check the unit of column '{}'", longest_m / 1000, area_km2,
                table.cells().headers[column.index]));
    if (longest_m < 100 && !table.states_unit(column) &&
        model::plausibility_of_path(total_m, area_km2) == model::Plausibility::impossible)
        fail(table.cells().header_where(),
             tr("the column '{}' gives no unit, and reaches of {:g} m in all do not fit {:g} km²: add `(km)` or `(m)` "
                "to its header",
                table.cells().headers[column.index], total_m, area_km2));
}

std::size_t row_of_totals(const Names& ids, const Numbers& areas_km2) {
    if (ids.size() < 3) return none;
    const std::string word = split(parse_header(ids.back()).name, '_').front();
    const double parts = lists("total totaux somme ensemble sum", word)
                             ? 2
                             : (lists("moyenne mean average", word) ? real(ids.size()) : 0);
    return std::abs(parts * areas_km2.back() / sum_of(areas_km2) - 1) < 0.01 ? ids.size() - 1 : none;
}

} // namespace gradex::input
