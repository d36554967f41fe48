#include "reference_page.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace promises {
namespace {

/// The cells of one row of the page, by their heading.
using Entry = std::map<std::string, std::string>;
using Entries = std::map<std::string, Entry>;

Texts cells_between_bars(const std::string& line) {
    Texts cells = words_of(line, "|");
    for (std::string& cell : cells) {
        cell.erase(cell.find_last_not_of(' ') + 1);
        cell.erase(0, cell.find_first_not_of(' '));
    }
    return cells;
}

Entries parse_reference(std::string_view page) {
    Entries entries;
    std::string section;
    Texts headings;
    for (const std::string& line : words_of(page, "\n")) {
        if (line.starts_with('#')) section = words_of(line.substr(line.find(' ') + 1), ",").at(0);
        if (!line.starts_with("| ")) continue;
        const Texts cells = cells_between_bars(line);
        if (!cells.at(0).starts_with('`')) {
            headings = cells;
            continue;
        }
        Entry& entry = entries[section + ": " + words_of(cells[0], "`").at(0)];
        for (std::size_t i = 1; i < headings.size(); ++i) entry[headings[i]] = cells.at(i);
    }
    return entries;
}

/// What a cell such as "numbers above 1 and at most 1e+07" or "names: `a`, `b`" accepts.
struct Accepted {
    std::string kind;
    Texts choices;
    double lowest = -HUGE_VAL;
    bool lowest_is_refused = false;
    double highest = HUGE_VAL;
};

Accepted parse_values(const std::string& cell) {
    Accepted accepted;
    const Texts words = words_of(cell, " ,:");
    for (std::size_t i = 0; i < words.size(); ++i) {
        const std::string& word = words[i];
        if (word.starts_with('`')) {
            accepted.choices.push_back(word);
        } else if (word == "from" || word == "least" || word == "above") {
            accepted.lowest_is_refused = word == "above";
            accepted.lowest = std::stod(words.at(++i));
        } else if (word == "to" || word == "most") {
            accepted.highest = std::stod(words.at(++i));
        } else if (word != "and" && word != "at") {
            accepted.kind += (accepted.kind.empty() ? "" : " ") + word;
        }
    }
    if (accepted.kind.empty() && !cell.empty()) accepted.kind = accepted.choices.empty() ? "number" : "choice";
    return accepted;
}

bool kind_takes(const std::string& wide, const std::string& narrow) {
    static const std::map<std::string, Texts> also_takes{{"number", {"whole number"}},
                                                         {"numbers", {"whole number", "number"}},
                                                         {"prior", {"whole number", "number"}},
                                                         {"data file", {"file"}},
                                                         {"text", {"choice"}},
                                                         {"names", {"choice", "text"}}};
    return wide == narrow || (also_takes.contains(wide) && holds(also_takes.at(wide), narrow));
}

bool is_no_narrower(const Accepted& now, const Accepted& then) {
    const auto is_offered = [&](const std::string& choice) { return holds(now.choices, choice); };
    return (then.kind.empty() || kind_takes(now.kind, then.kind)) &&
           (now.choices.empty() || (!then.choices.empty() && std::ranges::all_of(then.choices, is_offered))) &&
           std::pair(now.lowest, now.lowest_is_refused) <= std::pair(then.lowest, then.lowest_is_refused) &&
           now.highest >= then.highest;
}

bool cell_is_kept(const std::string& heading, const std::string& then, const std::string& now, bool corrected) {
    if (heading == "Unit") return now == then;
    if (heading == "Values") return is_no_narrower(parse_values(now), parse_values(then));
    if (heading == "Default") return now == then || then == "required" || (corrected && now != "required");
    if (heading != "Also headed") return true;
    return std::ranges::all_of(words_of(then, ", "), [&](const std::string& alias) {
        return alias.starts_with("(+") || holds(words_of(now, ", "), alias);
    });
}

/// Whether a file of the release could hold the map that this key belongs to.
bool had_its_map(const Entries& entries, const std::string& key) {
    const std::string map = key.substr(0, key.find_last_of(".:") + 1);
    return std::ranges::any_of(entries, [&](const auto& entry) { return entry.first.starts_with(map); });
}

} // namespace

Texts reference_faults(std::string_view stored, std::string_view today, const Texts& corrected_defaults) {
    const Entries then = parse_reference(stored);
    Entries now = parse_reference(today);
    Texts faults;
    if (then.empty()) faults.emplace_back("the stored page lists no key");
    for (const auto& [key, entry] : then) {
        if (!now.contains(key)) {
            faults.push_back(key + " is lost");
            continue;
        }
        for (const auto& [heading, cell] : entry) {
            if (!cell_is_kept(heading, cell, now[key][heading], holds(corrected_defaults, key)))
                faults.push_back(key + ": " + heading + " was '" + cell + "' and is '" + now[key][heading] + "'");
        }
    }
    for (auto& [key, entry] : now) {
        if (!then.contains(key) && entry["Default"] == "required" && had_its_map(then, key))
            faults.push_back(key + " is new and required");
    }
    return faults;
}

} // namespace promises
