#pragma once

#include "formats/table/table.hpp"
#include "formats/yaml/keys.hpp"
#include "inference/prior.hpp"

namespace gradex::formats {

/// A place in a validated YAML tree. Where the file gives nothing, it holds the key's default.
class Setting {
public:
    /// Validates the tree, which must outlive the setting.
    Setting(const Yaml& root, const Keys& keys);

    /// A key of this map. A bare file name counts as a map with `file`.
    [[nodiscard]] Setting operator[](std::string_view name) const;
    /// Whether the file gives it.
    explicit operator bool() const { return yaml_ != nullptr; }
    /// The items of a list, or the entries of a map.
    [[nodiscard]] std::vector<Setting> items() const;

    /// Its own line, or that of the map that lacks it.
    [[nodiscard]] const Location& where() const { return where_; }
    [[nodiscard]] const std::string& name() const { return yaml_ != nullptr ? yaml_->key : key_->name; }
    [[nodiscard]] const Yaml* yaml() const { return yaml_; }
    [[nodiscard]] bool is_map() const { return yaml_ != nullptr && yaml_->kind == Yaml::Kind::map; }

    /// Empty, or NaN for a number, where there is neither a value nor a default.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] double number() const;
    [[nodiscard]] std::size_t count() const { return whole(known_or(number(), 0)); }
    [[nodiscard]] Numbers numbers() const;
    [[nodiscard]] Names texts() const;
    /// In lower case.
    [[nodiscard]] std::string choice() const { return fold(text()); }
    /// The place of the choice among those of its key.
    [[nodiscard]] std::size_t choice_index() const { return index_of(split(key_->unit, '|'), choice()); }
    [[nodiscard]] bool flag() const { return choice() == "true" || choice() == "yes"; }
    [[nodiscard]] Time time() const;
    [[nodiscard]] fs::path file() const;
    [[nodiscard]] Source source() const;
    [[nodiscard]] inference::Prior prior() const;

    /// Itself, or an InputError that says what it is needed for.
    [[nodiscard]] Setting needed(const Phrase& purpose) const;
    /// The one of these keys that is given. None or several is an InputError.
    [[nodiscard]] Setting one_of(const Names& names) const;
    /// The entries of a map from return periods to numbers, in ascending order.
    [[nodiscard]] std::pair<Numbers, Numbers> by_return_period() const;
    /// Sorted and without repeats; an empty list is an InputError.
    [[nodiscard]] Numbers ascending() const;
    /// The title that the file gives, or its folder and name.
    [[nodiscard]] std::string title() const;

    /// The tree with its defaults filled in.
    [[nodiscard]] Yaml resolved() const;

private:
    Setting(const Yaml* yaml, const Key* key, const Location& outer)
        : yaml_(yaml), key_(key), where_(yaml != nullptr ? yaml->where : outer) {}

    const Yaml* yaml_;
    const Key* key_;
    Location where_;
};

} // namespace gradex::formats
