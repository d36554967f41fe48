#include "input/design/variant_reader.hpp"

#include "core/messages/suggestion.hpp"
#include "input/catchment/catchment_keys.hpp"
#include "input/catchment/structure_lists.hpp"

namespace gradex::input {
namespace {

const Names fixed_keys{"return_periods", "exceptional_factor", "uncertainty", "exports",
                       "hydrographs",    "retained",           "report"};

const Yaml* saturation_in(const Yaml& tree) {
    const Yaml* initial = tree.find("initial");
    return initial != nullptr ? initial->find("saturation") : nullptr;
}

bool same_value(const Yaml* a, const Yaml* b) {
    return a != nullptr && b != nullptr ? to_yaml(*a) == to_yaml(*b) : a == b;
}

std::string text_at(const Yaml& item, std::string_view key) {
    const Yaml* value = item.find(key);
    return value != nullptr ? value->text : "";
}

/// A reservoir is either sized or given, and a sized one has one permitted outflow.
void drop_what_it_excludes(Yaml& old, const Yaml& item) {
    if (item.find("table") != nullptr) erase_keys(old, {"size"});
    const Yaml* size = item.find("size");
    if (size == nullptr || size->kind == Yaml::Kind::empty) return;
    erase_keys(old, {"table", "outlets", "initial_level_m"});
    const auto is_outflow = [](const Yaml& key) { return key.key.starts_with("outflow"); };
    if (Yaml* was = old.find("size"); was != nullptr && std::ranges::any_of(size->children, is_outflow))
        std::erase_if(was->children, is_outflow);
}

/// What an item makes of the one that has its name: a whole diversion or given reservoir replaces it, and any other
/// item changes its keys.
Yaml in_place_of(Yaml old, Yaml item, const Key& keys, Log& log) {
    const auto lacking = [&](const Key& key) {
        return (key.fallback == required || key.name == "table" || key.name == "outlets") &&
               item.find(key.name) == nullptr;
    };
    drop_what_it_excludes(old, item);
    if (keys.child("id") == nullptr || std::ranges::any_of(keys.children, lacking)) {
        merge(old, item);
        return old;
    }
    for (const Yaml& key : old.children) {
        if (item.find(key.key) == nullptr)
            log.warn(item.where,
                     tr("this replaces '{}' whole, and so drops its `{}`: give that too, or only the keys that change",
                        text_at(item, "id"), key.key));
    }
    return item;
}

/// The structures of a list, with those of a variant added by id, or for inflows by node.
Yaml added_to(Yaml list, const Yaml& added, const Key& keys, Log& log) {

    const bool by_id = keys.child("id") != nullptr;
    const std::string_view name = by_id ? "id" : "node";
    std::vector<Yaml> fresh;
    for (Yaml item : added.children) {
        const std::string own = text_at(item, name);
        const auto same_name = [&](const Yaml& old) { return text_at(old, name) == own; };
        const auto old = std::ranges::find_if(list.children, same_name);
        const std::string remove = fold(text_at(item, "remove"));
        if (remove == "false" || remove == "no") erase_keys(item, {"remove"});
        if (remove == "true" || remove == "yes") {
            Names known;
            for (const Yaml& one : list.children) known.push_back(text_at(one, name));
            if (std::erase_if(list.children, same_name) == 0)
                fail(item.where, tr("there is no '{}' to remove: {}", own, suggest(own, known)));
        } else if (old != list.children.end()) {
            fresh.push_back(in_place_of(*old, std::move(item), keys, log));
            list.children.erase(old);
        } else {
            fresh.push_back(std::move(item));
        }
    }
    // A node has one structure of a kind, so a new one takes the place of the old.
    std::erase_if(list.children, [&](const Yaml& old) {
        return by_id && old.find("node") != nullptr && std::ranges::any_of(fresh, [&](const Yaml& item) {
                   return text_at(item, "node") == text_at(old, "node");
               });
    });
    std::ranges::move(fresh, std::back_inserter(list.children));
    list.where = added.where;
    return list;
}

/// Lays the keys of a variant over a study. Its structures add to the study's own, or else to its catchment's.
void add_layer(Yaml& tree, Yaml layer, Reading& reading) {
    for (const Yaml& key : layer.children) {
        if (index_of(fixed_keys, key.key) != none || key.key == "variants")
            fail(key.where, tr("a variant cannot change {}", key.key));
    }
    const Yaml* catchment = (layer.find("catchment") != nullptr ? layer : tree).find("catchment");
    for (const StructureList& kind : structure_lists) {
        Yaml* added = kind.in(layer);
        if (added == nullptr || added->kind != Yaml::Kind::list || added->children.empty()) continue;
        Yaml file;
        if (kind.in(tree) == nullptr && catchment != nullptr && catchment->kind == Yaml::Kind::scalar)
            file = load_yaml(path_in(*catchment), catchment->where, reading);
        const Yaml* present = kind.in(kind.in(tree) != nullptr ? tree : file);
        Yaml list;
        list.kind = Yaml::Kind::list;
        list.key = kind.name;
        if (present != nullptr && present->kind == Yaml::Kind::list) list = *present;
        *added = added_to(std::move(list), *added, kind.item_keys(), reading.log);
    }
    merge(tree, layer);
}

/// A file that is a whole study keeps its meaning: its lists are the whole lists. Any other is layers of a variant.
void add_extended_file(Yaml& tree, const Yaml& study, const Yaml& named, Reading& reading) {
    if (named.kind != Yaml::Kind::scalar) fail(named.where, tr("`extends` takes the name of one file"));
    std::vector<Yaml> layers = load_layers(path_in(named), named.where, reading);
    const auto given = [&](std::string_view key) {
        return std::ranges::any_of(layers, [key](const Yaml& layer) { return layer.find(key) != nullptr; });
    };
    if (!given("catchment") || !given("return_periods")) {
        for (Yaml& layer : layers) {
            erase_keys(layer, {"format", "name"});
            add_layer(tree, std::move(layer), reading);
        }
        return;
    }
    Yaml whole = load_yaml(path_in(named), named.where, reading);
    for (const char* key : {"return_periods", "exceptional_factor"}) {
        if (const Yaml* own = whole.find(key); own != nullptr && !same_value(own, study.find(key)))
            fail(own->where, tr("a variant cannot change {}", own->key));
    }
    erase_keys(whole, fixed_keys);
    erase_keys(whole, {"format", "name", "variants"});
    erase_keys(tree, overlay_keys());
    merge(tree, whole);
}

} // namespace

VariantTree variant_tree(const Yaml& study, const Setting& variant, Reading& reading) {
    if (!variant.is_map()) fail(variant.where(), tr("a variant is a map of the keys that it changes"));
    VariantTree made;
    made.tree = study;
    erase_keys(made.tree, {"variants", "uncertainty", "name"});
    made.tree.children.push_back(yaml_scalar("name", variant.name()));
    Yaml own = *variant.yaml();
    if (Yaml* stations = made.tree.find("stations"); stations != nullptr && own.find("stochastic") != nullptr) {
        for (Yaml& station : stations->children) erase_keys(station, {"stochastic"}); // they would come before its own
    }
    if (const Yaml* named = own.find("extends")) add_extended_file(made.tree, study, *named, reading);
    erase_keys(own, {"extends"});
    add_layer(made.tree, own, reading);
    made.tree.where = study.where;

    const Yaml* saturation = saturation_in(made.tree);
    made.own_saturation = saturation_in(own) != nullptr || !same_value(saturation_in(study), saturation);
    const bool other_floods = !same_value(study.find("stochastic"), made.tree.find("stochastic"));
    const Yaml* match = saturation != nullptr ? saturation->find("match") : nullptr;
    if (match != nullptr && text_at(*match, "method") == "stochastic")
        made.own_saturation = made.own_saturation || other_floods || own.find("stations") != nullptr;
    else if (other_floods)
        reading.log.warn(variant.where(),
                         tr("`stochastic` changes no flow here: it serves only a `match` with that method"));
    const Yaml* catchment = made.tree.find("catchment");
    const Yaml* before = study.find("catchment");
    made.own_catchment = catchment != nullptr && (before == nullptr || path_in(*catchment).lexically_normal() !=
                                                                           path_in(*before).lexically_normal());
    warn_if_match_is_replaced(study, made.tree, reading.log);
    const bool solves = made.own_saturation && saturation != nullptr && saturation->find("match") != nullptr;
    if (const Yaml* stations = own.find("stations"); stations != nullptr && !solves)
        reading.log.warn(stations->where,
                         tr("`stations` changes no flow here: it serves only a variant that gives its own `match`"));
    return made;
}

void warn_if_match_is_replaced(const Yaml& before, const Yaml& after, Log& log) {
    const Yaml* was = saturation_in(before);
    const Yaml* now = saturation_in(after);
    if (was == nullptr || was->find("match") == nullptr || (now != nullptr && now->find("match") != nullptr)) return;
    log.warn(now != nullptr ? now->where : was->where,
             tr("initial.saturation overrides `match`, so the model no longer meets the estimate at the station: to "
                "wet or dry the matched soil in a variant, use initial.saturation_factor"));
}

} // namespace gradex::input
