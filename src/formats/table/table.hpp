#pragma once
// The one reader behind every table that any command takes.

#include "core/series.hpp"
#include "formats/files.hpp"
#include "formats/table/cells.hpp"
#include "formats/table/fields.hpp"

namespace gradex::formats {

/// A data file, with the keys that settle what cannot be told from it.
struct Source {
    fs::path file;
    Location named_at;
    /// The sheet of a workbook, or the layer of a GIS file.
    std::string sheet;
    std::string column;
    std::string station;
    std::string unit;
    std::string time_zone;
    std::optional<Stamps> stamps;
    double interval_minutes = missing;
    std::optional<char> decimal_mark;
    std::optional<bool> month_first;
    std::optional<bool> cumulative;
    std::optional<bool> dry_between;
};

struct Column {
    std::size_t index = none;
    /// What turns its values into the field's unit.
    double factor = 1;
    /// As the file gives it, or empty.
    std::string unit;

    explicit operator bool() const { return index != none; }
};

/// The log or the reading that it is made with must outlive it.
class Table {
public:
    /// Text in any usual form, gzip, JSON from a known service, xlsx, ods or a GIS layer. `usual_layer` is taken
    /// when the file has several and the source names none.
    Table(Source source, Reading& reading, std::string_view usual_layer = "");
    /// The same for bytes at hand, which are not a workbook.
    Table(Source source, std::string bytes, Log& log);

    [[nodiscard]] const Source& source() const { return source_; }
    [[nodiscard]] const Cells& cells() const { return cells_; }
    [[nodiscard]] std::size_t rows() const { return cells_.rows(); }
    [[nodiscard]] Location where(std::size_t row) const { return cells_.where(row); }
    /// How the file is stored, as programs read it; `term_in_words` gives it for people.
    [[nodiscard]] const std::string& container() const { return container_; }

    /// The column of a field, if there is one. Two that could be meant, unless the source names one, or a unit that is
    /// not the field's, is an InputError.
    [[nodiscard]] Column find(const Field& field) const;
    [[nodiscard]] Column require(const Field& field) const;
    /// The index of the column with this header, whatever its case or unit, or `none`.
    [[nodiscard]] std::size_t named(std::string_view header) const;
    /// The column with this header, in the unit that it or `unit` gives for the field.
    [[nodiscard]] Column as(const Field& field, std::string_view header, std::string_view unit = "") const;
    /// The column that the source names, else the field's own; in the source's unit if it gives one.
    [[nodiscard]] Column main_column(const Field& field) const;

    /// Empty where there is no such column.
    [[nodiscard]] std::string_view text(std::size_t row, const Column& column) const {
        return column ? cells_.at(row, column.index) : "";
    }
    /// The first cell of a column that has a value, or nothing.
    [[nodiscard]] std::string_view first_text(std::size_t column) const;
    /// Measurements as written: NaN for a missing value, for a 9999 far above the rest, and for every row where there
    /// is no such column.
    [[nodiscard]] Numbers raw_numbers(std::size_t column, Faults& faults) const;
    /// In the field's unit and within its range. A cell may give its own unit, as in `60 %` or `1h30`. For
    /// measurements, -99, 9999 and their like are missing too.
    [[nodiscard]] Numbers numbers(const Column& column, const Field& field, Faults& faults,
                                  bool measured = false) const;
    /// A column that must be there, with a value in every row.
    [[nodiscard]] Numbers filled(const Field& field, Faults& faults) const;
    [[nodiscard]] Numbers filled(const Column& column, const Field& field, Faults& faults) const;
    /// Whether the header gives a unit, or else each cell does.
    [[nodiscard]] bool states_unit(const Column& column) const;
    /// Refuses a table with no rows.
    void require_rows() const;
    /// Names each column that holds something and that no reading of this table has used, with the one of
    /// `known_names` that it may be a slip for.
    void warn_of_unused(const std::vector<std::size_t>& used, const Names& known_names = {}) const;

private:
    void parse(std::string bytes);
    void take_sheet(std::string_view usual);
    void take_layer(std::string_view usual);
    void read_headers();
    /// Whether points that have three digits after them are likely to part thousands in this column.
    [[nodiscard]] bool points_may_part_thousands(std::size_t column) const;
    [[nodiscard]] char decimal_mark(std::size_t column) const;
    /// `other` gives the value of a cell that is neither a number nor missing, from its row and the decimal mark.
    [[nodiscard]] Numbers bare_numbers(std::size_t column, const std::function<double(std::size_t, char)>& other) const;
    void set_aside_nines(std::size_t column, Numbers& values) const;
    [[nodiscard]] bool is_unit_of_column(std::string_view unit, std::size_t column) const;
    [[nodiscard]] Column with_unit(std::size_t index, const Field& field, std::string unit) const;

    Source source_;
    Log* log_;
    /// Shared with the other readings of this table, if it comes from a file.
    ColumnsInUse* in_use_ = nullptr;
    Cells cells_;
    std::vector<Header> headers_;
    std::string container_;
};

} // namespace gradex::formats
