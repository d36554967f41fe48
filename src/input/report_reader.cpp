#include "input/report_reader.hpp"

namespace gradex::input {

void add_report_keys(formats::Keys& keys, std::string_view sections) {
    keys.text("report.client", "", "For the cover of the report");
    keys.text("report.author", "", "Likewise");
    keys.text("report.date", "", "Likewise, as you write it");
    keys.text("report.reference", "", "Likewise: the number of the job, or of this version");
    keys.file("report.logo", "", "A PNG or JPEG picture");
    keys.file("report.template", "",
              "A Word document or template, whose styles, page, headers and footers `report.docx` takes");
    const Names ids = split(fmt::format("introduction {} conclusion methods warnings files", sections), ' ');
    formats::Key& text =
        keys.add("report.text", formats::Type::section, "", {}, "",
                 fmt::format("Your own words, at the start of a section: `{}`", fmt::join(ids, "`, `")));
    text.children.clear();
    for (const std::string& id : ids) keys.text("report.text." + id, "", "");
}

formats::Presentation read_presentation(const formats::Setting& report, formats::Reading& reading) {
    formats::Presentation read{report["client"].text(), report["author"].text(), report["date"].text(),
                               report["reference"].text()};
    const auto opened = [&](const formats::Setting& key) {
        reading.open(key.file(), key.where());
        return key.file();
    };
    Faults faults;
    if (report["logo"]) faults.attempt([&] { read.logo = formats::read_image(opened(report["logo"])); });
    if (report["template"])
        faults.attempt([&] { read.word_template.emplace(opened(report["template"]), reading.log); });
    faults.raise();
    for (const formats::Setting& item : report["text"].items())
        read.texts.push_back({item.name(), item.where(), item.text()});
    return read;
}

} // namespace gradex::input
