#pragma once

#include "formats/table/table.hpp"

#include <variant>

namespace gradex::input {

using namespace formats;

/// One thing that is known of a data file.
struct Fact {
    std::string name;
    std::variant<std::monostate, std::size_t, double, std::string, Names> value;
};

/// How a series, a sample, gaugings, any other table, a grid or a layer is read.
[[nodiscard]] std::vector<Fact> inspect_file(const Source& source, Reading& reading);

} // namespace gradex::input
