// In place of the three source files that need oneTBB, NLopt and Boost.Context. The tests that search are not run.
#include "core/task.hpp"
#include "inference/global_search.hpp"

namespace gradex {

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
    for (std::size_t index = 0; index < count; ++index) work(index);
}

inference::Optimum inference::maximise(const Objective&, const Numbers&, const std::vector<Numbers>&, double) {
    throw std::logic_error("NLopt is absent");
}

std::vector<Numbers> inference::along_axes(std::span<const double>) { throw std::logic_error("NLopt is absent"); }

} // namespace gradex
