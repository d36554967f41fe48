#include "cli/job.hpp"
#include "input/rating/rating_reader.hpp"
#include "report/rating/rating_report.hpp"
#include "study/rated_maxima.hpp"

namespace gradex::cli {

void rating(Job& job) {
    const rating::RatingStudy asked = input::read_rating(job.load(input::rating_keys()), job.reading);
    const rating::RatingResult result = rating::rate_station(asked, job.reading.log);
    report::add_rating_tables(job.document, asked, result, study::rated_maxima(asked, result, job.reading.log));
    report::add_rating_page(job.document, asked, result);
}

} // namespace gradex::cli
