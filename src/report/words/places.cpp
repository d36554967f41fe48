#include "report/words/places.hpp"

#include "core/unicode.hpp"

#include <numeric>

namespace gradex::report {

std::string place_name(const model::Network& network, std::size_t node) {
    const std::string& id = network.nodes()[node].id;
    const std::size_t station = index_of(network.stations, id, &model::Station::node);
    return station == none || network.stations[station].name == id ? id
                                                                   : network.stations[station].name + " (" + id + ")";
}

std::string with_french_article(const std::string& name) {
    const std::string folded = fold(name);
    for (const char* article : {"le ", "la ", "les ", "l'", "l’"}) {
        if (folded.starts_with(article)) return "l" + name.substr(1);
    }
    const auto holds = [&](const char* word) { return name.find(word) != std::string::npos; };
    if (std::ranges::none_of(std::array{" à ", " au ", " aux "}, holds)) return "";
    const std::string river = folded.substr(0, folded.find_first_of(" -"));
    if (river.find_first_of("aeiouyh") == 0) return "l'" + name;
    // A river whose name ends in e is feminine, and the others are masculine, but for these.
    const Names otherwise = split("rhone danube tibre tage fleuve barrage village passage vidourle "
                                  "bar doller fecht lauch lys moder nied sauer tet thur zorn weiss",
                                  ' ');
    return (river.ends_with('e') == (index_of(otherwise, river) == none) ? "la " : "le ") + name;
}

std::string at_place(const model::Network& network, std::size_t node, const render::Voice& say) {
    const std::string& id = network.nodes()[node].id;
    const std::size_t station = index_of(network.stations, id, &model::Station::node);
    if (station == none || network.stations[station].name == id) return say("At node {}", id);
    const std::string& name = network.stations[station].name;
    if (const std::string river = with_french_article(name); !river.empty() && say.language() == Language::french)
        return say("For {}", river);
    return say("At {}", name.starts_with("The ") && say.language() == Language::english ? "t" + name.substr(1) : name);
}

std::vector<std::size_t> in_natural_order(const Names& names) {
    std::vector<std::size_t> order(names.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) { return naturally_before(names[a], names[b]); });
    return order;
}

} // namespace gradex::report
