// Each closed-form step against an integration of its differential equation.
#include "model/loss/soil_capacity.hpp"
#include "model/stores/linear_store.hpp"
#include "model/transfer/response_time.hpp"
#include "model/transfer/socose_modes.hpp"
#include "support/plain_model.hpp"
#include "support/support.hpp"

#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

namespace gradex::test {
namespace {

using model::Lanes;
using model::Parameter;
using Pair = std::array<double, 2>;

Pair integrated(Pair state, double until, const std::function<Pair(const Pair&)>& rates) {
    namespace odeint = boost::numeric::odeint;
    const auto system = [&](const Pair& now, Pair& rate, double /*time*/) { rate = rates(now); };
    odeint::integrate_adaptive(odeint::make_controlled(1e-13, 1e-13, odeint::runge_kutta_dopri5<Pair>()), system, state,
                               0.0, until, until / 100);
    return state;
}

struct LossTrial {
    model::Ground land{.j_mm = 120, .imperviousness = 0.7};
    model::LaneValues values;
    model::LossState state;
    double step_s = 3600;

    LossTrial() { std::ranges::copy(model::default_values().values, values.values.begin()); }

    /// The water that reaches the river in each step.
    Numbers run(std::string_view method, const Numbers& rain_mm, double pet_mm = 0) {
        const std::vector<Lanes> rain(rain_mm.begin(), rain_mm.end());
        std::vector<Lanes> fast(rain.size());
        std::vector<Lanes> direct(rain.size());
        model::LossTotals totals;
        find_named(model::loss_methods(), method)
            ->run({land, values, step_s, rain, std::vector<Lanes>(rain.size(), pet_mm), fast, direct}, state, totals);
        for (std::size_t t = 0; t < fast.size(); ++t) fast[t] += direct[t];
        return model::one_lane(fast, 0);
    }
};

Numbers impulse_response(std::string_view method, double response_steps, std::size_t steps, double& in_transit) {
    std::vector<Lanes> series(steps);
    series[0] = 1;
    model::Memory<Lanes> memory;
    model::Storage transit;
    find_named(model::transfer_methods(), method)
        ->run({LossTrial().values, response_steps, 1, series}, memory, transit);
    in_transit = transit.after[0];
    return model::one_lane(series, 0);
}

} // namespace

TEST(SoilStore, GivesBackTheScsLawHoweverTheRainIsCut) {
    for (const Numbers& rain : {Numbers{150}, Numbers(150, 1), Numbers{10, 0, 95, 5, 40}}) {
        LossTrial trial;
        trial.values[Parameter::drainage_days] = 1e12;
        trial.values[Parameter::slow_hours] = 0;
        EXPECT_NEAR(sum_of(trial.run("soil_store", rain)), 110.0 * 110 / (110 + 120), 1e-8);
    }
}

TEST(SoilStore, AbsorptionAgreesWithItsEquation) {
    LossTrial trial;
    trial.values[Parameter::drainage_days] = 1e12;
    trial.state = {.top_mm = 40, .soil_mm = 30};
    trial.run("soil_store", {55});
    EXPECT_NEAR(trial.state.soil_mm[0],
                integrated({30}, 55, [](const Pair& w) { return Pair{square(1 - w[0] / 120)}; })[0], 1e-9);
}

TEST(SoilStore, DrainageAgreesWithItsEquation) {
    LossTrial trial;
    trial.state.soil_mm = 80;
    const double drained = sum_of(trial.run("soil_store", Numbers(48)));
    EXPECT_NEAR(drained, integrated({80, 0}, 2, [](const Pair& w) { return Pair{-w[0] / 5, w[0] / 5}; })[1], 1e-9);
}

TEST(SoilStore, GroundwaterReturnsItsShareOfTheLeak) {
    LossTrial trial;
    trial.values[Parameter::drainage_days] = 1e12;
    trial.values[Parameter::leak_mm_per_day] = 2;
    trial.values[Parameter::groundwater_share] = 0.6;
    trial.state.soil_mm = 100;
    const double returned = sum_of(trial.run("soil_store", Numbers(240)));
    EXPECT_NEAR(returned,
                integrated({0, 0}, 10,
                           [](const Pair& g) {
                               return Pair{1.2 - g[0] / 30, g[0] / 30};
                           })[1],
                1e-8);
}

TEST(Horner, AgreesWithItsEquationForSmallAndLargeSteps) {
    for (const Numbers& rain : {Numbers{60}, Numbers(600, 0.1), Numbers(24, 2.5)}) {
        const double lost = integrated({0}, 60, [](const Pair& pa) { return Pair{0.6 * std::exp(-0.12 * pa[0])}; })[0];
        EXPECT_NEAR(sum_of(LossTrial().run("horner", rain)), 0.7 * (60 - lost), 1e-9);
    }
}

TEST(Losses, RecoverInThirtyDryDays) {
    for (const char* method : {"soil_store", "horner", "curve_number"}) {
        LossTrial trial;
        Numbers month(31 * 24);
        std::fill_n(month.begin(), 6, 15);
        const double first = sum_of(trial.run(method, month, 3.0 / 24));
        EXPECT_GT(first, 10);
        EXPECT_WITHIN(sum_of(trial.run(method, month, 3.0 / 24)), first, 0.01) << method;
    }
}

TEST(Losses, TheSimpleLawsFollowTheirFormulas) {
    EXPECT_NEAR(sum_of(LossTrial().run("constant", {10, 30})), 12, 1e-12);
    EXPECT_NEAR(sum_of(LossTrial().run("curve_number", {10, 30, 60})), 76.0 * 76 / (76 + 120), 1e-10);
    EXPECT_NEAR(model::j_from_curve_number(80), 63.5, 1e-12);
    EXPECT_NEAR(model::unsealed_curve_number(0.65 * 98 + 0.35 * 74, 0.65), 74, 1e-12);
}

TEST(LinearStore, AgreesWithItsEquation) {
    for (const double constant : {30.0, 600.0, 1e5}) {
        Lanes storage = 7;
        const double out = model::LinearStore(constant, 300).step(storage, 3)[0];
        const Pair exact = integrated({7, 0}, 1, [&](const Pair& s) {
            return Pair{3 - s[0] * 300 / constant, s[0] * 300 / constant};
        });
        EXPECT_NEAR(storage[0], exact[0], 1e-10);
        EXPECT_NEAR(out, exact[1], 1e-10);
    }
}

TEST(Socose, FollowsItsFormulaAndLosesNoneOfItsTail) {
    for (const double peak_steps : {0.7, 6.0, 250.0}) {
        double in_transit = 0;
        const Numbers flows = impulse_response("socose", peak_steps, 1000, in_transit);
        const Numbers exact = plain_socose(peak_steps, 1000);
        for (std::size_t t = 0; t < flows.size(); ++t)
            ASSERT_NEAR(flows[t], exact[t], 3e-4 * max_of(exact)) << peak_steps << " " << t;
        EXPECT_NEAR(sum_of(flows) + in_transit, 1, 1e-12);
        if (peak_steps == 250) EXPECT_NEAR(in_transit, 0.0123, 1e-4) << "the volume beyond 4 Tp";
    }
}

TEST(Socose, ItsSumOfExponentialsIsNowhereNegative) {
    for (const double x : evenly_spaced(0, 250, 250'001)) {
        const double h = sum_of(numbers_of(model::socose_modes, [x](const auto& mode) {
            return (mode.share * mode.rate * std::exp(-mode.rate * x)).real();
        }));
        ASSERT_GE(h, 0) << x;
    }
}

TEST(GammaHydrographs, NashIsThreeStoresAndScsHasThePeakFactor484) {
    double in_transit = 0;
    const Numbers nash = impulse_response("nash", 600, 900, in_transit);
    for (const double t : {100.0, 400.0, 800.0})
        EXPECT_WITHIN(nash[whole(t)], square(t / 200) * std::exp(-t / 200) / 400, 1e-4);
    EXPECT_NEAR(sum_of(nash) + in_transit, 1, 1e-11);
    const Numbers scs = impulse_response("scs", 500, 2000, in_transit);
    EXPECT_EQ(index_of(scs, max_of(scs)), 300U);
    EXPECT_WITHIN(max_of(scs) * 300 * 645.33, 484, 0.003);
}

TEST(TimeFormulas, GiveTheirWorkedValues) {
    const model::Morphology basin{16, 4, 0.04, 100, 0.5};
    const auto minutes = [&](std::string_view name) {
        return find_named(model::time_formulas(), name)->minutes(basin);
    };
    EXPECT_NEAR(minutes("giandotti_slope"), 104.355, 1e-3);
    EXPECT_NEAR(minutes("giandotti"), 165, 1e-9);
    EXPECT_NEAR(minutes("passini"), 129.6, 1e-9);
    EXPECT_NEAR(minutes("ventura"), 152.64, 1e-9);
    EXPECT_WITHIN(minutes("kirpich"), 39.98, 1e-3);
    EXPECT_WITHIN(minutes("desbordes"), 39.10, 1e-3);
}

} // namespace gradex::test
