#include "cli/job.hpp"
#include "input/inspection.hpp"

#include <nlohmann/json.hpp>

namespace gradex::cli {
namespace {

using Json = nlohmann::ordered_json;

struct AsJson {
    Json operator()(std::monostate /*nothing*/) const { return nullptr; }
    Json operator()(double number) const {
        return std::isfinite(number) ? Json(formats::parse_plain(fmt::format("{:.12g}", number)).value_or(number))
                                     : Json();
    }
    Json operator()(const std::string& text) const { return text.empty() ? Json() : Json(text); }
    template <class Value>
    Json operator()(const Value& value) const {
        return value;
    }
};

formats::Source source_to_inspect(const Request& request) {
    formats::Keys keys;
    keys.source("data", "", "");
    formats::Yaml data = formats::yaml_map("data", {formats::yaml_scalar("file", request.file.string())});
    if (!request.station.empty()) data.children.push_back(formats::yaml_scalar("station", request.station));
    data.where = {request.file.string()};
    for (const std::string& setting : request.settings) formats::apply_setting(data, setting);
    const formats::Yaml tree = formats::yaml_map("", {formats::yaml_scalar("format", "1"), data});
    return formats::Setting(tree, keys)["data"].source();
}

} // namespace

void inspect(Job& job) {
    Json facts;
    for (const input::Fact& fact : input::inspect_file(source_to_inspect(job.request), job.reading))
        facts[fact.name] = std::visit(AsJson(), fact.value);
    const Language language = job.document.say.language();
    for (const Remark& note : job.reading.log.notes()) facts["notes"].push_back(note.text.in(language));
    if (job.request.json) {
        facts["warnings"] = Json::array();
        for (const Remark& warning : job.reading.log.warnings()) facts["warnings"].push_back(warning.text.in(language));
        job.document.summary = facts.dump(1, ' ', false, Json::error_handler_t::replace) + "\n";
        return;
    }
    job.document.print(job.request.file.string());
    for (const auto& [name, value] : facts.items()) {
        std::string label = name;
        std::ranges::replace(label, '_', ' ');
        for (const Json& item : value) { // a single value is its own only item
            job.document.print(fmt::format("  {:<14} {}", std::exchange(label, ""),
                                           item.is_string() ? item.get<std::string>() : item.dump()));
        }
    }
}

} // namespace gradex::cli
