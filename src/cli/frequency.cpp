#include "cli/job.hpp"
#include "input/frequency/frequency_reader.hpp"
#include "report/frequency/frequency_report.hpp"

namespace gradex::cli {
namespace {

formats::Setting analysis_settings(Job& job) {
    const Request& request = job.request;
    if (is_yaml(request.file)) {
        if (!request.station.empty())
            fail({request.file.string()},
                 tr("--station goes with a bare table: in YAML, give `station` beside `file`"));
        return job.load(input::frequency_keys());
    }
    return job.adopt(input::frequency_tree_for(request.file, request.station), input::frequency_keys());
}

} // namespace

void frequency(Job& job) {
    const frequency::Analysis analysis = input::read_analysis(analysis_settings(job), job.reading);
    const frequency::AnalysisResult result = frequency::analyse(analysis, job.reading.log);
    report::add_frequency_tables(job.document, analysis, result);
    report::add_frequency_page(job.document, analysis, result);
}

} // namespace gradex::cli
