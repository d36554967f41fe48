#include "input/rating/rating_reader.hpp"

#include "core/limits.hpp"
#include "formats/dates.hpp"
#include "formats/series/year_column.hpp"
#include "input/catchment/structures.hpp"
#include "input/frequency/frequency_reader.hpp"
#include "input/frequency/gradex_reader.hpp"
#include "input/report_reader.hpp"
#include "rating/physics.hpp"
#include "rating/usual_priors.hpp"

namespace gradex::input {
namespace {

using inference::Prior;
using inference::Unknown;

Unknown unknown_from(std::string name, const Setting& key) {
    if (key.prior().is_flat()) fail(key.where(), tr("{} needs a number or a law that is not flat", name));
    return {std::move(name), key.prior()};
}

Prior coefficient_from_physics(const Setting& keys, const rating::PhysicalControl& control) {
    std::vector<rating::Uncertain> quantities;
    for (const rating::Factor& factor : control.factors) {
        const Numbers given = keys[factor.name].numbers();
        if (given.empty() || given.size() > 2 || given[0] <= 0)
            fail(keys[factor.name].where(),
                 tr("{} takes a value above zero, or [value, 95 % half-width]", factor.name));
        quantities.push_back({given[0], given.size() == 2 ? given[1] / 2 : 0});
    }
    const Prior prior = control.coefficient(quantities);
    if (!(prior.median() > 0 && prior.median() < 1e9))
        fail(keys.where(), tr("these values give no usable coefficient"));
    return prior;
}

void read_controls(const Setting& root, rating::RatingModel& model) {
    const std::vector<Setting> items = root["controls"].items();
    if (items.empty() || items.size() > rating::Controls::most)
        fail(root["controls"].where(), tr("a curve takes from 1 to {} controls", rating::Controls::most));
    Names kinds = names_of(rating::physical_controls());
    kinds.insert(kinds.begin(), "a");
    for (std::size_t j = 0; j < items.size(); ++j) {
        const auto numbered = [j](std::string_view name) { return fmt::format("{}{}", name, j + 1); };
        const Setting kind = items[j].one_of(kinds);
        const rating::PhysicalControl* physics = find_named(rating::physical_controls(), kind.name());
        model.unknowns.push_back(unknown_from(numbered("k"), items[j]["k"]));
        model.unknowns.push_back(physics != nullptr ? Unknown{numbered("a"), coefficient_from_physics(kind, *physics)}
                                                    : unknown_from(numbered("a"), kind));
        model.unknowns.push_back(physics != nullptr && !items[j]["c"]
                                     ? Unknown{numbered("c"), rating::exponent_prior(physics->exponent)}
                                     : unknown_from(numbered("c"), items[j]["c"].needed(tr("beside `a`"))));
    }
    rating::Controls controls;
    const Setting matrix =
        items.size() > 1 ? root["matrix"].needed(tr("to say which controls act together")) : root["matrix"];
    for (const Setting& row : matrix.items()) {
        const Numbers ones = row.numbers();
        const std::size_t r = controls.matrix.size();
        bool sound = ones.size() == items.size() && r < ones.size();
        for (std::size_t j = 0; sound && j < ones.size(); ++j)
            sound = j < r ? ones[j] == 0 || (ones[j] == 1 && controls.matrix[r - 1][j]) : ones[j] == (j == r ? 1 : 0);
        if (!sound)
            fail(row.where(), tr_n("row {} of the matrix needs {} value of 0 or 1, with a 1 on the diagonal and 0 "
                                   "after it; a control that has ended cannot return",
                                   "row {} of the matrix needs {} values of 0 or 1, with a 1 on the diagonal and 0 "
                                   "after it; a control that has ended cannot return",
                                   items.size(), r + 1, items.size()));
        controls.matrix.emplace_back(ones.begin(), ones.end());
    }
    if (!matrix) controls.matrix = {{true}};
    if (controls.matrix.size() != items.size())
        fail(matrix.where(), tr_n("the matrix needs one row for its {} control",
                                  "the matrix needs one row for each of the {} controls", items.size(), items.size()));
    model.form = std::move(controls);
}

rating::RatingModel read_model(const Setting& root, Reading& reading) {
    const Setting form = root.one_of({"controls", "twin_gauge", "table"});
    rating::RatingModel model{.where = form.where(),
                              .sampler = {root["seed"].count(), root["effective_sample"].number()}};
    if (form.name() == "controls") {
        read_controls(root, model);
    } else if (form.name() == "twin_gauge") {
        model.form = rating::TwinGauge();
        for (const std::string_view name : rating::TwinGauge::names)
            model.unknowns.push_back(unknown_from(std::string(name), form[name]));
    } else {
        model::Curve curve = read_curve(form, field::stage, field::flow, true, reading);
        model.form = rating::FlowTable{curve.where, std::move(curve.x), std::move(curve.y)};
        const double percent = form["uncertainty_percent"].needed(tr("for a table of flows")).number();
        model.unknowns.push_back({"factor", rating::table_factor_prior(percent)});
    }
    return model;
}

void add_structural_error(const Setting& root, rating::RatingStudy& station) {
    const auto add = [&](const std::string& name, const Prior& usual) {
        const Setting key = root["structural_error"][name];
        station.model.unknowns.push_back({name, key && !key.prior().is_flat() ? key.prior() : usual});
    };
    const rating::StructuralError usual = rating::usual_structural_error(station.model.form, station.gaugings);
    add("g1", usual.g1_m3s);
    add("g2", usual.g2);
}

void read_shifts(const Setting& keys, rating::RatingStudy& station) {
    for (const std::string& text : keys["dates"].texts()) {
        const auto time = parse_time(text);
        if (!time) fail(keys["dates"].where(), tr("'{}' is not a date", shorten(text)));
        if (!station.shifts.empty() && *time <= station.shifts.back())
            fail(keys["dates"].where(), tr("the dates of shifts must be in order"));
        station.shifts.push_back(*time);
    }
    if (keys["detect"].flag()) station.shift_search = read_segmentation_options(keys, station.model.sampler.seed);
    if (station.shifts.empty() && !station.shift_search) return;
    if (station.gaugings.empty() || !station.gaugings.front().time)
        fail(keys.where(), tr("shifts need gaugings that all have a date"));
    if (station.shift_search && station.gaugings.size() > limits::segmented_values)
        fail(keys.where(), tr("the search for shifts has a limit of {} gaugings", limits::segmented_values));
}

std::vector<rating::FloodMark> read_marks(const Table& table, bool twin) {
    table.require_rows();
    Faults faults;
    const Numbers years = table.filled(field::year, faults);
    const Numbers stages = table.filled(field::stage, faults);
    const Numbers widths = table.filled(field::stage_uncertainty, faults);
    const Numbers downstream = twin ? table.filled(field::stage2, faults) : Numbers(years.size(), missing);
    faults.raise();
    table.warn_of_unused({table.find(field::year).index, table.find(field::stage).index,
                          table.find(field::stage_uncertainty).index, twin ? table.find(field::stage2).index : none});
    const YearCells year_cells(table, table.find(field::year));
    std::vector<rating::FloodMark> marks;
    for (std::size_t row = 0; row < years.size(); ++row)
        marks.push_back({year_cells.at(row), {stages[row], downstream[row]}, widths[row] / 2});
    return marks;
}

void add_form_keys(Keys& keys) {
    keys.prior("controls.[].k", "m", {}, required, "Stage from which a control acts; controls come from the lowest up");
    keys.prior("controls.[].a", "", above(0), "", "Its coefficient in Q = a (h − b)^c");
    keys.prior("controls.[].c", "", above(0, 10), "", "Its exponent; for a physical control, the usual one ± 0.05");
    for (const rating::PhysicalControl& control : rating::physical_controls()) {
        const std::string at = "controls.[]." + std::string(control.name);
        keys.section(at, "", fmt::format("In place of `a`: {}", control.formula));
        for (const rating::Factor& factor : control.factors) {
            keys.numbers(at + "." + std::string(factor.name), factor.unit, {0, 1e6},
                         factor.usual.empty() ? required : factor.usual, "A value, or [value, 95 % half-width]");
        }
    }
    keys.numbers("matrix.[]", "", {0, 1}, "",
                 "One row for each range of stages, with a 1 for each control that acts in it");
    const std::array<std::string_view, 8> meanings{
        "Or twin gauges: Q = kb (h1 − h0)^m √((h1 − h2 − delta_m) / length_m) under backwater",
        "Level of the bed",
        "Exponent",
        "Distance between the gauges",
        "Difference between their zeros",
        "Free flow: Q = free_a (h1 − free_h0)^free_m",
        "Its offset",
        "Its exponent"};
    for (std::size_t i = 0; i < meanings.size(); ++i)
        keys.prior("twin_gauge." + std::string(rating::TwinGauge::names[i]), "", {}, required, meanings[i]);
    keys.source("table", "", "Or flows by stage from a hydraulic model: `stage_m` and `flow_m3s`");
    keys.number("table.uncertainty_percent", "%", {0, 100}, required,
                "95 % half-width of an error common to all its flows");
    keys.prior("structural_error.g1", "m³/s", {0, infinity}, "",
               "The curve's own error has the sd g1 + g2 Q; uniform up to the largest gauging by default");
    keys.prior("structural_error.g2", "", {0, infinity}, "", "Uniform from 0 to 1 by default");
}

void add_stage_series_keys(Keys& keys) {
    keys.source("stage_series", "", "Stages to turn into flows and annual maxima");
    keys.text("stage_series.columns.stage_m", "", "Header of the stages");
    keys.text("stage_series.columns.stage2_m", "", "Header of the downstream stages, for twin gauges");
    keys.number("stage_series.random_error_m", "m", {0, 10}, "0",
                "95 % half-width of the error that changes from row to row");
    keys.number("stage_series.systematic_error_m", "m", {0, 10}, "0", "95 % half-width of the error that lasts");
    keys.number("stage_series.reset_days", "days", {0.01, 1e6}, "",
                "Time after which the gauge is reset and that error is drawn anew; never by default");
    keys.number("stage_series.corrections.[].offset_m", "m", {-1000, 1000}, required,
                "Added to the stages, to bring them to the zero of the gaugings");
    keys.time("stage_series.corrections.[].from", "", "From this time; the start by default");
    keys.time("stage_series.corrections.[].to", "", "Up to this time; the end by default");
    keys.integer("stage_series.corrections.[].gauge", {1, 2}, "1", "2 for the downstream twin");
    add_year_start_key(keys, "");
    keys.integer("realisations", {10, 10000}, "500", "Versions of the flows behind the bands and `realisations.csv`");
    keys.source("marks", "", "Old floods to turn into flows: `year`, `stage_m` and `uncertainty_m`");
}

} // namespace

const Keys& rating_keys() {
    static const Keys table = [] {
        Keys keys;
        keys.source("gaugings", "",
                    "Stages and flows with their uncertainty, and dates if there are shifts; without them the curve "
                    "rests on its priors");
        keys.number("uncertainty_percent", "%", {0, 500}, "", "95 % half-width for gaugings that give none");
        add_form_keys(keys);
        keys.numbers("stages_m", "m", {-1000, 10000}, "",
                     "Where the curve is tabulated; round stages over its range by default");
        keys.numbers("stages2_m", "m", {-1000, 10000}, "",
                     "For twin gauges, the downstream stages for which it is; the median of the gaugings by default");
        keys.texts("shifts.dates", "", "", "Known dates at which the curve changed");
        keys.flag("shifts.detect", "false", "Looks for other shifts in the residuals");
        add_segmentation_keys(keys, "shifts.", "bic");
        add_stage_series_keys(keys);
        keys.integer("effective_sample", {100, 1e6}, "2000",
                     "The sampler runs until every parameter has this many effective draws");
        keys.seed("seed");
        add_report_keys(keys, "summary flows fits");
        return keys;
    }();
    return table;
}

rating::RatingStudy read_rating(const Setting& root, Reading& reading) {
    rating::RatingStudy station{.name = root.title()};
    const bool twin = static_cast<bool>(root["twin_gauge"]);
    Faults faults;
    faults.attempt([&] { station.model = read_model(root, reading); });
    if (root["gaugings"])
        faults.attempt([&] {
            station.gaugings = read_gaugings(Table(root["gaugings"].source(), reading), twin,
                                             root["uncertainty_percent"].number(), reading.log);
        });
    if (root["marks"])
        faults.attempt([&] { station.marks = read_marks(Table(root["marks"].source(), reading), twin); });
    if (root["stage_series"]) {
        faults.attempt([&] {
            station.record = read_stage_record(root["stage_series"], twin, reading);
            station.record->first_month = root["year_starts"] ? read_first_month(root["year_starts"]) : 9;
            station.record->realisations = root["realisations"].count();
        });
    }
    faults.raise();
    add_structural_error(root, station);
    read_shifts(root["shifts"], station);
    if (root["stages_m"]) station.stages_m = root["stages_m"].ascending();
    if (twin) {
        const Numbers gauged =
            numbers_of(station.gaugings, [](const rating::Gauging& gauging) { return gauging.stage.downstream_m; });
        station.downstream_stages_m =
            gauged.empty() || root["stages2_m"]
                ? root["stages2_m"].needed(tr("to tabulate a curve without gaugings")).ascending()
                : Numbers{median_of(gauged)};
    }
    return station;
}

} // namespace gradex::input
