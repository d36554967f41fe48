#include "report/catchment/catchment_section.hpp"
#include "report/catchment/maps.hpp"
#include "report/events/events_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

using Kind = Trace::Kind;

/// To the minute, in UTC.
std::string in_clock(Time time, const Voice& say) {
    return say("{} at {} UTC", say.date(time), iso(time).substr(11, 5));
}

/// The steps from `first` to `end` of an event at a station.
Chart event_chart(const study::Event& event, const study::StationResult& result, const Numbers& observed,
                  std::size_t first, std::size_t end, const std::string& title, const Voice& say) {
    const auto part = [&](const Numbers& values) {
        return values.empty() ? values
                              : Numbers(values.begin() + static_cast<std::ptrdiff_t>(first),
                                        values.begin() + static_cast<std::ptrdiff_t>(end));
    };
    const Numbers ends =
        evenly_spaced(on_time_axis(event.steps.at(first + 1)), on_time_axis(event.steps.at(end)), end - first);
    const Numbers middles = numbers_of(ends, [&](double time) { return time - event.steps.step_s / 2; });
    const Numbers intensity =
        numbers_of(part(result.rain_mm), [&](double depth) { return depth * seconds_per_hour / event.steps.step_s; });
    Panel flows{Axis{flow_axis(say), Scale::linear, 0}, {}, 200};
    if (!observed.empty()) flows.traces.push_back({Kind::line, say("observed"), {ink, 1.8}, middles, part(observed)});
    flows.traces.push_back({Kind::line, say("simulated"), {"#d55e00", 1.6, "5 2"}, middles, part(result.flow_m3s)});
    if (event.first_scored > first)
        flows.traces.push_back({Kind::rule,
                                say("start of the scores"),
                                {grey, 1.2, "2 2.5"},
                                {on_time_axis(event.steps.at(event.first_scored))}});
    return {title,
            Axis{say("Time (UTC)"), Scale::time},
            {{Axis{say("Rain (mm/h)"), Scale::linear, 0, missing, true},
              {{Kind::bars, say("rain over the basin"), {"#56b4e9"}, ends, intensity}},
              76},
             std::move(flows)}};
}

void add_event_figures(Document& document, const input::EventsInput& input, const study::Event& event,
                       const study::EventResult& result) {
    const Voice& say = document.say;
    const model::Network& network = input.study.catchment.network;
    document.paragraph(
        fmt::format("{} ({} – {})", event.id, in_clock(event.steps.start, say), in_clock(event.steps.end(), say)),
        Paragraph::Tone::heading);
    if (known(result.report.rfu_fill)) {
        document.paragraph(say("{}, the soil is {:.1f} % saturated and the top store {:.0f} % full.",
                               event.warm_up ? tr("After the warm-up") : tr("At the start"),
                               100 * result.report.saturation, 100 * result.report.rfu_fill));
    } else if (known(result.report.saturation)) {
        document.paragraph(say("{}, the production store is {:.0f} % full.",
                               event.warm_up ? tr("After the warm-up") : tr("At the start"),
                               100 * result.report.saturation));
    }
    if (const model::Balance& balance = result.report.balance; balance.exchanged != 0 && balance.rain > 0) {
        const double percent = 100 * balance.exchanged / balance.rain;
        document.paragraph(
            percent > 0 ? say("The model gains {:.1f} % of the rain from outside the basin.", percent)
                        : say("The model loses {:.1f} % of the rain to the ground outside the basin.", -percent));
    }
    for (std::size_t s = 0; s < network.stations.size(); ++s) {
        const study::StationResult& station = result.stations[s];
        const std::string name = "event-" + event.id + "-" + network.stations[s].id;
        const std::string title = network.stations[s].name + ", " + event.id +
                                  (known(station.scores.nse) ? " (NSE " + say.fixed(station.scores.nse, 3) + ")" : "");
        document.figure(
            name, say("{}: the whole event.", network.stations[s].name),
            draw(event_chart(event, station, event.observed_m3s[s], 0, event.steps.count, title, say), say));
        const std::size_t day = whole(std::ceil(seconds_per_day / event.steps.step_s));
        const Numbers& lead = known(station.scores.nse) ? event.observed_m3s[s] : station.flow_m3s;
        const std::size_t top = index_of(lead, max_of(lead));
        if (event.steps.count < 20 * day || day < 4) continue;
        document.figure(name + "-peak", say("{}: around the largest flood.", network.stations[s].name),
                        draw(event_chart(event, station, event.observed_m3s[s], top - std::min(top, 2 * day),
                                         std::min(event.steps.count, top + 3 * day), title, say),
                             say));
    }
    const Theme totals{say("Rain of {}", event.id), "mm", result.rain_totals_mm};
    if (input.geography)
        document.figure("rain-" + event.id, say("Total rain over each sub-catchment."),
                        draw(map_of(*input.geography, network, say), totals, say));
    if (event.gauge_totals.empty()) return;
    Names gauges;
    for (const study::GaugeTotal& total : event.gauge_totals) gauges.push_back(total.gauge);
    const std::array<BarSeries, 2> bars{{{say("gauge"), numbers_of(event.gauge_totals, &study::GaugeTotal::gauge_mm)},
                                         {"radar", numbers_of(event.gauge_totals, &study::GaugeTotal::radar_mm)}}};
    document.figure("radar-gauges-" + event.id, say("Radar against gauges, before any correction."),
                    draw_bars(totals.title, say("Total (mm)"), gauges, bars, say));
}

