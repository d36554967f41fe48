#include "core/parallel.hpp"

#include "core/task.hpp"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

namespace gradex {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
    stop_if_cancelled();
    if (count == 1) return work(0);
    const Watch watch = Watch::current();
    std::mutex mutex;
    std::atomic<std::size_t> first_failed = count;
    std::exception_ptr failure;
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t index) {
        if (index > first_failed) return;
        try {
            const Watched watched(watch);
            stop_if_cancelled();
            work(index);
        } catch (...) {
            const std::scoped_lock lock(mutex);
            if (index < first_failed) {
                first_failed = index;
                failure = std::current_exception();
            }
        }
    });
    if (failure) std::rethrow_exception(failure);
}

void with_threads(std::size_t threads, const std::function<void()>& work) {
    if (threads == 0) return work();
    const auto cores = static_cast<std::size_t>(tbb::info::default_concurrency());
    tbb::task_arena(static_cast<int>(std::min(threads, cores))).execute(work);
}

} // namespace gradex
