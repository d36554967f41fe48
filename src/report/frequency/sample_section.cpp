// The section of a frequency report on the data and the checks made on them.
#include "frequency/messages.hpp"
#include "report/frequency/frequency_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

using namespace frequency;
using Kind = Trace::Kind;

Drawing draw_record(const Record& record, const Voice& say) {
    Trace exact{Kind::points, say("annual maximum"), point_pen(nth_pen(0).colour, Marker::circle)};
    Trace partial{Kind::points, say("incomplete year"), point_pen(nth_pen(1).colour, Marker::cross)};
    Trace bounded{Kind::whiskers, say("known within bounds"), {ink, 1.2}};
    const auto add = [&](const Year& year) {
        Trace& trace = year.exact() ? (year.complete ? exact : partial) : bounded;
        trace.x.push_back(year.year);
        trace.y.push_back(std::max(year.lower_m3s, 0.0));
        trace.upper.push_back(year.upper_m3s);
    };
    std::ranges::for_each(record.years, add);
    Panel panel{{peak_axis(say), Scale::linear, 0}, {}, 220};
    double end = record.years.front().year;
    for (const History& period : record.history) {
        if (!record.dated) continue;
        for (const Year& flood : period.floods) {
            if (flood.dated) add(flood);
        }
        const double start = period.from ? *period.from : end - period.years.median();
        panel.traces.push_back({Kind::line,
                                say("perception threshold"),
                                line_pen(1),
                                {start, start + period.years.median()},
                                Numbers(2, period.usual_threshold_m3s())});
        end = std::min(end, start);
    }
    panel.traces.insert(panel.traces.end(), {bounded, exact, partial});
    return draw({say("The record"),
                 Axis{record.dated ? say("Hydrological year") : say("Row"), Scale::linear, end - 1,
                      record.years.back().year + 1.0},
                 {std::move(panel)}},
                say);
}

Drawing draw_count(const FloodCount& count, const CountBand& expected, const Voice& say) {
    const Trace band{Kind::band,
                     say("95 % band of a Poisson process"),
                     {grey},
                     expected.times,
                     numbers_of(expected.limits, &Interval::lower),
                     numbers_of(expected.limits, &Interval::upper),
                     0.3};
    Trace steps{Kind::line, say("floods counted"), line_pen(0), {count.from}, {0}};
    for (const double time : count.times) {
        steps.x.insert(steps.x.end(), {time, time});
        steps.y.insert(steps.y.end(), {steps.y.back(), steps.y.back() + 1});
    }
    steps.x.push_back(count.to);
    steps.y.push_back(steps.y.back());
    return draw({say("Floods over {} m³/s", say.number(count.threshold_m3s)),
                 Axis{say("Year")},
                 {{Axis{say("Cumulated count"), Scale::linear, 0}, {band, steps}, 200}}},
                say);
}

Drawing draw_segments(const SegmentationPlan& plan, const inference::Segmentation& found, const Voice& say) {
    const Numbers times = numbers_of(plan.values, &inference::UncertainValue::time);
    const auto shifted_by = [&](double sds) {
        return numbers_of(plan.values, [sds](const inference::UncertainValue& v) { return v.value + sds * v.sd; });
    };
    Panel panel{Axis{say("Value")},
                {{Kind::whiskers, "", {grey, 0.7}, times, shifted_by(-2), shifted_by(2)},
                 {Kind::points, say("value ± 2 sd"), point_pen(ink, Marker::circle), times, shifted_by(0)}},
                220};
    for (std::size_t i = 0; i < found.means.size(); ++i) {
        const Numbers span{i == 0 ? times.front() : found.shifts[i - 1].time,
                           i < found.shifts.size() ? found.shifts[i].time : times.back()};
        panel.traces.push_back(
            {Kind::line, say("mean of a segment"), {nth_pen(1).colour, 2.4}, span, Numbers(2, found.means[i])});
    }
    return draw({say("Segmentation"), Axis{say("Year")}, {std::move(panel)}}, say);
}

} // namespace

void add_sample_section(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    const Voice& say = document.say;
    const Record& record = analysis.record;
    document.section("data", say("Data and checks"));
    document.paragraph(say.counted("The fits take {} year of the record.", "The fits take {} years of the record.",
                                   result.counted_years, result.counted_years));
    for (const History& period : record.history) {
        document.paragraph(say.counted("A historical period adds {} flood over a threshold; its length in years is {}, "
                                       "and the threshold in m³/s is {}.",
                                       "A historical period adds {} floods over a threshold; its length in years is "
                                       "{}, and the threshold in m³/s is {}.",
                                       period.flood_count(), period.flood_count(), prior_in_words(period.years, say),
                                       prior_in_words(period.threshold_m3s, say)));
    }
    document.figure("record", say("Annual maxima, and what is known of older floods."), draw_record(record, say));
    TextTable tests{say("Tests of the record; a p under 0.05 points to a trend, a break or missing floods"),
                    {say("Test"), say("Statistic"), "p"},
                    1,
                    {}};
    for (const TestResult& test : result.tests)
        tests.rows.push_back({say(frequency::message::test_in_words(test.name)), say.number(test.statistic),
                              say.fixed(test.p_value, 3)});
    document.show(std::move(tests));
    for (std::size_t i = 0; i < result.counts.size(); ++i)
        document.figure("count-" + result.counts[i].name, say("The cumulated count of floods."),
                        draw_count(result.counts[i], result.count_bands[i], say));
    if (analysis.segmentation && result.segmentation) {
        Names shifts;
        for (const inference::Shift& shift : result.segmentation->shifts)
            shifts.push_back(fmt::format("{:.0f} ({:.0f} – {:.0f})", shift.time, shift.when.lower, shift.when.upper));
        const std::string found = shifts.empty() ? say("Segmentation finds no shift.")
                                                 : say("Shifts, with their 95 % limits: {}.", list_of(shifts));
        document.print(found);
        document.figure("segmentation", found, draw_segments(*analysis.segmentation, *result.segmentation, say));
    }
    if (known(result.seasons.mean_day)) {
        const BarSeries months{"", numbers_of(result.seasons.by_month, real)};
        document.figure("seasonality",
                        say("The mean date is day {:.0f} of the year, with a concentration of {:.2f} out of 1.",
                            result.seasons.mean_day + 1, result.seasons.concentration),
                        draw_bars(say("Seasonality"), say("Annual maxima"),
                                  split(say("Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"), ','),
                                  std::span(&months, 1), say));
    }
    TextTable shapes{say("Shape of the annual floods; peak coefficients over {:.3g} h", result.shapes.duration_hours),
                     {say("Date"), "m³/s", say("Hours above half the peak"), say("Peak coefficient")},
                     1,
                     {}};
    for (const FloodShape& flood : result.shapes.floods)
        shapes.rows.push_back({say.date(flood.peak.time), say.number(flood.peak.flow_m3s),
                               say.fixed(flood.duration_hours, 1), say.fixed(flood.peak_coefficient, 2)});
    document.show(std::move(shapes), "floods.csv");
}

} // namespace gradex::report
