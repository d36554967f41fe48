#pragma once

#include "core/numerics/numeric.hpp"
#include "core/task.hpp"

namespace gradex::terrain {

/// Counts the steps of a loop over millions of cells, and tells its task only now and then, so that it costs nothing.
class Pace {
public:
    /// `steps` steps make `share` of the task. It may be more than the loop will take, but not fewer.
    Pace(Task& task, double share, std::size_t steps)
        : task_(task), each_report_(share * between_reports / real(std::max<std::size_t>(steps, 1))) {}

    void step() {
        if (++taken_ % between_reports == 0) task_.advance(each_report_);
    }

private:
    static constexpr unsigned between_reports = 1U << 15U;
    Task& task_;
    double each_report_;
    unsigned taken_ = 0;
};

} // namespace gradex::terrain
