// Each kind of input, saved in every form that applies, must give the same result or a message.
#include "core/numerics/random.hpp"
#include "formats/dates.hpp"
#include "formats/number_text.hpp"
#include "formats/series/series_reader.hpp"
#include "support/grids.hpp"

#include <rapidcheck/gtest.h>
#include <zlib.h>

#include <regex>

namespace gradex::test {
namespace {

using Saver = std::function<void(const Folder&, const std::string& name, const std::string& text)>;

std::string by_pattern(const std::string& text, const char* pattern, const char* with) {
    return std::regex_replace(text, std::regex(pattern), with);
}

std::string in_header(const std::string& text, const std::vector<std::pair<const char*, const char*>>& changes) {
    std::string header = text.substr(0, text.find('\n'));
    for (const auto& [from, to] : changes) header = by_pattern(header, from, to);
    return header + text.substr(text.find('\n'));
}

std::string french_excel(const std::string& text) {
    return replaced(replaced(in_header(text, {{"flow_m3s", "Débit (m³/s)"},
                                              {"year", "Année"},
                                              {"^time", "Date"},
                                              {"stage_m", "Hauteur (m)"},
                                              {"area_km2", "Surface (km²)"},
                                              {"slope", "Pente"}}),
                             ",", ";"),
                    ".", ",");
}

/// For text within Latin-1.
std::string recoded(const std::string& text, const std::function<std::string(char)>& write) {
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool wide = (text[i] & 0x80) != 0;
        bytes += write(wide ? static_cast<char>(text[i] << 6 | (text[i + 1] & 0x3F)) : text[i]);
        i += wide ? 1 : 0;
    }
    return bytes;
}

std::string in_other_unit(const std::string& text, const std::string& column, const std::string& header,
                          double factor) {
    const Names lines = split(text, '\n');
    const std::size_t index = index_of(split(lines[0], ','), column);
    std::string result = replaced(lines[0], column, header) + "\n";
    for (std::size_t line = 1; line + 1 < lines.size(); ++line) {
        Names cells = split(lines[line], ',');
        if (index != none) cells[index] = fmt::format("{:.15g}", std::stod(cells[index]) * factor);
        result += fmt::format("{}\n", fmt::join(cells, ","));
    }
    return result;
}

const std::map<std::string, std::function<std::string(std::string)>> encoding_forms{
    {"byte-order mark", [](const std::string& t) { return "\xEF\xBB\xBF" + t; }},
    {"UTF-16LE",
     [](const std::string& t) { return "\xFF\xFE" + recoded(t, [](char c) {
                                           return std::string{c, 0};
                                       }); }},
    {"UTF-16BE",
     [](const std::string& t) { return "\xFE\xFF" + recoded(t, [](char c) {
                                           return std::string{0, c};
                                       }); }},
    {"Windows-1252",
     [](const std::string& t) { return recoded("# Modèle d'été\n" + t, [](char c) { return std::string{c}; }); }},
    {"CRLF", [](const std::string& t) { return replaced(t, "\n", "\r\n"); }},
    {"CR", [](const std::string& t) { return replaced(t, "\n", "\r"); }},
    {"no last line end", [](const std::string& t) { return t.substr(0, t.size() - 1); }},
    {"empty rows", [](const std::string& t) { return replaced(t, "\n", "\n\n"); }},
};

const std::map<std::string, std::function<std::string(std::string)>> table_forms{
    {"semicolons", [](const std::string& t) { return replaced(t, ",", ";"); }},
    {"tabs", [](const std::string& t) { return replaced(t, ",", "\t"); }},
    {"blanks",
     [](const std::string& t) {
         return replaced(by_pattern(by_pattern(t, ",(?=,)", ",NA"), ",\n", ",NA\n"), ",", "   ");
     }},
    {"French Excel", french_excel},
    {"French Excel in Windows-1252",
     [](const std::string& t) { return recoded(french_excel(t), [](char c) { return std::string{c}; }); }},
    {"spaces between thousands",
     [](const std::string& t) { return by_pattern(french_excel(t), ";(\\d)(\\d{3})(?=[;,\n])", ";$1\u202F$2"); }},
    {"quoted decimal commas", [](const std::string& t) { return by_pattern(t, "(\\d+)\\.(\\d+)", "\"$1,$2\""); }},
    {"bare decimal commas", [](const std::string& t) { return replaced(t, ".", ","); }},
    {"case and padding",
     [](const std::string& t) {
         return in_header(t, {{"e", "E"}, {"a", "A"}, {",", " , "}});
     }},
    {"litres and hectares",
     [](const std::string& t) {
         return in_other_unit(in_other_unit(t, "flow_m3s", "débit (l/s)", 1000), "area_km2", "Surface (ha)", 100);
     }},
    {"cubic feet", [](const std::string& t) { return in_other_unit(t, "flow_m3s", "flow_cfs", 1 / 0.028316846592); }},
    {"title lines", [](const std::string& t) { return "Débit de la station, export du 3 mai\nStation,K010\n\n" + t; }},
    {"empty columns", [](const std::string& t) { return "," + replaced(t, "\n", ",,\n,"); }},
    {"newest first",
     [](const std::string& t) {
         Names lines = split(t.substr(0, t.size() - 1), '\n');
         std::reverse(lines.begin() + 1, lines.end());
         return fmt::format("{}\n", fmt::join(lines, "\n"));
     }},
    {"dates with slashes",
     [](const std::string& t) { return by_pattern(t, "(\\d{4})-(\\d\\d)-(\\d\\d)T(\\d\\d:\\d\\d)Z", "$3/$2/$1 $4"); }},
    {"dates with points",
     [](const std::string& t) { return by_pattern(t, "(\\d{4})-(\\d\\d)-(\\d\\d)T(\\d\\d:\\d\\d)Z", "$3.$2.$1 $4"); }},
    {"AAAAMMJJHH",
     [](const std::string& t) { return by_pattern(t, "(\\d{4})-(\\d\\d)-(\\d\\d)T(\\d\\d):00Z", "$1$2$3$4"); }},
    {"date and clock apart",
     [](const std::string& t) {
         return by_pattern(in_header(t, {{"^time", "date,heure"}}), "T(\\d\\d:\\d\\d)Z", ",$1");
     }},
    {"date over four columns",
     [](const std::string& t) {
         return by_pattern(in_header(t, {{"^time", "jour,mois,année,heure"}}),
                           "(\\d{4})-(\\d\\d)-(\\d\\d)T(\\d\\d):00Z", "$3,$2,$1,$4");
     }},
};

std::map<std::string, Saver> savers(bool table) {
    std::map<std::string, Saver> all;
    for (const auto& forms : {encoding_forms, table ? table_forms : decltype(table_forms)()}) {
        for (const auto& form : forms)
            all[form.first] = [change = form.second](const Folder& folder, const std::string& name,
                                                     const std::string& text) { folder.write(name, change(text)); };
    }
    all["gzip"] = [](const Folder& folder, const std::string& name, const std::string& text) {
        gzFile file = gzopen((folder / name).c_str(), "wb");
        gzputs(file, text.c_str());
        gzclose(file);
    };
    if (!table)
        all["decimal commas"] = [](const Folder& folder, const std::string& name, const std::string& text) {
            folder.write(name, by_pattern(text, "(\\d)\\.(\\d)", "$1,$2"));
        };
    for (const std::string& extension : table ? Names{"xlsx", "ods"} : Names()) {
        all[extension] = [extension](const Folder& folder, const std::string& name, const std::string& text) {
            convert_layer(folder.write("plain.csv", by_pattern(text, "T(\\d\\d:\\d\\d)Z", " $1:00")),
                          folder / ("book." + extension), {});
            for (const auto& entry : fs::directory_iterator(folder.path)) {
                if (entry.path().extension() == ".yaml")
                    folder.write(entry.path().filename(), replaced(read_file(entry.path()), name, "book." + extension));
            }
        };
    }
    return all;
}

/// Only decimal commas between commas, which nothing can settle, may be refused.
void try_every_form(const std::string& name, const std::function<void(const Folder&)>& prepare,
                    const std::function<Numbers(const Folder&)>& result) {
    const Folder reference;
    prepare(reference);
    const Numbers expected = sorted(result(reference));
    ASSERT_FALSE(expected.empty());
    int same = 0;
    int refused = 0;
    for (const auto& form : savers(name.ends_with(".csv"))) {
        SCOPED_TRACE(form.first);
        const Folder folder;
        prepare(folder);
        form.second(folder, name, folder.read(name));
        const std::string message = refusal([&] {
            EXPECT_THAT(sorted(result(folder)),
                        testing::Pointwise(testing::DoubleNear(1e-9 * max_of(expected)), expected));
        });
        ++(message == "no error" ? same : refused);
        if (form.first == "bare decimal commas" || form.first == "decimal commas")
            EXPECT_THAT(message, AllOf(HasSubstr(name + ":"), HasSubstr("decimal comma")));
        else EXPECT_EQ(message, "no error");
    }
    fmt::print("{}: {} forms give the same result, and {} a message\n", name, same, refused);
}

formats::Measured measured_from(const std::string& text, formats::Source source, Log& log) {
    source.file = "f.csv";
    return formats::read_measured(formats::Table(source, text, log), std::nullopt, log);
}

std::string series_fault(const std::string& text, const formats::Source& source = {}) {
    Log log;
    return refusal([&] { static_cast<void>(measured_from(text, source, log)); });
}

} // namespace