std::string verdict(const input::EventsInput& input, std::span<const study::EventResult> results,
                    const study::CalibrationResult* calibration, const Voice& say) {
    std::array<Numbers, 2> by_role;
    for (std::size_t e = 0; e < results.size(); ++e) {
        for (const study::StationResult& station : results[e].stations) {
            if (known(station.scores.nse))
                by_role.at(input.study.events[e].validation ? 1 : 0).push_back(station.scores.nse);
        }
    }
    const std::string checked =
        by_role[1].empty() ? "" : say(" On the validation events the mean NSE is {:.3f}.", mean_of(by_role[1]));
    if (calibration != nullptr && input.calibration) {
        const std::string_view score = input.calibration->objective->name;
        if (input.calibration->level_weight > 0)
            return say("The calibration reaches a mean score of {:.3f}, with the levels counted in.",
                       calibration->objective) +
                   checked;
        return say("The calibration reaches a mean {} of {:.3f} at the stations fitted.", in_words(score, say),
                   calibration->objective) +
               (checked.empty() ? say(" No event was kept for validation.") : checked);
    }
    if (by_role[0].empty())
        return checked.empty() ? say("The events were simulated, with no observed flow to score them by.")
                               : checked.substr(1);
    return say("The model reproduces the observed flows with a mean NSE of {:.3f}.", mean_of(by_role[0])) + checked;
}

} // namespace

TextTable score_table(const study::EventStudy& study, std::span<const study::EventResult> results, const Voice& say) {
    TextTable table{say("Scores: peaks in m³/s, then the errors of timing and volume, then the runoff coefficients"),
                    {say("Event"), say("Station"), say("Role"), "NSE", "KGE", say("Peak obs."), say("Peak sim."),
                     say("Late (h)"), say("Volume (%)"), say("C obs."), say("C sim.")},
                    3,
                    {}};
    for (std::size_t e = 0; e < results.size(); ++e) {
        const study::Event& event = study.events[e];
        for (std::size_t s = 0; s < results[e].stations.size(); ++s) {
            const study::StationResult& result = results[e].stations[s];
            const study::Scores& scores = result.scores;
            table.rows.push_back({event.id, study.catchment.network.stations[s].id,
                                  event.validation ? say("validation") : say("calibration"), say.fixed(scores.nse, 3),
                                  say.fixed(scores.kge, 3), say.number(scores.peak_observed),
                                  say.number(known_or(scores.peak_simulated, max_of(result.flow_m3s))),
                                  say.fixed(scores.peak_delay_steps * event.steps.step_s / seconds_per_hour, 1),
                                  say.fixed(100 * scores.volume_error(), 0), say.fixed(result.runoff_observed, 2),
                                  say.fixed(result.runoff_simulated, 2)});
        }
    }
    return table;
}

