#include "platform/terminal.hpp"

#include <poll.h>
#include <unistd.h>

namespace gradex::platform {

bool errors_go_to_a_terminal() { return isatty(STDERR_FILENO) != 0; }

std::optional<std::string> arrived_input() {
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
    if (poll(&input, 1, 0) <= 0) return "";
    std::string bytes(std::size_t{1} << 16U, '\0');
    const ssize_t count = read(STDIN_FILENO, bytes.data(), bytes.size());
    if (count <= 0) return std::nullopt;
    bytes.resize(static_cast<std::size_t>(count));
    return bytes;
}

} // namespace gradex::platform
