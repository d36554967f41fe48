#include "formats/yaml/setting.hpp"

#include "formats/dates.hpp"
#include "formats/encoding.hpp"

#include <map>

namespace gradex::formats {

Setting::Setting(const Yaml& root, const Keys& keys) : Setting(&root, &keys.root(), root.where) {
    validate(root, keys.root());
}

Setting Setting::operator[](std::string_view name) const {
    const Key* key = key_->child(name);
    if (key == nullptr) throw std::logic_error("the table of keys has no " + std::string(name));
    if (yaml_ == nullptr) return {nullptr, key, where_};
    return {name == "file" && yaml_->kind == Yaml::Kind::scalar ? yaml_ : yaml_->find(name), key, where_};
}

std::vector<Setting> Setting::items() const {
    std::vector<Setting> found;
    if (yaml_ == nullptr) return found;
    for (const Yaml& child : yaml_->children) {
        const Key* key = key_->child(yaml_->kind == Yaml::Kind::list ? "[]" : child.key);
        found.push_back({&child, key != nullptr ? key : key_, where_});
    }
    return found;
}

std::string Setting::text() const {
    if (yaml_ != nullptr) return yaml_->text;
    return key_->fallback == required ? "" : key_->fallback;
}

double Setting::number() const { return parse_plain(text()).value_or(missing); }

Names Setting::texts() const {
    Names found;
    if (yaml_ == nullptr && !text().empty()) {
        for (const std::string& word : split(text(), ',')) found.emplace_back(trim(word));
    }
    if (yaml_ != nullptr && yaml_->kind == Yaml::Kind::scalar) found.push_back(yaml_->text);
    for (const Setting& item : items()) found.push_back(item.text());
    return found;
}

Numbers Setting::numbers() const {
    return numbers_of(texts(), [](const std::string& word) { return parse_plain(word).value_or(missing); });
}

Numbers Setting::ascending() const {
    const Numbers given = numbers();
    const std::set<double> distinct(given.begin(), given.end());
    if (distinct.empty()) fail(where_, tr("the list {} is empty", name()));
    if (distinct.size() < given.size()) fail(where_, tr("a value is repeated in {}", name()));
    return {distinct.begin(), distinct.end()};
}

Time Setting::time() const { return parse_time(text()).value_or(Time()); }

fs::path Setting::file() const { return path_in(is_map() ? *yaml_->find("file") : *yaml_); }

Source Setting::source() const {
    const Setting& self = *this;
    Source source{
        file(), where_, self["sheet"].text(), self["column"].text(), self["station"].text(), self["unit"].text()};
    if (self["time_zone"]) source.time_zone = self["time_zone"].text();
    if (self["cumulative"]) source.cumulative = self["cumulative"].flag();
    if (self["dry_between"]) source.dry_between = self["dry_between"].flag();
    source.interval_minutes = self["interval_minutes"].number();
    if (self["stamps"]) source.stamps = static_cast<Stamps>(self["stamps"].choice_index());
    if (self["decimal"]) source.decimal_mark = self["decimal"].choice() == "comma" ? ',' : '.';
    if (self["dates"]) source.month_first = self["dates"].choice() == "month_first";
    return source;
}

inference::Prior Setting::prior() const {
    const Yaml fallback = yaml_ == nullptr ? parse_yaml(text(), "", "") : Yaml();
    const Yaml& yaml = yaml_ != nullptr ? *yaml_ : fallback;
    if (yaml.kind != Yaml::Kind::map) {
        const auto value = parse_plain(yaml.text);
        if (text() == "1/scale") return inference::Prior::reciprocal();
        return value ? inference::Prior::fixed(*value) : inference::Prior();
    }
    const Yaml& law = yaml.children.front();
    inference::Prior prior{find_named(inference::prior_forms(), law.key)->kind};
    for (std::size_t i = 0; i < law.children.size(); ++i)
        prior.numbers[i] = parse_plain(law.children[i].text).value_or(missing);
    return prior;
}

Setting Setting::needed(const Phrase& purpose) const {
    if (yaml_ == nullptr) fail(where_, tr("the key '{}' is missing: it is needed {}", name(), purpose));
    return *this;
}

Setting Setting::one_of(const Names& names) const {
    Names given;
    std::ranges::copy_if(names, std::back_inserter(given),
                         [&](const std::string& key) { return static_cast<bool>((*this)[key]); });
    if (given.empty()) fail(where_, tr("one of these keys is needed here: {}", list_of(names)));
    if (given.size() > 1)
        fail((*this)[given[1]].where(),
             tr("'{}' and '{}' exclude each other: keep one (an inherited key goes with `{}: null`)", given[0],
                given[1], given[0]));
    return (*this)[given.front()];
}

std::pair<Numbers, Numbers> Setting::by_return_period() const {
    std::map<double, double> values;
    for (const Setting& item : items()) {
        const double period = parse_plain(item.name()).value_or(missing);
        if (!(period > 1))
            fail(item.where(), tr("unknown key '{}': a return period above 1 is expected here", shorten(item.name())));
        if (!values.emplace(period, item.number()).second)
            fail(item.where(), tr("the return period {:g} is given twice", period));
    }
    if (values.empty()) fail(where_, tr("{} needs at least one return period, as in {{10: …, 100: …}}", name()));
    return {numbers_of(values, [](const auto& entry) { return entry.first; }),
            numbers_of(values, [](const auto& entry) { return entry.second; })};
}

std::string Setting::title() const {
    if ((*this)["name"]) return (*this)["name"].text();
    const fs::path file = fs::absolute(where_.file).lexically_normal();
    return as_utf8(file.parent_path().filename().string() + "/" + file.stem().string());
}

Yaml Setting::resolved() const {
    Yaml tree = *yaml_;
    if (key_->type == Type::anything || key_->type == Type::prior) return tree;
    tree.children.clear();
    for (const Setting& item : items()) tree.children.push_back(item.resolved());
    for (const Key& key : key_->children) {
        if (!is_map() || key.fallback.empty() || key.fallback == required || yaml_->find(key.name) != nullptr) continue;
        const bool listed = key.type == Type::numbers || key.type == Type::texts;
        tree.children.push_back(parse_yaml(listed ? "[" + key.fallback + "]" : key.fallback, "", ""));
        tree.children.back().key = key.name;
    }
    return tree;
}

} // namespace gradex::formats
