#include "input/design/variant_reader.hpp"

#include "core/messages/suggestion.hpp"
#include "input/catchment/catchment_keys.hpp"

namespace gradex::input {
namespace {

const Yaml* saturation_in(const Yaml& tree) {
    const Yaml* initial = tree.find("initial");
    return initial != nullptr ? initial->find("saturation") : nullptr;
}

bool same_value(const Yaml* a, const Yaml* b) {
    return a != nullptr && b != nullptr ? to_yaml(*a) == to_yaml(*b) : a == b;
}

void erase_keys(Yaml& map, const Names& keys) {
    std::erase_if(map.children, [&](const Yaml& child) { return index_of(keys, child.key) != none; });
}

std::string text_at(const Yaml& item, std::string_view key) {
    const Yaml* value = item.find(key);
    return value != nullptr ? value->text : "";
}

/// The keys of the file that a variant extends, under its own. That file may be a whole study.
Yaml with_extended_file(const Yaml& study, const Yaml& own, Reading& reading) {
    const Yaml* parent = own.find("extends");
    if (parent == nullptr) return own;
    if (parent->kind != Yaml::Kind::scalar) fail(parent->where, tr("`extends` takes the name of one file"));
    Yaml keys = load_yaml(path_in(*parent), parent->where, reading);
    erase_keys(keys, {"format", "name", "variants"});
    std::erase_if(keys.children, [&](const Yaml& child) {
        return child.kind != Yaml::Kind::map && child.key != "catchment" && same_value(&child, study.find(child.key));
    });
    for (const std::string_view shared : {"uncertainty", "exports"}) {
        if (same_value(keys.find(shared), study.find(shared))) erase_keys(keys, {std::string(shared)});
    }
    merge(keys, own);
    erase_keys(keys, {"extends"});
    return keys;
}

/// The structures of a list, with those of a variant added by id, or for inflows by node. An item that lacks a required
/// key changes the one of its id, `remove: true` takes it away, and any other replaces it, or one at the same node.
Yaml added_to(Yaml list, const Yaml& added) {
    const Key& item_keys = *catchment_keys().root().child(added.key)->child("[]");
    const std::string_view name = item_keys.child("id") != nullptr ? "id" : "node";
    std::vector<Yaml> fresh;
    for (Yaml item : added.children) {
        const auto same_name = [&](const Yaml& old) { return text_at(old, name) == text_at(item, name); };
        const auto old = std::ranges::find_if(list.children, same_name);
        const std::string remove = fold(text_at(item, "remove"));
        const bool removed = remove == "true" || remove == "yes";
        if (removed || remove == "false" || remove == "no") erase_keys(item, {"remove"});
        if (removed && old == list.children.end()) {
            Names known;
            for (const Yaml& one : list.children) known.push_back(text_at(one, name));
            fail(item.where,
                 tr("there is no '{}' to remove: {}", text_at(item, name), suggest(text_at(item, name), known)));
        }
        const bool partial = std::ranges::any_of(item_keys.children, [&](const Key& key) {
            return key.fallback == required && item.find(key.name) == nullptr;
        });
        if (partial && !removed && old != list.children.end()) {
            Yaml changed = *old;
            merge(changed, item);
            item = std::move(changed);
        }
        std::erase_if(list.children, same_name);
        if (!removed) fresh.push_back(std::move(item));
    }
    std::erase_if(list.children, [&](const Yaml& old) {
        return std::ranges::any_of(fresh,
                                   [&](const Yaml& item) { return text_at(item, "node") == text_at(old, "node"); });
    });
    std::ranges::move(fresh, std::back_inserter(list.children));
    list.where = added.where;
    return list;
}

} // namespace

VariantTree variant_tree(const Yaml& study, const Yaml& catchment, const Setting& variant, Reading& reading) {
    if (!variant.is_map()) fail(variant.where(), tr("a variant is a map of the keys that it changes"));
    Yaml changes = with_extended_file(study, *variant.yaml(), reading);
    for (const std::string_view fixed :
         {"return_periods", "exceptional_factor", "variants", "uncertainty", "exports", "hydrographs"}) {
        if (const Yaml* key = changes.find(fixed)) fail(key->where, tr("a variant cannot change {}", fixed));
    }
    // A variant with a catchment of its own adds to that one's structures, unless the study lists its own.
    Yaml other;
    const Yaml* named = changes.find("catchment");
    if (named != nullptr && named->kind == Yaml::Kind::scalar)
        other = load_yaml(path_in(*named), named->where, reading);
    for (const std::string_view kind : {"reservoirs", "diversions", "inflows"}) {
        Yaml* added = changes.find(kind);
        const Yaml* present = (named != nullptr && study.find(kind) == nullptr ? other : catchment).find(kind);
        if (added == nullptr || added->kind != Yaml::Kind::list || added->children.empty()) continue;
        *added = added_to(present != nullptr && present->kind == Yaml::Kind::list ? *present
                                                                                  : Yaml{Yaml::Kind::list, added->key},
                          *added);
    }

    VariantTree made;
    made.tree = study;
    erase_keys(made.tree, {"variants", "uncertainty", "name"});
    made.tree.children.push_back(yaml_scalar("name", variant.name()));
    merge(made.tree, changes);
    made.tree.where = study.where;
    made.own_saturation =
        saturation_in(*variant.yaml()) != nullptr || !same_value(saturation_in(study), saturation_in(made.tree));
    warn_if_match_is_replaced(study, made.tree, reading.log);
    const Yaml* saturation = saturation_in(made.tree);
    const bool solves = made.own_saturation && saturation != nullptr && saturation->find("match") != nullptr;
    if (const Yaml* stations = variant.yaml()->find("stations"); stations != nullptr && !solves)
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
