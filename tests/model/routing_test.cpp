#include "core/numerics/random.hpp"
#include "model/methods.hpp"
#include "model/structure/reservoir.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

using ParameterValues = std::vector<std::pair<model::Parameter, double>>;

Numbers routed(std::string_view method, const model::Reach& reach, const ParameterValues& values, const Numbers& inflow,
               double step_s, double steady) {
    model::LaneValues lanes;
    std::ranges::copy(model::default_values().values, lanes.values.begin());
    for (const auto& [id, value] : values) lanes[id] = value;
    std::vector<model::Lanes> series(inflow.begin(), inflow.end());
    model::Memory<model::Lanes> memory;
    model::Storage storage;
    find_named(model::routing_methods(), method)->run({reach, lanes, step_s, steady, series}, memory, storage);
    Numbers outflow = model::one_lane(series, 0);
    EXPECT_WITHIN(sum_of(outflow) + storage.after[0] - storage.before[0], sum_of(inflow), 1e-12);
    EXPECT_GE(min_of(outflow), 0);
    return outflow;
}

/// A trapezoid 20 m wide with banks of 1 in 1 and 2.5 m high, beside a flood plain.
struct River {
    double slope;
    double plain_m;

    [[nodiscard]] double area(double h) const {
        return h <= 2.5 || plain_m == 0 ? (20 + h) * h : 56.25 + (25 + plain_m) * (h - 2.5);
    }
    [[nodiscard]] double depth(double a) const {
        return a <= 56.25 || plain_m == 0 ? std::sqrt(100 + a) - 10 : 2.5 + (a - 56.25) / (25 + plain_m);
    }
    [[nodiscard]] double conveyance(double h) const {
        const double over = plain_m > 0 ? std::max(h - 2.5, 0.0) : 0;
        const double channel = area(h) - plain_m * over;
        return 25 * channel * std::pow(channel / (20 + 2 * std::sqrt(2.0) * (h - over)), 2.0 / 3) +
               12 * plain_m * std::pow(over, 5.0 / 3);
    }
};

/// Explicit finite volumes on dA/dt + dQ/dx = 0 with Q = K √(slope - dh/dx), over a river twice as long as the reach.
Numbers diffusive_wave(const River& river, double length_m, const Numbers& inflow, double step_s) {
    constexpr double dx = 250;
    constexpr std::size_t sub_steps = 300;
    const std::size_t gauge = whole(length_m / dx);
    const double base_m =
        find_root([&](double h) { return river.conveyance(h) * std::sqrt(river.slope) - inflow[0]; }, 1e-3, 10);
    Numbers areas(2 * gauge, river.area(base_m));
    Numbers flux(areas.size() + 1);
    Numbers outflow(inflow.size());
    for (std::size_t t = 0; t < inflow.size() * sub_steps; ++t) {
        flux[0] = inflow[t / sub_steps];
        for (std::size_t i = 1; i < flux.size(); ++i) {
            const double above = river.depth(areas[i - 1]);
            const double below = i < areas.size() ? river.depth(areas[i]) : above;
            flux[i] =
                river.conveyance((above + below) / 2) * std::sqrt(std::max(river.slope - (below - above) / dx, 0.0));
        }
        for (std::size_t i = 0; i < areas.size(); ++i) areas[i] += (flux[i] - flux[i + 1]) * step_s / sub_steps / dx;
        outflow[t / sub_steps] += flux[gauge] / sub_steps;
    }
    return outflow;
}

model::Reservoir prism(std::vector<model::ReservoirOutlet> outlets) {
    return {"pool", "node", {}, {{"volumes.csv", 3}, {100, 110}, {0, 1e6}}, 100, std::move(outlets)};
}

} // namespace

model::ReservoirReport through(const model::Reservoir& reservoir, double step_s, Numbers& flows) {
    model::ReservoirState pool = model::pool_at_start(reservoir);
    return model::route_level_pool(reservoir, step_s, flows, pool);
}

