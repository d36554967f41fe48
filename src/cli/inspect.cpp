#include "cli/job.hpp"
#include "core/messages/catalogue.hpp"
#include "formats/terms.hpp"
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

/// The names of facts, and the values that are words of ours. JSON has them in English.
Phrase fact_in_words(const std::string& english) {
    static const std::vector<Phrase> words{tr_in("inspect", "kind"),
                                           tr_in("inspect", "stored as"),
                                           tr_in("inspect", "format"),
                                           tr_in("inspect", "station"),
                                           tr_in("inspect", "column"),
                                           tr_in("inspect", "columns"),
                                           tr_in("inspect", "unit in file"),
                                           tr_in("inspect", "unit"),
                                           tr_in("inspect", "rows"),
                                           tr_in("inspect", "missing"),
                                           tr_in("inspect", "start"),
                                           tr_in("inspect", "end"),
                                           tr_in("inspect", "step minutes"),
                                           tr_in("inspect", "steps"),
                                           tr_in("inspect", "stamps"),
                                           tr_in("inspect", "gap count"),
                                           tr_in("inspect", "gaps"),
                                           tr_in("inspect", "flags"),
                                           tr_in("inspect", "min"),
                                           tr_in("inspect", "max"),
                                           tr_in("inspect", "max time"),
                                           tr_in("inspect", "total"),
                                           tr_in("inspect", "exact"),
                                           tr_in("inspect", "intervals"),
                                           tr_in("inspect", "mean"),
                                           tr_in("inspect", "min stage m"),
                                           tr_in("inspect", "max stage m"),
                                           tr_in("inspect", "median uncertainty percent"),
                                           tr_in("inspect", "projection"),
                                           tr_in("inspect", "bands"),
                                           tr_in("inspect", "cell size"),
                                           tr_in("inspect", "x origin"),
                                           tr_in("inspect", "y origin"),
                                           tr_in("inspect", "scale"),
                                           tr_in("inspect", "time"),
                                           tr_in("inspect", "valid"),
                                           tr_in("inspect", "wet"),
                                           tr_in("inspect", "notes"),
                                           tr_in("inspect", "series"),
                                           tr_in("inspect", "peaks"),
                                           tr_in("inspect", "annual maxima"),
                                           tr_in("inspect", "gaugings"),
                                           tr_in("inspect", "table"),
                                           tr_in("inspect", "grid"),
                                           tr_in("inspect", "even"),
                                           tr_in("inspect", "uneven"),
                                           tr_in("inspect", "instant"),
                                           tr_in("inspect", "none stated"),
                                           tr_in("inspect", "end, unless `stamps: start` is given")};
    const std::size_t index = index_of(words, english, &Phrase::english);
    return index != none ? words[index] : formats::term_in_words(english);
}

std::string value_in_words(const std::string& fact, const Json& value, const render::Voice& say) {
    if (!value.is_string()) {
        std::string number = value.dump();
        std::ranges::replace(number, '.', decimal_mark(say.language()));
        return number;
    }
    // The other facts quote the file.
    const Names worded{"kind", "stored_as", "format", "steps", "stamps", "flags", "projection"};
    const auto& text = value.get_ref<const std::string&>();
    return index_of(worded, fact) != none ? say(fact_in_words(text)) : text;
}

void print_facts(const Json& facts, render::Document& document) {
    std::vector<std::pair<std::string, std::string>> lines;
    std::size_t width = 14;
    for (const auto& [name, value] : facts.items()) {
        std::string label = name;
        std::ranges::replace(label, '_', ' ');
        label = document.say(fact_in_words(label));
        width = std::max(width, characters(label));
        for (const Json& item : value) // a single value is its own only item
            lines.emplace_back(std::exchange(label, ""), value_in_words(name, item, document.say));
    }
    for (const auto& [label, value] : lines) document.print(fmt::format("  {:<{}} {}", label, width, value));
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
    print_facts(facts, job.document);
}

} // namespace gradex::cli
