#include "core/task.hpp"
#include "formats/yaml/yaml.hpp"

#include "report/frequency/frequency_report.hpp"
#include "report/rating/rating_report.hpp"

namespace gradex::report {
namespace {

using namespace rating;

std::string minus(std::string_view name, double offset, const Voice& say) {
    return fmt::format("({} {} {})", name, offset < 0 ? '+' : '-', say.plain(std::abs(offset)));
}

Cell time_or_empty(Time time) { return time == Time::min() || time == Time::max() ? Cell() : Cell(time); }

void add_period_tables(Document& document, const RatingResult& result) {
    ResultTable& parameters = document.table("parameters", {"name", "mode", "mean", "sd", "ess", "rhat", "period"});
    ResultTable& equations = document.table("equation", {"period", "from_stage_m", "to_stage_m", "equation"});
    ResultTable& periods = document.table(
        "periods", {"period", "from", "to", "from_earliest", "from_latest", "gaugings", "highest_gauged_m"});
    ResultTable residuals("residuals", {"period", "time", "stage_m", "flow_m3s", "curve_m3s", "residual_percent"});
    for (std::size_t p = 0; p < result.periods.size(); ++p) {
        const RatedPeriod& period = result.periods[p];
        const PeriodSummary& summary = result.summaries[p];
        for (const inference::Marginal& one : summary.parameters) {
            parameters.add({one.name, one.mode, one.mean, one.prior.is_fixed() ? 0 : one.sd,
                            one.convergence.effective_sample, one.convergence.rhat, real(p + 1)});
        }
        for (const CurvePiece& piece : summary.pieces)
            equations.add({real(p + 1), piece.from_m, piece.to_m, equation_of(piece, Voice(Language::english))});
        const auto limit = [](double year) { return known(year) ? Cell(from_decimal_year(year)) : Cell(); };
        periods.add({real(p + 1), time_or_empty(period.from), time_or_empty(period.to), limit(period.start.lower),
                     limit(period.start.upper), real(period.gaugings.size()), period.highest_gauged_m()});
        for (std::size_t i = 0; i < period.gaugings.size(); ++i) {
            const Gauging& gauging = period.gaugings[i];
            residuals.add({real(p + 1), time_or_empty(gauging.time.value_or(Time::min())), gauging.stage.upstream_m,
                           gauging.flow_m3s, summary.residuals[i].curve_m3s, summary.residuals[i].percent});
        }
    }
    if (residuals.rows() > 0) document.tables.push_back(std::move(residuals));
}

void add_flow_record(Document& document, const RatingStudy& study, const StageRecord& stages, const FlowRecord& flows,
                     const frequency::Record& record) {
    ResultTable& series = document.table("flows", {"time", "flow_m3s", "lower_m3s", "upper_m3s", "stage_m"});
    series.reserve(flows.bands.size());
    for (std::size_t row = 0; row < flows.bands.size(); ++row) {
        if (row % 65536 == 0) stop_if_cancelled();
        series.add({flows.flows.times[row], flows.flows.values[row], flows.bands[row].lower, flows.bands[row].upper,
                    stages.upstream.values[row]});
    }

    add_maxima_table(document, record);
    Names columns{"year"};
    for (std::size_t r = 1; r <= stages.realisations; ++r) columns.push_back(fmt::format("r{}", r));
    ResultTable& realisations = document.table("realisations", columns);
    for (std::size_t i = 0; i < record.years.size(); ++i) {
        std::vector<Cell> row{static_cast<double>(record.years[i].year)};
        for (const Numbers& maxima : record.realisations) row.emplace_back(maxima.at(i));
        realisations.add(std::move(row));
    }
    const formats::Yaml start =
        formats::yaml_map("", {formats::yaml_scalar("format", "1"), formats::yaml_scalar("name", study.name),
                               formats::yaml_scalar("year_starts", std::to_string(stages.first_month))});
    document.files.push_back(
        {"frequency.yaml",
         formats::to_yaml(start) +
             "maxima: maxima.csv\nrealisations: realisations.csv\nfits:\n  - {id: gev, law: gev, method: bayes}\n"});
}

} // namespace

std::string equation_of(const CurvePiece& piece, const Voice& say) {
    using Regime = CurvePiece::Regime;
    Names terms;
    for (const auto& [a, b_m, c] : piece.terms) {
        terms.push_back(fmt::format("{} {}^{}", say.plain(a),
                                    minus(piece.regime == Regime::single_gauge ? "h" : "h1", b_m, say), say.plain(c)));
    }
    const std::string sum = fmt::format("{}", fmt::join(terms, " + "));
    if (piece.regime == Regime::backwater)
        return say("under the transition: Q = {} ({} / {:.6g})^0.5", sum, minus("h1 - h2", piece.delta_m, say),
                   piece.length_m);
    return piece.regime == Regime::free_flow ? say("above it: Q = {}", sum) : "Q = " + sum;
}

void add_rating_tables(Document& document, const RatingStudy& study, const RatingResult& result,
                       const frequency::Record& record) {
    ResultTable& curve = document.table("curve", {"stage_m", "q_m3s", "lower_m3s", "upper_m3s", "parametric_lower_m3s",
                                                  "parametric_upper_m3s", "extrapolated", "period", "stage2_m"});
    for (const CurveTable& table : result.tables) {
        for (std::size_t i = 0; i < table.stages.size(); ++i) {
            const auto& [flow, parametric, total] = table.flows[i];
            curve.add({table.stages[i].upstream_m, flow, total.lower, total.upper, parametric.lower, parametric.upper,
                       table.extrapolated[i] ? "yes" : "no", real(table.period + 1), table.stages[i].downstream_m});
        }
    }
    add_period_tables(document, result);
    if (!result.transitions.empty()) {
        ResultTable& transitions =
            document.table("transition", {"period", "stage2_m", "stage_m", "lower_m", "upper_m"});
        for (const Transition& one : result.transitions)
            transitions.add({real(one.period + 1), one.downstream_m, one.stage_m, one.limits.lower, one.limits.upper});
    }
    if (!study.marks.empty()) {
        ResultTable& marks = document.table("marks", {"year", "lower_m3s", "upper_m3s", "stage_m", "mode_m3s"});
        for (std::size_t i = 0; i < result.marks.size(); ++i) {
            marks.add({static_cast<double>(study.marks[i].year), result.marks[i].total.lower,
                       result.marks[i].total.upper, study.marks[i].stage.upstream_m, result.marks[i].flow_m3s});
        }
    }
    if (study.record && result.record) add_flow_record(document, study, *study.record, *result.record, record);
}

} // namespace gradex::report
