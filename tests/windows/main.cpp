// Runs the tests; or, as their child process, does one thing that they watch.
#include "platform/folders.hpp"
#include "platform/program.hpp"
#include "platform/signals.hpp"
#include "platform/terminal.hpp"

#include <gtest/gtest.h>
#include <windows.h>

#include <fstream>

int main(int count, char** given) {
    using namespace gradex::platform;
    const std::vector<std::string> words = start_program(count, given);
    if (words.size() == 2 && words[0] == "write")
        return static_cast<bool>(std::ofstream(std::filesystem::path(words[1])) << "x") ? 0 : 1;
    if (words.size() == 2 && words[0] == "lock") return FolderLock(words[1]).try_to_take() ? 0 : 1;
    if (words.size() == 1 && words[0] == "listen") {
        std::string heard;
        while (const std::optional<std::string> more = arrived_input()) heard += *more;
        return heard.starts_with("cancel") ? 0 : 1;
    }
    if (words.size() == 2 && words[0] == "interrupt") {
        const HeldSignals held;
        SetConsoleCtrlHandler(nullptr, FALSE);
        GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
        for (int wait = 0; wait < 500 && !HeldSignals::any(); ++wait) Sleep(10);
        if (!HeldSignals::any()) return 1;
        if (words[1] == "forget") HeldSignals::forget();
        return 0;
    }
    testing::InitGoogleTest(&count, given);
    return RUN_ALL_TESTS();
}
