// What the fuzzers found, and the edges of the short cuts that the readers take.
#include "formats/numbers.hpp"
#include "formats/table/table.hpp"
#include "formats/workbook/workbook.hpp"
#include "support/support.hpp"

#include <cpl_vsi.h>

namespace gradex::test {

TEST(Fuzzed, ControlCharactersDoNotFillASheet) {
    const Folder folder;
    const std::string content = R"(<d><table name="A"><table-row number-rows-repeated="4000000000">
        <table-cell number-columns-repeated="4000000000"><p>&#127;</p></table-cell></table-row></table>
        <table name="B"><table-row><table-cell><p>a&#127;b</p></table-cell></table-row></table></d>)";
    VSILFILE* part = VSIFOpenL(("/vsizip/" + (folder / "book.zip/content.xml").string()).c_str(), "wb");
    VSIFWriteL(content.data(), 1, content.size(), part);
    VSIFCloseL(part);
    const std::vector<formats::Sheet> sheets = formats::read_workbook(folder / "book.zip", "");
    ASSERT_EQ(sheets.size(), 2);
    EXPECT_EQ(sheets[0].text, "");
    EXPECT_EQ(sheets[1].text, "\"a b\"\n");
}

TEST(Fuzzed, EveryNameOfAFieldIsAKnownHeaderBehindItsQualifiers) {
    using namespace formats;
    for (const Field* known : {&field::area, &field::flow, &field::rain, &field::duration, &field::return_period,
                               &field::date, &field::curve_number, &field::node}) {
        for (const std::string& name : split(fmt::format("{} {}", known->name, known->aliases), ' ')) {
            EXPECT_TRUE(is_known_header(name)) << name;
            for (const std::string& header : {"max de " + name, name + " moyen (mm)", name + " UTC"})
                EXPECT_TRUE(is_known_header(header) || !names_field(header, *known)) << header;
        }
    }
    EXPECT_TRUE(is_known_header("Max annuel du débit"));
    EXPECT_FALSE(is_known_header("Auteur du débit"));
}

TEST(Fuzzed, TheOnlyLetterOfANumberIsItsExponent) {
    EXPECT_EQ(formats::parse_number("1 234,5E1", ','), 12345);
    EXPECT_EQ(formats::parse_number("−1'000e-3", '.'), -1);
    for (const std::string_view text : {"1,5h", "1:30", "1/2", "inf", "0x10"})
        EXPECT_EQ(formats::parse_number(text, ','), std::nullopt) << text;
}

TEST(Fuzzed, ALaterHeaderOfEqualMeritStillWins) {
    Log log;
    EXPECT_EQ(formats::Table({"a"}, "station\nflow\n1\n2\n3\n", log).cells().headers, Names{"flow"});
    EXPECT_EQ(formats::Table({"a"}, "date;stage\nyear;flow\n2001;1\n2002;2\n", log).cells().headers,
              (Names{"year", "flow"}));
}

} // namespace gradex::test
