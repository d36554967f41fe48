#pragma once
// A study as a list of facts in words. Two such lists tell what a variant changes.

#include "render/document.hpp"

#include "report/words/terms.hpp"
#include "study/design/design_study.hpp"

namespace gradex::report {

struct Fact {
    /// Such as "Reservoir" and its id.
    std::string kind;
    std::string name;
    std::string what;
    std::string value;
    /// What `value` only sums up, if anything.
    Numbers details;
    /// Whether `value` also moves with a parameter of the whole basin, whose change is told once.
    bool changes_with_details_only = false;
};
using Facts = std::vector<Fact>;

/// Reservoirs, basins to size, diversions, imposed flows, and the structures and ends of surveyed rivers.
[[nodiscard]] Facts structure_facts(const study::Catchment& catchment, const Voice& say);
/// Those, and the parameters, sub-catchments, reaches and cross-sections.
[[nodiscard]] Facts catchment_facts(const study::Catchment& catchment, const Voice& say);
void add_rain_facts(Facts& facts, std::span<const rain::Depths> zones, const Voice& say);

void add_abatement_fact(Facts& facts, const study::Abatement& abatement, const Voice& say);

/// A sentence for each thing.

[[nodiscard]] Names described(const Facts& facts, const Voice& say);
/// A sentence for each thing that is added, removed or changed. Things that change alike share one.
void add_variant_in_words(render::Document& document, const std::string& id, const Facts& before, const Facts& after);

} // namespace gradex::report
