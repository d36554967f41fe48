#include "render/word/word.hpp"

#include "core/task.hpp"
#include "core/unicode.hpp"
#include "gradex/core/version.hpp"
#include "render/authors_words.hpp"
#include "render/figure/metafile.hpp"
#include "render/layout.hpp"
#include "render/word/word_text.hpp"

#include <utility>

namespace gradex::render {
namespace {

constexpr std::string_view on_a_new_page = "<w:pageBreakBefore/>";
/// Far above the numbers that a template gives its own pictures and bookmarks.
constexpr std::size_t first_id = 700'000;
/// In twentieths of a point.
constexpr Point logo_room{3400, 1700};

/// LibreOffice leaves the page numbers of a table of contents as it finds them, and works out those of a plain list.
/// So only Word is told that the list is a table of contents.
std::string for_word_alone(std::string_view runs) {
    return fmt::format(
        R"(<mc:AlternateContent><mc:Choice Requires="w15">{}</mc:Choice><mc:Fallback/></mc:AlternateContent>)", runs);
}

class WordWriter {
public:
    WordWriter(const Document& document, std::span<const std::string> svgs)
        : document_(document), say_(document.say), svgs_(svgs),
          file_(document.presentation.word_template ? *document.presentation.word_template : formats::WordFile()) {}

    std::string finish() && {
        for (const Section& section : document_.sections) add_section(section);

        const std::string front =
            (file_.has_own_pages() ? logo() : cover()) + (file_.has_contents() ? "" : contents()) +
            word_paragraph(file_, WordStyle::caption, word_run(say_("Computed with Gradex {}", version())));
        const formats::Presentation& given = document_.presentation;
        return std::move(file_).finish(
            front + body_,
            {document_.title, document_.subtitle, given.client, given.author, given.date, given.reference},
            say_.language() == Language::french ? "fr-FR" : "en-GB");
    }

    void operator()(const Paragraph& paragraph) {
        switch (paragraph.tone) {
        case Paragraph::Tone::plain:
            return add(WordStyle::normal, word_run(paragraph.text), kept_ ? keep_with_next : "");
        case Paragraph::Tone::answer: return add(WordStyle::answer, word_run(paragraph.text));
        case Paragraph::Tone::heading: return add_heading(WordStyle::heading2, paragraph.text);
        case Paragraph::Tone::verbatim:
            for (const std::string& line : split(trim(paragraph.text), '\n')) add(WordStyle::code, word_run(line));
        }
    }

    void operator()(const Bullets& bullets) {
        for (const std::string& item : bullets.items) add(WordStyle::bullet, word_run(item));
    }

    void operator()(const TextTable& table) {
        add_caption(say_("Table"), ++tables_, table.caption, true);
        body_ += word_table(file_, table, kept_);
    }

    void operator()(const Figure& figure) {
        constexpr double room_for_a_caption = 1400;
        const std::string svg = fmt::format(
            R"(<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip )"
            R"(xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{}"/></a:ext></a:extLst>)",
            file_.add_picture("svg", svgs_[figures_]));
        add(WordStyle::figure,
            picture(file_.add_picture("emf", to_metafile(figure.drawing)), svg,
                    {figure.drawing.width, figure.drawing.height},
                    {std::min(file_.text_width(), 11000.0), file_.text_height() - room_for_a_caption}, figure.caption),
            keep_with_next);
        add_caption(say_("Figure"), ++figures_, figure.caption, kept_);
    }

private:
    struct Heading {
        std::string text;
        /// Zero under a section.
        std::size_t number = 0;
    };

    void add(WordStyle style, std::string_view runs, std::string_view properties = "") {
        body_ += word_paragraph(file_, style, runs, properties);
    }

    static std::string bookmark(std::size_t heading) { return fmt::format("_Toc{}", first_id + heading); }

    void add_heading(WordStyle style, const std::string& text) {
        add(style,
            fmt::format(R"(<w:bookmarkStart w:id="{0}" w:name="{1}"/>{2}<w:bookmarkEnd w:id="{0}"/>)",
                        first_id + headings_.size(), bookmark(headings_.size()), word_run(text)),
            fmt::format("{}{}", keep_with_next, headings_.empty() && !file_.has_contents() ? on_a_new_page : ""));
        headings_.push_back({text, style == WordStyle::heading1 ? ++sections_ : 0});
    }

