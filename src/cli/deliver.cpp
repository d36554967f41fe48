#include "cli/job.hpp"
#include "core/task.hpp"
#include "formats/encoding.hpp"
#include "gradex/core/version.hpp"
#include "render/audit_trail.hpp"
#include "render/authors_words.hpp"
#include "render/csv.hpp"
#include "render/figure/svg.hpp"
#include "render/layout.hpp"
#include "render/page.hpp"
#include "render/word/word.hpp"
#include "report/words/sheets.hpp"

#include <nlohmann/json.hpp>

namespace gradex::cli {
namespace {

using Json = nlohmann::ordered_json;

Json to_json(const formats::Yaml& yaml) {
    if (yaml.kind == formats::Yaml::Kind::empty) return nullptr;
    if (yaml.kind == formats::Yaml::Kind::scalar) {
        const Json typed = Json::parse(yaml.text, nullptr, false);
        return typed.is_number() || typed.is_boolean() ? typed : Json(yaml.text);
    }
    Json tree = yaml.kind == formats::Yaml::Kind::map ? Json::object() : Json::array();
    for (const formats::Yaml& child : yaml.children) {
        if (tree.is_object()) tree[child.key] = to_json(child);
        else tree.push_back(to_json(child));
    }
    return tree;
}

/// Paths are relative to the main file, so that a study gives the same report wherever it lies.
render::Provenance provenance_of(const Job& job) {
    const std::vector<formats::fs::path> files(job.reading.inputs.begin(), job.reading.inputs.end());
    const formats::fs::path folder = formats::fs::absolute(job.request.file).lexically_normal().parent_path();
    formats::Yaml settings = job.resolved;
    formats::erase_keys(settings, {"report"}); // the report itself shows them
    render::Provenance provenance{std::vector<std::pair<std::string, std::string>>(files.size()),
                                  formats::as_utf8(formats::to_yaml(settings))};
    Task task("hash", tr("Hashing the inputs"), real(files.size()));
    parallel_for(files.size(), [&](std::size_t i) {
        provenance.inputs[i] = {
            formats::as_utf8(
                formats::fs::absolute(files[i]).lexically_normal().lexically_proximate(folder).generic_string()),
            formats::sha256_of_file(files[i])};
        task.advance();
    });
    std::ranges::sort(provenance.inputs, {},
                      [](const auto& input) { return std::pair(std::ranges::count(input.first, '/'), input.first); });
    return provenance;
}

std::string manifest(const Job& job, const render::Provenance& provenance,
                     const std::vector<formats::OutputFile>& files) {
    const Request& request = job.request;
    const auto lines = [](const std::vector<Remark>& remarks) {
        Names texts;
        for (const Remark& remark : remarks) texts.push_back(to_string({remark.where, remark.text.english()}));
        return texts;
    };

    Names hashes(files.size());
    parallel_for(files.size(), [&](std::size_t i) { hashes[i] = formats::sha256_of(files[i].bytes); });
    std::map<std::string, std::string> outputs;
    for (std::size_t i = 0; i < files.size(); ++i) outputs[files[i].path] = hashes[i];

    Json record{{"program", "gradex"},
                {"format", 1},
                {"version", version()},
                {"command", request.command},
                {"file", request.file.string()},
                {"overrides", request.settings},
                {"seed", job.seed ? Json(*job.seed) : Json()},
                {"language", request.language},
                {"time", iso(std::chrono::floor<Seconds>(std::chrono::system_clock::now()))},
                {"settings", to_json(job.resolved)},
                {"catchment", to_json(job.resolved_catchment)},
                {"warnings", lines(job.reading.log.warnings())},
                {"notes", lines(job.reading.log.notes())},
                {"failures", lines(job.reading.log.failed.all())}};
    record["inputs"] = std::map<std::string, std::string>(provenance.inputs.begin(), provenance.inputs.end());
    record["outputs"] = outputs;
    return record.dump(1, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// Gives the report its last sections and its layout, and returns its figures as SVG.
Names finish_report(render::Document& document, Log& log, const render::Provenance& provenance) {
    render::warn_of_homeless_texts(document, log);
    render::add_audit_trail(document, log, provenance);
    render::add_authors_texts(document);
    render::split_wide_tables(document);
    std::vector<const render::Figure*> figures;
    for (const render::Section& section : document.sections) {
        for (const render::Block& block : section.blocks) {
            if (const auto* figure = std::get_if<render::Figure>(&block)) figures.push_back(figure);
        }
    }
    Names svgs(figures.size());
    parallel_for(svgs.size(), [&](std::size_t i) { svgs[i] = render::to_svg(figures[i]->drawing); });
    for (std::size_t i = 0; i < svgs.size(); ++i)
        document.files.push_back({"figures/" + figures[i]->name + ".svg", svgs[i]});
    return svgs;
}

std::vector<formats::OutputFile> files_of(Job& job, const render::Provenance& provenance) {
    render::Document& document = job.document;
    Log& log = job.reading.log;
    std::vector<render::Sheet> sheets;
    Names svgs;
    std::vector<std::function<formats::OutputFile()>> writers;
    if (!document.sections.empty()) { // these take longest, so they start first
        sheets = report::sheets_of(document.tables, document.say, log);
        svgs = finish_report(document, log, provenance);
        writers.emplace_back([&] {
            return formats::OutputFile{"results.xlsx", render::to_workbook(sheets, document.say)};
        });
        writers.emplace_back([&] { return formats::OutputFile{"report.docx", render::to_word(document, svgs)}; });
        writers.emplace_back([&] { return formats::OutputFile{"report.html", render::to_page(document, svgs)}; });
    }
    for (const ResultTable& table : document.tables)
        writers.emplace_back([&job, own = &table] {
            return formats::OutputFile{own->name() + ".csv", render::to_csv(*own, job.request.french_csv)};
        });
    std::vector<formats::OutputFile> files(writers.size());
    Task task("format", tr("Formatting the results"), real(files.size() + 1));
    parallel_for(files.size(), [&](std::size_t i) {
        files[i] = writers[i]();
        task.advance();
    });
    std::ranges::move(document.files, std::back_inserter(files));
    std::string record = manifest(job, provenance, files);
    files.push_back({std::string(formats::manifest_name), std::move(record)});
    task.finish();
    return files;
}

} // namespace

void deliver(Job& job) {
    render::Document& document = job.document;
    const bool with_report = !document.sections.empty();
    formats::publish(job.request.output, files_of(job, provenance_of(job)), job.reading.inputs, job.reading.log);
    document.print("");
    document.print(document.say("Results are in {}",
                                (with_report ? job.request.output / "report.html" : job.request.output).string()));
}

} // namespace gradex::cli
