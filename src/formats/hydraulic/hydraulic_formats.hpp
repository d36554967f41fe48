#pragma once
// Inflows in the forms that hydraulic models read.

#include "core/numerics/numeric.hpp"
#include "formats/results/output_folder.hpp"

namespace gradex::formats {

struct Boundary {
    /// Safe as a file name, and without blanks.
    std::string name;
    /// The mean of each step.
    Numbers flow_m3s;
    /// Whether it enters along the river, and not at an upstream end.
    bool lateral = false;
};

struct InflowSet {
    /// The folder and the start of the files' names.
    std::string path;
    /// In ASCII, for the files' comments.
    std::string title;
    double step_s = 0;
    std::vector<Boundary> boundaries;
};

struct HydraulicFormat {
    std::string_view name;
    std::vector<OutputFile> (*write)(const InflowSet&);
};

[[nodiscard]] std::span<const HydraulicFormat> hydraulic_formats();

} // namespace gradex::formats
