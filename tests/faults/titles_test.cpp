// What a table says of itself outside its header, and values that cannot be. Each case is set against the example.
#include "formats/series/series_reader.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

struct Retyped : Folder {
    Retyped() {
        init();
        write("pool.csv", "level_m,volume_m3\n100,0\n110,2000000\n");
        write("inflow.csv", "time_hours,flow_m3s\n0,0\n12,5\n24,0\n");
        write("catchment.yaml", read("catchment.yaml") + "reservoirs:\n  - {id: b, node: upper, table: pool.csv, "
                                                         "outlets: [{weir: {crest_m: 100, width_m: 3}}]}\n"
                                                         "inflows: [{node: side, hydrograph: inflow.csv}]\n");
        write("rain.csv", "duration_hours,T10,T100\n1,35,53\n24,108,165\n");
    }
    [[nodiscard]] double peak() const {
        return call("run", path / "study.yaml", {"return_periods=100", "step_minutes=15"})["peaks"]
            .where("node", "bridge")
            .at(100)["peak_m3s"];
    }
};

double peak_with(const std::string& file, const std::string& text) {
    const Retyped folder;
    folder.write(file, text);
    return folder.peak();
}

Series titled_series(const std::string& text) {
    Log log;
    return formats::read_measured(formats::Table({}, text + "01/10/2020 05:00;30\n01/10/2020 06:00;20\n", log), {}, log)
        .series;
}

} // namespace

TEST(Titles, GiveTheUnitOfAnyQuantity) {
    const double clean = Retyped().peak();
    const std::vector<std::pair<std::string, std::string>> files{
        {"rain.csv", "Hauteurs en dixièmes de mm\nDurée (h);10 ans;100 ans\n1;350;530\n24;1080;1650\n"},
        {"pool.csv", "Cotes en cm, volumes en milliers de m3\nCote;Volume\n10000;0\n11000;2000\n"},
        {"pool.csv", "Cote;Volume (10³ m³)\n100;0\n110;2000\n"},
        {"reaches.csv", "Longueurs en km\nAmont;Aval;Longueur\nupper;bridge;6,5\nside;bridge;3,2\nTotal;;9,7\n"}};
    for (const auto& [file, text] : files) EXPECT_WITHIN(peak_with(file, text), clean, 1e-9) << text;
    EXPECT_EQ(titled_series("Unité : l/s\nStation : Le Pont\nDate;Débit\n").values[0], 0.03);
    EXPECT_EQ(titled_series("Pluies en 1/10 mm\nDate;Pluie\n").values[0], 3);
    EXPECT_EQ(titled_series("Hauteurs en cm, débits en l/s\nDate;H\n").values[0], 0.3);
    EXPECT_EQ(titled_series("Crues en Ardèche\nDate;Débit\n").values[0], 30);
}

TEST(Titles, GiveTheZoneAndTheHeaderTheStamps) {
    for (const char* title : {"Heures en TU+2\n", "Fuseau horaire;UTC+02:00\nPoste : Le Pont\n"})
        EXPECT_EQ(iso(titled_series(std::string(title) + "Date;Pluie\n").times[0]), "2020-10-01T03:00Z") << title;
    EXPECT_THAT(refusal([] { titled_series("Données en heure locale\nDate;Pluie\n"); }), HasSubstr("`time_zone`"));
    EXPECT_EQ(titled_series("Date début;Pluie\n").stamps, Stamps::start);
}

TEST(Titles, ValuesThatCannotBeAreRefused) {
    const std::vector<std::array<std::string, 3>> files{
        {"rain.csv", "Durée (h);10 ans;100 ans\n1;350;530\n24;1080;1650\n", "ever been measured"},
        {"rain.csv", "Durée (h);10 ans;100 ans\n1;35;53\n6;70;100\n24;108;1650\n",
         "rain.csv:4: 1650 mm in 24 h is more intense"},
        {"pool.csv", "Cote;Volume\n100;0\n110;2\n", "`Volume (hm3)`"},
        {"pool.csv", "Volumes en Mm3\nCote;Volume\n100;0\n110;20\n", "'mm3'"},
        {"inflow.csv", "Temps;Débit\n0;0\n43200;5\n86400;0\n", "do not look like hours"},
        {"reaches.csv", "Amont;Aval;Longueur (km)\nupper;bridge;6500\nside;bridge;3200\n", "a reach of 6500 km"},
        {"reaches.csv", "Amont;Aval;Longueur\nupper;bridge;6,5 km\nside;bridge;3,2\n", "reaches.csv:3: this cell"},
        {"maxima.csv", "Année;Q (l/s)\n2000;21.400\n2001;12.900\n", "part thousands"}};
    for (const auto& file : files) EXPECT_THAT(refusal([&] { peak_with(file[0], file[1]); }), HasSubstr(file[2]));
}

} // namespace gradex::test
