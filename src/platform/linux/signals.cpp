#include "platform/signals.hpp"

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <mutex>

namespace gradex::platform {
namespace {

using Clock = std::chrono::steady_clock;

struct Caught {
    int number;
    struct sigaction before;
};

std::array<Caught, 5> caught{{{SIGINT}, {SIGTERM}, {SIGHUP}, {SIGPIPE}, {SIGXFSZ}}};
std::mutex holders_mutex;
std::size_t holders = 0;

std::atomic<int> held_number = 0;
std::atomic<Clock::time_point> held_since{};
static_assert(decltype(held_since)::is_always_lock_free, "a signal handler uses it");

void hold(int number) {
    // `timeout` and its like signal a process and then its group: two signals this close are one request.
    constexpr std::chrono::milliseconds echo(100);
    const Clock::time_point now = Clock::now();
    Clock::time_point first;
    if (held_since.compare_exchange_strong(first, now)) held_number = number;
    if (first == Clock::time_point() || now - first < echo || number == SIGPIPE) return;
    for (const Caught& each : caught) {
        if (each.number == number) sigaction(number, &each.before, nullptr);
    }
    static_cast<void>(std::raise(number));
}

} // namespace

HeldSignals::HeldSignals() {
    const std::scoped_lock lock(holders_mutex);
    if (holders++ > 0) return;
    for (Caught& each : caught) {
        sigaction(each.number, nullptr, &each.before);
        struct sigaction action {};
        action.sa_flags = SA_RESTART;
        action.sa_handler = each.number == SIGXFSZ ? SIG_IGN : hold;
        if (each.before.sa_handler != SIG_IGN) sigaction(each.number, &action, nullptr);
    }
}

HeldSignals::~HeldSignals() {
    std::unique_lock lock(holders_mutex);
    if (--holders > 0) return;
    for (const Caught& each : caught) sigaction(each.number, &each.before, nullptr);
    const int number = held_number;
    forget();
    lock.unlock();
    if (number != 0) static_cast<void>(std::raise(number));
}

bool HeldSignals::any() { return held_number != 0; }

void HeldSignals::forget() {
    held_number = 0;
    held_since = Clock::time_point();
}

} // namespace gradex::platform
