#pragma once
// All that a command delivers, before it takes the form of files.

#include "core/messages/log.hpp"

#include "core/text.hpp"
#include "core/time.hpp"
#include "formats/presentation.hpp"
#include "formats/results/output_folder.hpp"
#include "gradex/core/result_table.hpp"
#include "render/figure/drawing.hpp"
#include "render/voice.hpp"

#include <deque>

namespace gradex::render {

/// A table for people. Its first `text_columns` columns are text, and the others numbers.
struct TextTable {
    std::string caption;
    Names headers;
    std::size_t text_columns = 1;
    std::vector<Names> rows;
};

/// Without the columns that hold nothing, or only dashes.
[[nodiscard]] TextTable without_empty_columns(TextTable table);

/// What a page shows of a spot of a figure, once the reader points at it.
struct Card {
    Point at;
    TextTable table;
    std::optional<Drawing> sketch;
};

struct Figure {
    /// The stem of its file.
    std::string name;
    std::string caption;
    Drawing drawing;
    std::vector<Card> cards;
};

struct Paragraph {
    enum class Tone { plain, answer, heading, verbatim };
    std::string text;
    Tone tone = Tone::plain;
};

struct Bullets {
    Names items;
    bool warning = false;
};

using Block = std::variant<Paragraph, Bullets, TextTable, Figure>;

struct Section {
    /// The key under which a study gives the author's text for it.
    std::string id;
    std::string title;
    std::vector<Block> blocks;
    /// Whether it comes after the conclusion.
    bool appendix = false;
};

class Document {
public:
    explicit Document(Language language) : say(language) {}

    /// Starts a section, to which the next blocks go.
    void section(std::string id, std::string heading) { sections.push_back({std::move(id), std::move(heading), {}}); }
    void appendix(std::string id, std::string heading) {
        sections.push_back({std::move(id), std::move(heading), {}, true});
    }
    void paragraph(std::string text, Paragraph::Tone tone = Paragraph::Tone::plain) {
        sections.back().blocks.emplace_back(Paragraph{std::move(text), tone});
    }
    void bullets(Names items, bool warning = false) {
        sections.back().blocks.emplace_back(Bullets{std::move(items), warning});
    }
    /// A long table is cut, and says which file holds it whole.
    void show(TextTable table, std::string_view whole_in = "");
    /// The name may hold users' text.
    void figure(std::string_view name, std::string caption, Drawing drawing, std::vector<Card> cards = {});

    ResultTable& table(std::string name, Names columns) {
        return tables.emplace_back(std::move(name), std::move(columns));
    }
    /// Adds to what the terminal shows.
    void print(const TextTable& table);
    void print(std::string_view line) { summary += printable(line) + "\n"; }

    Voice say;
    std::string title;
    std::string subtitle;
    formats::Presentation presentation;
    /// What to read before the results are used, if anything.
    std::string alert;
    std::vector<Section> sections;
    std::deque<ResultTable> tables;
    std::vector<formats::OutputFile> files;
    std::string summary;

    /// The most rows of a table that a page shows.
    static constexpr std::size_t most_rows = 250;

private:
    formats::SafeNames figure_names_;
};

} // namespace gradex::render
