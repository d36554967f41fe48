#include "formats/yaml/keys.hpp"

namespace gradex::formats {
namespace {

std::string accepted_values(const Key& key) {
    const std::string range = key.range.text().english();
    switch (key.type) {
    case Type::choice:
    case Type::texts:
        return (key.type == Type::texts ? "names" : "") +
               (key.unit.empty() ? ""
                                 : fmt::format("{}`{}`", key.type == Type::texts ? ": " : "",
                                               fmt::join(split(key.unit, '|'), "`, `")));
    case Type::number: return range.empty() ? "number" : range;
    case Type::integer: return "whole number " + range;
    case Type::numbers: return "numbers " + range;
    case Type::prior: return "prior " + range;
    case Type::file: return key.is_source ? "data file" : "file";
    case Type::flag: return "`true`, `false`";
    case Type::time: return "time";
    case Type::text: return "text";
    default: return "";
    }
}

void describe(const Key& parent, const std::string& prefix, const Key* skipped, std::string& text) {
    for (const Key& key : parent.children) {
        if (parent.is_source && skipped != nullptr && index_of(skipped->children, key.name, &Key::name) != none)
            continue;
        const std::string path = key.name == "[]"
                                     ? prefix + "[]"
                                     : prefix + (prefix.empty() ? "" : ".") + (key.name == "*" ? "NAME" : key.name);
        const bool has_unit = key.type != Type::choice && key.type != Type::texts;
        if (!key.meaning.empty() && !key.inherited) {
            text += fmt::format("| `{}` | {} | {} | {} | {} |\n", path, has_unit ? key.unit : "",
                                trim(accepted_values(key)), key.fallback, key.meaning);
        }
        if (!key.repeated) describe(key, path, skipped, text);
    }
}

const Key& plain_source() {
    static const Keys keys = [] {
        Keys made;
        made.source("source", "", "");
        return made;
    }();
    return *keys.root().child("source");
}

constexpr std::string_view reference_header = "| Key | Unit | Values | Default | Meaning |\n|---|---|---|---|---|\n";

} // namespace

const Key* Key::child(std::string_view key) const {
    const Key* exact = find_named(children, key);
    return exact != nullptr || key == "[]" ? exact : find_named(children, "*");
}

Keys::Keys() {
    integer("format", {1, 1}, required, "Version of the file format");
    file("extends", "", "A file whose keys this one adds to or replaces");
    text("name", "", "Title of the report; the file's folder and name by default");
}

Key& Keys::add(std::string_view path, Type type, std::string_view unit, Range range, std::string_view fallback,
               std::string_view meaning) {
    Key* key = &root_;
    for (const std::string& name : split(path, '.')) {
        const std::size_t index = index_of(key->children, name, &Key::name);
        key = index != none ? &key->children[index] : &key->children.emplace_back(Key{name});
    }
    *key = {key->name,
            type,
            std::string(unit),
            range,
            std::string(fallback),
            std::string(meaning),
            false,
            std::move(key->children)};
    return *key;
}

void Keys::inherit(const Keys& other) {
    root_ = other.root_;
    std::vector<Key*> left{&root_};
    while (!left.empty()) {
        Key& key = *left.back();
        left.pop_back();
        key.inherited = true;
        for (Key& child : key.children) left.push_back(&child);
    }
}

void Keys::source(std::string_view path, std::string_view fallback, std::string_view meaning) {
    add(path, Type::file, "", {}, fallback, meaning).is_source = true;
    const std::string at = std::string(path) + ".";
    file(at + "file", required, "The file");
    text(at + "sheet", "", "Sheet of a workbook, or layer of a GeoPackage");
    text(at + "column", "", "Header of the values, where several columns could be meant");
    text(at + "station", "", "The station to take from a file that holds several");
    text(at + "unit", "", "Unit of the values, where the header gives none: `l/s`, `cfs`, `cm`…");
    text(at + "time_zone", "UTC", "Zone of clock times that name none: `Europe/Paris`, or an offset such as `+01:00`");
    choice(at + "stamps", "instant|start|end", "",
           "Whether a time is that of a reading, or starts or ends the interval of its value");
    number(at + "interval_minutes", "min", {1.0 / 60, 1e6}, "",
           "Length of that interval, where the spacing of the rows does not tell it");
    flag(at + "cumulative", "", "Whether rain is a running total, where its header and values leave it open");
    flag(at + "dry_between", "",
         "Whether time with no row of rain is dry, and not missing; so by default if no row is 0 and most time has "
         "none");
    choice(at + "decimal", "point|comma", "", "Decimal mark, where the numbers leave it open");
    choice(at + "dates", "day_first|month_first", "",
           "Order of day and month; day first unless the column proves otherwise");
}

void Keys::layer(std::string_view path, std::string_view fallback, std::string_view meaning) {
    file(path, fallback, meaning);
    const std::string at = std::string(path) + ".";
    file(at + "file", required, "The file, when other keys go with it");
    text(at + "layer", "", "Its layer, if it has several");
    text(at + "crs", "", "Its coordinate system, if it states none, such as `EPSG:2154`");
}

std::string key_reference(const Key& root) {
    std::string text(reference_header);
    describe(root, "", &plain_source(), text);
    return text;
}

std::string source_reference() {
    std::string text(reference_header);
    describe(plain_source(), "", nullptr, text);
    return text;
}

} // namespace gradex::formats
