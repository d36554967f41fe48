#include "gis/gdal/watch.hpp"

#include <cpl_vsi.h>

#include <algorithm>
#include <utility>

namespace gradex::gis {
namespace {

constexpr std::string_view watched_prefix = "/vsiwatched/";

struct WatchedCalls {
    Task* task = nullptr;
    double share = 0;
    std::exception_ptr stop;
};

thread_local WatchedCalls* running = nullptr;

bool stopped() { return running != nullptr && running->stop; }

/// Counts work as done, and says whether GDAL may go on.
bool may_go_on(double amount) {
    if (running == nullptr || stopped()) return !stopped();
    try {
        if (running->task != nullptr) running->task->advance(amount);
        else stop_if_cancelled();
    } catch (...) {
        running->stop = std::current_exception();
    }
    return !stopped();
}

/// GDAL has taken the prefix off, and this takes the serial number.
std::string own_name(std::string_view name) { return std::string(name.substr(name.find('/') + 1)); }

} // namespace

void run_watched(Task* task, const std::function<void()>& calls) {
    WatchedCalls watched{task};
    WatchedCalls* const outer = std::exchange(running, &watched);
    try {
        calls();
    } catch (...) {
        if (!watched.stop) watched.stop = std::current_exception();
    }
    running = outer;
    if (watched.stop) std::rethrow_exception(watched.stop);
}

GDALProgressFunc progress_hook() {
    return [](double share, const char*, auto*) -> int {
        if (running == nullptr) return TRUE;
        const double gained = std::max(0.0, share - running->share);
        running->share += gained;
        return may_go_on(gained) ? TRUE : FALSE;
    };
}

std::string watched_name(const std::string& name) {
    // GDAL remembers what a zip file holds by its name, even from a reading that was cut short: no name serves twice.
    static std::atomic<std::size_t> serial = 0;
    return fmt::format("{}{}/{}", watched_prefix, serial++, name);
}

std::string with_own_name(std::string message) {
    const std::size_t start = message.find(watched_prefix);
    if (start == std::string::npos) return message;
    return message.substr(0, start) + own_name(std::string_view(message).substr(start + watched_prefix.size()));
}

void install_watched_files() {
    VSIFilesystemPluginCallbacksStruct* files = VSIAllocFilesystemPluginCallbacksStruct();
    files->stat = [](auto*, const char* name, VSIStatBufL* status, int flags) {
        return VSIStatExL(own_name(name).c_str(), status, flags);
    };
    files->open = [](auto* data, const char* name, const char*) -> decltype(data) {
        return VSIFOpenL(own_name(name).c_str(), "rb");
    };
    files->read = [](auto* file, auto* into, std::size_t size, std::size_t count) -> std::size_t {
        if (!may_go_on(static_cast<double>(size * count))) return 0;
        return VSIFReadL(into, size, count, static_cast<VSILFILE*>(file));
    };
    files->eof = [](auto* file) { return stopped() ? TRUE : VSIFEofL(static_cast<VSILFILE*>(file)); };
    files->tell = [](auto* file) { return VSIFTellL(static_cast<VSILFILE*>(file)); };
    files->seek = [](auto* file, vsi_l_offset offset, int from) {
        return VSIFSeekL(static_cast<VSILFILE*>(file), offset, from);
    };
    files->close = [](auto* file) { return VSIFCloseL(static_cast<VSILFILE*>(file)); };
    VSIInstallPluginHandler(watched_prefix.data(), files);
    VSIFreeFilesystemPluginCallbacksStruct(files);
}

} // namespace gradex::gis
