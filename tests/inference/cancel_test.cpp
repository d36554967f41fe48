#include "core/task.hpp"
#include "inference/global_search.hpp"
#include "inference/watching.hpp"
#include "support/events.hpp"

namespace gradex::test {
namespace {

double bowl(std::span<const double> point) { return -square(point[0] - 0.3) - 10 * square(point[1] - point[0]); }

} // namespace

TEST(Cancel, ComesOutOfASimplexAndItsObjectiveIsNotCalledAgain) {
    std::size_t calls = 0;
    const Watcher watcher{.cancelled = [] { return true; }};
    const Watched watched({&watcher});
    const auto counted = [&](std::span<const double> point) {
        ++calls;
        return bowl(point);
    };
    EXPECT_THROW(static_cast<void>(inference::maximise(counted, {50, -50}, {{1, 0}, {0, 1}}, 1e-14)), Cancelled);
    EXPECT_LE(calls, 64U);
}

TEST(Cancel, ComesOutOfTheGlobalSearchAtEveryPoll) {
    std::size_t polls = 0;
    std::size_t fatal = none;
    std::size_t late_calls = 0;
    const auto search = [&] {
        polls = 0;
        const Watcher watcher{.cancelled = [&] { return polls++ == fatal; }};
        const Watched watched({&watcher});
        const auto objective = [&](std::span<const Numbers> points) {
            late_calls += polls > fatal ? 1 : 0;
            return numbers_of(points, bowl);
        };
        return numbers_of(inference::global_search(objective, {0.9, 0.1}, {3, 100, 3, 1}), &inference::Optimum::value);
    };
    const Numbers undisturbed = search();
    const std::size_t all = polls;
    ASSERT_GT(all, 80U); // so that each of the three methods is reached
    for (fatal = 0; fatal < all; ++fatal) EXPECT_THROW(search(), Cancelled) << fatal;
    EXPECT_EQ(late_calls, 0U);
    fatal = none;
    EXPECT_EQ(search(), undisturbed);
}

TEST(Cancel, StopsACalibration) {
    const EventFolder folder;
    folder.series("rain.csv", "rain_mm", {30, 40, 10, 0, 0, 0});
    folder.series("flow.csv", "flow_m3s", {1, 6, 12, 8, 4, 2});
    const fs::path file =
        folder.events("{series: rain.csv}", "2020-10-01T06:00Z",
                      "observed: {down: flow.csv}\n"
                      "calibration: {parameters: {rural.j_factor: [0.3, 3], rural.tc_factor: [0.3, 3]}}\n");
    const Request request{.command = "calibrate", .file = file, .output = folder / "out"};
    expect_stages(stages_of(request), {"search"});
    expect_cancels_in_every_stage(request);
}

} // namespace gradex::test
