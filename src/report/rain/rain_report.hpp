#pragma once

#include "render/document.hpp"
#include "study/rain/design_rain.hpp"

namespace gradex::report {

using namespace render;

void add_rain_tables(Document& document, const study::RainStudy& study, const study::DesignRain& result);
/// The page and the terminal's summary.
void add_rain_page(Document& document, const study::RainStudy& study, const study::DesignRain& result);

/// The return period, the durations, a, b and the error in per cent.
[[nodiscard]] std::vector<Names> montana_rows(std::span<const study::MontanaRange> laws, const Voice& say);
/// `30 min`, or `6 h`.
[[nodiscard]] std::string duration_label(double hours, const Voice& say);
[[nodiscard]] Drawing draw_rain_curves(const study::RainStudy& study, const study::DesignRain& result,
                                       const Voice& say);
[[nodiscard]] Drawing draw_rain_paper(const study::RainStudy& study, const study::DesignRain& result, const Voice& say);
[[nodiscard]] Drawing draw_rain_years(const study::RainStudy& study, const study::DesignRain& result, const Voice& say);

} // namespace gradex::report
