// A run can stop and go on, and can start from where another stopped.
#include "support/networks.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

using model::Parameter;
/// By run and node.
using Flows = std::vector<std::vector<Numbers>>;

/// A random network with every element, and up to four different runs on it.
struct Trial {
    Random random;
    Log log;
    model::Network network;
    std::vector<model::ParameterSet> sets;
    std::vector<model::Rainfall> rains;

    Trial(std::uint64_t seed, std::size_t runs) : random(seed), sets(runs) {
        model::Elements elements = random_elements(20, random);
        add_every_element(elements, random);
        for (model::Subcatchment& land : elements.subcatchments) {
            land.urban = random.uniform() < 0.3;
            if (land.loss->needs_imperviousness && land.urban)
                land.pervious = {&model::loss_methods()[0], &model::transfer_methods()[random.below(4)], 40};
            if (random.uniform() < 0.2) land.overrides.own = {{Parameter::j_factor, random.uniform(0.5, 2)}};
        }
        network = model::Network(std::move(elements), log);
        for (model::ParameterSet& set : sets) {
            using enum Parameter;
            for (const auto id : {saturation, rfu_fill, groundwater_share, leak_mm_per_day})
                set.basin[id] = random.uniform(0, 0.9);
            for (const auto id : {subreaches, nash_stores, celerity_m_s, tc_factor, lag_factor})
                set.basin[id] = random.uniform(1, 4);
            for (const auto id : {x2_mm_per_day, x2_mm_per_hour}) set.basin[id] = random.uniform(-3, 1);
            set.basin[x4_hours] = random.uniform(0.1, 8);
            set.basin[plain_width_m] = random.uniform(0, 100);
            rains.push_back({random_storm(random).front(), random_storm(random).front()});
            std::fill_n(rains.back().front().begin() + 20, 15, 0);
        }
    }

    [[nodiscard]] model::Forcing forcing(std::size_t steps, double step_s) const {
        model::Forcing made = forcing_for(network, steps, step_s);
        for (std::size_t i = 0; i < made.zones.size(); ++i) made.zones[i] = i % 2;
        return made;
    }

    /// Adds a piece of some runs to their flows.
    std::vector<model::RunReport> go(const model::Forcing& drive, const std::vector<std::size_t>& which,
                                     std::vector<model::State>* states, Flows& flows, model::Piece piece = {}) const {
        flows.resize(sets.size(), std::vector<Numbers>(network.nodes().size()));
        std::vector<model::Run> runs;
        for (const std::size_t i : which)
            runs.push_back({&sets[i], &rains[i], states != nullptr ? &(*states)[i] : nullptr});
        const auto keep = [&](const model::NodeFlow& at) {
            for (std::size_t lane = 0; lane < which.size(); ++lane)
                std::ranges::copy(model::one_lane(at.flow_m3s, lane), std::back_inserter(flows[which[lane]][at.node]));
        };
        return model::simulate(network, drive, runs, keep, piece);
    }
};

std::size_t numbers_in(const model::State& state) {
    std::size_t count = 0;
    for (const auto& land : state.parts)
        count += land.transfer.stores.size() + land.transfer.recent.size() + land.hydrographs.recent.size();
    for (const auto& reach : state.reaches) count += reach.routing.stores.size() + reach.routing.recent.size();
    return count;
}

TEST(State, RandomPiecesInRandomLanesGiveTheWholeRunExactly) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        Trial trial(seed, 4);
        model::Forcing forcing = trial.forcing(150, std::array{60, 300, 3600}.at(seed % 3));
        if (seed % 4 == 0) forcing.injections.push_back({trial.random.below(20), evenly_spaced(1, 9, 150)});
        if (seed % 2 == 1) {
            forcing.temperature_c = numbers_of(Numbers(150), [&](double) { return trial.random.uniform(-6, 9); });
            forcing.bands.assign(20, model::bands_of({{}, {0, 1}, {400, 1600}}, {900, 0.0055, 0.0004}));
            forcing.bands[3].yearly_snowfall_mm = 300;
        }
        Flows whole;
        const auto reports = trial.go(forcing, {0, 1, 2, 3}, nullptr, whole);

        Flows pieced;
        std::vector<model::State> states(4);
        std::vector<std::size_t> order{0, 1, 2, 3};
        for (model::Piece piece{0, 0}; (piece.first += piece.steps) < forcing.steps();) {
            piece.steps = 1 + trial.random.below(trial.random.uniform() < 0.3 ? 2 : 50);
            trial.random.shuffle(order);
            const auto cut = order.begin() + 1 + static_cast<std::ptrdiff_t>(trial.random.below(4));
            trial.go(forcing, {order.begin(), cut}, &states, pieced, piece);
            if (cut != order.end()) trial.go(forcing, {cut, order.end()}, &states, pieced, piece);
        }
        ASSERT_TRUE(pieced == whole) << seed;
        for (std::size_t i = 0; i < states.size(); ++i) {
            const model::RunReport report = states[i].report.value();
            EXPECT_WITHIN(report.balance.outflow, reports[i].balance.outflow, 1e-10);
            EXPECT_NEAR(report.balance.gained, reports[i].balance.gained, 1e-10 * report.balance.rain);
            EXPECT_EQ(report.reservoirs[0].highest_level_m, reports[i].reservoirs[0].highest_level_m);
            EXPECT_WITHIN(report.reservoirs[0].spilled_m3, reports[i].reservoirs[0].spilled_m3, 1e-10);
        }
    }
}

