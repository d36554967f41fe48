#pragma once

#include "model/network.hpp"
#include "render/voice.hpp"

namespace gradex::report {

/// The name of its station, if it has one, with its id.
[[nodiscard]] std::string place_name(const model::Network& network, std::size_t node);
/// The words that open a sentence about it: "At the old bridge", "Pour la Cance à Sarras".
[[nodiscard]] std::string at_place(const model::Network& network, std::size_t node, const render::Voice& say);
/// A French name of a station, such as "Cance à Sarras", with its article. Empty if it is not of that form.
[[nodiscard]] std::string with_french_article(const std::string& name);
/// The indices of some names, as DEM1, DEM2, DEM10.
[[nodiscard]] std::vector<std::size_t> in_natural_order(const Names& names);

} // namespace gradex::report
