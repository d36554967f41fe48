#pragma once
// What standard error shows of a command's progress.

#include "gradex/core/progress.hpp"

namespace gradex::cli {

/// For people: one line of a terminal, drawn over and over.
class ProgressBar {
public:
    /// A stage that is done leaves the line empty.
    void show(const StageProgress& stage);
    void clear();

private:
    bool drawn_ = false;
};

/// For programs: one JSON object a line, in ASCII.
void print_stage_line(const StageProgress& stage);

enum class Ending { done, failed, cancelled };
void print_last_line(Ending ending, int status);

} // namespace gradex::cli
