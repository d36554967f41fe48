#include "formats/encoding.hpp"

#include "core/limits.hpp"
#include "core/numerics/numeric.hpp"
#include "core/task.hpp"
#include "platform/charsets.hpp"

#include <optional>

namespace gradex::formats {
namespace {

using platform::Charset;
using platform::convert_to_utf8;

/// The length of the well-formed UTF-8 character at the start of `text`, or 0.
std::size_t character_length(std::string_view text) {
    const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U; };
    const unsigned lead = byte(0);
    if (lead < 0x80) return 1;
    const std::size_t length = lead >= 0xF0 ? 4 : 2 + (lead >= 0xE0 ? 1 : 0);
    for (std::size_t i = 1; i < length; ++i) {
        if ((byte(i) & 0xC0U) != 0x80) return 0;
    }
    const unsigned both = lead << 8U | byte(1);
    const bool overlong = lead < 0xC2 || (both >= 0xE080 && both < 0xE0A0) || (both >= 0xF080 && both < 0xF090);
    return overlong || (both >= 0xEDA0 && both < 0xEE00) || both >= 0xF490 ? 0 : length;
}

struct Survey {
    std::size_t first_bad = none;
    std::size_t bad = 0;
    std::size_t good = 0;
    /// The longest stretch of bytes above 127.
    std::size_t longest_run = 0;
};

Survey survey(std::string_view text) {
    Survey found;
    for (std::size_t i = 0, run = 0; i < text.size();) {
        if (static_cast<unsigned char>(text[i]) < 0x80) {
            ++i;
            run = 0;
            continue;
        }
        const std::size_t length = character_length(text.substr(i));
        if (length == 0) found.first_bad = std::min(found.first_bad, i);
        ++(length == 0 ? found.bad : found.good);
        i += std::max<std::size_t>(length, 1);
        found.longest_run = std::max(found.longest_run, run += std::max<std::size_t>(length, 1));
    }
    return found;
}

std::size_t line_at(std::string_view text, std::size_t offset) {
    return 1 + static_cast<std::size_t>(std::ranges::count(text.substr(0, offset), '\n'));
}

void unify_line_ends(std::string& text) {
    if (text.find('\r') == std::string::npos) return;
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\r' && i + 1 < text.size() && text[i + 1] == '\n') continue;
        text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(kept);
}

std::optional<Charset> utf16_kind(std::string_view text) {
    if (text.starts_with("\xFF\xFE") ||
        (text.size() >= 4 && text[0] != 0 && text[1] == 0 && text[2] != 0 && text[3] == 0))
        return Charset::utf16_little_end;
    if (text.starts_with("\xFE\xFF") ||
        (text.size() >= 4 && text[0] == 0 && text[1] != 0 && text[2] == 0 && text[3] != 0))
        return Charset::utf16_big_end;
    return std::nullopt;
}

} // namespace

std::string_view decode(std::string& text, const std::string& file, Log& log) {
    std::string_view encoding = "UTF-8";
    const auto check_size = [&] { // converting holds both versions at once
        if (text.size() > limits::table_bytes / 3)
            fail({file},
                 tr("a file that is not UTF-8 has a limit of {} bytes: save it as UTF-8", limits::table_bytes / 3));
    };
    if (const auto kind = utf16_kind(text)) {
        check_size();
        if (!convert_to_utf8(text, *kind))
            fail({file}, tr("this UTF-16 file is damaged or cut short: save it again as UTF-8"));
        encoding = "UTF-16";
    }
    if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
    if (text.find('\0') != std::string::npos)
        fail({file, line_at(text, text.find('\0'))}, tr("this is not a text file: save it as CSV, xlsx or ods"));
    stop_if_cancelled();
    unify_line_ends(text);
    stop_if_cancelled();
    const Survey found = survey(text);
    if (found.bad == 0) return encoding;

    const Location where{file, line_at(text, found.first_bad)};
    // Western text has few accents in a row, and they hardly ever pair up into UTF-8 by chance.
    if (found.good >= found.bad)
        fail(where, tr("this file mixes UTF-8 with another encoding: mend this line, and save it as UTF-8"));
    check_size();
    stop_if_cancelled();
    if (found.longest_run > 3 || !convert_to_utf8(text, Charset::windows_1252))
        fail(where, tr("the encoding of this file is not UTF-8, UTF-16 or Windows-1252: save it as UTF-8"));
    log.note({file}, tr("read as Windows-1252"));
    return "Windows-1252";
}

std::string as_utf8(std::string text) {
    if (survey(text).bad > 0 && !convert_to_utf8(text, Charset::windows_1252))
        static_cast<void>(convert_to_utf8(text, Charset::latin_1)); // which takes any byte
    return text;
}

} // namespace gradex::formats
