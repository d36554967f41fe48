#include "core/messages/suggestion.hpp"

#include <algorithm>
#include <numeric>

namespace gradex {
namespace {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string nearest_name(std::string_view name, const Names& known) {
    const std::string typed = fold(name.substr(0, 64));
    std::size_t best = std::max<std::size_t>(2, typed.size() / 3) + 1;
    std::string nearest;
    for (const std::string& candidate : known) {
        const std::string folded = fold(std::string_view(candidate).substr(0, 64));
        const std::size_t distance = folded.starts_with(typed + "_") ? 1 : edit_distance(typed, folded);
        if (distance < best) {
            best = distance;
            nearest = candidate;
        }
    }
    return nearest;
}

Phrase suggest(std::string_view name, const Names& known) {
    const std::string nearest = nearest_name(name, known);
    if (!nearest.empty()) return tr("did you mean '{}'?", nearest);
    return known.empty() ? tr("there is none to choose from") : tr("choose from {}", list_of(known, 30));
}

} // namespace gradex
