#pragma once

#include "model/lanes.hpp"

namespace gradex::model {

/// A series whose memory goes back to its thread for the next run. A calibration makes thousands of runs, and asking
/// the system for aligned memory in each would cost more than the run.
class Buffer {
public:
    explicit Buffer(std::size_t steps) {
        if (!spares().empty()) {
            values_ = std::move(spares().back());
            spares().pop_back();
        }
        values_.resize(steps);
    }
    ~Buffer() {
        constexpr std::size_t largest_kept = 100'000;
        if (values_.capacity() > 0 && values_.capacity() <= largest_kept && spares().size() < spares().capacity())
            spares().push_back(std::move(values_));
    }
    Buffer(Buffer&&) = default;
    Buffer& operator=(Buffer&&) = default;

    [[nodiscard]] LaneSeries series() { return values_; }

private:
    static std::vector<std::vector<Lanes>>& spares() {
        thread_local std::vector<std::vector<Lanes>> kept;
        kept.reserve(32);
        return kept;
    }
    std::vector<Lanes> values_;
};

} // namespace gradex::model
