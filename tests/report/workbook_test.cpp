#include "core/task.hpp"
#include "report/words/sheets.hpp"
#include "support/grids.hpp"
#include "support/reports.hpp"

namespace gradex::test {
namespace {

std::string workbook_of(const std::deque<ResultTable>& tables, Language language) {
    Log log;
    const render::Voice say(language);
    return render::to_workbook(report::sheets_of(tables, say, log), say);
}

} // namespace

TEST(Workbook, ALargeOneCanBeCancelledWhileItIsPackedAndIsWholeOtherwise) {
    std::deque<ResultTable> tables{{"large", {"a", "b", "c", "d"}}};
    for (std::size_t row = 0; row < 64000; ++row) tables[0].add({real(row), 1.0, {}, {}});
    {
        double told = 0;
        const Watcher watcher{[&](std::string_view, const Phrase&, double share) { told = share; },
                              [&] { return told >= 0.49; }};
        const Watched watched({&watcher});
        EXPECT_THROW(static_cast<void>(workbook_of(tables, Language::english)), Cancelled);
        EXPECT_LE(told, 0.5);
    }
    const Folder folder;
    const Numbers read =
        read_back(folder.write("large.xlsx", workbook_of(tables, Language::english)), "large").rows.numbers("a");
    EXPECT_EQ(read.size(), 64000U);
    EXPECT_EQ(sum_of(read), 64000.0 * 63999 / 2);
}

TEST(Workbook, PeopleGetTitlesUnitsAndOrderAndProgramsKeepTheirSheets) {
    std::deque<ResultTable> tables{{"peaks", {"node", "return_period", "method", "peak_m3s"}}};
    tables[0].add({"DEM10", 10.0, "progressive_gradex", 1.23456789012e-7});
    tables[0].add({"=DEM2 <&> _x0041_", "exceptional", "model", -2.5});
    tables[0].add({"DEM9", 100.0, "study:old", 3e15});
    const Folder folder;
    const fs::path file = folder.write("results.xlsx", workbook_of(tables, Language::french));
    const Rows own = read_back(file, "peaks").rows;
    EXPECT_EQ(own.texts("method"), (Names{"progressive_gradex", "model", "study:old"}));
    EXPECT_EQ(own.numbers("peak_m3s"), (Numbers{1.23456789012e-7, -2.5, 3e15}));
    const Rows worded = read_back(file, "Débits de pointe").rows;
    EXPECT_EQ(worded.texts("Nœud"),
              (Names{"=DEM2 <&> _x005F_x0041_", "DEM9", "DEM10"})); // GDAL leaves the escape as it is
    EXPECT_EQ(worded.texts("Méthode"), (Names{"Modèle", "old", "Gradex progressif"}));
    EXPECT_EQ(worded.numbers("Débit de pointe (m³/s)"), (Numbers{-2.5, 3e15, 1.23456789012e-7}));
    EXPECT_THAT(formats::unzipped(file, none).value().at("xl/workbook.xml"),
                HasSubstr(R"(<sheet name="peaks" sheetId="1" state="hidden")"));
}

} // namespace gradex::test
