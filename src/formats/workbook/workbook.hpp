#pragma once
// Workbooks, xlsx and ods, read with the formats of their cells.

#include <filesystem>
#include <string>
#include <vector>

namespace gradex::formats {

struct Sheet {
    std::string name;
    /// One line of quoted cells, parted by tabs, for each row. A cell reads as it shows: `6 %`, `1:30:00`,
    /// `2003-12-31`; but with all its digits. Empty for a sheet that holds nothing.
    std::string text;
};

/// Every sheet. If `only` names one, whatever its case, the others come without their text.
[[nodiscard]] std::vector<Sheet> read_workbook(const std::filesystem::path& file, const std::string& only);

} // namespace gradex::formats