TEST(EveryForm, OfTheSubcatchmentsAndOfTheStudy) {
    for (const char* name : {"subcatchments.csv", "study.yaml"}) {
        try_every_form(
            name, [](const Folder& folder) { folder.init(); },
            [](const Folder& folder) {
                return call("run", folder / "study.yaml", {"return_periods=100"})["peaks"].numbers("peak_m3s");
            });
    }
}

TEST(EveryForm, OfAnnualMaxima) {
    const auto prepare = [](const Folder& folder) {
        folder.write("m.csv", "year,flow_m3s\n1856,1554.5\n1857,950\n1858,2100.25\n1859,730.1\n1860,1210\n1861,1875\n");
        folder.write("a.yaml", "format: 1\nmaxima: m.csv\nfits: [{id: g, law: gumbel}]\n");
    };
    try_every_form("m.csv", prepare, [](const Folder& folder) {
        return call("frequency", folder / "a.yaml")["quantiles"].numbers("q_m3s");
    });
}

TEST(EveryForm, OfAFlowSeriesAndOfGaugings) {
    const auto prepare = [](const Folder& folder) {
        folder.write("q.csv", "time,flow_m3s\n2003-08-31T22:00Z,12.5\n2003-08-31T23:00Z,1554.25\n2003-09-01T00:00Z,"
                              "980\n2003-09-01T01:00Z,1033.1\n");
        folder.write("a.yaml", "format: 1\nseries: q.csv\nfits: []\n");
        folder.write("g.csv", "time,stage_m,flow_m3s,uncertainty_percent\n1898-01-13T10:00Z,0.5,110.2,7\n1899-02-01T11:"
                              "00Z,1.25,490,7\n1901-12-31T09:00Z,2.5,1554.5,10\n");
        folder.write("s.yaml", "format: 1\ngaugings: g.csv\neffective_sample: 100\ncontrols: [{k: 0, a: 340, c: "
                               "1.67}]\nstructural_error: {g1: 1, g2: 0}\n");
    };
    const auto with_times = [](const Rows& rows, const std::string& time, const std::string& column) {
        Numbers values = rows.numbers(column);
        for (const std::string& stamp : rows.texts(time))
            values.push_back(
                std::fmod(std::abs(seconds_between(Time(), formats::parse_time(stamp).value())) / 60, 9973));
        return values;
    };
    try_every_form("q.csv", prepare, [&](const Folder& folder) {
        return with_times(call("frequency", folder / "a.yaml")["maxima"], "date", "flow_m3s");
    });
    try_every_form("g.csv", prepare, [&](const Folder& folder) {
        return with_times(call("rating", folder / "s.yaml")["residuals"], "time", "residual_percent");
    });
}

