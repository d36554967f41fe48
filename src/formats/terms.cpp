#include "formats/terms.hpp"

#include "platform/causes.hpp"

namespace gradex::formats {
namespace {

constexpr std::array terms{
    // Table::container
    Translatable("{} text, commas"),
    Translatable("{} text, semicolons"),
    Translatable("{} text, tabs"),
    Translatable("{} text, bars"),
    Translatable("{} text, blanks"),
    Translatable("{} text, one column"),
    Translatable("workbook, sheet '{}'"),
    Translatable("GIS layer '{}'"),
    // SeriesLayout::format and GridMeaning::format
    Translatable("USGS peaks"),
    Translatable("BaRatinAGE stages"),
    Translatable("{}, not rain"),
    // The time of a Flag, and its meaning
    Translatable("{} doubtful"),
    Translatable("{} dam failure"),
    Translatable("{} less than the value"),
    Translatable("{} regulated"),
    Translatable("{} historic"),
    Translatable("{} more than the value"),
    // The units of keys and columns
    Translatable("years"),
    Translatable("days"),
    Translatable("mm/day"),
    Translatable("mm/°C/d"),
    Translatable("m/m or a fraction"),
};

} // namespace

Phrase term_in_words(std::string_view term) { return platform::reworded(term, terms).value_or(verbatim(term)); }

} // namespace gradex::formats
