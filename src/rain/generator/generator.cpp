#include "rain/generator/generator.hpp"

#include "core/numerics/random.hpp"
#include "core/numerics/statistics.hpp"
#include "rain/generator/messages.hpp"

namespace gradex::rain {
namespace {

/// How far from its own time of the year a spell may fall, and how many a day must have to choose from.
constexpr std::size_t leeway_days = 15;
constexpr std::size_t fewest_near = 8;
/// The chance that a spell is followed by its own successor. It must not depend on the spell, or some would come too
/// often.
constexpr double chance_to_go_on = 0.5;
constexpr double score_correlation = 0.9;

/// What each core multiplies the rain by that is not in a shorter one. That rain keeps within half and twice the
/// factors of the cores on each side, so that a drizzle is never made a storm.
ByCore ring_factors(const DrawnSpell& drawn, const Gains& gains, std::size_t cores) {
    ByCore factors{};
    double inner_mm = 0;
    double built_mm = 0;
    for (std::size_t core = 0; core < cores && drawn.spell->depths_mm[core] > 0; ++core) {
        const double was_mm = drawn.spell->depths_mm[core];
        const double wanted_mm = drawn.depths_mm[core] * gains[core].at(drawn.depths_mm[core]);
        const double ring_mm = was_mm - inner_mm;
        const double outer = wanted_mm / was_mm;
        const double inner = core == 0 ? outer : built_mm / inner_mm;
        factors[core] = ring_mm < 1e-9 * was_mm ? inner
                                                : std::clamp((wanted_mm - built_mm) / ring_mm,
                                                             std::min(inner, outer) / 2, std::max(inner, outer) * 2);
        built_mm += factors[core] * ring_mm;
        inner_mm = was_mm;
    }
    return factors;
}

} // namespace

Generator::Generator(const WeatherRecord& record, unsigned first_month, double shape, std::uint64_t seed)
    : record_(record), seed_(seed),
      first_day_of_year_(whole(seconds_between(midnight(2001, 1), midnight(2001, first_month)) / seconds_per_day)),
      shape_(shape), core_steps_(rain::core_steps(record.steps.step_s)),
      core_hours_(numbers_of(core_steps_,
                             [&](std::size_t steps) { return real(steps) * record.steps.step_s / seconds_per_hour; })),
      spells_(spells_of(record, first_month)), near_(days_a_year) {
    core_hours_.push_back(7 * 24);
    std::vector<const Spell*> all;
    for (std::size_t i = 0; i < spells_.size(); ++i) {
        all.push_back(&spells_[i]);
        for (std::size_t k = 0; k <= 2 * leeway_days; ++k)
            near_[(spells_[i].day_of_year + days_a_year + k - leeway_days) % days_a_year].push_back(i);
    }
    for (std::size_t day = 0; day < days_a_year; ++day) {
        if (near_[day].size() < fewest_near)
            fail(record.where,
                 message::season_missing(iso_date(shifted(midnight(2001, 1), real(day) * seconds_per_day)).substr(5)));
    }
    tails_ = fit_tails(all, core_hours_, {shape_});
    if (std::ranges::all_of(tails_, [](const auto& season) { return season.front().count == 0; }))
        fail(record.where, message::too_little_rain());
    rank_spells();
}

void Generator::rank_spells() {
    ByCore unranked;
    unranked.fill(missing);
    ranks_.assign(spells_.size(), unranked);
    for (std::size_t season = 0; season < season_count; ++season) {
        for (std::size_t core = 0; core < cores(); ++core) {
            std::vector<std::size_t> heavy;
            for (std::size_t i = 0; i < spells_.size(); ++i) {
                if (spells_[i].season == season && spells_[i].depths_mm[core] > tails_[season][core].threshold_mm)
                    heavy.push_back(i);
            }
            const Numbers ranks =
                ranks_of(numbers_of(heavy, [&](std::size_t i) { return -spells_[i].depths_mm[core]; }));
            for (std::size_t k = 0; k < heavy.size(); ++k) ranks_[heavy[k]][core] = ranks[k];
        }
    }
}

Tails Generator::plausible_tails(std::uint64_t stream, double prior_score) const {
    std::vector<std::vector<const Spell*>> by_year(spells_.back().year + 1);
    for (const Spell& spell : spells_) by_year[spell.year].push_back(&spell);
    std::erase_if(by_year, [](const auto& year) { return year.empty(); });
    Random random(seed_, stream);
    std::vector<const Spell*> drawn;
    // Three years fewer than the record has widen the spread as Student's law does: its variance by n/(n − 3).
    for (std::size_t i = 0; i + 3 < std::max<std::size_t>(by_year.size(), 6); ++i)
        std::ranges::copy(by_year[random.below(by_year.size())], std::back_inserter(drawn));
    Tails tails = fit_tails(drawn, core_hours_, {shape_, prior_score});
    for (std::size_t season = 0; season < season_count; ++season) {
        for (std::size_t core = 0; core < cores(); ++core) {
            if (tails[season][core].count == 0) tails[season][core] = tails_[season][core];
        }
    }
    return tails;
}

/// Under its threshold a core moves with that threshold, so that other tails also make ordinary rain wetter or drier.
ByCore Generator::new_depths(std::size_t spell, double uniform, double normal, const Tails& tails) const {
    const std::size_t season = spells_[spell].season;
    ByCore depths_mm = spells_[spell].depths_mm;
    for (std::size_t core = 0; core < cores(); ++core) {
        const Tail& fitted = tails_[season][core];
        const Tail& tail = tails[season][core];
        if (known(ranks_[spell][core])) {
            const double observed = -normal_quantile((ranks_[spell][core] - uniform) / real(fitted.count));
            const double score = score_correlation * observed + std::sqrt(1 - square(score_correlation)) * normal;
            depths_mm[core] = tail.depth_mm(-normal_log_cdf(-score));
        } else if (fitted.count > 0 && fitted.threshold_mm > 0) {
            depths_mm[core] *= tail.threshold_mm / fitted.threshold_mm;
        }
    }
    return depths_mm;
}

std::vector<DrawnSpell> Generator::draw(std::size_t year, const Tails& tails) const {
    Random random(seed_, year);
    std::vector<DrawnSpell> drawn;
    for (std::size_t day = 0, last = none; day < days_a_year; day += spells_[last].days) {
        const std::vector<std::size_t>& near = near_[(first_day_of_year_ + day) % days_a_year];
        const bool goes_on = last != none && spells_[last].goes_on && random.uniform() < chance_to_go_on;
        last = goes_on ? last + 1 : near[random.below(near.size())];
        const double uniform = random.uniform();
        drawn.push_back({&spells_[last], day, new_depths(last, uniform, random.normal(), tails)});
    }
    return drawn;
}

void Generator::build(std::span<const DrawnSpell> year, const Reshaping& reshaping, Weather& weather) const {
    const std::size_t a_day = record_.steps_a_day();
    const Weather& from = record_.weather;
    weather.rain_mm.resize(reshaping.zones.size(), Numbers(steps_a_year()));
    weather.pet_mm.resize(steps_a_year());
    weather.temperature_c.resize(from.temperature_c.empty() ? 0 : steps_a_year());
    std::vector<ByCore> factors(reshaping.gains.size());
    for (const DrawnSpell& drawn : year) {
        const std::size_t source = drawn.spell->first_day * a_day;
        const std::size_t target = drawn.day * a_day;
        const std::size_t steps = std::min(drawn.spell->days * a_day, steps_a_year() - target);
        for (std::size_t i = 0; i < factors.size(); ++i) factors[i] = ring_factors(drawn, reshaping.gains[i], cores());
        for (std::size_t zone = 0; zone < reshaping.zones.size(); ++zone) {
            const auto measured_mm = std::span(from.rain_mm[reshaping.zones[zone].source]).subspan(source);
            const auto made_mm = std::span(weather.rain_mm[zone]).subspan(target);
            for (std::size_t core = cores(); core-- > 0;) {
                const auto [first, count] = drawn.spell->cores[core];
                const double factor = factors[reshaping.zones[zone].gains][core];
                for (std::size_t t = first; t < std::min(first + count, steps); ++t)
                    made_mm[t] = factor * measured_mm[t];
            }
        }
        for (std::size_t t = 0; t < steps; ++t)
            weather.pet_mm[target + t] = from.pet_mm[source + t] * reshaping.pet_factor;
        for (std::size_t t = 0; t < steps && !from.temperature_c.empty(); ++t)
            weather.temperature_c[target + t] = from.temperature_c[source + t] + reshaping.warming_c;
    }
}

} // namespace gradex::rain
