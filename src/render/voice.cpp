#include "render/voice.hpp"

#include "core/unicode.hpp"

namespace gradex::render {

std::string Voice::sentence(const Phrase& message) const {
    std::string text = message.in(language_);
    const auto is_edge = [&](std::size_t at, std::string_view marks) {
        return at >= text.size() || marks.find(text[at]) != std::string_view::npos;
    };
    for (std::size_t open = 0; (open = text.find('\'', open)) != std::string::npos; ++open) {
        if (!is_edge(open - 1, " (")) continue;
        std::size_t close = text.find('\'', open + 1);
        while (close != std::string::npos && !is_edge(close + 1, " ),.:;")) close = text.find('\'', close + 1);
        if (close == std::string::npos) break;
        const std::string quoted = (*this)("“{}”", text.substr(open + 1, close - open - 1));
        text.replace(open, close + 1 - open, quoted);
        open += quoted.size() - 1;
    }
    std::erase(text, '`');
    return capitalised(std::move(text));
}

std::string Voice::fixed(double value, int decimals) const {
    if (!std::isfinite(value)) return "–";
    std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
    if (value < 0 && text.find_first_not_of("0.") != std::string::npos) text.insert(text.begin(), '-');
    if (language_ == Language::french) std::ranges::replace(text, '.', ',');
    return text;
}

std::string Voice::number(double value, int digits) const {
    if (!std::isfinite(value) || value == 0) return fixed(value, 0);
    const int exponent = static_cast<int>(std::floor(std::log10(std::abs(value))));
    if (exponent < -5 || exponent > 9) return (*this)("{:.1e}", value);
    return fixed(value, std::max(0, digits - 1 - exponent));
}

std::string Voice::with_limits(double value, double lower, double upper) const {
    return known(value + lower + upper)
               ? fmt::format("{} [{}\u00A0–\u00A0{}]", number(value), number(lower), number(upper))
               : number(value);
}

std::string Voice::date(Time time) const {
    std::string day = iso_date(time);
    if (language_ != Language::french || day.size() != 10) return day;
    return fmt::format("{}/{}/{}", day.substr(8), day.substr(5, 2), day.substr(0, 4));
}

std::string Voice::years(double period) const {
    // Under two, a fraction agrees like zero: plural in English, and singular in French.
    const std::size_t like = period == 1 ? 1 : (period < 2 ? 0 : 2);
    return counted("{:.8g} year", "{:.8g} years", like, period);
}

} // namespace gradex::render
