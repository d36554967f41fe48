// The widths of letters in Arial and Liberation Sans, which share them, in thousandths of the size.
#include "core/unicode.hpp"
#include "render/figure/drawing.hpp"

namespace gradex::render {
namespace {

/// From the space to the tilde.
constexpr std::array<std::uint16_t, 95> regular_widths{
    278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333,  278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667,
    611, 778, 722, 278, 500, 667, 556, 833, 722, 778, 667, 778, 722, 667,  611, 722, 667, 944, 667,
    667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278,  556, 556, 222, 222, 500,
    222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500,  500, 334, 260, 334, 584};
constexpr std::array<std::uint16_t, 95> bold_widths{
    278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556,
    556, 556, 556, 556, 556, 556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667,
    611, 778, 722, 278, 556, 722, 611, 833, 722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667,
    667, 611, 333, 278, 333, 584, 556, 333, 556, 611, 556, 611, 556, 333, 611, 611, 278, 278, 556,
    278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584};

/// Other letters, each over the one among those that is about as wide.
constexpr std::u32string_view other_letters = U"\u00A0\u202F°²³«»±×−–’àâäçèéêëîïôöùûüÀÂÇÈÉÊÎÔξ√";
constexpr std::u32string_view as_wide_as = U"  *((00+++0,aaaceeeeIIoouuuAACEEEIOc0";
static_assert(other_letters.size() == as_wide_as.size());

} // namespace

double letter_width(char32_t letter, bool bold) {
    if (const std::size_t other = other_letters.find(letter); other != std::u32string_view::npos)
        letter = as_wide_as[other];
    if (letter >= ' ' && letter <= '~') return (bold ? bold_widths : regular_widths).at(letter - ' ') / 1000.0;
    return letter < 0x500 && letter != U'œ' && letter != U'Œ' ? 0.67 : 1;
}

double text_width(std::string_view text, double size, bool bold) {
    double width = 0;
    for (const char32_t letter : code_points(text)) width += size * letter_width(letter, bold);
    return width;
}

} // namespace gradex::render
