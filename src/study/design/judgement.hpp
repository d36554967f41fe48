#pragma once
// What makes design floods doubtful. The reference, each variant and each member of an ensemble meet the same judge.

#include "study/design/design_study.hpp"
#include "study/design/runs/floods.hpp"

#include <set>

namespace gradex::study {

class Judge {
public:
    explicit Judge(const DesignStudy& study);

    /// Examines one set of parameters: its cases start at `first`, with one for each of the study's floods.
    void examine(const Floods& floods, std::size_t first = 0);
    /// Warns of all that it has found since it last spoke.
    void warn(Log& log);

private:
    /// Indices, such as those of nodes, of which each is told once.
    class Findings {
    public:
        void add(std::size_t index) {
            if (!told_.contains(index)) fresh_.insert(index);
        }
        /// The ids of those that have not been told.
        template <class Items>
        [[nodiscard]] Names tell(const Items& items) {
            Names ids;
            for (const std::size_t index : fresh_) ids.push_back(items[index].id);
            told_.merge(fresh_);
            return ids;
        }

    private:
        std::set<std::size_t> fresh_;
        std::set<std::size_t> told_;
    };

    /// Whether no storm was tried beyond this one, and where it gave the most.
    struct End {
        bool shortest = false;
        bool longest = false;
        Findings nodes;
        Findings reservoirs;
    };

    void mark_ends(std::vector<std::size_t> storms);
    [[nodiscard]] Phrase rank_of(std::size_t storm) const;

    const DesignStudy& study_;
    /// By storm.
    std::vector<End> ends_;
    Findings falling_;
    Findings filled_by_steady_flow_;
};

} // namespace gradex::study
