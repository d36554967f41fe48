#include "platform/signals.hpp"

#include "platform/windows/system.hpp"

#include <windows.h>

#include <atomic>
#include <mutex>

namespace gradex::platform {
namespace {

std::mutex holders_mutex;
std::size_t holders = 0;
std::atomic<bool> held = false;

/// Windows calls it on a thread of its own. A second Ctrl-C is left to Windows, which ends the process.
BOOL WINAPI hold(DWORD event) {
    if (held.exchange(true)) return FALSE;
    // When its window is closed, the process ends as soon as this returns, and within five seconds anyway.
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT) Sleep(5000);
    return TRUE;
}

} // namespace

HeldSignals::HeldSignals() {
    const std::scoped_lock lock(holders_mutex);
    if (holders++ == 0) SetConsoleCtrlHandler(hold, TRUE);
}

HeldSignals::~HeldSignals() {
    const std::scoped_lock lock(holders_mutex);
    if (--holders > 0) return;
    if (held) ExitProcess(STATUS_CONTROL_C_EXIT);
    SetConsoleCtrlHandler(hold, FALSE);
}

bool HeldSignals::any() { return held; }

void HeldSignals::forget() { held = false; }

} // namespace gradex::platform
