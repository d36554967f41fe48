#include "study/stochastic/gauged/gauged_run.hpp"

#include "study/stochastic/messages.hpp"

namespace gradex::study {
namespace {

/// Rows that are finer than the step give its peak. Readings one step apart each stand for their step, since a line
/// between them would shave the floods; sparser ones say nothing of a flood. Gives the number of those.
std::size_t take_rows(const Series& flows, const Steps& steps, GaugedFlows& gauged) {
    std::size_t sparse = 0;
    for (std::size_t row = 0; row < flows.times.size(); ++row) {
        const double place = seconds_between(steps.start, flows.interval_start(row)) / steps.step_s;
        if (place < 0 || place >= real(steps.count)) continue;
        const double length = flows.step_at(row) / steps.step_s;
        if (length < 0.75) {
            gauged.peak_m3s.resize(steps.count, missing);
            gauged.peak_m3s[whole(place)] = std::fmax(gauged.peak_m3s[whole(place)], flows.values[row]);
        } else if (length > 1.5) {
            ++sparse;
            for (std::size_t t = whole(place); t < std::min(steps.count, whole(std::ceil(place + length))); ++t)
                gauged.flow_m3s[t] = missing;
        } else if (flows.stamps == Stamps::instant && steps.step_s > 3 * seconds_per_hour) {
            gauged.flow_m3s[whole(place)] = flows.values[row];
        }
    }
    return sparse;
}

/// Our own: 300 days of one same flow are those of a gauge that has stopped.
void drop_still_flows(Numbers& flow_m3s, const Steps& steps, const Location& where, Log& log) {
    for (std::size_t first = 0, end = 1; first < flow_m3s.size(); first = end++) {
        while (end < flow_m3s.size() && std::abs(flow_m3s[end] - flow_m3s[first]) <= 1e-9 * flow_m3s[first]) ++end;
        if (real(end - first) * steps.step_s < 300 * seconds_per_day) continue;
        log.warn(where,
                 message::flows_stand_still(flow_m3s[first], iso_date(steps.at(first)), iso_date(steps.at(end))));
        std::ranges::fill(std::span(flow_m3s).subspan(first, end - first), missing);
    }
}

Numbers part_of(const Numbers& values, std::size_t first, std::size_t end) {
    if (values.empty()) return {};
    const auto part = std::span(values).subspan(first, end - first);
    return {part.begin(), part.end()};
}

/// Down to its first and last values. False if it has none.
bool trim(GaugedFlows& gauged) {
    const std::size_t first = index_of(gauged.flow_m3s, true, known);
    if (first == none) return false;
    std::size_t end = gauged.flow_m3s.size();
    while (!known(gauged.flow_m3s[end - 1])) --end;
    gauged.offset += first * gauged.width;
    gauged.flow_m3s = part_of(gauged.flow_m3s, first, end);
    gauged.peak_m3s = part_of(gauged.peak_m3s, first, end);
    return true;
}

} // namespace

std::vector<bool> comparable_steps(const rain::WeatherRecord& record, std::span<const Event> events) {
    const Steps& steps = record.steps;
    std::vector<bool> comparable(steps.count, events.empty());
    const auto set = [&](std::size_t first, std::size_t end, bool value) {
        for (std::size_t t = first; t < std::min(end, steps.count); ++t) comparable[t] = value;
    };
    for (const Event& event : events) {
        if (!event.validation)
            set(steps.first_from(event.steps.at(event.first_scored)), steps.first_from(event.steps.end()), true);
    }
    const std::size_t a_day = record.steps_a_day();
    set(0, rain::days_a_year * a_day, false);
    for (std::size_t day = 0, end = 0; day < record.days(); day = end + 1) {
        for (end = day; end < record.days() && !record.has_day(end);) ++end;
        if (end > day)
            set(day * a_day, (end + std::clamp<std::size_t>(end - day, 3, rain::days_a_year)) * a_day, false);
    }
    return comparable;
}

GaugedFlows on_record_steps(const Series& flows, const Steps& steps, const std::vector<bool>& comparable, Log& log) {
    constexpr double longest_mean_s = 3 * seconds_per_day;
    GaugedFlows gauged;
    Steps own = steps;
    if (flows.stamps != Stamps::instant && flows.step_s >= steps.step_s && flows.step_s <= longest_mean_s) {
        gauged.width = whole(std::round(flows.step_s / steps.step_s));
        own.step_s = real(gauged.width) * steps.step_s;
        const double ahead_s = seconds_between(steps.start, flows.interval_start(0));
        const double lead_s = ahead_s - std::floor((ahead_s + steps.step_s / 2) / own.step_s) * own.step_s;
        own.start = shifted(steps.start, lead_s);
        gauged.offset = whole(std::max(std::round(lead_s / steps.step_s), 0.0));
        own.count = (steps.count - std::min(gauged.offset, steps.count)) / gauged.width;
    }
    gauged.flow_m3s = mean_over_steps(flows, own);
    if (const std::size_t sparse = take_rows(flows, own, gauged); sparse > 0)
        log.warn(flows.where, message::flows_too_sparse(sparse));
    if (gauged.width > 1) gauged.peak_m3s.clear();
    drop_still_flows(gauged.flow_m3s, own, flows.where, log);
    for (std::size_t i = 0; i < own.count; ++i) {
        if (!comparable[gauged.offset + i * gauged.width]) gauged.flow_m3s[i] = missing;
        if (!gauged.peak_m3s.empty() && !known(gauged.flow_m3s[i])) gauged.peak_m3s[i] = missing;
    }
    return gauged;
}

std::vector<GaugedYear> gauged_years(const StochasticStudy& study, const Event& run, const GaugedFlows& gauged) {
    const Steps steps{run.steps.at(gauged.offset), real(gauged.width) * run.steps.step_s, gauged.flow_m3s.size()};
    std::vector<GaugedYear> years;
    for (int year = hydrological_year(steps.start, study.first_month); midnight(year, study.first_month) < steps.end();
         ++year) {
        const std::size_t first = steps.first_from(midnight(year, study.first_month));
        const std::size_t end = steps.first_from(midnight(year + 1, study.first_month));
        const auto count = std::ranges::count_if(std::span(gauged.flow_m3s).subspan(first, end - first), known);
        if (static_cast<double>(count) * steps.step_s >= 243 * seconds_per_day) years.push_back({year, first, end});
    }
    return years;
}

void make_gauged_run(StochasticStudy& study, Log& log) {
    const rain::WeatherRecord& record = study.record;
    const Scenario& reference = study.reference();
    const std::vector<model::Station>& stations = reference.catchment.network.stations;
    std::size_t first_flow = none;
    std::size_t end = 0;
    std::vector<GaugedFlows> kept;
    for (GaugedFlows& gauged : study.gauged) {
        if (!trim(gauged)) {
            log.warn(gauged.where,
                     message::no_flows_in_record(stations[gauged.station].id, iso_date(record.steps.start),
                                                 iso_date(record.steps.end())));
            continue;
        }
        first_flow = std::min(first_flow, gauged.offset);
        end = std::max(end, gauged.offset + gauged.width * gauged.flow_m3s.size());
        kept.push_back(std::move(gauged));
    }
    study.gauged = std::move(kept);
    if (study.gauged.empty()) return;

    const std::size_t first = first_flow - std::min(first_flow, 2 * rain::days_a_year * record.steps_a_day());
    Event& run =
        study.gauged_run.emplace(Event{.id = "record",
                                       .where = study.gauged.front().where,
                                       .steps = {record.steps.at(first), study.step_s(), end - first},
                                       .forcing = model::Forcing{study.step_s(),
                                                                 part_of(record.weather.pet_mm, first, end),
                                                                 reference.zone_of,
                                                                 {},
                                                                 part_of(record.weather.temperature_c, first, end),
                                                                 reference.bands},
                                       .observed_m3s = std::vector<Numbers>(stations.size()),
                                       .first_scored = first_flow - first});
    for (const Numbers& zone : record.weather.rain_mm) {
        for (double& depth_mm : run.rain.emplace_back(part_of(zone, first, end))) depth_mm = known_or(depth_mm, 0);
    }
    for (GaugedFlows& gauged : study.gauged) {
        gauged.offset -= first;
        Numbers& observed_m3s = run.observed_m3s[gauged.station] = Numbers(run.steps.count, missing);
        for (std::size_t t = 0; t < gauged.flow_m3s.size() * gauged.width; ++t)
            observed_m3s[gauged.offset + t] = gauged.flow_m3s[t / gauged.width];
    }
}

} // namespace gradex::study
