#pragma once
// Sets a CSV file of today beside the one that the release wrote.

#include "text.hpp"

#include <map>

namespace promises {

/// What must hold of the rows of a table. Keys and columns that the stored table lacks are passed over.
struct Pin {
    /// The columns that pick a row.
    Texts keys;
    /// The columns to compare, each with its tolerance: a share of the stored number, or of 0.1 if that is smaller.
    /// A text must be equal.
    std::map<std::string, double> tolerances;
    /// Stored rows with one of these among their keys are not compared.
    Texts wrong_rows;
};

/// Columns that are lost or reordered, and stored rows that are lost, doubled or changed. Today's table is read with
/// the separator and the decimal mark of the stored one.
Texts table_faults(std::string_view stored, std::string_view today, const Pin& pin);

} // namespace promises
