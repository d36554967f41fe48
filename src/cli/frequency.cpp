#include "cli/job.hpp"
#include "input/frequency/fit_reader.hpp"
#include "input/frequency/frequency_reader.hpp"
#include "report/frequency/frequency_report.hpp"

namespace gradex::cli {

void frequency(Job& job) {
    const frequency::Analysis analysis =
        input::read_analysis(job.load_or_wrap(input::frequency_keys(), "maxima"), job.reading);
    input::record_shape_priors(analysis, job.resolved);
    const frequency::AnalysisResult result = frequency::analyse(analysis, job.reading.log);
    report::add_frequency_tables(job.document, analysis, result);
    report::add_frequency_page(job.document, analysis, result);
}

} // namespace gradex::cli
