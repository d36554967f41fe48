#include "model/simulation.hpp"

#include "model/messages.hpp"
#include "model/walk/walk.hpp"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace gradex::model {
namespace {

constexpr double largest_balance_error = 1e-9;

/// Recessions decay into subnormal numbers, which many processors handle a hundred times slower.
class FlushSubnormals {
public:
#if defined(__x86_64__)
    FlushSubnormals() { _mm_setcsr(saved_ | 0x8040U); }
    ~FlushSubnormals() { _mm_setcsr(saved_); }
    FlushSubnormals(const FlushSubnormals&) = delete;
    FlushSubnormals& operator=(const FlushSubnormals&) = delete;

private:
    unsigned saved_ = _mm_getcsr();
#endif
};

} // namespace

GRADEX_VECTOR_LOOP void summarise(std::span<const Lanes> flow_m3s, FlowSummary& summary) {
    FlowSummary found;
    Lanes step;
    for (const Lanes& flow : flow_m3s) {
        found.peak_step = where_above(flow, found.peak_m3s, step, found.peak_step);
        found.peak_m3s = max(flow, found.peak_m3s);
        found.sum += flow;
        step += 1;
    }
    summary = found;
}

std::vector<RunReport> simulate(const Network& network, const Forcing& forcing, std::span<const Run> runs,
                                const Observer& observe, Piece piece, const Scope& scope) {
    [[maybe_unused]] const FlushSubnormals flush;
    const Pass pass(network, forcing, runs, piece, scope);
    std::vector<RunReport> reports = walk_network(pass, observe);
    for (std::size_t lane = 0; lane < runs.size(); ++lane) {
        if (State* state = runs[lane].state) {
            state->step_s = pass.step_s;
            state->clock_steps = pass.clock_steps + real(pass.steps);
            if (state->report) state->report->extend(reports[lane]);
            else state->report = reports[lane];
            reports[lane] = *state->report;
        }
        const double error = reports[lane].balance.error_fraction();
        if (!(error <= largest_balance_error)) throw Breakdown(message::balance_does_not_close(error));
    }
    return reports;
}

} // namespace gradex::model
