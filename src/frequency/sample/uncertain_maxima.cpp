#include "frequency/sample/uncertain_maxima.hpp"

#include "core/numerics/statistics.hpp"

namespace gradex::frequency {

std::vector<inference::UncertainValue> uncertain_maxima(const Record& record) {
    std::vector<inference::UncertainValue> values;
    for (std::size_t i = 0; i < record.years.size(); ++i) {
        const Year& year = record.years[i];
        const double width_m3s = year.upper_m3s - year.lower_m3s;
        if (!record.counts(year) || !std::isfinite(width_m3s)) continue;
        const double sd_m3s =
            sd_of(numbers_of(record.realisations, [i](const Numbers& realisation) { return realisation[i]; }));
        values.push_back({static_cast<double>(year.year), year.typical_m3s(), known_or(sd_m3s, width_m3s / 4)});
    }
    return values;
}

} // namespace gradex::frequency