TEST(Series, WhatIsAmbiguousOrContradictoryIsRefused) {
    EXPECT_THAT(series_fault("time,flow_m3s\n2020-01-01T05:00Z,3\n2020-01-01T05:00Z,4\n"),
                AllOf(HasSubstr("f.csv:3"), HasSubstr("2020-01-01T05:00Z")));
    EXPECT_THAT(series_fault("date;débit\n01/01/2020;950\n02/01/2020;1,554\n"), HasSubstr("`decimal: comma`"));
    EXPECT_THAT(series_fault("date;débit;note\n01/01/2020;950;0,5\n02/01/2020;1.554;0,5\n"),
                HasSubstr("f.csv:3: the point in '1.554'"));
    EXPECT_EQ(series_fault("date;débit;note\n01/01/2020;950;0.5\n02/01/2020;1.554;0.5\n"), "no error");
    EXPECT_THAT(series_fault("date;débit\n13/01/2020;1\n01/14/2020;2\n"), HasSubstr("write all dates one way"));
    EXPECT_THAT(series_fault("date;débit\n13/01/20;1\n"), HasSubstr("four digits"));
    EXPECT_THAT(series_fault("date;débit (gal/min)\n13/01/2020;1\n"), HasSubstr("gal/min"));
    EXPECT_THAT(series_fault("date;débit (l/s)\n13/01/2020;1\n", {.unit = "m3/s"}), HasSubstr("contradicts"));
    EXPECT_THAT(series_fault("date;q;débit\n13/01/2020;1;2\n"), HasSubstr("`column`"));
    EXPECT_THAT(series_fault("date;débit\n13/01/2020;env. 12\n"), HasSubstr("f.csv:2: 'env. 12'"));
}

