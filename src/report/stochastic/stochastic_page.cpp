#include "report/catchment/catchment_section.hpp"
#include "report/events/events_report.hpp"
#include "report/stochastic/stochastic_report.hpp"

namespace gradex::report {
namespace {

void add_model_check(Document& document, const ScenarioView& view) {
    const Voice& say = document.say;
    const study::ModelError& error = view.all.error;
    document.section("model", say("The model against the river"));
    if (const input::EventsInput& fit = view.input.fit; view.all.calibration && fit.calibration) {
        document.show(score_table(fit.study, view.all.calibration->events, say), "scores.csv");
        document.show(fitted_table(*fit.calibration, *view.all.calibration, say));
    }
    document.paragraph(
        error.measured
            ? say("The runoff is multiplied by {:.3f}. The observed annual floods scatter by {:.0f} % around the "
                  "model's; so all its floods are taken as uncertain by {:.0f} %, and that of 100 years by a further "
                  "{:.0f} %.",
                  error.factor, 100 * error.spread, 100 * error.factor_error, 100 * error.rare_error)
            : say("No observed floods check the model. All its floods together are taken as uncertain by {:.0f} %.",
                  100 * error.factor_error));
    for (std::size_t s = 0; s < error.stations.size(); ++s) {
        const study::StationFloods& station = error.stations[s];
        const std::string& id = view.network.stations[view.study.gauged[s].station].id;
        if (!station.years.empty())
            document.figure(
                "annual-floods-" + id,
                say("Annual floods under the weather of the record, with that factor. KGE is {:.2f} without it.",
                    station.scores.kge),
                draw_annual_floods(view, s, say));
        if (known(station.peaks.value))
            document.paragraph(say("At station '{}', {} years give a peak coefficient of {:.2f}.", id,
                                   station.peaks.years, station.peaks.value));
    }
}

void add_climate_changes(Document& document, const ScenarioView& view) {
    const Voice& say = document.say;
    TextTable table{say("Changes of climate"),
                    {say("Variant"), say("Warming (°C)"), say("Heavy rain (%)"), say("Ordinary rain (%)"),
                     say("Evapotranspiration (%)")},
                    1,
                    {}};
    for (const study::Scenario& scenario : view.study.scenarios) {
        const study::ClimateChange& change = scenario.climate;
        if (change == study::ClimateChange()) continue;
        table.rows.push_back({scenario.id.empty() ? say("Reference") : scenario.id, say.plain(change.warming_c),
                              say.fixed(100 * (change.heavy_rain_factor - 1), 1),
                              say.fixed(100 * (change.ordinary_rain_factor - 1), 1),
                              say.fixed(100 * (change.pet_factor - 1), 1)});
    }
    document.show(std::move(table));
}

Names stochastic_methods(const ScenarioView& view, const Voice& say) {
    Names methods{say("Weather: spells of about a week are drawn from the record, near their own time of the year, "
                      "with all their zones. "
                      "The heaviest get new depths from Pareto laws, one for each half of the year and duration. Rare "
                      "floods rest on those laws.")};
    if (!view.study.has_model) return methods;
    methods.push_back(
        say("Floods are the annual maxima of {} generated years, with the seed {}. No law is fitted to them.",
            view.study.years, view.study.seed));
    if (view.study.members > 0)
        methods.push_back(say("The intervals come from {} members, which draw the laws of the rain, the fitted "
                              "parameters and the model's error. "
                              "The predictive flood is passed with the stated chance on their average.",
                              view.study.members));
    for (const model::Diversion& diversion : view.network.diversions)
        methods.push_back(say("The diversion {} takes water from {}, whose floods are what it leaves.", diversion.id,
                              diversion.node));
    std::ranges::move(model_methods(view.scenario.catchment, say), std::back_inserter(methods));
    return methods;
}

} // namespace

void add_stochastic_page(Document& document, const ScenarioView& view) {
    const Voice& say = document.say;
    document.title = view.study.name;
    document.subtitle = view.study.has_model ? say("Flood frequency by simulation") : say("Generated weather");
    if (view.study.has_model) {
        add_flood_sections(document, view);
        add_model_check(document, view);
    }
    add_weather_section(document, view);
    add_climate_changes(document, view);
    if (view.study.has_model) {
        study::Catchment catchment = view.scenario.catchment;
        catchment.parameters = view.result.parameters;
        document.section("catchment", say("The catchment"));
        describe_catchment(document, catchment);
        add_subcatchments(document, catchment);
    }
    document.appendix("methods", say("Methods"));
    document.bullets(stochastic_methods(view, say));
}

} // namespace gradex::report
