#pragma once
// A Word file that waits for its report: ours, or the user's template. The format is ECMA-376, part 1.

#include "core/text.hpp"
#include "formats/zip.hpp"

namespace gradex::formats {

/// In the order of `blank/styles.xml`.
enum class WordStyle : unsigned char {
    normal,
    title,
    subtitle,
    heading1,
    heading2,
    caption,
    contents1,
    contents2,
    contents_heading,
    bullet,
    cover,
    answer,
    alert,
    figure,
    code,
    cell,
    number,
    small_cell,
    small_number,
    table,
    footer,
};
inline constexpr std::size_t word_style_count = static_cast<std::size_t>(WordStyle::footer) + 1;

/// What `{{title}}` and the others stand for in a template.
struct CoverWords {
    std::string title;
    std::string subtitle;
    std::string client;
    std::string author;
    std::string date;
    std::string reference;
};

class WordFile {
public:
    WordFile();
    /// Its styles, page, headers and footers serve the report. Its own text stays if a paragraph says `{{report}}`.
    WordFile(const fs::path& users_template, Log& log);

    /// The id of a style, which differs with the language of the Word that made a template.
    [[nodiscard]] const std::string& id_of(WordStyle style) const {
        return style_ids_[static_cast<std::size_t>(style)];
    }
    /// Whether the template has pages of its own, and so needs no cover.
    [[nodiscard]] bool has_own_pages() const { return has_own_pages_; }
    /// Whether the headings have our numbers. Those of a template are known only to a word processor.
    [[nodiscard]] bool numbers_headings() const { return numbers_headings_; }
    [[nodiscard]] bool has_contents() const { return has_contents_; }
    /// Between the margins, in twentieths of a point.
    [[nodiscard]] double text_width() const { return text_width_; }
    [[nodiscard]] double text_height() const { return text_height_; }

    /// Gives the id by which the body names it. `kind` is `png`, `jpeg`, `svg` or `emf`.
    [[nodiscard]] std::string add_picture(std::string_view kind, std::string bytes);
    /// The bytes of the file, with these paragraphs and tables as its report. `language` is such as `fr-FR`.
    [[nodiscard]] std::string finish(std::string_view body, const CoverWords& words, std::string_view language) &&;

private:
    void prepare(Log& log);
    void make_room(Log& log);
    /// The name of the part that the main one, or the package, has for a purpose. Ours is added if there is none.
    std::string part_for(std::string_view purpose);

    Location where_;
    Parts parts_;
    std::string main_;
    Names style_ids_;
    bool has_own_pages_ = false;
    bool has_contents_ = false;
    bool numbers_headings_ = false;
    double text_width_ = 0;
    double text_height_ = 0;
    /// The names of their parts.
    Names pictures_;
};

} // namespace gradex::formats
