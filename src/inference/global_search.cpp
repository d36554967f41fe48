#include "inference/global_search.hpp"

#include "core/numerics/random.hpp"
#include "core/task.hpp"
#include "inference/messages.hpp"

#include <boost/coroutine2/coroutine.hpp>
#include <boost/coroutine2/protected_fixedsize_stack.hpp>

#if defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
#endif

namespace gradex::inference {
namespace {

/// The address sanitizer does not follow coroutines: it would take the marks that a search leaves on its stack for
/// faults of whatever gets that memory next, so they are cleared.
class SearchStack : public boost::coroutines2::protected_fixedsize_stack {
public:
    SearchStack() : boost::coroutines2::protected_fixedsize_stack(std::size_t{1} << 20U) {}

    void deallocate(boost::context::stack_context& stack) noexcept {
#if defined(__SANITIZE_ADDRESS__)
        __asan_unpoison_memory_region(static_cast<char*>(stack.sp) - stack.size, stack.size);
#endif
        boost::coroutines2::protected_fixedsize_stack::deallocate(stack);
    }
};

/// NLopt calls its objective and waits for the answer. As a coroutine, a search hands out its next point instead,
/// so that the points of several searches can be scored together.
class SteppedSearch {
public:
    SteppedSearch(const Numbers& start, std::uint64_t seed, std::size_t evaluations)
        : points_(SearchStack(), [this, start, seed, evaluations](Coroutine::push_type& hand_out) {
              const Objective ask = [&](std::span<const double> point) {
                  hand_out(Numbers(point.begin(), point.end()));
                  return answer_;
              };
              static_cast<void>(search_unit_cube(ask, start, seed, evaluations, abandoned_));
          }) {}

    /// A search that is left halfway, as when the job is cancelled, is told to stop and runs to its end. Boost would
    /// otherwise unwind it with an exception, from under NLopt.
    ~SteppedSearch() {
        abandoned_ = true;
        while (running()) answer(-infinity);
    }
    SteppedSearch(const SteppedSearch&) = delete;
    SteppedSearch& operator=(const SteppedSearch&) = delete;

    [[nodiscard]] bool running() const { return static_cast<bool>(points_); }
    [[nodiscard]] Numbers point() { return points_.get(); }
    void answer(double value) {
        answer_ = value;
        points_();
    }

private:
    using Coroutine = boost::coroutines2::coroutine<Numbers>;
    double answer_ = 0;
    bool abandoned_ = false;
    Coroutine::pull_type points_;
};

} // namespace

/// Our own. The searches go in groups of `batch`. In each round every search of a group hands out one point, the
/// objective scores them together, and each search gets its answer.
std::vector<Optimum> global_search(const BatchObjective& objective, const Numbers& start, const SearchPlan& plan) {
    std::vector<std::vector<Optimum>> tried((plan.searches + plan.batch - 1) / plan.batch);
    Task task("search", message::searching(), real(plan.searches * plan.evaluations_each));
    // The searches of a group share their thread's generator, which each seeds and then draws from in a fixed order.
    // The objective must therefore not start a parallel loop, in which the thread could take up another group.
    parallel_for(tried.size(), [&](std::size_t group) {
        std::vector<std::unique_ptr<SteppedSearch>> searches;
        for (std::size_t i = group * plan.batch; i < std::min(plan.searches, (group + 1) * plan.batch); ++i) {
            Random random(plan.seed, i);
            const Numbers from = i == 0 ? start : numbers_of(start, [&](double) { return random.uniform(); });
            searches.push_back(std::make_unique<SteppedSearch>(from, random.seed(), plan.evaluations_each));
        }
        const auto finished = [](const auto& search) { return !search->running(); };
        for (std::erase_if(searches, finished); !searches.empty(); std::erase_if(searches, finished)) {
            std::vector<Numbers> points;
            points.reserve(searches.size());
            for (const auto& search : searches) points.push_back(search->point());
            const Numbers values = objective(points);
            for (std::size_t i = 0; i < points.size(); ++i) {
                tried[group].push_back({std::move(points[i]), values[i]});
                searches[i]->answer(values[i]);
            }
            task.advance(real(points.size()));
        }
    });
    task.finish();
    std::vector<Optimum> all;
    for (auto& points : tried) std::ranges::move(points, std::back_inserter(all));
    return all;
}

} // namespace gradex::inference
