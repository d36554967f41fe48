// Any bytes are a sound series, sample or set of gaugings, or an InputError.
#include "formats/series/record_reader.hpp"
#include "formats/series/series_reader.hpp"
#include "input/rating/rating_reader.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace gradex;
    Faults().attempt([&] {
        Log log;
        const formats::Table table({.file = "fuzz", .time_zone = size % 2 == 0 ? "" : "Europe/Paris"},
                                   std::string(data, data + size), log);
        Faults().attempt([&] {
            const Series series = formats::read_measured(table, std::nullopt, log, size % 3 == 0).series;
            if (series.values.size() != series.times.size() ||
                std::ranges::adjacent_find(series.times, std::greater_equal{}) != series.times.end())
                std::abort();
        });
        Faults().attempt([&] { static_cast<void>(formats::read_record(table, {}, log)); });
        Faults().attempt([&] { static_cast<void>(input::read_gaugings(table, false, 7, log)); });
    });
    return 0;
}
