#include "report/catchment/facts.hpp"

#include <map>

namespace gradex::report {
namespace {

/// The facts of one thing, which follow each other.
using Thing = std::span<const Fact>;

std::vector<Thing> things_of(const Facts& facts) {
    std::vector<Thing> things;
    for (auto first = facts.begin(); first != facts.end();) {
        const auto end = std::find_if(
            first, facts.end(), [&](const Fact& fact) { return fact.kind != first->kind || fact.name != first->name; });
        things.emplace_back(first, end);
        first = end;
    }
    return things;
}

std::string all_values(Thing thing, const Voice& say) {
    Names parts;
    for (const Fact& fact : thing) parts.push_back(fact.what + " " + fact.value);
    return fmt::format("{}", fmt::join(parts, say("; ")));
}

std::string changes_of(Thing before, Thing after, const Voice& say) {
    const auto same = [](double a, double b) { return a == b || (!known(a) && !known(b)); };
    Names parts;
    for (const Fact& fact : after) {
        const std::size_t old = index_of(before, fact.what, &Fact::what);
        if (old != none && fact.changes_with_details_only &&
            std::ranges::equal(before[old].details, fact.details, same))
            continue;
        if (old == none) parts.push_back(say("{} {} (new)", fact.what, fact.value));
        else if (before[old].value != fact.value)
            parts.push_back(say("{} {} in place of {}", fact.what, fact.value, before[old].value));
        else if (!std::ranges::equal(before[old].details, fact.details, same))
            parts.push_back(say("{} with other values", fact.what));
    }
    for (const Fact& fact : before) {
        if (index_of(after, fact.what, &Fact::what) == none) parts.push_back(say("no longer any {}", fact.what));
    }
    return fmt::format("{}", fmt::join(parts, say("; ")));
}

Names at_most(Names sentences, const Voice& say) {
    constexpr std::size_t most = 40;
    if (sentences.size() <= most + 1) return sentences;
    const std::size_t others = sentences.size() - most;
    sentences.resize(most);
    sentences.push_back(say("And {} others, which the input files give.", others));
    return sentences;
}

} // namespace

Names described(const Facts& facts, const Voice& say) {
    Names sentences;
    for (const Thing& thing : things_of(facts))
        sentences.push_back(
            say("{}: {}.", trim(thing.front().kind + " " + thing.front().name), all_values(thing, say)));
    return at_most(std::move(sentences), say);
}

void add_variant_in_words(render::Document& document, const std::string& id, const Facts& before, const Facts& after) {
    const Voice& say = document.say;
    std::map<std::pair<std::string, std::string>, Thing> earlier;
    for (const Thing& thing : things_of(before)) earlier[{thing.front().kind, thing.front().name}] = thing;
    struct Group {
        std::string kind;
        std::string change;
        Names names;
    };
    std::vector<Group> groups;
    std::map<std::pair<std::string, std::string>, std::size_t> group_of;
    const auto add = [&](const Fact& of, const std::string& change) {
        if (change.empty()) return;
        const auto [entry, fresh] = group_of.try_emplace({of.kind, change}, groups.size());
        if (fresh) groups.push_back({of.kind, change, {}});
        groups[entry->second].names.push_back(of.name);
    };
    for (const Thing& thing : things_of(after)) {
        const auto old = earlier.extract({thing.front().kind, thing.front().name});
        add(thing.front(),
            old.empty() ? say("addition ({})", all_values(thing, say)) : changes_of(old.mapped(), thing, say));
    }
    for (const auto& [key, thing] : earlier) add(thing.front(), say("removal"));
    Names sentences;
    for (const Group& group : groups)
        sentences.push_back(say("{}: {}.", trim(group.kind + " " + list_of(group.names, 20)), group.change));
    document.paragraph(sentences.empty()
                           ? say("What the variant “{}” changes is in the settings at the end of this report.", id)
                           : say("The variant “{}” changes this:", id));
    if (!sentences.empty()) document.bullets(at_most(std::move(sentences), say));
}

} // namespace gradex::report
