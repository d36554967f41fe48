#include "input/design/montana_form.hpp"

#include "core/numerics/statistics.hpp"

namespace gradex::input {
namespace {

using namespace formats;

/// What the titles, notes and headers of a sheet say of its formula.
struct StatedForm {
    bool in_minutes = false;
    bool in_hours = false;
    /// depth = a t^b, and not a t^(1−b).
    bool exponent_of_depth = false;
    bool litres_by_hectare = false;

    void read(const std::string& text) {
        read_unit_of_time(text);
        std::string formula = fold(text);
        std::erase_if(formula, [](char c) { return (c < 'a' || c > 'z') && c != '=' && c != '-'; });
        const auto has = [&](const char* side) {
            return formula.find(side + std::string("=atb")) != std::string::npos;
        };
        exponent_of_depth = exponent_of_depth ||
                            (std::ranges::any_of(std::array{"h", "ht", "p", "pt", "mm", "hauteur", "depth"}, has) &&
                             !mentions(text, {"1-b", "1 - b", "1−b", "1 − b", "1–b", "1 – b", "mm/h"}));
        litres_by_hectare = litres_by_hectare || mentions(text, {"l/s/ha"});
    }

private:
    /// As in `t en minutes`, `t (h)` or `durées exprimées en heures`.
    void read_unit_of_time(const std::string& text) {
        const Names words = split(joined_words(fold(text), "_"), '_');
        for (std::size_t i = 0; i < words.size(); ++i) {
            if (!lists("t duree durees duration durations temps", words[i])) continue;
            std::size_t next = i + 1;
            while (next < words.size() &&
                   lists("en in est is sont etant exprime exprimee exprimees expressed t", words[next]))
                ++next;
            if (next == words.size()) break;
            const bool marked = lists("en in", words[next - 1]) || mentions(text, {"(h)", "[h]"});
            in_hours = in_hours || lists("heure heures hour hours", words[next]) || (words[next] == "h" && marked);
            in_minutes = in_minutes || lists("minute minutes", words[next]) ||
                         (lists("min mn", words[next]) && (marked || words[i] == "t"));
        }
    }
};

} // namespace

void settle_montana_form(const Table& table, const Names& labels, std::vector<rain::Montana>& laws, Log& log) {
    const Location where = table.cells().header_where();
    StatedForm stated;
    for (const Cells::Note& note : table.cells().notes) stated.read(note.text);
    for (const std::string& label : labels) stated.read(label);
    if (stated.in_hours && stated.in_minutes)
        fail(where, tr("this sheet gives t both in hours and in minutes: keep the one that its coefficients take"));
    for (rain::Montana& law : laws) {
        if (stated.litres_by_hectare) law.a *= 0.36; // to mm/h
        if (stated.exponent_of_depth) law.b = 1 - law.b;
        // With t in hours, mm and mm/h have the same a, which is the depth of one hour.
        if (stated.in_hours) law.a *= std::pow(60.0, std::abs(law.b) - 1);
    }
    // With t in minutes they are 60 times apart, so the size of a tells which is meant: an hour of design rain lies
    // between 200 mm and a sixtieth of that (our own).
    const auto hourly_mm = [](const rain::Montana& law) { return law.a * std::pow(60.0, 1 - std::abs(law.b)); };
    const bool intensity =
        !stated.in_hours && (stated.litres_by_hectare || median_of(numbers_of(laws, hourly_mm)) > 200);
    for (rain::Montana& law : laws)
        law = rain::in_depth_form(law, intensity ? rain::MontanaForm::intensity : rain::MontanaForm::depth, log);
    const std::string_view rate = stated.litres_by_hectare ? "l/s/ha = a t^−b" : "mm/h = a t^−b";
    const std::string_view depth = stated.exponent_of_depth ? "mm = a t^b" : "mm = a t^(1−b)";
    const Phrase reading =
        tr("these Montana coefficients are read as {}, with t in {}, and give {:.3g} mm in one hour for {:g} years",
           intensity ? rate : depth, stated.in_hours ? tr("hours") : tr("minutes"), laws.front().hourly_mm(),
           laws.front().return_period);
    if (stated.in_hours || stated.in_minutes || table.named("from_minutes") != none) log.note(where, reading);
    else log.warn(where, reading);
}

} // namespace gradex::input
