// Any bytes are a table or an InputError.
#include "formats/table/table.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace gradex;
    Faults().attempt([&] {
        Log log;
        const formats::Table table({"fuzz"}, std::string(data, data + size), log);
        for (const formats::Field* field : {&formats::field::area, &formats::field::flow, &formats::field::slope}) {
            Faults faults;
            faults.attempt([&] { static_cast<void>(table.numbers(table.find(*field), *field, faults)); });
        }
        for (std::size_t column = 0; column < table.cells().headers.size(); ++column) {
            Faults faults;
            faults.attempt([&] { static_cast<void>(table.raw_numbers(column, faults)); });
        }
    });
    return 0;
}
