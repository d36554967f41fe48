#pragma once
// A request as a process: what it prints, what cancels it, and how it ends.

#include "cli/console/progress_display.hpp"
#include "core/messages/phrase.hpp"
#include "gradex/cli/command.hpp"
#include "platform/signals.hpp"

namespace gradex::cli {

class Console {
public:
    /// Runs `work`, reports how it ended, and gives the exit status. A signal that cancelled it ends the process when
    /// the console goes.
    [[nodiscard]] int run(const std::function<int()>& work);
    /// For `work` to call: executes the request, prints its outcome, and gives the exit status.
    [[nodiscard]] int carry_out(Request request);

    Language language = Language::english;
    /// `bar`, `lines` or `none`. If empty, a bar on a terminal, unless `quiet` is set.
    std::string progress;
    bool quiet = false;
    bool cancel_on_stdin = false;

private:
    void complain(const Diagnostic& diagnostic);

    ProgressBar bar_;
    std::optional<platform::HeldSignals> signals_;
};

} // namespace gradex::cli
