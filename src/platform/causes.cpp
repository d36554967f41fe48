#include "platform/causes.hpp"

#include <cerrno>
#include <vector>

namespace gradex::platform {
namespace {

struct Cause {
    std::errc code;
    Translatable text;
};

constexpr std::array common_causes{
    Cause{std::errc::no_such_file_or_directory, Translatable("No such file or directory")},
    Cause{std::errc::permission_denied, Translatable("Permission denied")},
    Cause{std::errc::operation_not_permitted, Translatable("Operation not permitted")},
    Cause{std::errc::read_only_file_system, Translatable("Read-only file system")},
    Cause{std::errc::no_space_on_device, Translatable("No space left on device")},
    Cause{std::errc::file_too_large, Translatable("File too large")},
    Cause{std::errc::filename_too_long, Translatable("File name too long")},
    Cause{std::errc::file_exists, Translatable("File exists")},
    Cause{std::errc::is_a_directory, Translatable("Is a directory")},
    Cause{std::errc::not_a_directory, Translatable("Not a directory")},
    Cause{std::errc::directory_not_empty, Translatable("Directory not empty")},
    Cause{std::errc::too_many_symbolic_link_levels, Translatable("Too many levels of symbolic links")},
    Cause{std::errc::too_many_files_open, Translatable("Too many open files")},
    Cause{std::errc::device_or_resource_busy, Translatable("Device or resource busy")},
    Cause{std::errc::io_error, Translatable("Input/output error")},
    Cause{std::errc::not_enough_memory, Translatable("Cannot allocate memory")},
    Cause{std::errc::invalid_argument, Translatable("Invalid argument")},
};

/// What `text` has where `pattern` has `{}`. Empty if the rest of them differs.
std::optional<std::vector<Argument>> values_in(std::string_view text, std::string_view pattern) {
    std::vector<Argument> values;
    for (std::size_t hole = pattern.find("{}"); hole != std::string_view::npos; hole = pattern.find("{}")) {
        if (!text.starts_with(pattern.substr(0, hole))) return std::nullopt;
        text.remove_prefix(hole);
        pattern.remove_prefix(hole + 2);
        const std::string_view after = pattern.substr(0, pattern.find("{}"));
        const std::size_t end = after == pattern ? text.rfind(after) : text.find(after);
        if (end == std::string_view::npos) return std::nullopt;
        values.emplace_back(text.substr(0, end));
        text.remove_prefix(end);
    }
    if (text != pattern) return std::nullopt;
    return values;
}

} // namespace

std::error_code last_error() { return {errno, std::generic_category()}; }

Phrase cause_of(std::error_code error) {
    for (const Cause& cause : common_causes) {
        if (error == cause.code) return cause.text.phrase();
    }
#ifdef EDQUOT // the standard has no name for it
    if (error.value() == EDQUOT) return tr("Disk quota exceeded");
#endif
    return verbatim(error.message());
}

std::optional<Phrase> reworded(std::string_view english, std::span<const Translatable> patterns) {
    for (const Translatable& pattern : patterns) {
        if (const auto values = values_in(english, pattern.english())) return worded({pattern.english()}, *values);
    }
    return std::nullopt;
}

} // namespace gradex::platform
