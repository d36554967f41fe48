#include "core/task.hpp"
#include "render/workbook.hpp"
#include "support/grids.hpp"

namespace gradex::test {

TEST(Workbook, ALargeOneCanBeCancelledWhileItIsPackedAndIsWholeOtherwise) {
    std::deque<ResultTable> tables{{"large", {"a", "b", "c", "d"}}};
    for (std::size_t row = 0; row < 64000; ++row) tables[0].add({real(row), 1.0, {}, {}});
    Log log;
    {
        double told = 0;
        const Watcher watcher{[&](std::string_view, const Phrase&, double share) { told = share; },
                              [&] { return told >= 0.5; }};
        const Watched watched({&watcher});
        EXPECT_THROW(static_cast<void>(render::to_workbook(tables, log)), Cancelled);
        EXPECT_EQ(told, 0.5);
    }
    const Folder folder;
    const Numbers read =
        read_back(folder.write("large.xlsx", render::to_workbook(tables, log)), "large").rows.numbers("a");
    EXPECT_EQ(read.size(), 64000U);
    EXPECT_EQ(sum_of(read), 64000.0 * 63999 / 2);
}

} // namespace gradex::test
