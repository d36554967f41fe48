#pragma once

#include "core/messages/log.hpp"

#include <functional>

namespace gradex {

/// Does one part of a larger job, such as a variant, with a log of its own. Its faults, and those of its remarks that
/// the job has not made already, come out reworded by `named`, which says whose they are.
void within(Log& log, const std::function<Phrase(const Phrase&)>& named, const std::function<void(Log&)>& work);

} // namespace gradex
