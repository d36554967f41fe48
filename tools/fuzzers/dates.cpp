// A date that is read comes back the same when it is written and read again.
#include "formats/dates.hpp"
#include "formats/numbers.hpp"

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace gradex;
    const std::string text(data, data + std::min<std::size_t>(size, 48));
    const auto time = formats::parse_time(text);
    if (time && year_of(*time) >= 1 && year_of(*time) <= 3000 && formats::parse_time(iso(*time)) != time) std::abort();
    for (const char mark : {'.', ','}) {
        if (!std::isfinite(formats::parse_number(text, mark).value_or(0))) std::abort();
    }
    return 0;
}
