#include "help_page.hpp"

namespace promises {
namespace {

/// A line such as `-l,--lang TEXT:{en,fr}  Language` offers `-l`, `--lang`, `--lang en` and `--lang fr`.
Texts flags_of(std::string_view page) {
    Texts flags;
    for (const std::string& line : words_of(page, "\n")) {
        std::string flag;
        for (const std::string& word : words_of(line, " ,")) {
            if (!word.starts_with('-')) break;
            flag = flags.emplace_back(word);
        }
        const std::size_t brace = line.find(":{");
        if (flag.empty() || brace == std::string::npos) continue;
        for (const std::string& choice : words_of(line.substr(brace, line.find('}') - brace), ":{,"))
            flags.push_back(flag + " " + choice);
    }
    return flags;
}

} // namespace

Texts help_faults(std::string_view stored, std::string_view today) {
    const Texts then = flags_of(stored);
    const Texts now = flags_of(today);
    Texts faults;
    if (then.empty()) faults.emplace_back("the stored page lists no flag");
    for (const std::string& flag : then) {
        if (!holds(now, flag)) faults.push_back(flag + " is lost");
    }
    return faults;
}

} // namespace promises
