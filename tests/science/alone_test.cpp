#include "core/numerics/statistics.hpp"
#include "support/networks.hpp"

#include <gtest/gtest.h>

namespace gradex::test {

TEST(Science, RunsWithNoReaderAndSpeaksFrench) {
    Random random(1);
    Log log;
    const model::Network network(random_elements(5, random), log);
    const model::ParameterSet set;
    const model::Rainfall rain{Numbers(10, 2)};
    const auto reports = model::simulate(network, forcing_for(network, 20, 300), std::array{model::Run{&set, &rain}},
                                         [](const auto&) {});
    const double area_km2 = sum_of(numbers_of(network.subcatchments, &model::Subcatchment::area_km2));
    EXPECT_NEAR(reports.front().balance.rain, 20'000 * area_km2, 1e-6);

    Faults faults;
    faults.attempt([&] { static_cast<void>(network.station("pont", {})); });
    EXPECT_TRUE(
        faults.all().at(0).text.in(Language::french).starts_with("le bassin versant n'a pas de station 'pont'"));
}

} // namespace gradex::test
