// Any bytes are a sound series, sample or set of gaugings, or an InputError. The first byte chooses the reader.
#include "formats/series/record_reader.hpp"
#include "formats/series/series_reader.hpp"
#include "fuzzer.hpp"
#include "input/rating/rating_reader.hpp"

void gradex::fuzz::try_input(std::string_view input) {
    const unsigned choice = take_choice(input);
    const unsigned reader = choice % 4;
    Log log;
    const formats::Table table({.file = "fuzz", .time_zone = choice / 4 % 2 == 0 ? "" : "Europe/Paris"},
                               std::string(input), log);
    if (reader < 2) {
        const Series series = formats::read_measured(table, std::nullopt, log, reader == 1).series;
        require(series.values.size() == series.times.size(), "a value for each time");
        require(std::ranges::adjacent_find(series.times, std::greater_equal{}) == series.times.end(), "times rise");
        require(std::ranges::none_of(series.values, [](double value) { return std::isinf(value); }),
                "no value is infinite");
    } else if (reader == 2) {
        for (const frequency::Year& year : formats::read_record(table, {}, log).years)
            require(year.lower_m3s <= year.upper_m3s, "the bounds of a flood are in order");
    } else {
        for (const rating::Gauging& gauging : input::read_gaugings(table, false, 7, log))
            require(std::isfinite(gauging.flow_m3s) && gauging.sd_m3s >= 0, "a gauging has a flow and its spread");
    }
}
