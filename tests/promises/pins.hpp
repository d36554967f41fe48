#pragma once

#include "tables.hpp"

namespace promises {

/// 0.01 %: the tolerance of every number, unless pins.cpp gives a reason for another.
inline constexpr double tight = 1e-4;

/// What must hold of a table, such as `peaks`, in one of the stored runs.
Pin pin_of(const std::string& run, const std::string& table);

} // namespace promises
