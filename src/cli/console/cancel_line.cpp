#include "cli/console/cancel_line.hpp"

#include "core/text.hpp"
#include "platform/terminal.hpp"

#include <utility>

namespace gradex::cli {

bool CancelLine::has_come() {
    constexpr std::chrono::milliseconds between_looks(10);
    constexpr std::size_t longest_line = 256;
    const std::scoped_lock lock(mutex_);
    const auto now = std::chrono::steady_clock::now();
    if (come_ || ended_ || now < next_look_) return come_;
    next_look_ = now + between_looks;
    const std::optional<std::string> arrived = platform::arrived_input();
    ended_ = !arrived;
    for (const char c : arrived.value_or("\n")) {
        if (c == '\n') come_ = trim(std::exchange(line_, "")) == "cancel" || come_;
        else if (line_.size() < longest_line) line_ += c;
    }
    return come_;
}

} // namespace gradex::cli
