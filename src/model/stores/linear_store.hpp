#pragma once

#include "model/lanes.hpp"

namespace gradex::model {

/// A linear reservoir, dS/dt = inflow - S/K, integrated exactly for an inflow that is constant within the step.
/// Inflow, outflow and storage are all amounts per step. With r = 1 - exp(-dt/K), a step releases r of the storage and
/// keeps r K/dt of its inflow.
class LinearStore {
public:
    /// A constant of zero lets everything through.
    GRADEX_INLINE LinearStore(const Lanes& constant_s, double step_s)
        : released_(emptied(step_s / max(constant_s, 1e-100))), retained_(released_ * constant_s / step_s),
          kept_(1 - released_), passed_(1 - retained_) {}

    /// Advances `storage` by one step and gives the outflow.
    GRADEX_INLINE Lanes step(Lanes& storage, const Lanes& inflow) const {
        const Lanes outflow = storage * released_ + inflow * passed_;
        storage = storage * kept_ + inflow * retained_;
        return outflow;
    }

    /// Turns a series of inflows into outflows.
    GRADEX_INLINE void route(Lanes& storage, LaneSeries series) const {
        Lanes held = storage;
        for (Lanes& value : series) value = step(held, value);
        storage = held;
    }

private:
    Lanes released_;
    Lanes retained_;
    Lanes kept_;
    Lanes passed_;
};

} // namespace gradex::model
