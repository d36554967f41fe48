#pragma once
// Sets a JSON file of today beside the one that the release wrote.

#include "text.hpp"

namespace promises {

/// Keys, at any depth, that are lost or hold another type, and values that changed. Under the top-level keys in
/// `free_values`, only keys and types are compared.
Texts json_faults(std::string_view stored, std::string_view today, const Texts& free_values);

} // namespace promises
