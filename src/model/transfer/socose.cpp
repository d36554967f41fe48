// The SOCOSE unit hydrograph, h ~ x⁴ / (1 + x⁸). Written as a sum of damped exponentials it becomes a bank of linear
// stores, some with complex constants: a step then costs the same whatever Tp is, and the long tail is never cut.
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

GRADEX_VECTOR_LOOP void socose_transfer(const TransferJob& job, Lanes& in_transit) {
    ModeStores stores;
    prepare_modes(stores, job.response_s, job.step_s);
    std::array<ComplexLanes, socose_modes.size()> storage;
    Lanes held;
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
    in_transit = held;
}

} // namespace gradex::model
