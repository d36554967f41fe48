// The Word report, and the author's part in both reports.
#include "render/authors_words.hpp"
#include "report/words/titles.hpp"
#include "support/reports.hpp"

#include <regex>

namespace gradex::test {
namespace {

/// A study with a short report, and more keys.
fs::path small_study(const Folder& folder, const std::string& more) {
    folder.init();
    return folder.write(
        "small.yaml",
        "format: 1\nextends: study.yaml\nreturn_periods: [100]\nexceptional_factor: null\nexports: {formats: []}\n"
        "storms: [{shape: double_triangle, total_hours: 24, intense_hours: 6}]\n" +
            more);
}

/// As French Word saves one: its own ids for styles, a numbered list, a header, and two sections.
void write_template(const Folder& folder, const std::string& body) {
    const std::string w = R"( xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main")";
    const std::string links = R"(<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">)";
    const std::string r = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const auto link = [&](const std::string& kind, const std::string& target) {
        return fmt::format(R"(<Relationship Id="{0}" Type="{1}/{0}" Target="{2}"/>)", kind, r, target);
    };
    std::string types =
        R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
        R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
        R"(<Default Extension="xml" ContentType="application/xml"/>)";
    for (const auto& [part, kind] : {std::pair{"document", "template.main"},
                                     {"styles", "styles"},
                                     {"numbering", "numbering"},
                                     {"header1", "header"}})
        types += fmt::format(
            R"(<Override PartName="/word/{}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"/>)",
            part, kind);
    formats::Parts parts;
    parts["[Content_Types].xml"] = types + "</Types>";
    parts["_rels/.rels"] = links + link("officeDocument", "word/document.xml") + "</Relationships>";
    parts["word/_rels/document.xml.rels"] = links + link("styles", "styles.xml") + link("numbering", "numbering.xml") +
                                            link("header", "header1.xml") + "</Relationships>";
    parts["word/styles.xml"] =
        "<w:styles" + w +
        R"(><w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/></w:style>)"
        R"(<w:style w:type="paragraph" w:styleId="Titre1"><w:name w:val="heading 1"/><w:rPr><w:color w:val="AA0000"/></w:rPr></w:style>)"
        R"(<w:style w:type="paragraph" w:styleId="Figure"><w:name w:val="Notre figure"/></w:style></w:styles>)";
    parts["word/numbering.xml"] = "<w:numbering" + w +
                                  R"(><w:abstractNum w:abstractNumId="1"><w:lvl w:ilvl="0"/></w:abstractNum>)"
                                  R"(<w:num w:numId="2"><w:abstractNumId w:val="1"/></w:num></w:numbering>)";
    parts["word/header1.xml"] =
        "<w:hdr" + w + "><w:p><w:r><w:t>Hydro SA, {{cli</w:t></w:r><w:r><w:t>ent}}, {{date}}</w:t></w:r></w:p></w:hdr>";
    parts["word/document.xml"] = "<w:document" + w + " xmlns:r=\"" + r +
                                 R"("><w:body><w:p><w:pPr><w:sectPr>)"
                                 R"(<w:headerReference w:type="default" r:id="header"/></w:sectPr></w:pPr></w:p>)" +
                                 body +
                                 R"(<w:sectPr><w:pgSz w:w="8000" w:h="16838"/></w:sectPr></w:body></w:document>)";
    folder.write("house.dotx", formats::zipped(parts, ""));
}

/// Each table of a folder of results has a title, and so has each of its columns.
void expect_titles(const fs::path& results) {
    const render::Voice say(Language::french);
    for (const auto& file : fs::directory_iterator(results)) {
        if (file.path().extension() != ".csv") continue;
        const std::string text = read_file(file.path());
        const ResultTable table(file.path().stem().string(), split(text.substr(0, text.find('\n')), ','));
        EXPECT_NE(report::title_of(table, say), table.name());
        for (const std::string& title : report::column_titles(table, say))
            EXPECT_EQ(index_of(table.columns(), title), none) << table.name() << ": " << title;
    }
}

std::string paragraph(const std::string& text) { return "<w:p><w:r><w:t>" + text + "</w:t></w:r></w:p>"; }

} // namespace

