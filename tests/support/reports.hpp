#pragma once
// Reading reports back.

#include "formats/zip.hpp"
#include "support/support.hpp"

namespace gradex::test {

/// Without tags, and without all between two of them named in `skipped`.
inline std::string without_tags(std::string xml, const Names& skipped = {}) {
    for (const std::string& name : skipped) {
        for (std::size_t at = 0; (at = xml.find("<" + name, at)) != std::string::npos;)
            xml.erase(at, xml.find("</" + name + ">", at) - at);
    }
    std::string text;
    for (std::size_t at = 0; at < xml.size();) {
        const std::size_t open = std::min(xml.find('<', at), xml.size());
        text += xml.substr(at, open - at);
        if (xml.compare(open, 6, "</w:p>") == 0 || xml.compare(open, 5, "</td>") == 0 ||
            xml.compare(open, 5, "</th>") == 0)
            text += '|';
        at = open == xml.size() ? open : xml.find('>', open) + 1;
    }
    for (const auto& [entity, letter] :
         {std::pair{"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&apos;", "'"}, {"&#39;", "'"}, {"&amp;", "&"}}) {
        for (std::size_t at = 0; (at = text.find(entity, at)) != std::string::npos; ++at)
            text.replace(at, std::string(entity).size(), letter);
    }
    return text;
}

/// A bar ends each paragraph and cell.
inline std::string word_text(const fs::path& file, const std::string& part = "word/document.xml") {
    return std::string(trim(without_tags(formats::unzipped(file, none).value().at(part), {"w:instrText"})));
}

/// What a reader sees, but for the listing of the settings.
inline std::string page_text(const fs::path& file) { return without_tags(read_file(file), {"style", "pre"}); }

inline Process check_word(const Folder& folder, const std::string& arguments) {
    return folder.shell(fmt::format("'{}/tools/check_word.py' {}", source_tree().string(), arguments));
}

} // namespace gradex::test
