#pragma once

#include "frequency/sample/record.hpp"
#include "rating/rating_study.hpp"
#include "render/document.hpp"

namespace gradex::report {

using namespace render;

/// With a series of stages, also the files that `frequency` reads next.
void add_rating_tables(Document& document, const rating::RatingStudy& study, const rating::RatingResult& result,
                       const frequency::Record& record);
/// The page and the terminal's summary.
void add_rating_page(Document& document, const rating::RatingStudy& study, const rating::RatingResult& result);

[[nodiscard]] std::string equation_of(const rating::CurvePiece& piece, const Voice& say);

} // namespace gradex::report
