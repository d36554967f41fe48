#pragma once

#include "frequency/analysis.hpp"
#include "render/document.hpp"

namespace gradex::report {

using namespace render;

void add_frequency_tables(Document& document, const frequency::Analysis& analysis,
                          const frequency::AnalysisResult& result);
/// The page and the terminal's summary.
void add_frequency_page(Document& document, const frequency::Analysis& analysis,
                        const frequency::AnalysisResult& result);
/// The answer, why it is that one, and all the fits beside it.
void add_answer_section(Document& document, const frequency::Analysis& analysis,
                        const frequency::AnalysisResult& result);
void add_peaks_section(Document& document, const frequency::Analysis& analysis,
                       const frequency::AnalysisResult& result);
void add_region_section(Document& document, const frequency::Analysis& analysis, const frequency::Pooled& pooled);
void add_sample_section(Document& document, const frequency::Analysis& analysis,
                        const frequency::AnalysisResult& result);

/// `maxima.csv`, in the form that `frequency` reads back.
void add_maxima_table(Document& document, const frequency::Record& record);

} // namespace gradex::report
