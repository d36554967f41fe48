#include "core/messages/suggestion.hpp"
#include "formats/dates.hpp"
#include "formats/terms.hpp"
#include "formats/yaml/keys.hpp"
#include "inference/prior.hpp"

namespace gradex::formats {
namespace {

/// Such as "above 0 mm".
Phrase range_with_unit(const Key& key) {
    return key.unit.empty() ? key.range.text() : key.range.text() + verbatim(" ") + term_in_words(key.unit);
}

/// What a key takes, from its type, range, unit and choices.
Phrase accepted_by(const Key& key) {
    const bool bounded = !key.range.text().empty();
    const Phrase unit = key.unit.empty() ? Phrase() : verbatim(" (") + term_in_words(key.unit) + verbatim(")");
    const Phrase bounds = bounded ? verbatim(" ") + range_with_unit(key) : unit;
    switch (key.type) {
    case Type::section:
        if (key.child("[]") != nullptr) return tr("a list, with a dash before each item");
        if (key.children.empty() || key.children.front().name == "*") return tr("a map of keys");
        return tr("a map of keys, such as {}", list_of(names_of(key.children), 4));
    case Type::number: return tr("a number{}", bounds);
    case Type::integer: return tr("a whole number{}", bounds);
    case Type::numbers: return tr("a number{}, or a list of them", bounds);
    case Type::prior: return tr("a number{}, or a law", bounds);
    case Type::choice:
    case Type::texts:
        return key.unit.empty() ? tr("a name, or a list of them")
                                : tr("a choice among {}", list_of(split(key.unit, '|')));
    case Type::flag: return tr("`true` or `false`");
    case Type::time: return tr("a time such as 2014-11-04T18:00Z");
    case Type::file: return tr("the name of a file");
    case Type::text: return tr("a text");
    default: return tr("a value");
    }
}

/// The meanings of keys exist in English only, so the other languages say what the key takes.
Phrase missing_key(const std::string& path, const Key& key) {
    const Phrase by_type = tr("the key '{}' is missing: it takes {}; see `gradex reference`", path, accepted_by(key));
    const Phrase by_meaning = tr("the key '{}' is missing: {}", path, key.meaning);
    Phrase message;
    for (const Language language : languages)
        message.append(language,
                       (language == Language::english && !key.meaning.empty() ? by_meaning : by_type).in(language));
    return message;
}

class Validator {
public:
    void check(const Yaml& yaml, const Key& key, const std::string& path) {
        if (key.type == Type::anything) return;
        const Key* item = key.child("[]");
        if (yaml.kind == Yaml::Kind::empty) {
            faults.add(yaml.where, tr("{} has no value: give one, or remove the key", path));
        } else if (key.type == Type::prior) {
            check_prior(yaml, key, path);
        } else if (yaml.kind == Yaml::Kind::list &&
                   (item != nullptr || key.type == Type::numbers || key.type == Type::texts)) {
            for (const Yaml& child : yaml.children) {
                if (item != nullptr) check(child, *item, path);
                else check_scalar(child, key, path);
            }
        } else if (yaml.kind == Yaml::Kind::map && key.children.size() > (item != nullptr ? 1U : 0U)) {
            check_map(yaml, key, path);
        } else if (key.type == Type::section) {
            faults.add(yaml.where, tr("{} takes {}", path, accepted_by(key)));
        } else {
            check_scalar(yaml, key, path);
        }
    }

    Faults faults;

private:
    void check_map(const Yaml& yaml, const Key& key, const std::string& path) {
        const std::string prefix = path.empty() ? "" : path + ".";
        Names known = names_of(key.children);
        std::erase(known, "[]");
        std::erase(known, "*");
        Names meant;
        for (const Yaml& child : yaml.children) {
            if (const Key* inner = child.key == "[]" ? nullptr : key.child(child.key)) {
                check(child, *inner, prefix + child.key);
                continue;
            }
            meant.push_back(nearest_name(child.key, known));
            faults.add(child.where,
                       tr("unknown key '{}{}': {}", prefix, shorten(child.key), suggest(child.key, known)));
        }
        for (const Key& inner : key.children) {
            if (inner.fallback != required || yaml.find(inner.name) != nullptr || index_of(meant, inner.name) != none)
                continue;
            faults.add(yaml.where, missing_key(prefix + inner.name, inner));
        }
    }

