#include "rating/staff_gauge.hpp"
#include "rating/usual_priors.hpp"
#include "support/support.hpp"

namespace gradex::test {

TEST(StaffGauge, ACorrectionHoldsFromItsStartToJustBeforeItsEnd) {
    const std::vector<Time> times{midnight(2020, 1), midnight(2020, 2), midnight(2020, 3)};
    Numbers stages_m{1, 2, 3};
    rating::correct_zero(stages_m, times, {times[1], times[2], 0.25});
    EXPECT_EQ(stages_m, (Numbers{1, 2.25, 3}));
    rating::correct_zero(stages_m, times, {.offset_m = -1});
    EXPECT_EQ(stages_m, (Numbers{0, 1.25, 2}));
}

TEST(StaffGauge, IsSetAgainAfterEachWholePeriod) {
    const Time first = midnight(2020, 1);
    EXPECT_EQ(rating::resets_since(first, midnight(2020, 1, 20), 10), 1U);
    EXPECT_EQ(rating::resets_since(first, midnight(2020, 1, 21), 10), 2U);
    EXPECT_EQ(rating::resets_since(first, midnight(2050, 1), missing), 0U);
}

TEST(UsualPriors, HoldTheirHalfWidthsWithinTwoDeviations) {
    const double two_sd = normal_cdf(2);
    EXPECT_NEAR(rating::exponent_prior(1.5).quantile(two_sd), 1.55, 1e-9);
    EXPECT_NEAR(rating::table_factor_prior(20).quantile(two_sd), 1.2, 1e-9);
    EXPECT_TRUE(rating::table_factor_prior(0).is_fixed());
}

TEST(UsualPriors, TheStructuralErrorReachesTheLargestGaugingAndIsNilForAnUntestedTable) {
    const std::vector<rating::Gauging> gaugings{{.flow_m3s = 80}, {.flow_m3s = 5}};
    const rating::StructuralError tested = rating::usual_structural_error(rating::FlowTable(), gaugings);
    EXPECT_EQ(tested.g1_m3s.median(), 40);
    EXPECT_EQ(tested.g2.median(), 0.5);
    EXPECT_EQ(rating::usual_structural_error(rating::Controls(), {}).g1_m3s.median(), 0.5);
    const rating::StructuralError untested = rating::usual_structural_error(rating::FlowTable(), {});
    EXPECT_EQ(untested.g1_m3s.quantile(0.99), 0);
    EXPECT_EQ(untested.g2.quantile(0.99), 0);
}

} // namespace gradex::test
