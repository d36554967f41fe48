#include "render/audit_trail.hpp"

namespace gradex::render {
namespace {

Names remark_lines(const std::vector<Remark>& remarks, const Voice& say) {
    Names lines;
    for (const auto& [where, text] : remarks) {
        const std::string file = std::filesystem::path(where.file).filename().string();
        const std::string place = where.line > 0 ? say("{}, line {}", file, where.line) : file;
        lines.push_back(say.sentence(text) + (place.empty() ? "" : " (" + place + ")") + ".");
    }
    return lines;
}

std::string alert_of(const Log& log, const Voice& say) {
    const std::size_t failed = log.failed.all().size();
    const std::size_t concerns = log.warnings().size() + failed;
    if (concerns == 0) return "";
    return say.counted("{} warning is to be read before these results are used.",
                       "{} warnings are to be read before these results are used.", concerns, concerns) +
           (failed == 0 ? "" : " " + say.counted("{} result is missing.", "{} results are missing.", failed, failed));
}

} // namespace

void add_audit_trail(Document& document, const Log& log, const Provenance& provenance) {
    const Voice& say = document.say;
    document.alert = alert_of(log, say);
    document.appendix("warnings", say("Assumptions and warnings"));
    if (!log.failed.all().empty()) {
        document.paragraph(say("Results that could not be computed"), Paragraph::Tone::heading);
        std::vector<Remark> failures;
        for (const Remark& fault : log.failed.all()) failures.push_back(fault);
        document.bullets(remark_lines(failures, say), true);
    }
    document.paragraph(say("Warnings"), Paragraph::Tone::heading);
    if (log.warnings().empty()) document.paragraph(say("None."));
    else document.bullets(remark_lines(log.warnings(), say), true);
    if (!log.notes().empty()) {
        document.paragraph(say("Assumptions, and how the inputs were read"), Paragraph::Tone::heading);
        document.bullets(remark_lines(log.notes(), say));
    }

    constexpr std::size_t most_files = 40;
    document.appendix("files", say("Files and settings"));
    TextTable files{say("Input files; run.json holds the whole hash of each"), {say("File"), "SHA-256"}, 2, {}};
    for (const auto& [path, hash] : provenance.inputs) {
        if (provenance.inputs.size() <= most_files || files.rows.size() < most_files / 3)
            files.rows.push_back({path, hash.substr(0, 16)});
    }
    if (files.rows.size() < provenance.inputs.size())
        files.rows.push_back({say("and {} more", provenance.inputs.size() - files.rows.size()), ""});
    document.show(std::move(files));
    document.paragraph(say("Settings, with their defaults"), Paragraph::Tone::heading);
    document.paragraph(provenance.settings, Paragraph::Tone::verbatim);
}

} // namespace gradex::render
