#pragma once

#include "rating/station.hpp"
#include "render/document.hpp"

namespace gradex::report {

using namespace render;

/// With a series of stages, also the files that `frequency` reads next.
void add_rating_tables(Document& document, const rating::RatingStudy& station, const rating::RatingResult& result,
                       Log& log);
/// The page and the terminal's summary.
void add_rating_page(Document& document, const rating::RatingStudy& station, const rating::RatingResult& result);

/// One piece of a curve, at the mode.
struct CurvePiece {
    double from_m = missing;
    double to_m = missing;
    std::string equation;
};
[[nodiscard]] std::vector<CurvePiece> curve_pieces(const rating::Form& form, const Numbers& mode);

} // namespace gradex::report
