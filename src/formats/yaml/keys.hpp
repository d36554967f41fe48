#pragma once
// The keys of a kind of YAML file, as one table that checks the file, gives its defaults and writes the manual.

#include "core/text.hpp"
#include "formats/numbers.hpp"
#include "formats/yaml/yaml.hpp"

namespace gradex::formats {

enum class Type { section, number, integer, numbers, text, texts, choice, flag, time, file, prior, anything };

/// The default of a key that must be given.
inline constexpr std::string_view required = "required";

struct Key {
    /// `*` stands for a name that the user chooses, and `[]` for each item of a list.
    std::string name;
    /// A key may take a plain value of its type, or else a map of its children.
    Type type = Type::section;
    /// The unit of a number, or the choices parted by `|`.
    std::string unit;
    Range range;
    std::string fallback;
    std::string meaning;
    /// Whether it takes the keys of a data file, which the manual lists once.
    bool is_source = false;
    std::vector<Key> children;
    /// Whether its children repeat those of another key, where the manual lists them.
    bool repeated = false;
    /// Whether the manual lists it under another kind of file.
    bool inherited = false;

    [[nodiscard]] const Key* child(std::string_view key) const;
};

/// Builds a table of keys. Paths are written `rain.zones.*.table` and `storms.[].shape`.
class Keys {
public:
    /// Starts with `format`, `extends` and `name`.
    Keys();

    void section(std::string_view path, std::string_view fallback, std::string_view meaning) {
        add(path, Type::section, "", {}, fallback, meaning);
    }
    void number(std::string_view path, std::string_view unit, Range range, std::string_view fallback,
                std::string_view meaning) {
        add(path, Type::number, unit, range, fallback, meaning);
    }
    void integer(std::string_view path, Range range, std::string_view fallback, std::string_view meaning) {
        add(path, Type::integer, "", range, fallback, meaning);
    }
    /// One number, or a list of them.
    void numbers(std::string_view path, std::string_view unit, Range range, std::string_view fallback,
                 std::string_view meaning) {
        add(path, Type::numbers, unit, range, fallback, meaning);
    }
    void text(std::string_view path, std::string_view fallback, std::string_view meaning) {
        add(path, Type::text, "", {}, fallback, meaning);
    }
    /// One name or a list of them, out of `choices` if any are given.
    void texts(std::string_view path, std::string_view choices, std::string_view fallback, std::string_view meaning) {
        add(path, Type::texts, choices, {}, fallback, meaning);
    }
    void choice(std::string_view path, std::string_view choices, std::string_view fallback, std::string_view meaning) {
        add(path, Type::choice, choices, {}, fallback, meaning);
    }
    void flag(std::string_view path, std::string_view fallback, std::string_view meaning) {
        add(path, Type::flag, "", {}, fallback, meaning);
    }
    void time(std::string_view path, std::string_view fallback, std::string_view meaning) {
        add(path, Type::time, "", {}, fallback, meaning);
    }
    void file(std::string_view path, std::string_view fallback, std::string_view meaning) {
        add(path, Type::file, "", {}, fallback, meaning);
    }
    /// A number, `flat`, or a law such as `{normal: [mean, sd]}`.
    void prior(std::string_view path, std::string_view unit, Range range, std::string_view fallback,
               std::string_view meaning) {
        add(path, Type::prior, unit, range, fallback, meaning);
    }
    /// A table or a series: a file name, or a map with `file` and the keys that say how to read it.
    void source(std::string_view path, std::string_view fallback, std::string_view meaning);
    /// A GIS file: a file name, or a map with `file`, `layer` and `crs`.
    void layer(std::string_view path, std::string_view fallback, std::string_view meaning);
    void seed(std::string_view path) {
        integer(path, {0, 9e15}, "1", "Seed of the random draws; `--seed` overrides it");
    }
    Key& add(std::string_view path, Type type, std::string_view unit, Range range, std::string_view fallback,
             std::string_view meaning);

    /// Takes all the keys of another kind of file, which the manual lists there.
    void inherit(const Keys& other);

    [[nodiscard]] const Key& root() const { return root_; }

private:
    Key root_;
};

/// The names of a table of methods, as choices.
template <class Rows>
[[nodiscard]] std::string choices_of(const Rows& rows) {
    return fmt::format("{}", fmt::join(names_of(rows), "|"));
}

/// Throws every unknown key, wrong type, value out of range and missing key that a tree has.
void validate(const Yaml& yaml, const Key& key);

/// The table as Markdown.
[[nodiscard]] std::string key_reference(const Key& root);
/// The keys that every data file takes, as Markdown.
[[nodiscard]] std::string source_reference();

} // namespace gradex::formats
