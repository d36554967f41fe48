#include "platform/program.hpp"

#include <algorithm>
#include <csignal>

namespace gradex::platform {

std::vector<std::string> start_program(int count, char** given) {
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    return {given + std::min(count, 1), given + count};
}

} // namespace gradex::platform
