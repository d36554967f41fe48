#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace gradex::cli {

/// Watches standard input for a line `cancel`. Other lines, and the end of the input, ask for nothing.
class CancelLine {
public:
    /// Never waits for input. Any thread may ask, as often as it likes.
    [[nodiscard]] bool has_come();

private:
    std::mutex mutex_;
    std::chrono::steady_clock::time_point next_look_;
    /// The start of the line that is still arriving.
    std::string line_;
    bool ended_ = false;
    bool come_ = false;
};

} // namespace gradex::cli