TEST(Series, KeysSettleWhatCannotBeKnown) {
    Log log;
    EXPECT_EQ(
        measured_from("date;débit\n01/01/2020;950\n02/01/2020;1,554\n", {.decimal_mark = '.'}, log).series.values[1],
        1554);
    EXPECT_EQ(measured_from("date;a;b\n01/01/2020;1;2500\n", {.column = "b", .unit = "l/s"}, log).series.values[0],
              2.5);
    EXPECT_EQ(iso(measured_from("date;débit\n01/02/2020;1\n", {.month_first = true}, log).series.times[0]),
              "2020-01-02T00:00Z");
    const Series autumn =
        measured_from("date;débit\n26/10/2014 01:00;1\n26/10/2014 02:00;2\n26/10/2014 02:00;3\n26/10/2014 03:00;4\n",
                      {.time_zone = "Europe/Paris"}, log)
            .series;
    EXPECT_EQ(iso(autumn.times.front()), "2014-10-25T23:00Z");
    EXPECT_EQ(spacing_of(autumn.times).share, 1);
}

TEST(Series, AChangeOfUnitIsWarnedOfWithItsDate) {
    Log log;
    static_cast<void>(
        measured_from("date;débit (l/s)\n2020-03-01;6980\n2020-03-02;4880\n2020-03-03;4\n2020-03-04;3\n", {}, log));
    EXPECT_THAT(log.warnings().at(0).text.english(),
                AllOf(HasSubstr("unit may have changed"), HasSubstr("2020-03-03")));
}

RC_GTEST_PROP(Readers, AnyTimeComesBackFromEachWayOfWritingIt, ()) {
    const Time time = shifted(midnight(1500, 1), 60.0 * *rc::gen::resize(100, rc::gen::inRange(0, 400'000'000)));
    const std::string text = iso(time);
    for (const char* form :
         {"$1-$2-$3T$4:$5Z", "$3/$2/$1 $4:$5", "$3.$2.$1 $4h$5", "$1$2$3$4$5", "$1/$2/$3 $4:$5:00.000+00:00"}) {
        RC_ASSERT(formats::parse_time(by_pattern(text, "(\\d+)-(\\d+)-(\\d+)T(\\d+):(\\d+)Z", form)).value() == time);
    }
}

TEST(Readers, AnyNumberComesBackAsItWasWritten) {
    Random random(1);
    for (int trial = 0; trial < 20000; ++trial) {
        const double value = random.normal() * std::pow(10.0, random.uniform(-9, 14));
        std::string text;
        formats::append_number(text, value, 10);
        ASSERT_NEAR(formats::parse_number(text, '.').value(), value, 5.1e-10 * std::abs(value)) << text;
        ASSERT_EQ(formats::parse_number(replaced(text, ".", ","), ','), formats::parse_number(text, '.'));
    }
}

TEST(Readers, DamagedTablesGiveASoundSeriesOrAnInputError) {
    Random random(2);
    const std::string sound =
        "Date;Heure;\"Débit (l/s)\"\n31/12/2003;10:00;1 554,5\n01/01/2004;11:00;-99\n02/01/2004;12:00;3\n";
    int read = 0;
    for (int trial = 0; trial < 5000; ++trial) {
        std::string text = sound;
        for (int edit = 0; edit < 3; ++edit)
            text[random.below(text.size())] =
                trial % 2 == 0 ? sound[random.below(sound.size())] : static_cast<char>(random.below(256));
        Log log;
        Faults().attempt([&] {
            const Series series = measured_from(text, {}, log).series;
            ASSERT_EQ(series.times.size(), series.values.size());
            ASSERT_TRUE(std::ranges::is_sorted(series.times));
            ASSERT_FALSE(min_of(series.values) < 0);
            ++read;
        });
    }
    EXPECT_GT(read, 10);
}

} // namespace gradex::test
