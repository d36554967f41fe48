#include "cli/job.hpp"
#include "input/catchment/catchment_keys.hpp"
#include "report/design/design_report.hpp"

namespace gradex::cli {

void run(Job& job) {
    Log& log = job.reading.log;
    const input::DesignInput input =
        input::read_design(job.load(input::design_keys()), job.request.only_peaks, job.reading);
    if (!input.study.step_given)
        job.resolved.children.push_back(
            formats::yaml_scalar("step_minutes", fmt::format("{:g}", input.study.step_s / 60)));
    job.resolved_catchment = formats::Setting(input.catchment_tree, input::catchment_keys()).resolved();

    const study::DesignResult result = study::run_design(input.study, log);
    std::vector<study::VariantResult> variants;
    for (const study::Variant& variant : input.variants)
        variants.push_back(study::run_variant(input.study, result, variant, log));

    const report::DesignView view(input, result, variants);
    report::add_main_tables(job.document, view);
    report::print_design(job.document, view);
    if (job.request.only_peaks) return;
    report::add_detail_tables(job.document, view);
    if (job.request.output.empty()) return;
    report::add_design_page(job.document, view);
    report::add_inflows(job.document, view);
    report::add_variant_files(job.document, view, job.request.french_csv);
    report::add_design_layers(job.document, view);
}

} // namespace gradex::cli