    void add_section(const Section& section) {
        add_heading(WordStyle::heading1, section.title);
        if (section.id != "introduction" && !std::exchange(alerted_, true) && !document_.alert.empty())
            add(WordStyle::alert,
                word_run(document_.alert + " " + say_("See “{}”.", say_("Assumptions and warnings"))));
        const std::vector<bool> kept = kept_with_next(section.blocks);
        for (std::size_t i = 0; i < kept.size(); ++i) {
            stop_if_cancelled();
            kept_ = kept[i];
            std::visit(*this, section.blocks[i]);
        }
    }

    /// Word renumbers such captions, and can list them.
    void add_caption(const std::string& label, std::size_t number, const std::string& text, bool kept) {
        add(WordStyle::caption,
            fmt::format("{}{}{}{}{}", word_run(label + " "), field_start("SEQ " + label + " \\* ARABIC"),
                        word_run(std::to_string(number)), field_end, word_run(". " + text)),
            kept ? keep_with_next : "");
    }

    /// As large as its room allows.
    std::string picture(const std::string& link, std::string_view extension, Point size, Point room,
                        std::string_view description) {
        constexpr double units_in_a_twentieth = 635;
        const double scale = units_in_a_twentieth * std::min(room.x / size.x, room.y / size.y);
        return fmt::format(
            R"(<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">)"
            R"(<wp:extent cx="{0:.0f}" cy="{1:.0f}"/><wp:docPr id="{2}" name="{3}" descr="{4}"/>)"
            R"(<a:graphic xmlns:a="{6}main"><a:graphicData uri="{6}picture"><pic:pic xmlns:pic="{6}picture">)"
            R"(<pic:nvPicPr><pic:cNvPr id="{2}" name="{3}"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill>)"
            R"(<a:blip r:embed="{3}">{5}</a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm>)"
            R"(<a:off x="0" y="0"/><a:ext cx="{0:.0f}" cy="{1:.0f}"/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>)"
            R"(</pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>)",
            scale * size.x, scale * size.y, first_id + pictures_++, link, xml_escaped(description), extension,
            "http://schemas.openxmlformats.org/drawingml/2006/");
    }

    std::string logo() {
        const std::optional<formats::Image>& image = document_.presentation.logo;
        if (!image) return "";
        return word_paragraph(file_, WordStyle::cover,
                              picture(file_.add_picture(image->kind, image->bytes), "",
                                      {real(image->columns), real(image->rows)}, logo_room, "Logo"));
    }

    std::string cover() {
        std::string xml = logo() + word_paragraph(file_, WordStyle::subtitle, word_run(document_.subtitle)) +
                          word_paragraph(file_, WordStyle::title, word_run(document_.title));
        for (const auto& [label, words] : cover_lines(document_))
            xml += word_paragraph(file_, WordStyle::cover, word_run(label + " ", "<w:b/>") + word_run(words));
        return xml;
    }

    /// Only a word processor knows the pages, so their numbers are fields that it fills in.
    [[nodiscard]] std::string contents() const {
        const std::string tabs =
            fmt::format(R"(<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{:.0f}"/></w:tabs>)", file_.text_width());
        constexpr std::string_view tab = "<w:r><w:tab/></w:r>";
        std::string xml = word_paragraph(file_, WordStyle::contents_heading, word_run(say_("Contents")),
                                         file_.has_own_pages() ? "" : on_a_new_page);
        for (std::size_t i = 0; i < headings_.size(); ++i) {
            const auto& [text, number] = headings_[i];
            const std::string entry = fmt::format(
                R"(<w:hyperlink w:anchor="{}">{}{}{}{}{}</w:hyperlink>)", bookmark(i),
                number == 0 || !file_.numbers_headings() ? "" : word_run(fmt::format("{}.", number)).append(tab),
                word_run(text), tab, field_start("PAGEREF " + bookmark(i) + " \\h"), field_end);
            xml += word_paragraph(file_, number == 0 ? WordStyle::contents2 : WordStyle::contents1,
                                  fmt::format("{}{}{}",
                                              i == 0 ? for_word_alone(field_start(R"(TOC \o "1-2" \h \z \u)")) : "",
                                              entry, i + 1 == headings_.size() ? for_word_alone(field_end) : ""),
                                  tabs);
        }
        return xml;
    }

    const Document& document_;
    const Voice& say_;
    std::span<const std::string> svgs_;
    formats::WordFile file_;
    std::string body_;
    std::vector<Heading> headings_;
    /// Whether the block being written stays on the page of the next.
    bool kept_ = false;
    bool alerted_ = false;
    std::size_t sections_ = 0;
    std::size_t tables_ = 0;
    std::size_t figures_ = 0;
    std::size_t pictures_ = 0;
};

} // namespace

std::string to_word(const Document& document, std::span<const std::string> svgs) {
    return WordWriter(document, svgs).finish();
}

} // namespace gradex::render
