#pragma once

#include "core/messages/faults.hpp"
#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "support/support.hpp"

namespace gradex::test {

inline bool holds(Interval limits, double truth) { return limits.lower <= truth && truth <= limits.upper; }

/// Over 500 seeded samples, a 90 % interval must hold the truth from 85 to 95 times in a hundred.
inline void expect_coverage(const char* name, const std::function<bool(Random&)>& covers) {
    Numbers covered(500, missing);
    parallel_for(covered.size(), [&](std::size_t trial) {
        Random random(7, trial);
        Faults faults;
        faults.attempt([&] { covered[trial] = covers(random) ? 1 : 0; });
        for (const Remark& fault : faults.all()) fmt::print("sample {}: {}\n", trial, fault.text.english());
    });
    const auto failed = std::erase_if(covered, [](double value) { return !known(value); });
    fmt::print("coverage of {}: {:.1f} % ({} fits refused)\n", name, 100 * mean_of(covered), failed);
    EXPECT_LE(failed, 10U);
    EXPECT_NEAR(mean_of(covered), 0.9, 0.05);
}

} // namespace gradex::test
