#include "cli/job.hpp"
#include "input/catchment/catchment_keys.hpp"
#include "platform/memory.hpp"
#include "report/design/design_report.hpp"

namespace gradex::cli {

namespace {

/// The results are held until all can be put in place at once. Measured on large studies, a value takes about 100 bytes
/// as a cell and its text, and 25 in each file of inflows.
void refuse_what_cannot_be_held(const report::DesignView& view, bool with_files) {
    double bytes = 0;
    for (const report::DesignView& own : view.with_variants()) {
        const double steps = real(own.result.floods.runs.size()) * real(own.result.floods.steps);
        const double exported =
            with_files ? real(2 * own.study.exported.size() * view.input.exports.formats.size()) : 0;
        const double share =
            view.study.export_periods.empty() ? 1 : real(view.study.export_periods.size()) / real(own.floods.size());
        bytes +=
            steps * ((own.variant.empty() ? 100 : 20) * real(own.study.recorded.size() + 3) + 25 * share * exported);
    }
    if (bytes > platform::most_memory_bytes())
        fail(view.study.where, tr("the hydrographs and inflows would take {:.1f} GB of memory, and there are {:.1f}: "
                                  "use --only peaks, or lessen exports.formats, exports.return_periods, hydrographs, "
                                  "recession_hours or the storms, or raise step_minutes",
                                  bytes / 1e9, platform::most_memory_bytes() / 1e9));
}

} // namespace

void run(Job& job) {
    Log& log = job.reading.log;
    input::DesignInput input = input::read_design(job.load(input::design_keys()), job.request.only_peaks, job.reading);
    if (!input.study.step_given)
        job.resolved.children.push_back(
            formats::yaml_scalar("step_minutes", fmt::format("{:g}", input.study.step_s / 60)));
    job.resolved_catchment = formats::Setting(input.catchment_tree, input::catchment_keys()).resolved();

    const study::DesignResult result = study::run_design(input.study, log);
    study::warn_of(result.findings, log);
    std::vector<study::VariantResult> variants;
    for (study::Variant& variant : input.variants)
        variants.push_back(study::run_variant(input.study, result, variant, log));

    const report::DesignView view(input, result, variants);
    report::add_main_tables(job.document, view);
    report::print_design(job.document, view);
    if (job.request.only_peaks) return;
    refuse_what_cannot_be_held(view, !job.request.output.empty());
    report::add_detail_tables(job.document, view);
    if (!job.request.output.empty()) report::add_inflows(job.document, view, log);
    report::add_input_tables(job.document, view);
    if (job.request.output.empty()) return;
    report::add_design_page(job.document, view, study::critical_hydrographs(input.study, result, view.reference));
    report::add_stage_flow_tables(job.document, view, job.request.french_csv);
    report::add_variant_files(job.document, view, job.request.french_csv, log);
    report::add_design_layers(job.document, view);
}

} // namespace gradex::cli
