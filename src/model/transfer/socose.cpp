// The SOCOSE unit hydrograph (reconstructed from the Cance study): h ~ x⁴ / (1 + x⁸), with x = t / Tp.
//
// Written as a sum of damped exponentials it becomes a bank of linear stores, some with complex constants: a step then
// costs the same whatever Tp is, and the long tail is never cut. A store of rate r and share s, with z = r dt / Tp,
// goes from S to S exp(-z) + s × runoff × (1 - exp(-z)) / z. The flow is the runoff less what the stores gained.
//
// State: the real and the imaginary part of each store, in mm.
#include "model/methods.hpp"
#include "model/transfer/socose_modes.hpp"

namespace gradex::model {
namespace {

struct ComplexLanes {
    Lanes real;
    Lanes imaginary;

    GRADEX_INLINE void set(std::size_t lane, std::complex<double> value) {
        real.set(lane, value.real());
        imaginary.set(lane, value.imag());
    }
};

struct ModeStore {
    ComplexLanes kept;     ///< of the storage, over one step
    ComplexLanes retained; ///< of the step's inflow
};
using ModeStores = std::array<ModeStore, socose_modes.size()>;

void prepare_modes(ModeStores& stores, const Lanes& response_s, double step_s) {
    for (std::size_t mode = 0; mode < stores.size(); ++mode) {
        std::complex<double> kept;
        std::complex<double> retained;
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            if (lane == 0 || response_s[lane] != response_s[lane - 1]) {
                const std::complex<double> x = socose_modes[mode].rate * (step_s / std::max(response_s[lane], 1e-6));
                kept = std::exp(-x);
                const bool small = std::norm(x) < 1e-6;
                retained =
                    socose_modes[mode].share * (small ? 1.0 - x * (0.5 - x * (1.0 / 6 - x / 24.0)) : (1.0 - kept) / x);
            }
            stores[mode].kept.set(lane, kept);
            stores[mode].retained.set(lane, retained);
        }
    }
}

} // namespace

GRADEX_VECTOR_LOOP void socose_transfer(const TransferJob& job, Memory<Lanes>& memory, Storage& transit) {
    ModeStores stores;
    prepare_modes(stores, job.response_s, job.step_s);
    std::array<ComplexLanes, socose_modes.size()> storage;
    memory.stores.resize(2 * storage.size());
    std::array<Lanes, 2> at_start;
    for (std::size_t mode = 0; mode < storage.size(); ++mode) {
        storage[mode] = {memory.stores[2 * mode], memory.stores[2 * mode + 1]};
        at_start[mode % 2] += storage[mode].real;
    }
    Lanes held = transit.before = at_start[0] + at_start[1];
    for (Lanes& value : job.series) {
        const Lanes inflow = value;
        std::array<Lanes, 2> sums; // two, so that the additions overlap
#pragma GCC unroll 16
        for (std::size_t mode = 0; mode < socose_modes.size(); ++mode) {
            const auto& [kept, retained] = stores[mode];
            const ComplexLanes old = storage[mode];
            Lanes next = kept.real * old.real + retained.real * inflow;
            if (socose_modes[mode].rate.imag() != 0) {
                next -= kept.imaginary * old.imaginary;
                storage[mode].imaginary =
                    kept.real * old.imaginary + (kept.imaginary * old.real + retained.imaginary * inflow);
            }
            storage[mode].real = next;
            sums[mode % 2] += next;
        }
        const Lanes now_held = sums[0] + sums[1];
        value = max(inflow + held - now_held, 0); // below zero by rounding only
        held = now_held;
    }
    transit.after = held;
    // h is nowhere more than 2.5 / Tp times the area that is left under it.
    transit.most = max(held, 0) * min(2.5 * job.step_s / max(job.response_s, 1e-100), 1);
    for (std::size_t mode = 0; mode < storage.size(); ++mode) {
        memory.stores[2 * mode] = storage[mode].real;
        memory.stores[2 * mode + 1] = storage[mode].imaginary;
    }
}

} // namespace gradex::model