TEST(Pages, EveryCommandHasAWordReportThatLibreOfficePrintsAndNoRawName) {
    const Folder folder;
    if (folder.shell("command -v soffice && command -v pdftotext").status != 0)
        GTEST_SKIP() << "LibreOffice is not installed";
    for (const char* example : {"terrain", "ungauged", "stochastic"})
        static_cast<void>(execute({.command = "init", .file = folder / example, .example = example}));
    static_cast<void>(call("delineate", folder / "ungauged/terrain.yaml", {}, folder / "ungauged/catchment"));
    const std::string scenarios = (source_tree() / "scenarios").string();
    const std::string quick = " --set calibration.searches=2 --set calibration.evaluations=200";
    folder.write("rain.yaml", "format: 1\nseries: {file: stochastic/weather.csv, column: rain_mm}\n");
    const Names lines{"run ungauged/study.yaml",
                      "delineate terrain/terrain.yaml",
                      "frequency terrain/frequency.yaml",
                      "rain rain.yaml",
                      "rating '" + scenarios + "/made-up-gauge/station.yaml'",
                      "simulate '" + scenarios + "/made-up-flood/events.yaml'",
                      "calibrate '" + scenarios + "/made-up-flood/events.yaml'" + quick,
                      "stochastic stochastic/river.yaml --set years=1000" + quick};
    const std::regex raw(
        R"(\b([a-z]+_[a-z_0-9]+|location|flat|(rural|urban|routing|initial)\.[a-z]+)\b(?!\.(csv|yaml)))");
    for (const std::string& line : lines) {
        for (const std::string language : {"en", "fr"}) {
            const std::string name = line.substr(0, line.find(' ')) + "-" + language;
            const Process run = folder.shell(
                fmt::format("gradex {0} -o {1} --lang {2} && cp {1}/report.docx {1}.docx", line, name, language));
            ASSERT_EQ(run.status, 0) << run.errors;
            // The warnings name the keys to mend.
            const std::string text = word_text(folder / (name + ".docx"));
            const std::string body = text.substr(
                0, text.rfind(language == "fr" ? "|Hypothèses et avertissements|" : "|Assumptions and warnings|"));
            std::smatch found;
            EXPECT_FALSE(language == "fr" && std::regex_search(body, found, raw)) << name << ": " << found.str();
            const std::string page = folder.read(name + "/report.html");
            for (std::size_t at = 0; language == "en" && (at = page.find("data-key=\"", at)) != std::string::npos;) {
                at += 10;
                const std::string key = page.substr(at, page.find('"', at) - at);
                EXPECT_THAT(folder
                                .shell(fmt::format(
                                    "gradex {} -o no --set report.text.{}=x --set report.logo=absent.png", line, key))
                                .errors,
                            Not(HasSubstr("unknown key")))
                    << name;
            }
            expect_titles(folder / name);
        }
    }
    const Process checked = check_word(folder, "--pdf *.docx");
    EXPECT_EQ(checked.status, 0) << checked.out << checked.errors;
    EXPECT_THAT(folder.shell("pdftotext run-fr.pdf -").out,
                AllOf(HasSubstr("Tableau 1."), HasSubstr("Figure 1."), HasSubstr("cours d'eau")));
}

TEST(Word, TheAuthorsWordsStayTextInBothReports) {
    const Folder folder;
    const std::string odd = "<w:p/> & \"{{client}}\" {0} =1+1 <script>é😀";
    const fs::path study = small_study(
        folder, fmt::format("name: '{0}'\nreport:\n  client: '{0}'\n  author: \"A\\x01B\\uFFFF\"\n  date: 2026-03-04\n"
                            "  text: {{introduction: '{0}', rain: Our gauge., conclusion: Done., levels: Lost.}}\n"
                            "retained: {{bridge: {{method: model, reason: '{0}'}}}}\n",
                            odd));
    EXPECT_THAT(call("run", study, {}, folder / "out").warned(), HasSubstr("no section `levels`"));
    EXPECT_EQ(check_word(folder, "out/report.docx").out, "");
    const std::string word = word_text(folder / "out/report.docx");
    EXPECT_THAT(word, AllOf(HasSubstr("|" + odd + "|Client: " + odd + "|Author: A B |Date: 2026-03-04|"),
                            HasSubstr("|The rain|Our gauge.|"), HasSubstr("|Conclusion|Done.|Methods|")));
    EXPECT_EQ(word_text(folder / "out/report.docx", "word/footer.xml").substr(0, odd.size()), odd);
    EXPECT_THAT(page_text(folder / "out/report.html"), AllOf(HasSubstr("Client: " + odd), HasSubstr("Our gauge.")));
    EXPECT_THAT(folder.read("out/report.html"), Not(HasSubstr("<script")));
    EXPECT_THAT(formats::unzipped(folder / "out/report.docx", none).value().at("word/document.xml"),
                AllOf(HasSubstr("SEQ Table"), HasSubstr(" TOC "), HasSubstr("\"Heading1\"")));
}

