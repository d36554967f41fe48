#include "input/frequency/region_reader.hpp"

#include "formats/series/record_reader.hpp"

namespace gradex::input {

using namespace frequency;

std::vector<Site> read_region(const Setting& keys, const Record& own, Reading& reading) {
    std::vector<Site> sites;
    std::vector<Numbers> seen{sorted(own.exact_flows())};
    Faults faults;
    for (const Setting& item : keys["stations"].items()) {
        faults.attempt([&] {
            const Record record =
                read_record(Table(item.source(), reading), {.first_month = own.first_month}, reading.log);
            Site site{item.name(), record.counted_years()};
            if (!std::ranges::all_of(site.years, &Year::exact))
                fail(item.where(),
                     tr("station '{}' has years that are known only within bounds, which a region cannot pool",
                        site.id));
            const Numbers flows = sorted(record.exact_flows());
            check_sample(law_named("gev"), flows, record.where);
            if (index_of(seen, flows) != none)
                return reading.log.warn(
                    item.where(),
                    tr("station '{}' repeats the floods of the site, or of another station, and counts once", site.id));
            seen.push_back(flows);
            sites.push_back(std::move(site));
        });
    }
    faults.raise();
    if (keys && sites.size() < 2) fail(keys.where(), tr("a region needs at least two other stations"));
    return sites;
}

} // namespace gradex::input
