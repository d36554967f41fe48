// Any bytes are a table or an InputError. The first byte chooses what is asked of the table.
#include "formats/table/table.hpp"
#include "fuzzer.hpp"

void gradex::fuzz::try_input(std::string_view input) {
    using namespace formats;
    constexpr std::array fields{&field::area,          &field::flow,   &field::slope, &field::tc,
                                &field::return_period, &field::length, &field::rain};
    const unsigned choice = take_choice(input);
    Log log;
    const Table table({"fuzz"}, std::string(input), log);
    const std::size_t columns = table.cells().headers.size();
    require(columns > 0, "a table has a column");
    for (std::size_t row = 1; row < table.rows(); ++row)
        require(table.where(row - 1).line <= table.where(row).line, "rows keep their order");
    Faults faults;
    if (choice % 8 == fields.size()) {
        require(table.raw_numbers(choice / 8 % columns, faults).size() == table.rows(), "a number for each row");
        return;
    }
    const Field& field = *fields[choice % 8];
    const Numbers values = table.numbers(table.find(field), field, faults, choice / 8 % 2 == 1);
    require(values.size() == table.rows(), "a number for each row");
    for (const double value : values)
        require(!known(value) || field.range.holds(value) || !faults.all().empty(), "a value out of range is a fault");
}
