#include "core/task.hpp"

#include <algorithm>
#include <utility>

namespace gradex {
namespace {

thread_local Watch this_thread_watch;

const Watcher* listener_of_new_task() {
    const auto [watcher, within_task] = this_thread_watch;
    return watcher != nullptr && watcher->tell && !within_task ? watcher : nullptr;
}

} // namespace

Watch Watch::current() { return this_thread_watch; }

Watched::Watched(Watch watch) : before_(std::exchange(this_thread_watch, watch)) {}

Watched::~Watched() { this_thread_watch = before_; }

void stop_if_cancelled() {
    const Watcher* watcher = this_thread_watch.watcher;
    if (watcher != nullptr && watcher->cancelled && watcher->cancelled()) throw Cancelled("cancelled");
}

Task::Task(std::string_view id, Phrase label, double size)
    : listener_(listener_of_new_task()), within_({this_thread_watch.watcher, true}), id_(id), label_(std::move(label)),
      size_(size > 0 ? size : 1) {
    stop_if_cancelled();
    if (listener_ != nullptr) listener_->tell(id_, label_, 0);
}

void Task::advance(double amount) {
    stop_if_cancelled();
    if (listener_ == nullptr) return;
    const int percent = static_cast<int>(std::min(100 * (done_ += amount) / size_ + 1e-6, 100.0));
    if (percent <= told_percent_) return;
    const std::scoped_lock lock(telling_);
    if (percent <= told_percent_) return;
    told_percent_ = percent;
    listener_->tell(id_, label_, percent / 100.0);
}

} // namespace gradex
