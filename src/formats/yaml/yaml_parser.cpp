#include "core/limits.hpp"
#include "core/task.hpp"
#include "core/text.hpp"
#include "formats/numbers.hpp"
#include "formats/yaml/yaml.hpp"
#include "platform/causes.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <map>
#include <sstream>

namespace gradex::formats {
namespace {

/// What yaml-cpp says of the usual mistakes.
constexpr std::array parser_messages{
    Translatable("end of map not found"),
    Translatable("end of map flow not found"),
    Translatable("end of sequence not found"),
    Translatable("end of sequence flow not found"),
    Translatable("illegal map key"),
    Translatable("illegal map value"),
    Translatable("illegal block entry"),
    Translatable("illegal flow end"),
    Translatable("illegal EOF in scalar"),
    Translatable("illegal tab when looking for indentation"),
    Translatable("illegal document indicator in scalar"),
    Translatable("unexpected character in block scalar"),
    Translatable("unknown token"),

    Translatable("alias not found after *"),
    Translatable("anchor not found after &"),
    Translatable("the referenced anchor is not defined{}"),
};

/// Builds the tree from the parser's events, so that aliases are counted as they expand.
class TreeBuilder final : public YAML::EventHandler {
public:
    TreeBuilder(std::string file, std::string folder) : file_(std::move(file)), folder_(std::move(folder)) {}

    void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
    void OnDocumentEnd() override {}
    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        add(make(Yaml::Kind::empty, mark), anchor, {1, 1});
    }
    void OnScalar(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  const std::string& value) override {
        Yaml yaml = make(Yaml::Kind::scalar, mark);
        yaml.text = value;
        if (!open_.empty()) open_.back().see_scalar(mark, value);
        add(std::move(yaml), anchor, {1 + value.size() / 100, 1});
    }
    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto found = anchors_.find(anchor);
        if (found == anchors_.end()) fail(at(mark), tr("this alias refers to a value that holds it"));
        count(found->second.second, at(mark));
        add(found->second.first, YAML::NullAnchor, found->second.second, true);
    }
    void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open(Yaml::Kind::list, mark, anchor);
    }
    void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open(Yaml::Kind::map, mark, anchor);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapEnd() override { close(); }

    Yaml root;

private:
    struct Extent {
        std::size_t values;
        std::size_t depth;
    };

    struct Open {
        Yaml yaml;
        YAML::anchor_t anchor;
        Extent extent{1, 1};
        std::optional<Yaml> key;
        std::set<std::string> keys;
        /// Numbers parted by a bare comma, and whether others are parted by a comma and a space.
        std::string tight;
        bool loose = false;
        std::string last_text;
        int last_end = -9;

        void see_scalar(const YAML::Mark& mark, const std::string& text) {
            const auto whole_number = [](std::string_view s) {
                return parse_plain(s) && s.find('.') == std::string_view::npos;
            };
            if (mark.pos == last_end + 1 && whole_number(last_text) && whole_number(text) && text.front() != '-')
                tight = last_text + "," + text;
            else if (!last_text.empty()) loose = true;
            if (mark.pos == last_end + 1 && text.size() > 1 && text.front() == '0' && !tight.empty()) loose = true;
            last_text = text;
            last_end = mark.pos + static_cast<int>(text.size());
        }
    };

    [[nodiscard]] Location at(const YAML::Mark& mark) const { return {file_, static_cast<std::size_t>(mark.line + 1)}; }
    [[nodiscard]] Yaml make(Yaml::Kind kind, const YAML::Mark& mark) const {
        return {kind, "", "", {}, at(mark), folder_};
    }

    void count(Extent extent, const Location& where) {
        stop_if_cancelled(values_);
        values_ += extent.values;
        if (values_ > limits::yaml_values)
            fail(where, tr("this file passes the limit of {} values, aliases included", limits::yaml_values));
        if (open_.size() + extent.depth > limits::yaml_depth)
            fail(where, tr("this file is nested past the limit of {} levels", limits::yaml_depth));
    }

    void open(Yaml::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
        count({1, 1}, at(mark));
        open_.push_back({make(kind, mark), anchor});
    }

    void close() {
        Open done = std::move(open_.back());
        open_.pop_back();
        const bool stray_key = std::ranges::any_of(done.yaml.children, [](const Yaml& child) {
            return child.kind == Yaml::Kind::empty && parse_plain(child.key);
        });
        if (!done.tight.empty() && (done.yaml.kind == Yaml::Kind::list ? done.loose : stray_key)) {
            fail(done.yaml.where, tr("'{}' looks like a decimal comma, which YAML reads as two values: write a decimal "
                                     "point, or a space after the comma",
                                     done.tight));
        }
        add(std::move(done.yaml), done.anchor, done.extent, true);
    }

    void add(Yaml yaml, YAML::anchor_t anchor, Extent extent, bool counted = false) {
        if (!counted || anchor != YAML::NullAnchor) count(extent, yaml.where);
        if (anchor != YAML::NullAnchor) anchors_[anchor] = {yaml, extent};
        if (open_.empty()) {
            root = std::move(yaml);
            return;
        }
        Open& parent = open_.back();
        parent.extent = {parent.extent.values + extent.values, std::max(parent.extent.depth, extent.depth + 1)};
        if (parent.yaml.kind == Yaml::Kind::map) {
            if (!parent.key) {
                if (yaml.kind != Yaml::Kind::scalar) fail(yaml.where, tr("a key must be a plain word"));
                if (!parent.keys.insert(yaml.text).second)
                    fail(yaml.where, tr("the key '{}' is given twice", shorten(yaml.text)));
                parent.key = std::move(yaml);
                return;
            }
            yaml.key = parent.key->text;
            yaml.where = parent.key->where;
            parent.key.reset();
        }
        parent.yaml.children.push_back(std::move(yaml));
    }

    std::string file_;
    std::string folder_;
    std::vector<Open> open_;
    std::map<YAML::anchor_t, std::pair<Yaml, Extent>> anchors_;
    std::size_t values_ = 0;
};

