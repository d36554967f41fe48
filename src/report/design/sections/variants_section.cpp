#include "report/catchment/facts.hpp"
#include "report/design/design_report.hpp"

namespace gradex::report {
namespace {

Facts facts_of(const DesignView& view, const Voice& say) {
    const study::DesignStudy& study = view.study;
    Facts facts = catchment_facts(study.catchment, say);
    add_rain_facts(facts, study.zones, say);
    add_abatement_fact(facts, study.abatement, say);
    for (const rain::Storm& storm : study.storms) {
        facts.push_back({say("Storm"), storm.id, say("shape"), in_words(storm.shape->name, say), storm.recorded_mm});
        facts.push_back(
            {say("Storm"), storm.id, say("duration"), say("{:g} h", storm.total_hours), {storm.intense_hours}});
        facts.push_back({say("Storm"), storm.id, say("position of the peak"), say.plain(storm.peak_position)});
    }
    for (std::size_t period = 0; period < study.return_periods.size(); ++period)
        facts.push_back({say("Initial saturation"), "", say("for {},", say.years(study.return_periods[period])),
                         say("{:.4g} %", 100 * view.result.saturations[period])});
    facts.push_back({say("Run"), "", say("step"), say("{:g} min", study.step_s / 60)});
    return facts;
}

} // namespace

void add_variants_section(Document& document, const DesignView& view) {
    if (view.variants.empty()) return;
    const Voice& say = document.say;
    document.section("variants", say("Variants"));
    const Facts reference = facts_of(view, say);
    for (const DesignView& own : view.with_variants()) {
        if (!own.variant.empty()) add_variant_in_words(document, own.variant, reference, facts_of(own, say));
    }
    document.paragraph(say("The folder “variants” holds the peaks, hydrographs and inflows of each."));
    document.show(variants_at_key_nodes(view, say), "variants.csv");
    add_variant_figures(document, view);
    add_variant_hydrographs(document, view);
}

} // namespace gradex::report