TEST(Muskingum, MatchesPoncesWorkedExample) {
    // V. M. Ponce, Engineering Hydrology, table 9-1: K = 2 days, X = 0.1, daily steps.
    const Numbers inflow{352, 587, 1353, 2725, 4408.5, 5987, 6704, 6951, 6839};
    const Numbers published{352, 382.7, 571.4, 1090.2, 2020.6, 3264.7, 4541.8, 5514.1, 6124.2};
    const Numbers outflow =
        routed("muskingum", {.length_m = 172800},
               {{model::Parameter::celerity_m_s, 1}, {model::Parameter::muskingum_x, 0.1}}, inflow, 86400, 352);
    EXPECT_THAT(outflow, testing::Pointwise(testing::DoubleNear(0.1), published));
}

TEST(Muskingum, ShortStepsGiveNoNegativeFlowAndKeepTheDelay) {
    Numbers pulse(2000);
    std::fill_n(pulse.begin(), 60, 10);
    const Numbers outflow =
        routed("muskingum", {.length_m = 14400},
               {{model::Parameter::muskingum_x, 0.3}, {model::Parameter::subreaches, 24}}, pulse, 300, 0);
    double moment = 0;
    for (std::size_t t = 0; t < outflow.size(); ++t) moment += real(t) * outflow[t] / 600;
    EXPECT_NEAR(moment, 29.5 + 24, 1e-6);
    EXPECT_LE(max_of(routed("muskingum", {.length_m = 14400}, {{model::Parameter::muskingum_x, 0.3}}, pulse, 300, 0)),
              15);
}

TEST(Lag, SharesAFractionOfAStep) {
    EXPECT_THAT(routed("lag", {.length_m = 750}, {}, {8, 4, 0, 0, 0}, 300, 2), testing::ElementsAre(2, 6.5, 5, 1, 0));
}

TEST(MuskingumCunge, FollowsADiffusiveWave) {
    const Numbers inflow = numbers_of(evenly_spaced(0, 24, 288), [](double hours) {
        return 10 + 190 * std::pow(hours / 4 * std::exp(1 - hours / 4), 6);
    });
    const auto centre_step = [](const Numbers& flows) {
        double moment = 0;
        for (std::size_t t = 0; t < flows.size(); ++t) moment += real(t) * (flows[t] - 10);
        return moment / (sum_of(flows) - 10 * real(flows.size()));
    };
    for (const River river : {River{0.0008, 0}, River{0.0008, 150}, River{0.003, 150}}) {
        const Numbers exact = diffusive_wave(river, 15000, inflow, 300);
        const Numbers outflow = routed("muskingum_cunge", {.length_m = 15000, .slope = river.slope},
                                       {{model::Parameter::width_m, 20},
                                        {model::Parameter::bank_height_m, 2.5},
                                        {model::Parameter::plain_width_m, river.plain_m}},
                                       inflow, 300, 10);
        EXPECT_WITHIN(max_of(outflow), max_of(exact), 0.03);
        // The time of a flat crest says little, so the timing is that of the flood's centre of mass.
        EXPECT_NEAR(centre_step(outflow), centre_step(exact), 1);
        fmt::print("slope {}, plain {} m: peak {:.1f} against {:.1f}\n", river.slope, river.plain_m, max_of(outflow),
                   max_of(exact));
    }
}

Numbers smooth_flood(double peak_m3s, double base_m3s, std::size_t steps_to_peak) {
    return numbers_of(evenly_spaced(0, 12, 12 * steps_to_peak),
                      [&](double x) { return base_m3s + peak_m3s * std::pow(x * std::exp(1 - x), 4); });
}

