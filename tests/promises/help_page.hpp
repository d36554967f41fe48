#pragma once
// Sets today's `--help` beside that of the release.

#include "text.hpp"

namespace promises {

/// The flags, short or long, and the choices of a flag, that are lost.
Texts help_faults(std::string_view stored, std::string_view today);

} // namespace promises
