#include "report/design/design_report.hpp"
#include "report/words/terms.hpp"

namespace gradex::report {

void add_uncertainty_section(Document& document, const DesignView& view, const study::Uncertainty& plan,
                             const study::Ensemble& ensemble) {
    const Voice& say = document.say;
    document.section("uncertainty", say("Uncertainty"));
    document.paragraph(say("The band holds {:g} % of {} members, drawn by Latin hypercube. It reflects only the inputs "
                           "varied, and not the error of the model itself.",
                           100 * plan.confidence, plan.members));
    Names varied;
    for (const study::VariedInput& input : plan.inputs)
        varied.push_back(
            say("{}: {}.", key_in_words(view.study.catchment.name_of(input.key), say), prior_in_words(input.law, say)));
    if (!plan.set_keys.empty())
        varied.push_back(say("{} of {} from a calibration",
                             tr_n("{} set", "{} sets", plan.sets.size(), plan.sets.size()),
                             tr_n("{} parameter", "{} parameters", plan.set_keys.size(), plan.set_keys.size())));
    document.bullets(std::move(varied));
    TextTable table{
        say("Share of the spread that each input drives (%), {}", say.years(view.study.return_periods[view.reference])),
        {say("Input")},
        1,
        {}};
    for (const std::string& input : ensemble.inputs) table.rows.push_back({key_in_words(input, say)});
    for (const std::size_t node : view.study.key_nodes) {
        table.headers.push_back(view.network.nodes()[node].id);
        const Numbers shares = ensemble.driver_shares(view.reference, node);
        for (std::size_t i = 0; i < shares.size(); ++i) table.rows[i].push_back(say.fixed(100 * shares[i], 0));
    }
    document.show(std::move(table));
    add_driver_figure(document, view);
}

} // namespace gradex::report