TEST(State, StopsGrowingHoweverLongTheRun) {
    Trial trial(3, 1);
    const model::Forcing forcing = trial.forcing(400, 3600);
    std::vector<model::State> states(1);
    std::vector<std::size_t> sizes;
    for (int piece = 0; piece < 30; ++piece) {
        Flows flows;
        trial.go(forcing, {0}, &states, flows);
        sizes.push_back(numbers_in(states[0]));
    }
    EXPECT_GT(sizes[5], 0U);
    EXPECT_EQ(sizes.back(), sizes[5]);
}

TEST(State, KeepsItsWaterWhenTheStepShortens) {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        Trial trial(seed, 1);
        std::vector<model::State> states(1);
        Flows flows;
        trial.go(trial.forcing(50, 3600), {0}, &states, flows);
        states[0].start_anew();
        std::vector<model::State> copies = states;
        const double hourly_m3 = trial.go(trial.forcing(1, 3600), {0}, &states, flows)[0].balance.held;
        EXPECT_WITHIN(trial.go(trial.forcing(1, 300), {0}, &copies, flows)[0].balance.held, hourly_m3, 1e-10) << seed;
    }
}

TEST(State, ASteadyRiverStaysSteadyAcrossAChangeOfStep) {
    for (std::uint64_t seed = 0; seed < 12; ++seed) {
        Trial trial(seed, 1);
        trial.network.reservoirs[0].volume_m3.y = {0, 1e4, 1e6};
        trial.sets[0].basin[Parameter::drainage_days] = trial.sets[0].basin[Parameter::groundwater_days] = 1;
        std::vector<model::State> states(1);
        Flows flows;
        for (const auto& [steps, step_s] : {std::pair{600U, 3600.0}, {100U, 300.0}, {20U, 100.0}}) {
            model::Forcing forcing = trial.forcing(steps, step_s);
            forcing.pet_mm.assign(steps, 0);
            trial.rains[0].assign(2, Numbers(steps, step_s / 3600));
            for (model::Subcatchment& land : trial.network.subcatchments) {
                land.loss = &model::loss_methods()[2];
                if (land.pervious) land.pervious->loss = land.loss;
            }
            trial.go(forcing, {0}, &states, flows);
        }
        for (const Numbers& flow : flows[0]) {
            const auto after = std::span(flow).subspan(600);
            EXPECT_WITHIN(min_of(after), flow[599], 2e-3) << seed;
            EXPECT_WITHIN(max_of(after), flow[599], 2e-3) << seed;
        }
    }
}

TEST(State, ARunWithOtherParametersTakesOverAllTheSoilsWater) {
    Trial trial(5, 1);
    std::vector<model::State> states(1);
    Flows flows;
    trial.go(trial.forcing(60, 3600), {0}, &states, flows);
    states[0].start_anew();
    trial.sets[0].basin[Parameter::j_factor] = 0.05;
    trial.sets[0].basin[Parameter::subreaches] = 1;
    EXPECT_LT(trial.go(trial.forcing(60, 3600), {0}, &states, flows)[0].balance.error_fraction(), 1e-11);
    for (const Numbers& flow : flows[0]) EXPECT_GE(min_of(flow), 0);
}

TEST(State, OfAnotherNetworkOrTimeOrForALongerStepIsRefused) {
    Trial trial(1, 2);
    std::vector<model::State> states(2);
    Flows flows;
    trial.go(trial.forcing(5, 300), {0}, &states, flows);
    EXPECT_THROW(trial.go(trial.forcing(5, 300), {0, 1}, &states, flows), std::logic_error);
    EXPECT_THROW(trial.go(trial.forcing(5, 600), {0}, &states, flows), std::logic_error);
    states[0].reaches.pop_back();
    EXPECT_THROW(trial.go(trial.forcing(5, 300), {0}, &states, flows), std::logic_error);
}

} // namespace
} // namespace gradex::test
