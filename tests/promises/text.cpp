#include "text.hpp"

#include <algorithm>
#include <fstream>
#include <stdexcept>

namespace promises {

std::string read_file(const fs::path& file) {
    std::ifstream stream(file, std::ios::binary);
    if (!stream) throw std::runtime_error("cannot read " + file.string());
    return {std::istreambuf_iterator<char>(stream), {}};
}

Texts words_of(std::string_view text, std::string_view separators) {
    Texts words;
    for (std::size_t start = 0; (start = text.find_first_not_of(separators, start)) != std::string_view::npos;) {
        words.emplace_back(text.substr(start, text.find_first_of(separators, start) - start));
        start += words.back().size();
    }
    return words;
}

bool holds(const Texts& texts, std::string_view text) { return std::ranges::find(texts, text) != texts.end(); }

Texts lost_or_reordered(const Texts& stored, const Texts& today) {
    Texts faults;
    auto previous = today.begin();
    for (const std::string& name : stored) {
        const auto found = std::ranges::find(today, name);
        if (found == today.end()) faults.push_back("'" + name + "' is lost");
        else if (found < previous) faults.push_back("'" + name + "' now comes before '" + *previous + "'");
        else previous = found;
    }
    return faults;
}

} // namespace promises
