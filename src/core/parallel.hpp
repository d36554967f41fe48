#pragma once

#include <cstddef>
#include <functional>

namespace gradex {

/// Calls `work` for each index on the threads at hand. If calls throw, the exception of the lowest index comes out,
/// so that even a failure does not depend on the number of threads. The calls work under the
/// caller's watch, and none starts once the job is cancelled.
void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work);

/// Runs `work` with at most `threads` threads for its parallel loops, or with all cores for 0.
void with_threads(std::size_t threads, const std::function<void()>& work);

} // namespace gradex
