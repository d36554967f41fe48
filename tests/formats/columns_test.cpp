// The units of columns, and the columns that are left over.
#include "formats/series/series_reader.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

using formats::Quantity;

std::string warnings_of_series(const std::string& text, Quantity quantity, const Names& columns) {
    const Folder folder;
    formats::Reading reading;
    formats::Source source;
    source.file = folder.write("s.csv", text);
    for (const std::string& column : columns) {
        source.column = column;
        static_cast<void>(formats::read_series(source, quantity, reading));
    }
    std::string said;
    for (const Remark& warning : reading.log.warnings()) said += warning.text.english() + "\n";
    return said;
}

std::string two_hours(const std::string& header) {
    return "date;" + header + "\n2020-01-01 01:00;3;1\n2020-01-01 02:00;2;4\n";
}

} // namespace

TEST(Columns, AUnitIsReadByItsGrammarWhateverItsSpelling) {
    using enum Quantity;
    const std::vector<std::tuple<const char*, Quantity, double>> units{{"m³·s⁻¹", flow, 1},
                                                                       {"m3s", flow, 1},
                                                                       {"m3/s.", flow, 1},
                                                                       {"km 2", area, 1},
                                                                       {"mmm", share, 1e-3},
                                                                       {"m3_per_s", flow, 1},
                                                                       {"en litres par seconde", flow, 1e-3},
                                                                       {"dm3/s", flow, 1e-3},
                                                                       {"L.min-1", flow, 1e-3 / 60},
                                                                       {"hm3/j", flow, 1e6 / 86400},
                                                                       {"m3j", flow, 1.0 / 86400},
                                                                       {"cfs", flow, 0.028316846592},
                                                                       {"ft3s", flow, 0.028316846592},
                                                                       {"cms", flow, 1},
                                                                       {"cm/s", speed, 0.01},
                                                                       {"l/m²", depth, 1},
                                                                       {"1/10 mm", depth, 0.1},
                                                                       {"0,1 mm", depth, 0.1},
                                                                       {"inches", depth, 25.4},
                                                                       {"m NGF", metres, 1},
                                                                       {"kilomètres", metres, 1e3},
                                                                       {"hm2", area, 0.01},
                                                                       {"mi2", area, 2.589988110336},
                                                                       {"m/km", share, 1e-3},
                                                                       {"cm/m", share, 0.01},
                                                                       {"‰", share, 1e-3},
                                                                       {"mm", share, 1},
                                                                       {"%", percent, 1},
                                                                       {"10^3 m3", volume, 1e3},
                                                                       {"dam3", volume, 1e3},
                                                                       {"hh:mm", minutes, 60},
                                                                       {"jours", hours, 24}};
    for (const auto& [written, quantity, factor] : units)
        EXPECT_WITHIN(formats::unit_factor(written, quantity).value_or(0), factor, 1e-12) << written;
    // Each of these could be read in two ways, or measures something else.
    const std::vector<std::pair<const char*, Quantity>> refused{
        {"Mm3", volume}, {"ML/d", flow}, {"10m3s", flow}, {"l/s/km2", flow}, {"mm/h", depth},
        {"24 h", hours}, {"2", share},   {"cm", depth},   {"m/m", percent},  {"m3", flow}};
    for (const auto& [written, quantity] : refused) EXPECT_FALSE(formats::unit_factor(written, quantity)) << written;
}

TEST(Columns, AUnitIsFoundAnywhereInAHeader) {
    const auto factor = [](const std::string& header, const formats::Field& field) {
        Log log;
        return formats::Table({}, two_hours(header + ";x"), log).as(field, header).factor;
    };
    for (const char* header :
         {"Débit amont en litres par seconde", "Débit l/s amont", "Débit amont l.s-1", "Débit (*) (l/s)"})
        EXPECT_EQ(factor(header, formats::field::flow), 1e-3) << header;
    EXPECT_EQ(factor("Hauteur cm amont", formats::field::stage), 0.01);
    EXPECT_EQ(factor("Rain in Paris", formats::field::rain), 1);
    for (const char* header : {"Débit 1000 m3/j", "Débit en milliers de m3/j", "Débit l/s/km2"})
        EXPECT_THAT(refusal([&] { factor(header, formats::field::flow); }), HasSubstr("give `unit`")) << header;
}

TEST(Columns, ThoseOfASeriesAreUsedOrNamed) {
    EXPECT_THAT(warnings_of_series(two_hours("pluie (mm);ETP (mm)"), Quantity::depth, {""}),
                HasSubstr("'ETP (mm)' is not used"));
    const std::string gauges = two_hours("ridge (mm);plain (mm)");
    EXPECT_THAT(warnings_of_series(gauges, Quantity::depth, {"ridge"}), HasSubstr("'plain (mm)' is not used"));
    EXPECT_EQ(warnings_of_series(gauges, Quantity::depth, {"ridge", "plain"}), "");
}

TEST(Columns, TwoThatCouldBeMeantAreRefusedUntilOneIsPicked) {
    const std::vector<std::tuple<std::string, std::string, Quantity>> pairs{
        {"Pluie (mm)", "Pluie corrigée (mm)", Quantity::depth},
        {"Hauteur (m)", "Hauteur validée (m)", Quantity::metres},
        {"Débit", "Débit naturel", Quantity::flow}};
    for (const auto& [first, second, quantity] : pairs) {
        const std::string text = two_hours(first + ";" + second);
        const Quantity wanted = quantity;
        EXPECT_THAT(refusal([&] { warnings_of_series(text, wanted, {""}); }), HasSubstr("choose with `column`"));
        EXPECT_THAT(warnings_of_series(text, wanted, {second}), HasSubstr("'" + first + "' is not used"));
    }
}

} // namespace gradex::test