TextTable fitted_table(const study::Calibration& plan, const study::CalibrationResult& result, const Voice& say) {
    TextTable table{say("Calibrated parameters; acceptable sets score within {:g} of the best", plan.tolerance),
                    {say("Parameter"), say("Value"), say("Range searched"), say("Acceptable"), say("Remark")},
                    1,
                    {}};
    for (std::size_t i = 0; i < plan.parameters.size(); ++i) {
        const study::FittedParameter& fitted = result.parameters[i];
        Names remarks;
        if (fitted.on_bound) remarks.push_back(say("on a bound"));
        if (!fitted.constrained) remarks.push_back(say("not constrained"));
        table.rows.push_back({key_in_words(plan.parameters[i].name, say), say.number(fitted.value),
                              say.plain(plan.parameters[i].lowest) + " – " + say.plain(plan.parameters[i].highest),
                              say.number(fitted.acceptable.lower, 2) + " – " + say.number(fitted.acceptable.upper, 2),
                              list_of(remarks)});
    }
    return table;
}

void add_events(Document& document, const input::EventsInput& input, std::span<const study::EventResult> results,
                const study::CalibrationResult* calibration, const Log& log) {
    const Voice& say = document.say;
    const study::EventStudy& study = input.study;
    add_event_tables(document, study, results);
    document.title = study.name;
    document.subtitle = calibration != nullptr ? say("Calibration") : say("Observed events");
    document.section("summary", say("Result"));
    document.paragraph(verdict(input, results, calibration, say), Paragraph::Tone::answer);
    document.print(verdict(input, results, calibration, say));
    document.show(score_table(study, results, say), "scores.csv");
    document.print(score_table(study, results, say));

    study::Catchment catchment = study.catchment;
    Names methods = model_methods(catchment, say);
    if (known(study.oudin_latitude_degrees))
        methods.push_back(
            say("Evapotranspiration comes from the temperature by Oudin's formula (2005), at a latitude of {:g}°.",
                study.oudin_latitude_degrees));
    if (calibration != nullptr && input.calibration) {
        const study::Calibration& plan = *input.calibration;
        add_calibration_files(document, input, plan, *calibration, log);
        document.show(fitted_table(plan, *calibration, say));
        document.print(fitted_table(plan, *calibration, say));
        for (std::size_t i = 0; i < plan.parameters.size(); ++i) {
            if (plan.parameters[i].event == none)
                catchment.parameters.set(plan.parameters[i].key, calibration->parameters[i].value);
        }
        methods.push_back(say.counted("Calibration: {} controlled random search with a local finish, {} runs of the "
                                      "model in all, with the seed {}.",
                                      "Calibration: {} independent controlled random searches with a local finish, {} "
                                      "runs of the model in all, with the seed {}.",
                                      plan.searches, plan.searches, calibration->evaluations, plan.seed));
    }
    TextTable reservoirs = reservoir_table(say("Event"), say);
    for (std::size_t e = 0; e < results.size(); ++e) {
        for (std::size_t r = 0; r < catchment.network.reservoirs.size(); ++r)
            reservoirs.rows.push_back(reservoir_row(catchment.network.reservoirs[r].id, study.events[e].id,
                                                    results[e].report.reservoirs[r], say));
    }
    document.show(std::move(reservoirs), "reservoirs.csv");

    document.section("events", say("Events"));
    for (std::size_t e = 0; e < results.size(); ++e) add_event_figures(document, input, study.events[e], results[e]);
    add_event_levels(document, input, results);
    document.section("catchment", say("The catchment"));
    describe_catchment(document, catchment);
    add_subcatchments(document, catchment);
    document.appendix("methods", say("Methods"));
    methods.push_back(
        say("Rain is averaged over each sub-catchment by area, and resampled without loss. Scores take only the steps "
            "that were observed; NSE is Nash and Sutcliffe's efficiency, and KGE Kling and Gupta's."));
    document.bullets(std::move(methods));
}

} // namespace gradex::report
