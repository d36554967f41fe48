#pragma once
// Progress and cancellation. Whoever starts a job names a watcher for it; any code that the job then runs, on any
// thread of its parallel loops, can report to it and be stopped by it.

#include "core/messages/phrase.hpp"
#include "gradex/core/progress.hpp"

#include <atomic>
#include <functional>
#include <mutex>

namespace gradex {

/// Either function may be empty.
struct Watcher {
    std::function<void(std::string_view id, const Phrase& label, double share)> tell;
    std::function<bool()> cancelled;
};

/// What a thread knows of the job that it works for.
struct Watch {
    const Watcher* watcher = nullptr;
    bool within_task = false;

    [[nodiscard]] static Watch current();
};

/// Puts this thread under a watch for as long as it lives.
class Watched {
public:
    explicit Watched(Watch watch);
    ~Watched();
    Watched(const Watched&) = delete;
    Watched& operator=(const Watched&) = delete;

private:
    Watch before_;
};

/// Throws Cancelled if the watcher asks for it. A loop that may take more than a moment calls it, or has a Task.
void stop_if_cancelled();
/// The same for a loop of many quick turns: it asks on the first, and then once in `every`.
inline void stop_if_cancelled(std::size_t turn, std::size_t every = 16'384) {
    if (turn % every == 0) stop_if_cancelled();
}

/// A stage of known size. One that starts within another is part of it, and reports nothing.
class Task {
public:
    Task(std::string_view id, Phrase label, double size = 1);

    /// Counts work as done, from any thread, and stops if the job is cancelled. The watcher hears of each whole
    /// percent, one call at a time.
    void advance(double amount = 1);
    /// For a stage that can end short of its size.
    void finish() { advance(size_); }

private:
    const Watcher* listener_;
    Watched within_;
    std::string_view id_;
    Phrase label_;
    double size_;
    std::atomic<double> done_ = 0;
    std::atomic<int> told_percent_ = 0;
    std::mutex telling_;
};

} // namespace gradex
