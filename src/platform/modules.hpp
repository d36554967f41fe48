#pragma once

#include <string>

namespace gradex::platform {

/// To be cast to the function's true type.
using AnyFunction = void (*)();

/// Loads, for good, a module that lies beside the gradex library, and finds a function in it. Else throws a Breakdown.
[[nodiscard]] AnyFunction function_in_module(const std::string& file_name, const std::string& function);

} // namespace gradex::platform