TEST(Word, ATemplateGivesItsStylesPageAndHeaderAndKeepsItsPagesAroundTheMark) {
    const Folder folder;
    const fs::path study = small_study(folder, "name: Valley\nreport: {template: house.dotx, client: A & B}\n");
    write_template(folder,
                   paragraph("Cover of {{ Title }} {{lot}}") + paragraph("{{report}}") + paragraph("Our terms"));
    EXPECT_THAT(call("run", study, {}, folder / "out").warned(), HasSubstr("holds {{lot}}"));
    EXPECT_EQ(check_word(folder, "out/report.docx").out, "");
    const formats::Parts parts = formats::unzipped(folder / "out/report.docx", none).value();
    EXPECT_THAT(word_text(folder / "out/report.docx"),
                AllOf(HasSubstr("|Cover of Valley {{lot}}|Contents|Summary|"), testing::EndsWith("|Our terms|")));
    EXPECT_EQ(word_text(folder / "out/report.docx", "word/header1.xml"), "Hydro SA, A & B, |");
    // 8000 less two margins of 1440, in units of 635.
    EXPECT_THAT(parts.at("word/document.xml"),
                AllOf(HasSubstr("\"Titre1\""), HasSubstr("\"Figure0\""), HasSubstr("cx=\"3251200\"")));
    EXPECT_THAT(parts.at("[Content_Types].xml"), AllOf(HasSubstr("document.main"), Not(HasSubstr("template.main"))));

    write_template(folder, paragraph("Sample text"));
    EXPECT_THAT(call("run", study, {}, folder / "out").warned(), HasSubstr("the text of this template is left out"));
    EXPECT_EQ(check_word(folder, "out/report.docx").out, "");
    EXPECT_THAT(formats::unzipped(folder / "out/report.docx", none).value().at("word/document.xml"),
                AllOf(HasSubstr("headerReference"), Not(HasSubstr("Sample text"))));

    fs::copy_file(folder / "out/report.docx", folder / "house.dotx", fs::copy_options::overwrite_existing);
    static_cast<void>(call("run", study, {}, folder / "out"));
    EXPECT_EQ(check_word(folder, "out/report.docx").out, "");
    EXPECT_EQ(formats::unzipped(folder / "out/report.docx", none).value().size(),
              formats::unzipped(folder / "house.dotx", none).value().size())
        << "its old figures";
}

TEST(Word, ALogoKeepsItsShapeAndABrokenLogoOrTemplateIsRefused) {
    const Folder folder;
    const fs::path study = small_study(folder, "report: {logo: logo.png}\n");
    const std::string png = formats::png_of(std::vector<render::Rgb>(400, {1, 2, 3}), 40).bytes;
    folder.write("logo.png", png);
    static_cast<void>(call("run", study, {}, folder / "out"));
    EXPECT_THAT(formats::unzipped(folder / "out/report.docx", none).value().at("word/document.xml"),
                HasSubstr(R"(cx="2159000" cy="539750")"));
    EXPECT_THAT(folder.read("out/report.html"), HasSubstr("data:image/png;base64,iVBOR"));
    folder.write("logo.png", png.substr(0, 50));
    EXPECT_THAT(refusal([&] { call("check", study, {"report.template=rain.csv"}); }),
                AllOf(HasSubstr("logo.png: this is not a whole PNG"), HasSubstr("rain.csv: this is not a sound Word")));
}

TEST(Word, TheCheckItselfSeesFaults) {
    const Folder folder;
    write_template(
        folder,
        R"(<w:p><w:pPr><w:keepNext/><w:pStyle w:val="Absent"/></w:pPr><w:hyperlink w:anchor="a" r:id="b"/></w:p>)");
    EXPECT_THAT(check_word(folder, "house.dotx").out, AllOf(HasSubstr("out of order"), HasSubstr("pStyle Absent"),
                                                            HasSubstr("no bookmark a"), HasSubstr("one link b")));
}

TEST(AuthorsText, BecomesParagraphsAndLists) {
    const auto shape_of = [](std::string_view text) {
        std::string shape;
        for (const render::Block& block : render::blocks_of(text)) {
            const auto* list = std::get_if<render::Bullets>(&block);
            shape += list != nullptr ? "[" + list_of(list->items) + "]"
                                     : "(" + std::get<render::Paragraph>(block).text + ")";
        }
        return shape;
    };
    EXPECT_EQ(shape_of("One.\nStill one.\n\nTwo:\n- a\n  more\n- b\n\nThree\n"),
              "(One. Still one.)(Two:)[a more, b](Three)");
    EXPECT_EQ(shape_of("One\ngoes on.\nTwo."), "(One goes on.)(Two.)");
    EXPECT_EQ(shape_of("1. a\n2) b"), "(1. a)(2) b)");
}

} // namespace gradex::test