    void check_number(const Yaml& yaml, const Key& key, const std::string& path) {
        const auto value = parse_plain(yaml.text);
        if (!value && yaml.text.find(',') != std::string::npos && parse_number(yaml.text, ',')) {
            faults.add(yaml.where, tr("{} is '{}', with a decimal comma: YAML takes a decimal point, as in {}", path,
                                      yaml.text, fmt::format("{:g}", parse_number(yaml.text, ',').value_or(0))));
        } else if (!value) {
            faults.add(yaml.where, tr("{} must be a number, not '{}'", path, shorten(yaml.text)));
        } else if (key.range.highest >= 1e4 && *value > key.range.highest) {
            faults.add(yaml.where,
                       tr("{} is {}, and must be {}, which is the limit", path, yaml.text, range_with_unit(key)));
        } else if (!key.range.holds(*value)) {
            faults.add(yaml.where, tr("{} is {}, and must be {}", path, yaml.text, range_with_unit(key)));
        } else if (std::abs(*value) > 1e16) {
            faults.add(yaml.where, tr("{} is {}, and must be smaller", path, yaml.text));
        } else if (key.type == Type::integer && *value != std::floor(*value)) {
            faults.add(yaml.where, tr("{} must be a whole number, not {}", path, yaml.text));
        }
    }

    void check_scalar(const Yaml& yaml, const Key& key, const std::string& path) {
        const Names choices = split(key.type == Type::flag ? "true|false|yes|no" : key.unit, '|');
        if (yaml.kind != Yaml::Kind::scalar) {
            faults.add(yaml.where, tr("{} takes a single value here", path));
        } else if (key.type == Type::number || key.type == Type::integer || key.type == Type::numbers ||
                   key.type == Type::prior) {
            check_number(yaml, key, path);
        } else if (key.type == Type::time && !parse_time(yaml.text)) {
            faults.add(yaml.where,
                       tr("{} must be a time such as 2014-11-04T18:00Z, not '{}'", path, shorten(yaml.text)));
        } else if (choices.size() > 1 && index_of(choices, fold(yaml.text)) == none) {
            faults.add(yaml.where, tr("{} cannot be '{}': {}", path, shorten(yaml.text), suggest(yaml.text, choices)));
        } else if (yaml.text.empty() || yaml.text.find('\0') != std::string::npos) {
            faults.add(yaml.where, tr("{} is an empty text, or holds a null character", path));
        }
    }

    void check_prior(const Yaml& yaml, const Key& key, const std::string& path) {
        if (yaml.kind == Yaml::Kind::scalar) {
            if (yaml.text != "flat" && !(yaml.text == "1/scale" && key.name == "scale")) check_scalar(yaml, key, path);
            return;
        }
        const Yaml* law = yaml.kind == Yaml::Kind::map && yaml.children.size() == 1 ? &yaml.children.front() : nullptr;
        const inference::PriorForm* form = law != nullptr ? find_named(inference::prior_forms(), law->key) : nullptr;
        if (form == nullptr) {
            faults.add(yaml.where, tr("{} takes a number or one law, such as {{normal: [mean, sd]}}: {}", path,
                                      suggest(law != nullptr ? law->key : "", names_of(inference::prior_forms()))));
            return;
        }
        inference::Prior prior{form->kind};
        bool sound = law->kind == Yaml::Kind::list && law->children.size() == form->count;
        for (std::size_t i = 0; sound && i < form->count; ++i) {
            prior.numbers[i] = parse_plain(law->children[i].text).value_or(missing);
            sound = known(prior.numbers[i]);
        }
        if (!sound || !form->valid(prior.numbers))
            faults.add(yaml.where, tr("{}: {} takes {}, written with decimal points", path, form->name, form->rule));
        else if (!key.range.holds(prior.median()))
            faults.add(yaml.where, tr("{} is centred on {:g}, and must be {}", path, prior.median(), key.range.text()));
    }
};

} // namespace

void validate(const Yaml& yaml, const Key& key) {
    Validator validator;
    validator.check(yaml, key, "");
    validator.faults.raise();
}

} // namespace gradex::formats
