#include "rating/propagation.hpp"

#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "rating/messages.hpp"

namespace gradex::rating {
namespace {

/// Rows that share a curve, a year and a systematic error.
struct Stretch {
    std::size_t first;
    std::size_t count;
    std::size_t period;
    int year;
    /// For each realisation, its largest flow before the errors that change from row to row, and after them.
    std::vector<std::pair<double, double>> peaks;
};

std::vector<Stretch> stretches_of(std::span<const RatedPeriod> periods, const StageRecord& record) {
    constexpr std::size_t longest = 1024;
    std::vector<Stretch> stretches;
    std::size_t period = 0;
    for (std::size_t row = 0; row < record.upstream.times.size(); ++row) {
        while (record.upstream.times[row] >= periods[period].to) ++period;
        const int year = hydrological_year(record.upstream.interval_start(row), record.first_month);
        const bool continues = row > 0 && stretches.back().count < longest && stretches.back().period == period &&
                               stretches.back().year == year &&
                               record.errors[row].reset == record.errors[row - 1].reset;
        if (continues) ++stretches.back().count;
        else stretches.push_back({row, 1, period, year, {}});
    }
    return stretches;
}

/// Our own assembly. Each realisation draws one curve, and turns each stage h as it was read into
///     Q + (g1 + g2 Q) z,   at least 0,   with Q = Q(h + systematic z′ + random z″)
/// The standard normal z′ stays the same until the staff gauge is reset; z and z″ are drawn for each row.
void convert(const Form& form, const inference::Posterior& posterior, const StageRecord& record, std::uint64_t seed,
             Stretch& stretch, FlowRecord& result) {
    const auto errors = std::span(record.errors).subspan(stretch.first, stretch.count);
    std::vector<Stage> read(stretch.count);
    for (std::size_t i = 0; i < read.size(); ++i) {
        read[i] = {record.upstream.values[stretch.first + i],
                   record.downstream_m.empty() ? missing : record.downstream_m[stretch.first + i]};
    }
    flows_at(form, posterior.mode, read, std::span(result.flows.values).subspan(stretch.first, stretch.count));

    // Every stretch between the same two resets draws the same systematic errors.
    Random systematic(seed + 1, errors.front().reset);
    Random random(seed + 2, stretch.first);
    const bool noisy = std::ranges::any_of(errors, [](const StageError& error) { return error.random_m > 0; });
    std::vector<Numbers> by_row(stretch.count, Numbers(record.realisations));
    std::vector<Stage> stages = read;
    Numbers steady(stretch.count);
    Numbers flows(stretch.count);
    for (std::size_t r = 0; r < record.realisations; ++r) {
        if (r % 256 == 255) stop_if_cancelled();
        const Numbers parameters = posterior.draws.point(r * posterior.draws.size() / record.realisations);
        const Stage bias{systematic.normal(), systematic.normal()};
        for (std::size_t i = 0; i < read.size(); ++i) {
            stages[i] = {read[i].upstream_m + errors[i].systematic_m * bias.upstream_m,
                         read[i].downstream_m + errors[i].systematic_m * bias.downstream_m};
        }
        flows_at(form, parameters, stages, steady);
        for (std::size_t i = 0; noisy && i < read.size(); ++i) {
            stages[i].upstream_m += errors[i].random_m * random.normal();
            if (!record.downstream_m.empty()) stages[i].downstream_m += errors[i].random_m * random.normal();
        }
        if (noisy) flows_at(form, parameters, stages, flows);
        else flows = steady;
        // The peak is picked before the noise: the largest of many noisy values would lie too high.
        auto& peak = stretch.peaks.emplace_back(-infinity, missing);
        for (std::size_t i = 0; i < read.size(); ++i) {
            by_row[i][r] = std::max(0.0, flows[i] + structural_sd(parameters, flows[i]) * random.normal());
            if (steady[i] > peak.first) peak = {steady[i], by_row[i][r]};
        }
    }
    for (std::size_t i = 0; i < read.size(); ++i) {
        if (known(result.flows.values[stretch.first + i]))
            result.bands[stretch.first + i] = central_interval(std::move(by_row[i]), 0.95);
    }
}

void warn_of_range(const Form& form, std::span<const RatedPeriod> periods, const StageRecord& record,
                   std::span<const Stretch> stretches, const FlowRecord& result, Log& log) {
    std::size_t beyond = 0;
    std::size_t without_fall = 0;
    for (const Stretch& stretch : stretches) {
        const double highest_m = periods[stretch.period].highest_gauged_m();
        for (std::size_t row = stretch.first; row < stretch.first + stretch.count; ++row) {
            if (record.upstream.values[row] > highest_m) ++beyond;
            if (std::holds_alternative<TwinGauge>(form) && result.flows.values[row] == 0) ++without_fall;
        }
    }
    const Location& where = record.upstream.where;
    if (beyond > 0) log.warn(where, message::stages_above_gaugings(beyond, max_of(record.upstream.values)));
    if (without_fall > 0) log.warn(where, message::rows_without_fall(without_fall));
}

} // namespace

void check_within_table(const Form& form, double lowest_m, double highest_m) {
    const auto* table = std::get_if<FlowTable>(&form);
    if (table != nullptr &&
        (highest_m > table->stages_m.back() || (lowest_m < table->stages_m.front() && table->flows_m3s.front() > 0))) {
        fail(table->where,
             message::stages_beyond_table(lowest_m, highest_m, table->stages_m.front(), table->stages_m.back()));
    }
}

FlowRecord propagate(const Form& form, std::span<const RatedPeriod> periods, const StageRecord& record,
                     std::uint64_t seed, Log& log) {
    check_within_table(form, min_of(record.upstream.values), max_of(record.upstream.values));
    Task task("flows", message::converting_stages(), real(record.upstream.times.size()));
    std::vector<Stretch> stretches = stretches_of(periods, record);
    FlowRecord result{record.upstream, std::vector<Interval>(record.upstream.times.size()), stretches.front().year, {}};
    parallel_for(stretches.size(), [&](std::size_t i) {
        convert(form, periods[stretches[i].period].posterior, record, seed, stretches[i], result);
        task.advance(real(stretches[i].count));
    });
    warn_of_range(form, periods, record, stretches, result, log);

    // A year's maximum, in each realisation, is the peak of the stretch that was highest before the noise.
    result.annual_maxima_m3s.resize(static_cast<std::size_t>(stretches.back().year - result.first_year) + 1);
    std::vector<Numbers> highest(result.annual_maxima_m3s.size(), Numbers(record.realisations, -infinity));
    for (const Stretch& stretch : stretches) {
        const auto year = static_cast<std::size_t>(stretch.year - result.first_year);
        for (std::size_t r = 0; r < record.realisations; ++r) {
            if (stretch.peaks[r].first <= highest[year][r]) continue;
            highest[year][r] = stretch.peaks[r].first;
            result.annual_maxima_m3s[year].resize(record.realisations);
            result.annual_maxima_m3s[year][r] = stretch.peaks[r].second;
        }
    }
    return result;
}

} // namespace gradex::rating
