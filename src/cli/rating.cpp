#include "cli/job.hpp"
#include "input/rating/rating_reader.hpp"
#include "report/rating/rating_report.hpp"

namespace gradex::cli {

void rating(Job& job) {
    const rating::RatingStudy station = input::read_rating(job.load(input::rating_keys()), job.reading);
    const rating::RatingResult result = rating::rate_station(station, job.reading.log);
    report::add_rating_tables(job.document, station, result, job.reading.log);
    report::add_rating_page(job.document, station, result);
}

} // namespace gradex::cli
