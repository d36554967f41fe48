#pragma once
// All that a command delivers, before it takes the form of files.

#include "core/messages/log.hpp"
#include "core/numerics/statistics.hpp"
#include "core/text.hpp"
#include "core/time.hpp"
#include "formats/results/output_folder.hpp"
#include "gradex/core/result_table.hpp"

#include <deque>

namespace gradex::render {

/// A table for people. Its first `text_columns` columns are text, and the others numbers.
struct TextTable {
    std::string caption;
    Names headers;
    std::size_t text_columns = 1;
    std::vector<Names> rows;
};

struct Figure {
    /// The stem of its file.
    std::string name;
    std::string caption;
    std::string svg;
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
    std::string title;
    std::vector<Block> blocks;
};

/// Words and numbers in the language of a report.
class Voice {
public:
    explicit Voice(Language language) : language_(language) {}

    template <class... Args>
    [[nodiscard]] std::string operator()(English<Args...> english, const Args&... args) const {
        return worded(language_, {text_of(english)}, std::array<Argument, sizeof...(Args)>{argument(args)...});
    }
    /// In the form that `count` calls for, like `tr_n`.
    template <class... Args>
    [[nodiscard]] std::string counted(English<Args...> one, English<Args...> many, std::size_t count,
                                      const Args&... args) const {
        return worded(language_, {text_of(one), text_of(many), count},
                      std::array<Argument, sizeof...(Args)>{argument(args)...});
    }
    [[nodiscard]] std::string operator()(const Phrase& phrase) const { return phrase.in(language_); }
    /// With about `digits` significant digits, but all those before the decimal mark. A dash for NaN.
    [[nodiscard]] std::string number(double value, int digits = 3) const;
    [[nodiscard]] std::string fixed(double value, int decimals) const;
    /// As short as it can be, like a value that the user typed.
    [[nodiscard]] std::string plain(double value) const { return (*this)("{:.6g}", value); }
    /// `value [lower – upper]`, or the value alone where the limits are not known.
    [[nodiscard]] std::string with_limits(double value, double lower, double upper) const;
    [[nodiscard]] std::string years(double period) const;
    [[nodiscard]] Language language() const { return language_; }

private:
    Language language_;
};

class Document {
public:
    explicit Document(Language language) : say(language) {}

    /// Starts a section, to which the next blocks go.
    void section(std::string heading) { sections.push_back({std::move(heading), {}}); }
    void paragraph(std::string text, Paragraph::Tone tone = Paragraph::Tone::plain) {
        sections.back().blocks.emplace_back(Paragraph{std::move(text), tone});
    }
    void bullets(Names items, bool warning = false) {
        sections.back().blocks.emplace_back(Bullets{std::move(items), warning});
    }
    /// A long table is cut, and says which file holds it whole.
    void show(TextTable table, std::string_view whole_in = "");
    /// The name may hold users' text.
    void figure(std::string_view name, std::string caption, std::string svg);

    ResultTable& table(std::string name, Names columns) {
        return tables.emplace_back(std::move(name), std::move(columns));
    }
    /// Adds to what the terminal shows.
    void print(const TextTable& table);
    void print(std::string_view line) { summary += printable(line) + "\n"; }

    Voice say;
    std::string title;
    std::string subtitle;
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
