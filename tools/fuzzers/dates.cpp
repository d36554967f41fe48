// A date that is read comes back the same when it is written and read again.
#include "formats/dates.hpp"
#include "formats/numbers.hpp"
#include "fuzzer.hpp"

void gradex::fuzz::try_input(std::string_view input) {
    const auto time = formats::parse_time(input);
    if (time && year_of(*time) >= 1 && year_of(*time) <= 3000)
        require(formats::parse_time(iso(*time)) == time, "a time reads back as it is written");
    for (const char mark : {'.', ','}) {
        const double number = formats::parse_number(input, mark).value_or(0);
        require(std::isfinite(number), "a number is finite");
        require(formats::parse_number(fmt::format("{}", number), '.') == number, "a number reads back");
    }
}
