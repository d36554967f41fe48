#include "frequency/sample/record.hpp"

namespace gradex::frequency {

std::vector<Year> History::all_floods() const {
    std::vector<Year> all = floods;
    all.insert(all.end(), lesser_floods.begin(), lesser_floods.end());
    return all;
}

double History::usual_threshold_m3s() const {
    double usual_m3s = threshold_m3s.median();
    for (const Year& flood : floods) {
        if (passed_by(flood)) usual_m3s = std::min(usual_m3s, flood.upper_m3s);
    }
    return usual_m3s;
}

std::vector<Year> Record::counted_years() const {
    std::vector<Year> counted;
    std::ranges::copy_if(years, std::back_inserter(counted), [&](const Year& year) { return counts(year); });
    return counted;
}

Numbers Record::exact_flows() const {
    Numbers flows;
    for (const Year& year : years) {
        if (counts(year) && year.exact()) flows.push_back(year.lower_m3s);
    }
    return flows;
}

/// A series counts the time that it recorded, and a list with no stated duration every year from its first to its last.
double Record::years_of_peaks() const {
    if (!series)
        return known_or(listed_years, hydrological_year(peaks.back().time, first_month) -
                                          hydrological_year(peaks.front().time, first_month) + 1);
    double sum = 0;
    for (const Year& year : years) sum += counts(year) ? year.coverage : 0;
    return sum;
}

} // namespace gradex::frequency
