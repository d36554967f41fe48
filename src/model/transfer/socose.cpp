// The SOCOSE unit hydrograph (reconstructed from the Cance study): h ~ x⁴ / (1 + x⁸), with x = t / Tp.
//
// Written as a sum of damped exponentials it becomes a bank of linear stores, some with complex constants: a step then
// costs the same whatever Tp is, and the long tail is never cut. A store of rate r and share s, with z = r dt / Tp,
// goes from S to S exp(-z) + s × runoff × (1 - exp(-z)) / z. The flow is the runoff less what the stores gained.
//
// At 5.5 Tp after the last runoff, the complex stores hold under 1e-11 of it. They are then emptied, and a dry spell
// costs only the others.
//
// State: the plain stores, and both parts of each complex one, in mm; then the steps left until those are emptied.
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

/// The stores with a real constant come first.
constexpr auto plain_modes = static_cast<std::size_t>(
    std::ranges::count_if(socose_modes, [](const SocoseMode& mode) { return mode.rate.imag() == 0; }));
using PlainStorage = std::array<Lanes, plain_modes>;
using ComplexStorage = std::array<ComplexLanes, socose_modes.size() - plain_modes>;

/// Each takes its stores through a step, and gives what they then hold.
template <bool WithInflow>
GRADEX_INLINE Lanes advance_plain(const ModeStores& stores, PlainStorage& storage, const Lanes& inflow) {
    Lanes sum;
#pragma GCC unroll 16
    for (std::size_t mode = 0; mode < storage.size(); ++mode) {
        storage[mode] = stores[mode].kept.real * storage[mode];
        if (WithInflow) storage[mode] += stores[mode].retained.real * inflow;
        sum = mode == 0 ? storage[mode] : sum + storage[mode];
    }
    return sum;
}

template <bool WithInflow>
GRADEX_INLINE Lanes advance_complex(const ModeStores& stores, ComplexStorage& storage, const Lanes& inflow) {
    Lanes sum;
#pragma GCC unroll 16
    for (std::size_t mode = 0; mode < storage.size(); ++mode) {
        const auto& [kept, retained] = stores[plain_modes + mode];
        const ComplexLanes old = storage[mode];
        ComplexLanes next{kept.real * old.real - kept.imaginary * old.imaginary,
                          kept.real * old.imaginary + kept.imaginary * old.real};
        if (WithInflow) next = {next.real + retained.real * inflow, next.imaginary + retained.imaginary * inflow};
        storage[mode] = next;
        sum = mode == 0 ? next.real : sum + next.real;
    }
    return sum;
}

GRADEX_INLINE void empty_where_none(const Lanes& steps_left, ComplexStorage& storage) {
    for (ComplexLanes& store : storage)
        store = {where_above(steps_left, 0, store.real, 0), where_above(steps_left, 0, store.imaginary, 0)};
}

/// Adds up in the same order as those two.
GRADEX_INLINE Lanes held_in(const PlainStorage& plain, const ComplexStorage& complex) {
    std::array<Lanes, 2> sums;
#pragma GCC unroll 16
    for (const Lanes& store : plain) sums[0] += store;
    for (const ComplexLanes& store : complex) sums[1] += store.real;
    return sums[0] + sums[1];
}

} // namespace

GRADEX_VECTOR_LOOP void socose_transfer(const TransferJob& job, Memory<Lanes>& memory, Storage& transit) {
    ModeStores stores;
    prepare_modes(stores, job.response_s, job.step_s);
    PlainStorage plain;
    ComplexStorage complex;
    memory.stores.resize(plain.size() + 2 * complex.size() + 1);
    const std::span<Lanes> kept_complex = std::span(memory.stores).subspan(plain.size());
#pragma GCC unroll 16
    for (std::size_t mode = 0; mode < plain.size(); ++mode) plain[mode] = memory.stores[mode];
    for (std::size_t mode = 0; mode < complex.size(); ++mode)
        complex[mode] = {kept_complex[2 * mode], kept_complex[2 * mode + 1]};
    const Lanes lasting_steps =
        each(5.5 * job.response_s / job.step_s, [](double steps) { return std::ceil(steps) + 1; });
    Lanes steps_left = memory.stores.back() * job.step_ratio;
    Lanes held = transit.before = held_in(plain, complex);
    const auto release = [&](Lanes & value, const Lanes& now_held) __attribute__((always_inline)) {
        value = max(value + held - now_held, 0); // below zero by rounding only
        held = now_held;
    };
    const LaneSeries series = job.series;
    for (std::size_t t = 0; t < series.size();) {
        for (; t < series.size() && any_above(series[t], 0); ++t) { // runoff in some lane
            const Lanes left = where_above(series[t], 0, lasting_steps, max(steps_left - 1, 0));
            if (any_above(where_above(left, 0, 0, steps_left), 0)) empty_where_none(left, complex);
            steps_left = left;
            release(series[t],
                    advance_plain<true>(stores, plain, series[t]) + advance_complex<true>(stores, complex, series[t]));
        }
        for (; t < series.size() && !any_above(series[t], 0) && any_above(steps_left, 0); ++t) { // soon after it
            const Lanes left = max(steps_left - 1, 0);
            if (any_above(where_above(left, 0, 0, steps_left), 0)) empty_where_none(left, complex);
            steps_left = left;
            release(series[t], advance_plain<false>(stores, plain, 0) + advance_complex<false>(stores, complex, 0));
        }
        for (; t < series.size() && !any_above(series[t], 0); ++t)
            release(series[t], advance_plain<false>(stores, plain, 0));
    }
    memory.stores.back() = steps_left;
    transit.after = held;
    // h is nowhere more than 2.5 / Tp times the area that is left under it.
    transit.most = max(held, 0) * min(2.5 * job.step_s / max(job.response_s, 1e-100), 1);
#pragma GCC unroll 16
    for (std::size_t mode = 0; mode < plain.size(); ++mode) memory.stores[mode] = plain[mode];
    for (std::size_t mode = 0; mode < complex.size(); ++mode) {
        kept_complex[2 * mode] = complex[mode].real;
        kept_complex[2 * mode + 1] = complex[mode].imaginary;
    }
}

} // namespace gradex::model
