#include "formats/yaml/json_schema.hpp"

#include "inference/prior.hpp"

#include <nlohmann/json.hpp>

namespace gradex::formats {
namespace {

using Schema = nlohmann::ordered_json;

void bound(Schema& schema, const Range& range) {
    if (std::isfinite(range.lowest)) schema[range.open ? "exclusiveMinimum" : "minimum"] = range.lowest;
    if (std::isfinite(range.highest)) schema["maximum"] = range.highest;
}

/// A single value. YAML reads an id such as 12 as a number, and null takes an inherited key away.
Schema scalar_schema(const Key& key) {
    Schema schema;
    switch (key.type) {
    case Type::section: return {{"type", Schema::array({"null"})}};
    case Type::flag: return {{"type", {"boolean", "string", "null"}}, {"pattern", "^(true|false|yes|no)$"}};
    case Type::number:
    case Type::numbers: schema["type"] = {"number", "null"}; break;
    case Type::integer: schema["type"] = {"integer", "null"}; break;
    case Type::prior: schema = {{"type", {"number", "string", "null"}}, {"pattern", "^(flat|1/scale)$"}}; break;
    default: schema["type"] = {"string", "number", "boolean", "null"};
    }
    bound(schema, key.range);
    if ((key.type == Type::choice || key.type == Type::texts) && !key.unit.empty()) {
        schema["enum"] = split(key.unit, '|');
        schema["enum"].push_back(nullptr);
    }
    return schema;
}

Schema required_keys(const Key& key) {
    Schema names = Schema::array();
    for (const Key& child : key.children) {
        if (child.fallback == required) names.push_back(child.name);
    }
    return names;
}

/// `as_changes` is for a variant, whose lists may name an item only to change it or to remove it.
Schema schema_of(const Key& key, bool as_changes);

void add_children(Schema& schema, const Key& key, bool as_changes) {
    Schema properties = Schema::object();
    Schema others = false;
    for (const Key& child : key.children) {
        Schema own = schema_of(child, as_changes);
        if (child.name == "*") {
            others = std::move(own);
        } else if (child.name == "[]") {
            if (as_changes && own.contains("properties")) own["properties"]["remove"] = Schema::object();
            if (!as_changes && !required_keys(child).empty()) own["required"] = required_keys(child);
            schema["type"].push_back("array");
            schema["items"] = std::move(own);
        } else {
            properties[child.name] = std::move(own);
        }
    }
    if (properties.empty() && others == false) return;
    schema["type"].push_back("object");
    schema["properties"] = std::move(properties);
    schema["additionalProperties"] = std::move(others);
}

Schema schema_of(const Key& key, bool as_changes) {
    Schema schema = key.type == Type::anything ? Schema::object() : scalar_schema(key);
    if (key.type == Type::numbers || key.type == Type::texts) {
        Schema list{{"type", "array"}, {"items", schema}};
        schema = Schema{{"anyOf", Schema::array({schema, list})}};
    } else if (key.type == Type::prior) {
        schema["type"].push_back("object");
        for (const inference::PriorForm& form : inference::prior_forms())
            schema["properties"][std::string(form.name)] = {{"type", {"array", "null"}},
                                                            {"items", {{"type", "number"}}},
                                                            {"minItems", form.count},
                                                            {"maxItems", form.count}};
        schema["additionalProperties"] = false;
    } else if (key.type != Type::anything) {
        add_children(schema, key, as_changes);
    }
    const bool has_unit = !key.unit.empty() && key.type != Type::choice && key.type != Type::texts;
    if (!key.meaning.empty())
        schema["description"] = key.meaning + (has_unit ? " (" + key.unit + ")" : "") +
                                (key.fallback.empty() || key.fallback == required ? "" : ". Default: " + key.fallback);
    return schema;
}

} // namespace

std::string json_schema(std::span<const SchemaKind> kinds) {
    Schema all{{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "An input file of Gradex"}};
    for (const auto& [name, root] : kinds) {
        Schema schema = schema_of(*root, false);
        schema["type"] = "object";
        schema["required"] = Schema::array({"format"});
        schema["if"] = {{"required", Schema::array({"extends"})}};
        schema["else"] = {{"required", required_keys(*root)}};
        if (const Key* variants = root->child("variants");
            variants != nullptr && variants->child("*")->type == Type::anything)
            schema["properties"]["variants"]["additionalProperties"] = schema_of(*root, true);
        all["anyOf"].push_back({{"$ref", "#/definitions/" + name}});
        all["definitions"][name] = std::move(schema);
    }
    return all.dump() + "\n";
}

} // namespace gradex::formats
