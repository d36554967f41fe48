#include "model/simulation.hpp"
#include "support/networks.hpp"
#include "support/plain_model.hpp"
#include "support/support.hpp"

namespace gradex::test {

TEST(Simulation, AgreesWithThePlainModel) {
    for (std::uint64_t seed = 0; seed < 8; ++seed) {
        Random random(seed);
        Log log;
        const model::Network network(random_elements(15, random), log);
        std::array<model::ParameterSet, model::lane_count> sets;
        std::array<model::Rainfall, model::lane_count> rains;
        std::vector<model::Run> runs;
        for (std::size_t lane = 0; lane < sets.size(); ++lane) {
            using enum model::Parameter;
            for (const auto id : {saturation, rfu_fill, groundwater_share})
                sets[lane].basin[id] = random.uniform(0, 0.9);
            for (const auto id : {beta, j_factor, tc_factor, celerity_m_s, leak_mm_per_day, drainage_days, slow_hours})
                sets[lane].basin[id] = random.uniform(0.5, 4);
            runs.push_back({&sets[lane], &(rains[lane] = random_storm(random))});
        }
        const model::Forcing forcing = forcing_for(network, 300, 300);
        std::vector<std::vector<Numbers>> plain;
        for (std::size_t lane = 0; lane < sets.size(); ++lane)
            plain.push_back(plain_flows(network, sets[lane].basin, rains[lane][0], forcing.pet_mm, 300));
        model::simulate(network, forcing, runs, [&](const model::NodeFlow& at) {
            for (std::size_t lane = 0; lane < sets.size(); ++lane) {
                const Numbers& expected = plain[lane][at.node];
                ASSERT_THAT(model::one_lane(at.flow_m3s, lane),
                            testing::Pointwise(testing::DoubleNear(2e-4 * max_of(expected)), expected));
            }
        });
    }
}

TEST(Simulation, TheBalanceClosesWithEveryElementOnRandomNetworks) {
    for (std::uint64_t seed = 0; seed < 60; ++seed) {
        Random random(seed);
        model::Elements elements = random_elements(20, random);
        add_every_element(elements, random);
        Log log;
        const model::Network network(std::move(elements), log);
        model::ParameterSet set;
        for (const auto id :
             {model::Parameter::saturation, model::Parameter::groundwater_share, model::Parameter::leak_mm_per_day})
            set.basin[id] = random.uniform();
        set.basin[model::Parameter::plain_width_m] = random.uniform(0, 100);
        set.basin[model::Parameter::subreaches] = random.uniform(1, 4);
        const model::Rainfall rain = random_storm(random);
        model::Forcing forcing = forcing_for(network, 60 + random.below(200), std::array{60, 300, 3600}.at(seed % 3));
        if (seed % 4 == 0) forcing.injections.push_back({random.below(20), Numbers(forcing.steps(), 5)});
        double lowest = 0;
        const auto watch = [&](const model::NodeFlow& at) {
            lowest = std::min(lowest, min_of(model::one_lane(at.flow_m3s, 0)));
        };
        const model::Balance balance =
            model::simulate(network, forcing, std::array{model::Run{&set, &rain}}, watch).front().balance;
        const double area_km2 = sum_of(numbers_of(network.subcatchments, &model::Subcatchment::area_km2));
        EXPECT_WITHIN(balance.rain, 1000 * area_km2 * sum_of(rain[0]), 1e-12);
        EXPECT_LT(balance.error_fraction(), 1e-11) << seed;
        EXPECT_EQ(lowest, 0) << seed;
    }
}

TEST(Simulation, AMethodThatLosesWaterFailsTheRun) {
    Random random(1);
    model::Elements elements = random_elements(3, random);
    const model::TransferMethod leaky{"leaky",
                                      [](const model::TransferJob& job, model::Memory<model::Lanes>&, model::Storage&) {
                                          std::ranges::for_each(job.series,
                                                                [](model::Lanes& value) { value = value * 0.9999; });
                                      },
                                      {}};
    elements.subcatchments[0].transfer = &leaky;
    Log log;
    const model::Network network(std::move(elements), log);
    const model::ParameterSet set;
    const model::Rainfall rain = random_storm(random);
    EXPECT_THAT(
        [&] {
            model::simulate(network, forcing_for(network, 100, 300), std::array{model::Run{&set, &rain}},
                            [](const auto&) {});
        },
        testing::ThrowsMessage<std::runtime_error>(HasSubstr("balance does not close")));
}

TEST(Network, AChainOfAHundredThousandReachesNeedsNoRecursion) {
    Random random(1);
    model::Elements elements = random_elements(1, random);
    for (int i = 0; i < 100'000; ++i)
        elements.reaches.push_back(
            {fmt::format("n{}", i), fmt::format("n{}", i + 1), {}, 0.01, missing, &model::routing_methods()[0], {}});
    Log log;
    const model::Network network(std::move(elements), log);
    const model::ParameterSet set;
    const model::Rainfall rain = random_storm(random);
    EXPECT_GT(
        model::simulate(network, forcing_for(network, 80, 300), std::array{model::Run{&set, &rain}}, [](const auto&) {})
            .front()
            .balance.outflow,
        0);
    EXPECT_EQ(network.nodes().back().area_km2, network.subcatchments[0].area_km2);
}

} // namespace gradex::test
