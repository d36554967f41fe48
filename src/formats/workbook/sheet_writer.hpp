#pragma once

#include "core/text.hpp"
#include "formats/workbook/workbook.hpp"

#include <map>

namespace gradex::formats {

class Package;

/// Control characters are read as blanks.
[[nodiscard]] inline bool shows_nothing(std::string_view cell) { return trim(printable(cell)).empty(); }

/// Gathers the cells of one sheet after another, and holds the whole workbook within the limits. Rows and columns
/// count from 0.
class SheetWriter {
public:
    SheetWriter(std::string file, std::string_view only) : file_(std::move(file)), only_(fold(only)) {}

    /// Says whether the cells of this sheet are wanted.
    bool start(std::string_view name);
    void put(std::size_t row, std::size_t column, std::string_view text);
    /// A name or a date that is merged down a column holds for each of its rows. A number might count twice, and stays
    /// in the first.
    void merge_down(std::size_t row, std::size_t column, std::size_t last_row);
    void finish();

    std::vector<Sheet> sheets;

private:
    void spend(std::size_t cells, std::size_t bytes);

    struct Merged {
        std::size_t row;
        std::size_t column;
        std::size_t last_row;
    };

    std::string file_;
    std::string only_;
    bool wanted_ = false;
    std::map<std::size_t, Names> rows_;
    std::vector<Merged> merged_;
    std::size_t cells_ = 0;
    std::size_t bytes_ = 0;
    std::size_t turn_ = 0;
};

void read_xlsx(Package& package, SheetWriter& writer);
void read_ods(Package& package, SheetWriter& writer);

} // namespace gradex::formats
