#pragma once
// Watches a command as a program that embeds the library would, without any clock.

#include "support/support.hpp"

#include <mutex>

namespace gradex::test {

/// One run of a stage, from its share of 0 on.
struct StageRun {
    std::string id;
    std::string label;
    Numbers shares;
};

/// Runs the request, and expects the share of every stage to rise from 0 to 1.
inline std::vector<StageRun> stages_of(Request request) {
    std::vector<StageRun> runs;
    std::mutex mutex;
    request.stage = [&](const StageProgress& stage) {
        const std::scoped_lock lock(mutex);
        if (runs.empty() || stage.share == 0 || stage.id != runs.back().id) runs.push_back({stage.id, stage.label});
        runs.back().shares.push_back(stage.share);
    };
    static_cast<void>(execute(request));
    for (const StageRun& run : runs) {
        EXPECT_EQ(run.shares.front(), 0) << run.id;
        EXPECT_EQ(run.shares.back(), 1) << run.id;
        EXPECT_EQ(std::ranges::adjacent_find(run.shares, std::greater_equal{}), run.shares.end()) << run.id;
    }
    return runs;
}

/// Expects the stages to hold these, in this order, among those of reading and writing.
inline void expect_stages(const std::vector<StageRun>& runs, const Names& expected) {
    Names ids = ids_of(runs);
    std::erase_if(ids, [&](const std::string& id) { return index_of(expected, id) == none; });
    EXPECT_EQ(ids, expected);
}

/// How many times the first run of a stage was heard of.
inline std::size_t reports_of(const std::vector<StageRun>& runs, const std::string& id) {
    return runs.at(index_of(runs, id, &StageRun::id)).shares.size();
}

/// Cancels the request at the start and in the middle of each stage, and expects Cancelled, with nothing written. The
/// answer is true at that one poll alone, so a Cancelled that was swallowed would let the command finish.
inline void expect_cancels_in_every_stage(Request request) {
    request.threads = 1;
    std::size_t polls = 0;
    std::size_t fatal = none;
    request.cancelled = [&] { return polls++ == fatal; };
    std::vector<std::size_t> chosen;
    std::size_t start = 0;
    request.stage = [&](const StageProgress& stage) {
        if (stage.share == 0) start = polls;
        if (stage.share == 1) chosen.insert(chosen.end(), {start, (start + polls) / 2});
    };
    static_cast<void>(execute(request));
    ASSERT_FALSE(chosen.empty());
    fs::remove_all(request.output);
    request.stage = {};
    for (const std::size_t poll : chosen) {
        polls = 0;
        fatal = poll;
        EXPECT_THROW(static_cast<void>(execute(request)), Cancelled) << "at poll " << poll;
        EXPECT_FALSE(fs::exists(request.output)) << "at poll " << poll;
    }
}

} // namespace gradex::test
