#include "cli/job.hpp"
#include "input/rain/rain_reader.hpp"
#include "report/rain/rain_report.hpp"

namespace gradex::cli {

void rain(Job& job) {
    const study::RainStudy asked = input::read_rain_study(job.load_or_wrap(input::rain_keys(), "series"), job.reading);
    const study::DesignRain result = study::design_rain(asked, job.reading.log);
    report::add_rain_tables(job.document, asked, result);
    report::add_rain_page(job.document, asked, result);
}

} // namespace gradex::cli