/// Text copied from a page brings no-break spaces and code fences, which YAML would take as part of a value.
std::string tidied(const std::string& text, const std::string& file) {
    std::string tidy;
    std::size_t number = 0;
    std::ptrdiff_t brackets = 0;
    for (std::string line : split(text, '\n')) {
        ++number;
        for (std::size_t at = 0; (at = line.find("\u00A0", at)) != std::string::npos;) line.erase(at, 1)[at] = ' ';
        const std::size_t start = line.find_first_not_of(" \t");
        if (start != std::string::npos && line[start] != '#' && line.find('\t') < start)
            fail({file, number}, tr("this line is indented with a tab: YAML takes only spaces there"));
        // The parser looks far ahead through open brackets before it reports any of them.
        for (const char c : line) {
            brackets =
                std::max<std::ptrdiff_t>(0, brackets + (c == '[' || c == '{' ? 1 : 0) - (c == ']' || c == '}' ? 1 : 0));
            if (brackets > 1000)
                fail({file, number}, tr("this file is nested past the limit of {} levels", limits::yaml_depth));
        }
        tidy += line.starts_with("```") || start == std::string::npos ? "\n" : line + "\n";
    }
    return tidy;
}

void emit(YAML::Emitter& out, const Yaml& yaml) {
    if (yaml.kind == Yaml::Kind::scalar) {
        out << yaml.text;
        return;
    }
    const bool is_map = yaml.kind == Yaml::Kind::map;
    if (!is_map &&
        std::ranges::all_of(yaml.children, [](const Yaml& child) { return child.kind == Yaml::Kind::scalar; }))
        out << YAML::Flow;
    out << (is_map ? YAML::BeginMap : YAML::BeginSeq);
    for (const Yaml& child : yaml.children) {
        if (is_map) out << YAML::Key << child.key << YAML::Value;
        emit(out, child);
    }
    out << (is_map ? YAML::EndMap : YAML::EndSeq);
}

} // namespace

Yaml parse_yaml(const std::string& text, const std::string& file, const std::string& folder) {
    std::istringstream stream(tidied(text, file));
    TreeBuilder builder(file, folder);
    try {
        YAML::Parser parser(stream);
        parser.HandleNextDocument(builder);
        TreeBuilder second(file, folder);
        if (parser.HandleNextDocument(second) && second.root.kind != Yaml::Kind::empty)
            fail(second.root.where, tr("a second document starts here: remove the line of dashes above"));
    } catch (const YAML::Exception& error) {
        if (error.msg.starts_with("unknown escape") || error.msg.find("hex number") != std::string::npos)
            fail({file, static_cast<std::size_t>(std::max(error.mark.line, 0) + 1)},
                 tr("a backslash has a meaning of its own between double quotes: write a path with / or between single "
                    "quotes"));
        const Phrase reason = platform::reworded(error.msg, parser_messages)
                                  .value_or(tr_in("a message of the YAML parser's, in English", "{}", error.msg));
        fail({file, static_cast<std::size_t>(std::max(error.mark.line, 0) + 1)},
             tr("this is not valid YAML ({}): check the indentation, brackets and quotes up to this line", reason));
    }
    return std::move(builder.root);
}

std::string to_yaml(const Yaml& yaml) {
    YAML::Emitter out;
    emit(out, yaml);
    return std::string(out.c_str()) + "\n";
}

} // namespace gradex::formats
