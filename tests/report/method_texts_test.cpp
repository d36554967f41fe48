#include "model/methods.hpp"
#include "report/catchment/catchment_section.hpp"
#include "support/support.hpp"

namespace gradex::test {

TEST(Methods, EachHasItsSentenceInTheReport) {
    study::Catchment catchment;
    for (const auto& loss : model::loss_methods()) {
        for (const auto& transfer : model::transfer_methods())
            catchment.network.subcatchments.push_back({.loss = &loss, .transfer = &transfer});
    }
    for (const auto& routing : model::routing_methods()) catchment.network.reaches.push_back({.method = &routing});
    const Names sentences = report::model_methods(catchment, render::Voice(Language::french));
    EXPECT_GT(sentences.size(),
              model::loss_methods().size() + model::transfer_methods().size() + model::routing_methods().size());
    EXPECT_THAT(sentences, testing::Each(testing::EndsWith("."))) << "add it to method_texts in catchment_section.cpp";
}

} // namespace gradex::test
