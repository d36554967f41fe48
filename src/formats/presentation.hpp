#pragma once
// What the author adds to a report.

#include "formats/images.hpp"
#include "formats/word/word_file.hpp"

namespace gradex::formats {

struct AuthorsText {
    /// The id of its section.
    std::string section;
    Location where;
    std::string text;
};

struct Presentation {
    std::string client;
    std::string author;
    std::string date;
    std::string reference;
    std::optional<Image> logo;
    std::optional<WordFile> word_template;
    std::vector<AuthorsText> texts;
};

} // namespace gradex::formats
