#include "formats/table/stated_units.hpp"

#include "formats/table/fields.hpp"

namespace gradex::formats {
namespace {

constexpr std::array fields_with_units{&field::flow,   &field::lower,    &field::upper,          &field::rain,
                                       &field::stage,  &field::stage2,   &field::area,           &field::length,
                                       &field::slope,  &field::tc,       &field::imperviousness, &field::duration,
                                       &field::volume, &field::arriving, &field::diverted};

/// The unit that a text gives for a field: `Pente (%)`, or `Débits maximaux à Sarras, en l/s`.
std::string unit_in_text(const std::string& text, const Field& field) {
    const Header header = parse_header(text);
    std::string own = unit_if_named(header, field).value_or("");
    if (stated_factor(own, field.quantity)) return own;
    const std::string folded = fold(text);
    const auto mentions = [&](std::string_view word) { return folded.find(word) != std::string::npos; };
    if (field.quantity != Quantity::flow || !(mentions("debit") || mentions("flow") || mentions("discharge")))
        return "";
    if (stated_factor(header.unit, Quantity::flow)) return header.unit;
    const Names words = split(folded, ' ');
    for (std::size_t i = 1; i < words.size(); ++i) {
        std::string unit = words[i].substr(0, words[i].find_first_of(",;)"));
        if (lists("en in (en", words[i - 1]) && stated_factor(unit, Quantity::flow)) return unit;
    }
    return "";
}

std::string zone_in_text(const std::string& text) {
    // In `Exported on 12/03/2021 10:00 (UTC+1)` the zone is that of the line's own time.
    if (text.substr(0, text.find_first_of("([")).find(':') != std::string::npos &&
        text.find_first_of("0123456789") < text.find_first_of("([") && text.find_first_of("([") != std::string::npos)
        return "";
    const Header header = parse_header(text);
    const Names words = split(header.unit.empty() ? header.name : parse_header(header.unit).name, '_');
    const bool zoned =
        words.size() <= 3 && (lists("utc tu gmt", words.front()) || lists("locale legale", words.back()));
    if (!zoned) return "";
    return header.unit.empty() ? text : text.substr(text.find_first_of("([") + 1, header.unit.size());
}

/// For a column that is headed by the name of a station, say, under `Débit (l/s)`.
std::string unit_of_group(const std::string& above) {
    for (const Field* field : {&field::flow, &field::rain, &field::stage}) {
        if (names_field(above, *field)) return unit_in_text(above, *field);
    }
    return "";
}

std::string unit_from_notes(const Cells& cells, std::size_t column, const Field& field, Log& log) {
    for (const Cells::Note& note : cells.notes) {
        // In `Débit réservé (l/s) : 200` the unit is that of the line's own value.
        const std::size_t colon = note.text.rfind(':');
        if (colon != std::string::npos && parse_number(trim(std::string_view(note.text).substr(colon + 1)),
                                                       note.text.find(',', colon) != std::string::npos ? ',' : '.'))
            continue;
        std::string unit = unit_in_text(note.text, field);
        if (unit.empty()) continue;
        if (unit_factor(unit, field.quantity) != 1)
            log.warn({cells.file, note.line}, tr("the column '{}' gives no unit, and is read in {} as this line says",
                                                 cells.headers[column], bare_unit(unit)));
        return unit;
    }
    return "";
}

std::string unit_for(const Cells& cells, std::size_t column, bool from_notes, Log& log) {
    const std::string& above = cells.above[column];
    const Header header = parse_header(cells.headers[column]);
    if (header.name.empty() || !header.unit.empty()) return "";
    if (unit_if_named(header, field::date) || unit_if_named(header, field::time)) return zone_in_text(above);
    for (const Field* field : fields_with_units) {
        const auto own = unit_if_named(header, *field);
        if (!own) continue;
        if (!own->empty()) return "";
        if (stated_factor(above, field->quantity))
            return std::string(bare_unit(parse_header(above).unit.empty() ? above : parse_header(above).unit));
        std::string unit = unit_in_text(above, *field);
        if (!unit.empty()) return unit;
        // A unit that is not known is then refused, as it would be in the header.
        if (names_field(above, *field) && parse_header(above).unit.find('/') != std::string::npos)
            return parse_header(above).unit;
        return from_notes ? unit_from_notes(cells, column, *field, log) : "";
    }
    const bool has_own = is_known_header(cells.headers[column]) || is_unit(split(header.name, '_').back());
    return column == 0 || has_own ? "" : unit_of_group(above);
}

} // namespace

void take_stated_units(Cells& cells, bool from_notes, Log& log) {
    constexpr std::size_t most_columns = 500;
    for (std::size_t column = 0; column < std::min(cells.headers.size(), most_columns) && !cells.notes.empty();
         ++column) {
        const std::string unit = unit_for(cells, column, from_notes, log);
        if (!unit.empty()) cells.headers[column] += " (" + unit + ")";
    }
}

} // namespace gradex::formats
