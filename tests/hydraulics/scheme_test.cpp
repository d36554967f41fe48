#include "core/numerics/random.hpp"
#include "support/rivers.hpp"
#include "support/support.hpp"

#include <deque>

namespace gradex::test {
namespace {

using namespace hydraulics;
constexpr double g = gravity_m_s2;

double flood_m3s(double hours, double base_m3s, double peak_m3s) {
    return base_m3s + (peak_m3s - base_m3s) * std::pow(hours / 4 * std::exp(1 - hours / 4), 4);
}

/// The mean error of the depths under 2 m²/s on a bed that is worked back from them (MacDonald and others, 1997).
double macdonald_error_m(const std::function<double(double)>& depth_at, double strickler, std::size_t count) {
    constexpr double length_m = 1000;
    constexpr std::size_t fine = 40'000;
    const auto energy_m = [&](double x) { return depth_at(x) + 4 / (2 * g * square(depth_at(x))); };
    Numbers beds_m(fine + 1);
    for (std::size_t i = fine; i-- > 0;) {
        const double x = length_m * real(i) / fine;
        const double next = length_m * real(i + 1) / fine;
        const bool jump = std::abs(depth_at(next) - depth_at(x)) > 0.01;
        beds_m[i] = beds_m[i + 1] + (jump ? 0 : energy_m(next) - energy_m(x)) +
                    (next - x) * 4 / (square(strickler) * std::pow(depth_at((x + next) / 2), 10.0 / 3));
    }
    const OneReach reach(surveyed(length_m, count,
                                  [&](double x) {
                                      return wide_section(x, beds_m[whole(std::round(x / length_m * fine))], 1,
                                                          strickler);
                                  }),
                         FixedLevel{depth_at(length_m)});
    const Water water = reach.steady(2);
    double sum_m = 0;
    for (std::size_t i = 0; i < count; ++i)
        sum_m += std::abs(water.levels_m[i] - reach.mesh.beds_m[i] - depth_at(reach.channel.stations[i].distance_m));
    return sum_m / real(count);
}

void expect_convergence(const std::function<double(std::size_t)>& error_m, double finest_m) {
    const Numbers errors_m = numbers_of(std::array<std::size_t, 3>{51, 101, 401}, error_m);
    fmt::print("mean errors: {:.5f} m\n", fmt::join(errors_m, ", "));
    EXPECT_LT(errors_m[1], 0.8 * errors_m[0]);
    EXPECT_LT(errors_m[2], 0.5 * errors_m[1]);
    EXPECT_LT(errors_m[2], finest_m);
}

} // namespace

TEST(Hydraulics, ASectionHasTheConveyanceOfItsStrips) {
    const SectionTable table(
        Section{"", {}, 0, {{0, 5, 10}, {0, 2, 10}, {50, 2, 30}, {52, 0, 30}, {60, 0, 30}, {60, 5, 30}}});
    const Wetted wet = table.at(3.37);
    const double plain_m2 = 50 * 1.37;
    const double channel_m2 = 10 * 3.37 - 2;
    const double plain = 10 * plain_m2 * std::pow(plain_m2 / 51.37, 2.0 / 3);
    const double channel = 30 * channel_m2 * std::pow(channel_m2 / (std::sqrt(8.0) + 8 + 3.37), 2.0 / 3);
    EXPECT_NEAR(wet.area_m2, plain_m2 + channel_m2, 1e-9);
    EXPECT_EQ(wet.width_m, 60);
    EXPECT_WITHIN(wet.conveyance, plain + channel, 1e-3);
    EXPECT_WITHIN(wet.beta,
                  wet.area_m2 * (square(plain) / plain_m2 + square(channel) / channel_m2) / square(plain + channel),
                  1e-3);
    EXPECT_WITHIN(SectionTable(wide_section(0, 0, 5, 30)).critical_m3s(std::cbrt(4 / g)), 10, 1e-3);
}

TEST(Hydraulics, StillWaterOverARoughBedStaysStill) {
    Random random(1);
    Survey survey = surveyed(5000, 60, [&](double x) {
        return valley_section(x, 100 + random.uniform(0, x > 2000 ? 3.9 : 6), random.uniform(2, 20),
                              random.uniform(0, 80));
    });
    survey.crossings.push_back({"weir", {}, 4000, {weir(103.9, 10, 0.385)}});
    const OneReach reach(survey, FixedLevel{104}, 30);
    Water water = reach.steady(0);
    for (std::size_t i = 0; i < water.levels_m.size(); ++i) water.levels_m[i] = std::max(104.0, reach.mesh.beds_m[i]);
    water.volumes_m3.clear();
    const Numbers before_m = water.levels_m;
    River river(reach.mesh, water);
    for (int step = 0; step < 300; ++step) river.advance(300, reach.inflow(0), 0);
    EXPECT_THAT(water.levels_m, testing::Pointwise(testing::DoubleNear(1e-10), before_m));
    EXPECT_THAT(water.flows_m3s, testing::Each(testing::DoubleNear(0, 1e-10)));
}

TEST(Hydraulics, UniformFlowHasItsNormalDepthOnAnySlope) {
    for (const double slope : {0.0001, 0.002, 0.01, 0.05}) {
        const OneReach reach(surveyed(5000, 11, [&](double x) { return wide_section(x, 300 - slope * x, 10, 30); }),
                             UniformFlow{slope}, 200);
        Water water = reach.steady(0);
        River river(reach.mesh, water);
        for (int step = 0; step < 600; ++step) river.advance(300, reach.inflow(40), 0);
        for (const Water& reached : {water, reach.steady(40)}) {
            for (std::size_t i = 0; i < reached.levels_m.size(); ++i)
                ASSERT_NEAR(reached.levels_m[i] - reach.mesh.beds_m[i], std::pow(4 / (30 * std::sqrt(slope)), 0.6),
                            0.002)
                    << slope << " " << i;
        }
    }
}

TEST(Hydraulics, BackwaterAndDrawdownFollowTheirEquation) {
    for (const double end_m : {5.0, 1.9}) {
        const OneReach reach(
            surveyed(10'000, end_m > 2 ? 51 : 201, [](double x) { return wide_section(x, 10 - 0.001 * x, 10, 30); }),
            FixedLevel{end_m});
        const Water water = reach.steady(40);
        double depth_m = end_m;
        double worst_m = 0;
        for (std::size_t i = water.levels_m.size(); i-- > 1;) {
            worst_m = std::max(worst_m, std::abs(water.levels_m[i] - reach.mesh.beds_m[i] - depth_m));
            for (int part = 0; part < 2000; ++part)
                depth_m -= reach.mesh.usual_length_m / 2000 * (0.001 - 16 / (900 * std::pow(depth_m, 10.0 / 3))) /
                           (1 - 16 / (g * std::pow(depth_m, 3)));
        }
        fmt::print("worst error: {:.4f} m\n", worst_m);
        EXPECT_LT(worst_m, 0.01);
    }
}

TEST(Hydraulics, MacDonaldsSteadyFlowsConverge) {
    const double critical_m = std::cbrt(4 / g);
    const auto subcritical = [&](double x) {
        return critical_m * (1.1 + 0.5 * std::exp(-16 * square(x / 1000 - 0.5)));
    };
    expect_convergence([&](std::size_t count) { return macdonald_error_m(subcritical, 30, count); }, 0.002);
    // Through critical flow, and back by a jump to the conjugate depth.
    const auto falling = [&](double x) { return critical_m * (1 - 0.3 * std::tanh((x - 300) / 150)); };
    const double after_m = falling(600) / 2 * (std::sqrt(1 + 8 * std::pow(critical_m / falling(600), 3)) - 1);
    const auto with_jump = [&](double x) {
        return x < 600.01 ? falling(x) : after_m + 0.3 * std::tanh((x - 600) / 200);
    };
    expect_convergence([&](std::size_t count) { return macdonald_error_m(with_jump, 45, count); }, 0.005);
}

TEST(Hydraulics, StokersDamBreakConverges) {
    const double celerity = std::sqrt(5 * g);
    const auto behind_m_s = [&](double depth_m) { return 2 * (celerity - std::sqrt(g * depth_m)); };
    const double middle_m =
        find_root([&](double h) { return behind_m_s(h) - (h - 1) * std::sqrt(g * (h + 1) / (2 * h)); }, 1, 5);
    const auto exact_m = [&](double pace_m_s) {
        if (pace_m_s > middle_m * behind_m_s(middle_m) / (middle_m - 1)) return 1.0;
        return std::clamp(square(std::max(2 * celerity - pace_m_s, 0.0)) / (9 * g), middle_m, 5.0);
    };
    const auto error_m = [&](std::size_t count) {
        const OneReach reach(surveyed(1000, count, [](double x) { return wide_section(x, 0, 1, 1e8); }), FixedLevel{1});
        Water water = reach.steady(0);
        for (std::size_t i = 0; i <= count / 2; ++i) water.levels_m[i] = i < count / 2 ? 5 : 3;
        water.volumes_m3.clear();
        River(reach.mesh, water).advance(40, reach.inflow(0), 0);
        double sum_m = 0;
        for (std::size_t i = 0; i < count; ++i)
            sum_m += std::abs(water.levels_m[i] - exact_m((reach.channel.stations[i].distance_m - 500) / 40));
        return sum_m / real(count);
    };
    expect_convergence(error_m, 0.04);
}

TEST(Hydraulics, WeirsAndCulvertsHoldTheLevelsOfTheirLaws) {
    const auto upstream_m = [](std::vector<Opening> openings, double tail_m) {
        Survey survey = surveyed(1000, 21, [](double x) { return wide_section(x, 0, 200, 100); });
        survey.crossings.push_back({"", {}, 510, std::move(openings)});
        return OneReach(survey, FixedLevel{tail_m}).steady(10).levels_m.front();
    };
    EXPECT_NEAR(upstream_m({weir(2, 8, 0.385)}, 1), 2 + std::pow(10 / (0.385 * 8 * std::sqrt(2 * g)), 2.0 / 3), 0.001);
    EXPECT_NEAR(upstream_m({weir(2, 8, 0.385)}, 3), 3 + square(10.0 / 8) / (2 * g), 0.001);
    EXPECT_NEAR(upstream_m({{0, 2, 2, 0.7, true}}, 3), 3 + square(10 / (0.7 * std::numbers::pi)) / (2 * g), 0.001);
}

TEST(Hydraulics, RandomRiversSlowlyKeepTheirWaterAndMakeNoPeak) {
    const std::uint64_t seeds = std::getenv("GRADEX_SEEDS") != nullptr ? std::stoull(std::getenv("GRADEX_SEEDS")) : 6;
    for (std::uint64_t seed = 0; seed < seeds; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed, 0);
        std::deque<Channel> channels;
        std::vector<RiverReach> reaches(5);
        Numbers tops_m(reaches.size());
        for (std::size_t r = reaches.size(); r-- > 0;) {
            reaches[r].next = r + 1 == reaches.size() ? none : r + 1 + random.below(reaches.size() - r - 1);
            const double slope = 0.0001 * std::pow(500, random.uniform());
            const double length_m = random.uniform(500, 3000);
            tops_m[r] = (reaches[r].next == none ? 0 : tops_m[reaches[r].next]) + slope * length_m;
            Survey survey = surveyed(length_m, 3 + random.below(20), [&](double x) {
                return valley_section(x, tops_m[r] - slope * x + random.uniform(-0.3, 0.3), random.uniform(0, 15),
                                      random.uniform(0, 100));
            });
            const double sill_m = std::max(survey.sections[0].bed_m(), survey.sections[1].bed_m());
            if (random.uniform() < 0.3)
                survey.crossings.push_back({"",
                                            {},
                                            survey.sections[1].distance_m / 2,
                                            {{sill_m, 2, 2, 0.7, true}, weir(sill_m + 3, 30, 0.385)}});
            if (random.uniform() < 0.3)
                survey.stores.push_back(
                    {Crossing{"", {}, 0, {weir(tops_m[r] + 1.5, 40, 0.385)}}, {tops_m[r], tops_m[r] + 9}, {0, 3e5}});
            reaches[r].channel = &channels.emplace_back(survey, length_m, 200);
        }
        const Mesh mesh(reaches,
                        seed % 2 == 0 ? Boundary(UniformFlow{0.002}) : Boundary(FixedLevel{random.uniform(-1, 3)}));
        const auto inflows_at = [&](double hours) {
            Numbers inflows_m3s(mesh.cells());
            for (const std::size_t shape : mesh.first_shapes)
                inflows_m3s[mesh.shapes[shape].cell] = flood_m3s(hours, seed % 3 == 0 ? 0.2 : 0, 30);
            return inflows_m3s;
        };
        Water water = steady_water(mesh, inflows_at(0));
        River river(mesh, water);
        double in_m3 = sum_of(water.volumes_m3);
        double out_m3 = 0;
        Numbers outflows_m3s;
        for (int step = 0; step < 240; ++step) {
            river.advance(300, inflows_at(step / 12.0), 300.0 * step);
            in_m3 += 300 * sum_of(inflows_at(step / 12.0));
            out_m3 += 300 * outflows_m3s.emplace_back(river.means_m3s().back());
        }
        EXPECT_WITHIN(out_m3 + sum_of(water.volumes_m3), in_m3, 1e-12);
        EXPECT_GT(min_of(water.volumes_m3), -0.5);
        EXPECT_LT(max_of(outflows_m3s), 150 * 1.002);
        double wandering_m3s = 0; // one rise and one fall, and no ripples
        for (std::size_t t = 1; t < outflows_m3s.size(); ++t)
            wandering_m3s += std::abs(outflows_m3s[t] - outflows_m3s[t - 1]);
        EXPECT_LT(wandering_m3s, 2.1 * max_of(outflows_m3s));
    }
}

} // namespace gradex::test
