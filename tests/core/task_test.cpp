#include "core/parallel.hpp"
#include "core/task.hpp"
#include "support/support.hpp"

namespace gradex::test {

TEST(Task, TellsEachPercentOnceAndInOrderAndHidesTheTasksWithinIt) {
    Numbers shares;
    const Watcher watcher{.tell = [&](std::string_view id, const Phrase&, double share) {
        EXPECT_EQ(id, "outer");
        shares.push_back(share);
    }};
    const Watched watched({&watcher});
    Task task("outer", verbatim("Outer"), 5000);
    parallel_for(5000, [&](std::size_t) {
        Task("inner", verbatim("Inner")).finish();
        task.advance();
    });
    task.finish();
    EXPECT_EQ(shares.front(), 0);
    EXPECT_EQ(shares.back(), 1);
    EXPECT_LE(shares.size(), 101U);
    EXPECT_EQ(std::ranges::adjacent_find(shares, std::greater_equal{}), shares.end());
}

TEST(Task, AQuickLoopAsksOnItsFirstTurnAndThenNowAndThen) {
    std::size_t asked = 0;
    const Watcher watcher{.cancelled = [&] { return ++asked == 4; }};
    std::size_t turn = 0;
    const auto loop = [&] {
        const Watched watched({&watcher});
        for (; turn < 1000; ++turn) stop_if_cancelled(turn, 100);
    };
    EXPECT_THROW(loop(), Cancelled);
    EXPECT_EQ(turn, 300U);
    stop_if_cancelled();
    EXPECT_EQ(asked, 4U) << "the watch has ended";
}

} // namespace gradex::test