TEST(MuskingumCunge, NeverRaisesAPeakAndFollowsItsInflowSmoothly) {
    using enum model::Parameter;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        Random random(seed);
        const model::Reach reach{.length_m = random.uniform(20, 8000), .slope = std::pow(10, random.uniform(-4, -1.3))};
        const ParameterValues shape{{width_m, random.uniform(2, 20)},
                                    {bank_height_m, random.uniform(0.5, 2)},
                                    {plain_width_m, seed % 3 == 0 ? 0 : random.uniform(20, 300)}};
        const double step_s = std::array{60, 300, 3600}.at(random.below(3));
        double before_m3s = 0;
        for (double peak_m3s = random.uniform(4, 60), last = 1.3 * peak_m3s; peak_m3s < last; peak_m3s *= 1.04) {
            const Numbers inflow = smooth_flood(peak_m3s, 0.5, 12);
            const double out_m3s = max_of(routed("muskingum_cunge", reach, shape, inflow, step_s, 0.5));
            EXPECT_LE(out_m3s, max_of(inflow) * (1 + 1e-12)) << seed;
            if (before_m3s > 0) EXPECT_WITHIN(out_m3s, 1.06 * before_m3s, 0.06) << seed;
            before_m3s = out_m3s;
        }
    }
}

TEST(MuskingumCunge, ForgetsAFloodThatHasDrained) {
    const model::Reach reach{.length_m = 6000, .slope = 0.0004};
    Numbers both = smooth_flood(600, 1, 200);
    both.resize(4000, 1);
    const Numbers small = smooth_flood(5, 1, 24);
    both.insert(both.end(), small.begin(), small.end());
    const Numbers after = routed("muskingum_cunge", reach, {}, both, 300, 1);
    EXPECT_WITHIN(max_of(std::span(after).last(small.size())),
                  max_of(routed("muskingum_cunge", reach, {}, small, 300, 1)), 1e-6);
}

TEST(Reservoir, ALinearOutletMatchesTheClosedForm) {
    constexpr double k = 5000; // 1e6 m³ over 200 m³/s
    Numbers flows(40);
    std::fill_n(flows.begin(), 10, 120);
    const auto report = through(prism({model::OutletTable{{{}, {100, 110}, {0, 200}}}}), 900, flows);
    const auto storage = [&](double t) {
        return 120 * k * (1 - std::exp(-std::min(t, 9000.0) / k)) * std::exp(-std::max(t - 9000, 0.0) / k);
    };
    for (std::size_t t = 0; t < flows.size(); ++t)
        EXPECT_WITHIN(flows[t], (t < 10 ? 120 : 0) - (storage(900 * real(t + 1)) - storage(900 * real(t))) / 900, 1e-6);
    EXPECT_WITHIN(report.highest_volume_m3, storage(9000), 1e-6);
    EXPECT_NEAR(report.highest_level_m, 100 + storage(9000) / 1e5, 1e-6);
    EXPECT_EQ(report.spilled_m3, 0);
}

TEST(Reservoir, SettlesWhereItsOrificeAndWeirPassTheInflow) {
    Numbers flows(400, 60);
    const auto report = through(prism({model::Orifice{100, 2, 1, 0.6}, model::Weir{105, 20, 0.4}}), 900, flows);
    const double h = report.highest_level_m;
    const double over_weir = 0.4 * 20 * std::sqrt(2 * 9.81) * std::pow(h - 105, 1.5);
    EXPECT_NEAR(0.6 * 2 * std::sqrt(2 * 9.81 * (h - 100.5)) + over_weir, 60, 1e-6);
    EXPECT_WITHIN(report.spilled_m3, over_weir * 400 * 900, 0.05);
}

TEST(Reservoir, ALevelAboveItsTableIsAnError) {
    Numbers flows(100, 60);
    EXPECT_THAT(refusal([&] {
                    static_cast<void>(through(prism({model::Orifice{100, 1, 1, 0.6}}), 900, flows));
                }),
                HasSubstr("volumes.csv:3: the level of reservoir 'pool' rises above 110 m"));
}

} // namespace gradex::test
