#include "formats/yaml/yaml.hpp"
#include "frequency/sample/samples.hpp"
#include "report/frequency/frequency_report.hpp"
#include "report/rating/rating_report.hpp"

namespace gradex::report {
namespace {

using namespace rating;

std::string minus(std::string_view name, double offset) {
    return fmt::format("({} {} {:.6g})", name, offset < 0 ? '+' : '-', std::abs(offset));
}

Cell time_or_empty(Time time) { return time == Time::min() || time == Time::max() ? Cell() : Cell(time); }

void add_period_tables(Document& document, const RatingStudy& station, const RatingResult& result) {
    ResultTable& parameters = document.table("parameters", {"name", "mode", "mean", "sd", "ess", "rhat", "period"});
    ResultTable& equations = document.table("equation", {"period", "from_stage_m", "to_stage_m", "equation"});
    ResultTable& periods = document.table(
        "periods", {"period", "from", "to", "from_earliest", "from_latest", "gaugings", "highest_gauged_m"});
    ResultTable residuals("residuals", {"period", "time", "stage_m", "flow_m3s", "curve_m3s", "residual_percent"});
    for (std::size_t p = 0; p < result.periods.size(); ++p) {
        const RatedPeriod& period = result.periods[p];
        const inference::Posterior& posterior = period.posterior;
        for (std::size_t i = 0; i < posterior.unknowns.size(); ++i) {
            const Numbers& draws = posterior.draws.values[i];
            parameters.add({posterior.unknowns[i].name, posterior.mode[i], mean_of(draws),
                            posterior.unknowns[i].prior.is_fixed() ? 0 : sd_of(draws),
                            posterior.draws.convergence[i].effective_sample, posterior.draws.convergence[i].rhat,
                            real(p + 1)});
        }
        for (const CurvePiece& piece : curve_pieces(station.model.form, posterior.mode))
            equations.add({real(p + 1), piece.from_m, piece.to_m, piece.equation});
        const auto limit = [](double year) { return known(year) ? Cell(from_decimal_year(year)) : Cell(); };
        periods.add({real(p + 1), time_or_empty(period.from), time_or_empty(period.to), limit(period.start.lower),
                     limit(period.start.upper), real(period.gaugings.size()), period.highest_gauged_m()});
        const Numbers fitted = fitted_flows(station.model.form, period);
        for (std::size_t i = 0; i < fitted.size(); ++i) {
            const Gauging& gauging = period.gaugings[i];
            residuals.add({real(p + 1), time_or_empty(gauging.time.value_or(Time::min())), gauging.stage.upstream_m,
                           gauging.flow_m3s, fitted[i], 100 * (gauging.flow_m3s / fitted[i] - 1)});
        }
    }
    if (residuals.rows() > 0) document.tables.push_back(std::move(residuals));
}

void add_flow_record(Document& document, const RatingStudy& station, const StageRecord& stages, const FlowRecord& flows,
                     Log& log) {
    ResultTable& series = document.table("flows", {"time", "flow_m3s", "lower_m3s", "upper_m3s", "stage_m"});
    series.reserve(flows.bands.size());
    for (std::size_t row = 0; row < flows.bands.size(); ++row)
        series.add({flows.flows.times[row], flows.flows.values[row], flows.bands[row].lower, flows.bands[row].upper,
                    stages.upstream.values[row]});

    const frequency::Record record{.where = stages.upstream.where,
                                   .years = frequency::annual_maxima(flows.flows, stages.first_month, 0.9),
                                   .first_month = stages.first_month};
    frequency::report_gaps(record, log);
    add_maxima_table(document, record);
    Names columns{"year"};
    for (std::size_t r = 1; r <= stages.realisations; ++r) columns.push_back(fmt::format("r{}", r));
    ResultTable& realisations = document.table("realisations", columns);
    for (const frequency::Year& year : record.years) {
        std::vector<Cell> row{static_cast<double>(year.year)};
        const Numbers& maxima = flows.annual_maxima_m3s[static_cast<std::size_t>(year.year - flows.first_year)];
        row.insert(row.end(), maxima.begin(), maxima.end());
        realisations.add(std::move(row));
    }
    const formats::Yaml start =
        formats::yaml_map("", {formats::yaml_scalar("format", "1"), formats::yaml_scalar("name", station.name),
                               formats::yaml_scalar("year_starts", std::to_string(stages.first_month))});
    document.files.push_back(
        {"frequency.yaml",
         formats::to_yaml(start) +
             "maxima: maxima.csv\nrealisations: realisations.csv\nfits:\n  - {id: gev, law: gev, method: bayes}\n"});
}

} // namespace

std::vector<CurvePiece> curve_pieces(const Form& form, const Numbers& mode) {
    if (std::holds_alternative<TwinGauge>(form)) {
        return {
            {missing, missing,
             fmt::format("under the transition: Q = {:.6g} {}^{:.6g} ({} / {:.6g})^0.5", mode[0], minus("h1", mode[1]),
                         mode[2], minus("h1 - h2", mode[4]), mode[3])},
            {missing, missing, fmt::format("above it: Q = {:.6g} {}^{:.6g}", mode[5], minus("h1", mode[6]), mode[7])}};
    }
    std::vector<CurvePiece> pieces;
    const auto* controls = std::get_if<Controls>(&form);
    const auto offsets = controls != nullptr ? controls->offsets(mode) : std::nullopt;
    for (std::size_t r = 0; offsets && r < controls->matrix.size(); ++r) {
        Names terms;
        for (std::size_t j = 0; j <= r; ++j) {
            if (controls->matrix[r][j])
                terms.push_back(
                    fmt::format("{:.6g} {}^{:.6g}", mode[3 * j + 1], minus("h", (*offsets)[j]), mode[3 * j + 2]));
        }
        pieces.push_back({mode[3 * r], r + 1 < controls->matrix.size() ? mode[3 * r + 3] : missing,
                          fmt::format("Q = {}", fmt::join(terms, " + "))});
    }
    return pieces;
}

void add_rating_tables(Document& document, const RatingStudy& station, const RatingResult& result, Log& log) {
    ResultTable& curve = document.table("curve", {"stage_m", "q_m3s", "lower_m3s", "upper_m3s", "parametric_lower_m3s",
                                                  "parametric_upper_m3s", "extrapolated", "period", "stage2_m"});
    for (const CurveTable& table : result.tables) {
        const double highest_m = result.periods[table.period].highest_gauged_m();
        for (std::size_t i = 0; i < table.stages.size(); ++i) {
            const auto& [flow, parametric, total] = table.flows[i];
            curve.add({table.stages[i].upstream_m, flow, total.lower, total.upper, parametric.lower, parametric.upper,
                       table.stages[i].upstream_m <= highest_m + 1e-9 ? "no" : "yes", real(table.period + 1),
                       table.stages[i].downstream_m});
        }
    }
    add_period_tables(document, station, result);
    if (!result.transitions.empty()) {
        ResultTable& transitions =
            document.table("transition", {"period", "stage2_m", "stage_m", "lower_m", "upper_m"});
        for (const Transition& one : result.transitions)
            transitions.add({real(one.period + 1), one.downstream_m, one.stage_m, one.limits.lower, one.limits.upper});
    }
    if (!station.marks.empty()) {
        ResultTable& marks = document.table("marks", {"year", "lower_m3s", "upper_m3s", "stage_m", "mode_m3s"});
        for (std::size_t i = 0; i < result.marks.size(); ++i) {
            marks.add({static_cast<double>(station.marks[i].year), result.marks[i].total.lower,
                       result.marks[i].total.upper, station.marks[i].stage.upstream_m, result.marks[i].flow_m3s});
        }
    }
    if (station.record && result.record) add_flow_record(document, station, *station.record, *result.record, log);
}

} // namespace gradex::report
